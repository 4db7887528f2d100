//! State diagrams: a box for each state, its ports around it, and arrows labelled with the next state.

use super::face::{Face, most_arrows};
use super::unchecked;
use crate::grid::{At, Grid};
use crate::labels::beside;
use crate::picture::{Ink, Picture, Style, Text};
use crate::view::{LABEL, View, refuse_past};
use kurbo::{Point, Rect, Vec2};
use push1_gizmo::{Automaton, Definition, Traversal};
use push1_grid::AnyBoard;
use push1_text::Result;

const MAX_STATES: usize = 400;
/// The way out at each side of a box, clockwise from the left.
const OUTWARD: [(f64, f64); 4] = [(-1.0, 0.0), (0.0, -1.0), (1.0, 0.0), (0.0, 1.0)];

/// Where a port is on the rim of a box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Berth {
    side: usize,
    /// From -1 to 1, clockwise along the side.
    share: f64,
}

/// Where each port of a gizmo is, if it is a board or a checked board.
pub(crate) fn berths(gizmo: &Definition) -> Option<Vec<(String, Berth)>> {
    let base = unchecked(gizmo).ok()?.0;
    let (size, cells): (At, Vec<At>) = match AnyBoard::of(base)? {
        AnyBoard::Blocks(board) => {
            let grid = Grid::of_board(board).ok()?;
            (grid.window.size, grid.ports.iter().map(|port| port.1).collect())
        }
        AnyBoard::Script(board) => (board.map().size().map(|v| v as i64), board.ports().to_vec()),
    };
    let berth = |at: At| {
        let on_rim = [at[0] == 0, at[1] == 0, at[0] + 1 == size[0]];
        let side = on_rim.iter().position(|&is_on| is_on).unwrap_or(3);
        let [x, y] = [0, 1].map(|axis| (2 * at[axis] + 1) as f64 / size[axis] as f64 - 1.0);
        Berth { side, share: [-y, x, y, -x][side] }
    };
    Some(base.locations().iter().cloned().zip(cells.into_iter().map(berth)).collect())
}

/// Ports in cyclic order, shared out among the sides.
fn evenly(count: usize) -> Vec<Berth> {
    let on_side = |(side, rank)| vec![Berth { side, share: 0.0 }; (count + 3 - rank) / 4];
    [0, 2, 1, 3].into_iter().enumerate().flat_map(on_side).collect()
}

/// Spreads out the ports of each side on which two are closer than `least`, and keeps their order.
fn spread(berths: &mut [Berth], least: f64) {
    for side in 0..4 {
        let mut own = Vec::from_iter(berths.iter_mut().filter(|berth| berth.side == side));
        own.sort_by(|a, b| a.share.total_cmp(&b.share));
        own.iter_mut().for_each(|berth| berth.share = berth.share.clamp(-0.6, 0.6));
        if own.windows(2).any(|pair| pair[1].share - pair[0].share < least) {
            let count = own.len() as f64;
            for (k, berth) in own.into_iter().enumerate() {
                berth.share = 0.9 * ((2 * k + 1) as f64 / count - 1.0);
            }
        }
    }
}

pub(crate) struct Boxes<'a> {
    diagram: &'a Automaton,
    face: Face,
}

impl<'a> Boxes<'a> {
    pub(crate) fn new(diagram: &'a Automaton, view: &View) -> Result<Self> {
        refuse_past(diagram.states(), MAX_STATES, "states")?;
        let names = diagram.locations();
        let given = |name: &String| view.berths.iter().find(|own| own.0 == *name).map(|own| own.1);
        let given: Option<Vec<_>> = names.iter().map(given).collect();
        let mut berths = given.unwrap_or_else(|| evenly(names.len()));

        let counts = [0, 1, 2, 3].map(|side| berths.iter().filter(|it| it.side == side).count());
        let width = |name: &String| Text::new(name, LABEL, Ink::BLACK).width();
        let widest = names.iter().map(width).fold(0.0, f64::max);
        let spacing = if counts[1].max(counts[3]) > 1 { widest + 8.0 } else { 0.0 }.max(44.0);
        let half = (spacing * counts.into_iter().max().unwrap_or(0) as f64 / 2.0 + 24.0)
            .max(26.0 + 20.0 * (most_arrows(diagram) as f64).sqrt())
            .round();
        spread(&mut berths, spacing / half);
        let port = |Berth { side, share }| {
            let out = Vec2::from(OUTWARD[side]);
            (((out + out.turn_90() * share) * half).to_point(), out)
        };
        let rect = Rect::new(-half, -half, half, half);
        Ok(Self { diagram, face: Face { rect, ports: berths.into_iter().map(port).collect() } })
    }

    /// One state, with the arrow `lit` lit up.
    pub(crate) fn state(&self, state: usize, lit: Option<Traversal>) -> Picture {
        let Self { diagram, face } = self;
        let (drawn, is_accepting) = (face.state(diagram, state), diagram.is_accepting(state));
        let heading = match (state, is_accepting) {
            (0, true) => "0 (start)".to_owned(),
            (0, false) => "0 (start, rejects)".to_owned(),
            (_, true) => state.to_string(),
            (_, false) => format!("{state} (rejects)"),
        };
        let mut picture = Picture::default();
        picture.group(format!("state s{state}"), format!("state {heading}"), |group| {
            let style = match is_accepting {
                true => Style::line(Ink::GREY, 1.3).filled(Ink::PALE),
                false => Style::line(Ink::GREY, 1.3).filled(Ink::WHITE).dashed(Some([5.0, 3.0])),
            };
            group.path(face.rect.to_rounded_rect(7.0), style);
            let has_port_on_top = face.ports.iter().any(|port| port.1.y < 0.0);
            let above = face.rect.y0 - if has_port_on_top { 33.0 } else { 14.0 };
            group.text(Text::new(&heading, LABEL + 1.0, Ink::BLACK).at(Point::new(0.0, above)));
            for (name, &(at, out)) in diagram.locations().iter().zip(&face.ports) {
                let text = Text::new(name, LABEL, Ink::GREY);
                group.text(text.clone().at(beside(&text, at, out, 7.0)));
            }
            drawn.ports(group, face, 3.2);
        });
        if let Some(line) = lit.and_then(|lit| drawn.line(lit)) {
            picture.path(line.path(), Style::line(Ink::GLOW, 9.0));
        }
        drawn.arrows(&mut picture);
        drawn.labels(&mut picture, false);
        picture
    }

    pub(crate) fn all(&self, view: &View) -> Picture {
        let count = self.diagram.states();
        let states = (0..count).map(|state| self.state(state, None)).collect();
        Picture::table(format!("A state diagram of {count} states"), states, view)
    }
}
