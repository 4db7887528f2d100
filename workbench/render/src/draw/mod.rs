//! Which picture each thing gets.

mod cells;
mod embed;
mod formula;
mod graph;
mod line;
mod network;
mod relax;
mod states;
mod strip;

pub(crate) use graph::{Arrows, flips};
pub(crate) use line::Line;

use crate::grid::{Action, Grid, Window, perform};
use crate::labels::Room;
use crate::picture::{Ink, Picture, Style, Text};
use crate::trace::{moments, show};
use cells::{Cells, Motion};
use kurbo::{Point, Rect};
use network::Wiring;
use push1_chain::{Chain, Problem, Witness};
use push1_gizmo::{Automaton, Body, Budget, Definition, Traversal};
use push1_grid::{Board, Game, Level, read_moves};
use push1_text::{Error, Result};
use states::Boxes;
use std::io::Read;
use std::ops::RangeInclusive;
use strip::{Film, Strip};

/// The size of a usual label.
const LABEL: f64 = 13.0;

/// What to show of a large thing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct View {
    /// The frames of a strip, where 0 is the start. By default, the first 48.
    pub frames: Option<RangeInclusive<usize>>,
    /// How many frames or states stand in a row.
    pub columns: Option<usize>,
    /// The column and row of two opposite corners of a board or level, counted from 0.
    pub crop: Option<[[usize; 2]; 2]>,
}

impl View {
    fn window(&self, size: [usize; 2]) -> Result<Option<Window>> {
        let window =
            |[a, b]: [[usize; 2]; 2]| match (0..2).all(|axis| a[axis].max(b[axis]) < size[axis]) {
                true => Ok(Window {
                    corner: [0, 1].map(|axis| a[axis].min(b[axis]) as i64),
                    size: [0, 1].map(|axis| a[axis].abs_diff(b[axis]) as i64 + 1),
                }),
                false => Err(Error::input(format!(
                    "the crop must lie within the {} rows and {} columns",
                    size[1], size[0]
                ))),
            };
        self.crop.map(window).transpose()
    }

    fn on_level(&self, level: &Level) -> Result<Option<Window>> {
        self.window([level.width(), level.height()])
    }

    fn refuse_crop(&self) -> Result<()> {
        self.crop.map_or(Ok(()), |_| Err(Error::input("only a board or a level can be cropped")))
    }
}

fn refuse_past(count: usize, most: usize, what: &str) -> Result<()> {
    match count > most {
        true => {
            Err(Error::input(format!("a picture of {count} {what} is past the limit of {most}")))
        }
        false => Ok(()),
    }
}

/// How many things of one width stand in a row: a page's worth, in rows of even length.
fn columns(count: usize, width: f64) -> usize {
    let most = ((1100.0 / width) as usize).max(count.isqrt()).max(1);
    count.div_ceil(count.div_ceil(most).max(1)).max(1)
}

/// The state diagram of a gizmo: as it was written, or else one with few states and arrows.
pub fn diagram(definition: &Definition, budget: Budget) -> Result<Automaton> {
    match definition.body() {
        Body::Diagram(diagram) => Ok(diagram.clone()),
        _ => definition.minimal(budget)?.diagram(budget),
    }
}

/// What lies under a gizmo's checks, and those checks on its locations, in the order they are made.
pub(crate) fn unchecked(definition: &Definition) -> Result<(&Definition, Vec<Traversal>)> {
    let Body::Checked { base, check, .. } = definition.body() else {
        return Ok((definition, Vec::new()));
    };
    let (inner, later) = unchecked(base)?;
    let own = check.iter().map(|t| t.carried(base.locations(), inner.locations()));
    Ok((inner, own.chain(later.into_iter().map(Ok)).collect::<Result<_>>()?))
}

impl Picture {
    /// A problem of any stage.
    pub fn of_problem(problem: &Problem, view: &View) -> Result<Self> {
        if let Problem::Level(level) = problem {
            let grid = Grid::of_level(level, view.on_level(level)?)?;
            return Ok(Cells::new(&grid, grid.window).draw(&Motion::default()));
        }
        view.refuse_crop()?;
        match (problem, Arrows::of(problem)) {
            (_, Some(graph)) => Ok(graph.lay_out()?.start()),
            (Problem::Network(network), _) => Ok(Wiring::of_problem(network)?.picture),
            (Problem::Formula(formula), _) => formula::draw(formula),
            _ => Err(Error::input("this kind of problem has no picture")),
        }
    }

    /// The last stage of a chain. On a level, the tiles of the graph's vertices are outlined and named.
    pub fn of_chain(chain: &Chain, view: &View) -> Result<Self> {
        let (Problem::Level(level), Some(links)) = (chain.target(), crate::page::Links::of(chain)?)
        else {
            return Self::of_problem(chain.target(), view);
        };
        let grid = Grid::of_level(level, view.on_level(level)?)?;
        let cells = Cells::new(&grid, grid.window);
        let (mut picture, whole) = (cells.ground(), cells.whole());
        let size = (whole.size().max_side() / 60.0).max(LABEL);
        let mut tiles: Vec<_> = links
            .vertex_tiles()
            .map(|(name, [a, b])| (name, cells.rect(a, b).intersect(whole)))
            .collect();
        tiles.retain(|tile| tile.1.size().min_side() > 0.0);
        tiles.sort_by(|a, b| a.0.cmp(b.0).then(b.1.area().total_cmp(&a.1.area())));
        let mut room = Room::default();
        for (_, rect) in &tiles {
            let width = size.min(rect.size().min_side() / 4.0) / 8.0;
            picture.path(*rect, Style::line(Ink::WHITE, 2.0 * width));
            picture.path(*rect, Style::line(Ink::BLACK, width));
        }
        for at in grid.agent.into_iter().chain(grid.goal) {
            room.take(cells.rect(at, at).inset(size / 2.0));
        }
        // A vertex is named once, at a free corner of its largest tile: outside it, if it is small.
        tiles.dedup_by_key(|tile| tile.0);
        let is_small = |rect: &Rect| rect.size().min_side() < 6.0 * size;
        tiles.iter().filter(|tile| is_small(&tile.1)).for_each(|tile| room.take(tile.1));
        for (name, rect) in tiles {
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

    /// A strip with a frame for each flip, each traversal of an outermost part, or each push. The
    /// witness is replayed first, but moves on a level need not solve it.
    pub fn of_witness(problem: &Problem, witness: impl Read, view: &View) -> Result<Self> {
        if let Problem::Level(level) = problem {
            let mut film = Film::new(Grid::of_level(level, None)?, view.on_level(level)?, view);
            let (mut game, mut count) = (Game::new(level), 0_u64);
            read_moves(witness, |step| {
                game.step(step)?;
                count += 1;
                film.act(Action::Step(step), |verb| format!("{verb} at move {count}"))
            })?;
            if film.has_walked() {
                film.shoot(|| {
                    format!(
                        "{} at move {count}",
                        if game.finish().is_ok() { "solved" } else { "stop" }
                    )
                });
            }
            return film.strip.finish();
        }
        view.refuse_crop()?;
        let mut strip = Strip::new(view);
        match (problem, Arrows::of(problem), problem.read_witness(witness)?) {
            (_, Some(graph), witness) => {
                let (layout, mut reversed) = (graph.lay_out()?, vec![false; graph.edges.len()]);
                strip.add(|| (layout.start(), "start".to_owned()));
                for edge in flips(&witness) {
                    reversed[edge] ^= true;
                    let ways = |edge: usize| std::slice::from_ref(&reversed[edge]);
                    strip.add(|| {
                        (layout.draw(ways, Some(edge)), format!("flip {}", graph.edges[edge].name))
                    });
                }
            }
            (Problem::Network(network), _, Witness::Network(steps)) => {
                let (wiring, tree) = (Wiring::of_problem(network)?, network.tree());
                strip.add(|| (wiring.picture.clone(), "start".to_owned()));
                for step in push1_gizmo::internal::contract(tree, &steps, |part| {
                    tree.parent(part).is_none()
                }) {
                    let way = show(step.traversal, tree.definition(step.part).locations());
                    strip.add(|| {
                        (
                            wiring.with_step(step.part.index(), step.traversal),
                            format!("{} {way}", tree.name(step.part)),
                        )
                    });
                }
            }
            _ => {
                return Err(Error::input(
                    "a formula's strategy has no strip; draw the witness of its graph",
                ));
            }
        }
        strip.finish()
    }

    /// A gizmo as it is given: a board, a network or a state diagram. For a checked gizmo, that is
    /// what lies under the check.
    pub fn of_gizmo(definition: &Definition, view: &View) -> Result<Self> {
        let base = unchecked(definition)?.0;
        match (Board::of(base), base.as_network()) {
            (Some(board), _) => {
                let grid = Grid::of_board(board)?;
                let window = view.window(grid.window.size.map(|side| side as usize))?;
                Ok(Cells::new(&grid, window.unwrap_or(grid.window)).draw(&Motion::default()))
            }
            (_, Some(network)) => {
                view.refuse_crop().and_then(|()| Ok(Wiring::of_definition(base, network)?.picture))
            }
            _ => Self::of_diagram(&diagram(definition, Budget::default())?, view),
        }
    }

    /// A state diagram: a box for each state.
    pub fn of_diagram(diagram: &Automaton, view: &View) -> Result<Self> {
        view.refuse_crop()?;
        Ok(Boxes::new(diagram)?.all(view.columns.map(|columns| columns.max(1))))
    }

    /// A strip of a sequence of traversals, as far as the gizmo allows it. On a board it has a frame
    /// for each push, and goes on through any check. On anything else it follows the state diagram.
    #[doc(hidden)]
    pub fn of_sequence(
        definition: &Definition,
        sequence: &[Traversal],
        view: &View,
    ) -> Result<Self> {
        let (base, check) = unchecked(definition)?;
        let Some(board) = Board::of(base) else {
            return Self::of_run(&diagram(definition, Budget::default())?, sequence, view);
        };
        let own = sequence.iter().map(|t| t.carried(definition.locations(), base.locations()));
        let whole = own.chain(check.into_iter().map(Ok)).collect::<Result<Vec<_>>>()?;
        let name = |k: usize| {
            format!(
                "{}{}",
                if k < sequence.len() { "" } else { "check " },
                show(whole[k], base.locations())
            )
        };
        let (grid, performed) = (Grid::of_board(board)?, perform(board, &whole, None)?.0);
        let crop = view.window(grid.window.size.map(|side| side as usize))?;
        let mut film = Film::new(grid, crop, view);
        for (k, actions) in performed.iter().enumerate() {
            actions
                .iter()
                .try_for_each(|&action| film.act(action, |verb| format!("{}: {verb}", name(k))))?;
            film.shoot(|| format!("{}: done", name(k)));
        }
        if let Some(stuck) = whole.get(performed.len()) {
            film.act(Action::Enter(stuck.from.into()), |_| String::new())?;
            film.shoot(|| format!("{} is not possible", name(performed.len())));
        }
        film.strip.finish()
    }

    /// A strip of the states and arrows that a sequence takes on a diagram.
    #[doc(hidden)]
    pub fn of_run(diagram: &Automaton, sequence: &[Traversal], view: &View) -> Result<Self> {
        view.refuse_crop()?;
        let (boxes, mut strip) = (Boxes::new(diagram)?, Strip::new(view));
        for moment in moments(diagram, sequence) {
            strip.add(|| (boxes.state(moment.state, moment.arrow), moment.caption));
        }
        strip.finish()
    }
}
