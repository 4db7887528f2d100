//! A level with the parts of its graph's vertices outlined and named.

use crate::draw::{GridView, Motion};
use crate::grid::Grid;
use crate::labels::Room;
use crate::links::Links;
use crate::picture::{Ink, Picture, Style, Text};
use crate::view::{LABEL, View};
use kurbo::{Point, Rect};
use push1_chain::{Chain, Problem};
use push1_text::Result;

impl Picture {
    /// The last stage of a chain. On a level, the parts of the graph's vertices are outlined and named.
    pub fn of_chain(chain: &Chain, view: &View) -> Result<Self> {
        let (Problem::Level(level), Some(links)) = (chain.target(), Links::of(chain)?) else {
            return Self::of_problem(chain.target(), view);
        };
        let grid = Grid::of_level(level, view.on_level(level)?)?;
        let cells = GridView::new(&grid, grid.window);
        let (mut picture, whole) = (cells.ground(), cells.whole());
        let size = (whole.size().max_side() / 60.0).max(LABEL);
        let mut parts: Vec<_> = links
            .vertex_parts()
            .map(|(name, [a, b])| (name, cells.rect(a, b).intersect(whole)))
            .collect();
        parts.retain(|part| part.1.size().min_side() > 0.0);
        parts.sort_by(|a, b| a.0.cmp(b.0).then(b.1.area().total_cmp(&a.1.area())));
        let mut room = Room::default();
        for (_, rect) in &parts {
            let width = size.min(rect.size().min_side() / 4.0) / 8.0;
            picture.path(*rect, Style::line(Ink::WHITE, 2.0 * width));
            picture.path(*rect, Style::line(Ink::BLACK, width));
        }
        for at in grid.agent.into_iter().chain(grid.goal) {
            room.take(cells.rect(at, at).inset(size / 2.0));
        }
        // A vertex is named once, at a free corner of its largest part: outside it, if it is small.
        parts.dedup_by_key(|part| part.0);
        let is_small = |rect: &Rect| rect.size().min_side() < 6.0 * size;
        parts.iter().filter(|part| is_small(&part.1)).for_each(|part| room.take(part.1));
        for (name, rect) in parts {
            let text = Text::new(name, size.min(rect.size().min_side() / 4.0).max(9.0), Ink::WHITE);
            let sign = text.bounds().inflate(text.size * 0.3, text.size * 0.15);
            let outward = if is_small(&rect) { sign.y1 } else { -sign.y1 };
            let Rect { x0, y0, x1, y1 } = rect.inflate(-sign.x1, outward);
            let corners = [(x0, y0), (x1, y0), (x0, y1), (x1, y1)].map(Point::from);
            let text = room.place(text, corners.into_iter());
            picture.path(sign + text.centre.to_vec2(), Style::fill(Ink::BLACK));
            picture.text(text);
        }
        Ok(cells.with_marks(picture, &Motion::default()))
    }
}
