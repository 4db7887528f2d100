//! The face of a gizmo in one state: an arrow between its ports for each traversal that it allows.

use crate::labels::Room;
use crate::line::Line;
use crate::picture::{Ink, Picture, Style, Text};
use crate::trace::show;
use crate::view::LABEL;
use kurbo::{CubicBez, Point, Rect, Vec2};
use push1_gizmo::{Automaton, Traversal};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// The distance between the ends of two arrows at a port.
const PITCH: f64 = 11.0;

/// The arrows of one state, each with the states that it may lead to.
pub(super) fn arrows(diagram: &Automaton, state: usize) -> BTreeMap<Traversal, Vec<usize>> {
    let mut all = BTreeMap::<_, Vec<_>>::new();
    for (traversal, next) in diagram.row(state).filter(|&(t, next)| t.from != t.to || next != state)
    {
        all.entry(traversal).or_default().push(next);
    }
    all
}

/// The most arrows in any state.
pub(super) fn most_arrows(diagram: &Automaton) -> usize {
    (0..diagram.states()).map(|state| arrows(diagram, state).len()).max().unwrap_or(0)
}

/// A box with ports on its sides.
pub(super) struct Face {
    pub(super) rect: Rect,
    /// Where each port is, and the way out there.
    pub(super) ports: Vec<(Point, Vec2)>,
}

/// An arrow as it is drawn. Both ways with the same outcome make one arrow with two heads.
struct Arrow {
    ways: Vec<Traversal>,
    next: Vec<usize>,
    line: Line,
}

/// One state on a face.
pub(super) struct Drawn<'a> {
    diagram: &'a Automaton,
    state: usize,
    arrows: Vec<Arrow>,
    /// How far each port must reach to both sides.
    pub(super) reaches: Vec<f64>,
}

impl Face {
    /// A curve between two ports. Each end is shifted along its side.
    pub(super) fn curve(&self, way: Traversal, shifts: [f64; 2]) -> Line {
        let [(from, out), (to, back)] = [0, 1].map(|end| {
            let (at, out) = self.ports[way.ends()[end]];
            (at + out.turn_90() * shifts[end], out)
        });
        let (reach, [near, far]) = match way.from == way.to {
            // A loop leans away from any other arrows.
            true if shifts[0] + shifts[1] > 0.0 => (40.0, [-6.0, 34.0]),
            true => (42.0, [-22.0, 22.0]),
            false => (from.distance(to) * if out == back { 0.6 } else { 0.4 }, [0.0; 2]),
        };
        let first = from - out * reach + out.turn_90() * near;
        let second = to - back * reach + back.turn_90() * far;
        Line::curve(CubicBez::new(from, first, second, to))
    }

    /// The place of each port, counted clockwise.
    fn ranks(&self) -> Vec<usize> {
        let angle = |port: &(Point, Vec2)| (port.0 - self.rect.center()).angle();
        let rank = |port| self.ports.iter().filter(|other| angle(other) < angle(port)).count();
        self.ports.iter().map(rank).collect()
    }

    /// The line of each arrow, and the reach of each port. The ends at a port lie side by side, in
    /// an order in which those arrows do not cross.
    fn routes(&self, arrows: &[Traversal]) -> (Vec<Line>, Vec<f64>) {
        let (count, ranks) = (self.ports.len(), self.ranks());
        let (mut shifts, mut reaches) = (vec![[0.0; 2]; arrows.len()], Vec::new());
        for (port, &(at, out)) in self.ports.iter().enumerate() {
            let mut ends = Vec::new();
            for (index, arrow) in arrows.iter().map(|arrow| arrow.ends()).enumerate() {
                let onward = |end: usize| (ranks[arrow[1 - end]] + count - ranks[port]) % count;
                let own = (0..2).filter(|&end| arrow[end] == port);
                ends.extend(own.map(|end| (Reverse(onward(end)), end, index)));
            }
            ends.sort_unstable();
            let beside = self.ports.iter().filter(|other| other.1 == out && other.0 != at);
            let room = beside.map(|other| other.0.distance(at)).fold(self.rect.width(), f64::min);
            let gaps = ends.len().saturating_sub(1) as f64;
            let pitch = PITCH.min(0.6 * room / gaps);
            for (k, &(_, end, index)) in ends.iter().enumerate() {
                shifts[index][end] = (k as f64 - gaps / 2.0) * pitch;
            }
            reaches.push(gaps / 2.0 * pitch);
        }
        let route = |(&arrow, shifts)| self.curve(arrow, shifts).trimmed(3.0, 4.0);
        (arrows.iter().zip(shifts).map(route).collect(), reaches)
    }

    pub(super) fn state<'a>(&self, diagram: &'a Automaton, state: usize) -> Drawn<'a> {
        let all = arrows(diagram, state);
        let reverse = |t: Traversal| {
            let back = Traversal { from: t.to, to: t.from };
            (back != t && all.get(&back) == all.get(&t)).then_some(back)
        };
        let drawn = all.keys().copied().filter(|&t| reverse(t).is_none_or(|back| t < back));
        let drawn: Vec<_> = drawn.collect();
        let (lines, reaches) = self.routes(&drawn);
        let arrow = |(way, line): (Traversal, Line)| Arrow {
            ways: [way].into_iter().chain(reverse(way)).collect(),
            next: all[&way].clone(),
            line,
        };
        Drawn { diagram, state, arrows: drawn.into_iter().zip(lines).map(arrow).collect(), reaches }
    }

    /// Paints a dotted line for each tunnel that is shut in this state, and open in another.
    pub(super) fn shut_tunnels(&self, picture: &mut Picture, diagram: &Automaton, state: usize) {
        let tunnel = |t: Traversal| Traversal { from: t.from.min(t.to), to: t.from.max(t.to) };
        let open = BTreeSet::from_iter(diagram.row(state).map(|way| tunnel(way.0)));
        let all = BTreeSet::from_iter(diagram.transitions().map(|way| tunnel(way.1)));
        for &shut in all.difference(&open).filter(|shut| shut.from != shut.to) {
            let dotted = Style::line(Ink::GREY, 1.0).dashed(Some([1.5, 3.0]));
            picture.path(self.curve(shut, [0.0; 2]).path(), dotted);
        }
    }
}

impl Drawn<'_> {
    /// The line of a traversal, if it has an arrow.
    pub(super) fn line(&self, way: Traversal) -> Option<&Line> {
        self.arrows.iter().find(|arrow| arrow.ways.contains(&way)).map(|arrow| &arrow.line)
    }

    /// Paints each port as a bar that is as wide as its arrows.
    pub(super) fn ports(&self, picture: &mut Picture, face: &Face, radius: f64) {
        for (&(at, out), &reach) in face.ports.iter().zip(&self.reaches) {
            let half = out.turn_90() * reach;
            let bar = Rect::from_points(at - half, at + half).inset(radius);
            picture.path(bar.to_rounded_rect(radius), Style::fill(Ink::BLACK));
        }
    }

    pub(super) fn arrows(&self, picture: &mut Picture) {
        for Arrow { ways, next, line } in &self.arrows {
            let class = |t: &Traversal| format!(" t{}-{}-{}", self.state, t.from, t.to);
            let class: String = ways.iter().map(class).collect();
            let names: Vec<_> = ways.iter().map(|&t| show(t, self.diagram.locations())).collect();
            let title = format!("{} leads to {}", names.join(" or "), listed(next));
            let style = Style::line(self.ink(next), 1.4);
            picture.group(format!("arrow{class}"), title, |group| {
                line.arrow(group, style, [ways.len() as u8 - 1, 1], 8.5);
            });
        }
    }

    fn ink(&self, next: &[usize]) -> Ink {
        if *next == [self.state] { Ink::BLACK } else { Ink::BLUE }
    }

    /// Writes its next states on each arrow, or only on those that can change the state. A label
    /// sits on its arrow, so that it cannot be taken for another's.
    pub(super) fn labels(&self, picture: &mut Picture, is_only_changes: bool) {
        let mut room = Room::default();
        for Arrow { line, .. } in &self.arrows {
            room.take_line(line, 2.0);
            for end in [line.at(4.0).0, line.reversed().at(4.0).0] {
                room.take(Rect::from_center_size(end, (12.0, 12.0)));
            }
        }
        let mut taken = Vec::<Rect>::new();
        for Arrow { next, line, .. } in &self.arrows {
            if is_only_changes && *next == [self.state] {
                continue;
            }
            let text = Text::new(&listed(next), LABEL - 2.0, self.ink(next));
            let pill = |at| Rect::from_center_size(at, ((text.width() + 6.0).max(14.0), 14.0));
            let cost = |at: &Point| {
                let covers = |other: &&Rect| other.overlaps(pill(*at).inset(1.0));
                (taken.iter().filter(covers).count(), room.cost(&text.clone().at(*at)) / 8)
            };
            let shares = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.2];
            let places = shares.map(|share| line.at(share * line.length()).0);
            let at = places.into_iter().min_by_key(cost).unwrap_or(places[0]);
            taken.push(pill(at));
            picture
                .path(pill(at).to_rounded_rect(7.0), Style::line(text.ink, 0.7).filled(Ink::WHITE));
            picture.text(text.at(at));
        }
    }
}

fn listed(states: &[usize]) -> String {
    states.iter().map(usize::to_string).collect::<Vec<_>>().join(",")
}
