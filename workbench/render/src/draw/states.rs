//! State diagrams: a box for each state, its ports around it, and arrows labelled with the next state.

use super::{LABEL, Line, refuse_past};
use crate::labels::{Room, beside};
use crate::picture::{Ink, Picture, Style, Text};
use crate::trace::show;
use kurbo::{CubicBez, Point, Rect, Vec2};
use push1_gizmo::{Automaton, Traversal};
use push1_text::Result;
use std::collections::BTreeMap;

const MAX_STATES: usize = 400;

/// The arrows of one state, each with the states that it may lead to.
fn arrows(diagram: &Automaton, state: usize) -> BTreeMap<Traversal, Vec<usize>> {
    let mut all = BTreeMap::<_, Vec<_>>::new();
    for (traversal, next) in diagram.row(state).filter(|&(t, next)| t.from != t.to || next != state)
    {
        all.entry(traversal).or_default().push(next);
    }
    all
}

pub(crate) struct Boxes<'a> {
    diagram: &'a Automaton,
    /// Half the side of a box.
    half: f64,
    /// Where each port is, clockwise from the left, and the way out there.
    ports: Vec<(Point, Vec2)>,
}

impl<'a> Boxes<'a> {
    pub(crate) fn new(diagram: &'a Automaton) -> Result<Self> {
        refuse_past(diagram.states(), MAX_STATES, "states")?;
        let count = diagram.locations().len();
        let most =
            (0..diagram.states()).map(|state| arrows(diagram, state).len()).max().unwrap_or(0);
        let counts = [0, 2, 1, 3].map(|rank| (count + 3 - rank) / 4);
        let widest = diagram
            .locations()
            .iter()
            .map(|name| Text::new(name, LABEL, Ink::BLACK).width())
            .fold(0.0, f64::max);
        let spacing = if counts[1] > 1 { widest + 8.0 } else { 0.0 }.max(44.0);
        let half = (spacing * counts[0] as f64 / 2.0 + 24.0)
            .max(26.0 + 17.0 * (most as f64).sqrt())
            .round();
        let on_side = |side: usize| {
            let out = [(-1.0, 0.0), (0.0, -1.0), (1.0, 0.0), (0.0, 1.0)].map(Vec2::from)[side];
            (0..counts[side]).map(move |k| {
                let share = (2 * k + 1) as f64 / counts[side] as f64 - 1.0;
                (((out + out.turn_90() * share * 0.9) * half).to_point(), out)
            })
        };
        Ok(Self { diagram, half, ports: (0..4).flat_map(on_side).collect() })
    }

    /// The way of an arrow. It keeps `lane` to the right of the middle.
    fn route(&self, traversal: Traversal, lane: f64) -> Line {
        let [(from, out), (to, back)] = traversal.ends().map(|end| self.ports[end]);
        let (right, left) = (-out.turn_90(), back.turn_90());
        let curve = if traversal.from == traversal.to {
            let deep = from - out * 44.0;
            CubicBez::new(
                from + right * 3.0,
                deep + right * 28.0,
                deep - right * 28.0,
                from - right * 3.0,
            )
        } else {
            let reach = from.distance(to) * if out == back { 0.6 } else { 0.36 };
            let (first, second) =
                (from - out * reach + right * lane * 2.4, to - back * reach + left * lane * 2.4);
            CubicBez::new(from + right * lane, first, second, to + left * lane)
        };
        Line::curve(curve).trimmed(4.0, 4.5)
    }

    /// One state, with the arrow `lit` lit up.
    pub(crate) fn state(&self, state: usize, lit: Option<Traversal>) -> Picture {
        let (diagram, arrows) = (self.diagram, arrows(self.diagram, state));
        let (mut picture, mut room, mut drawn) = (Picture::default(), Room::default(), Vec::new());
        let is_accepting = diagram.is_accepting(state);
        let remarks = [(state == 0, "start"), (!is_accepting, "rejects")]
            .into_iter()
            .filter(|remark| remark.0);
        let remarks = remarks.map(|remark| remark.1).collect::<Vec<_>>().join(", ");
        let heading =
            if remarks.is_empty() { state.to_string() } else { format!("{state} ({remarks})") };
        picture.group(format!("state s{state}"), format!("state {heading}"), |group| {
            let frame =
                Rect::new(-self.half, -self.half, self.half, self.half).to_rounded_rect(7.0);
            let style = Style::line(Ink::GREY, 1.3).filled(if is_accepting {
                Ink::PALE
            } else {
                Ink::WHITE
            });
            group.path(frame, style.dashed((!is_accepting).then_some([5.0, 3.0])));
            let above = self.half + if self.ports.len() > 2 { 33.0 } else { 14.0 };
            group.text(Text::new(&heading, LABEL + 1.0, Ink::BLACK).at(Point::new(0.0, -above)));
            for (name, &(at, out)) in diagram.locations().iter().zip(&self.ports) {
                let text = Text::new(name, LABEL, Ink::GREY);
                group.text(text.clone().at(beside(&text, at, out, 7.0)));
                group.circle(at, 3.5, Style::fill(Ink::BLACK));
            }
        });
        for (&traversal, next) in &arrows {
            let back = Traversal { from: traversal.to, to: traversal.from };
            let reverse = arrows.get(&back).filter(|_| back != traversal);
            // Both ways with the same outcome make one arrow with two heads.
            let is_two_way = reverse == Some(next);
            if !is_two_way || traversal < back {
                let line =
                    self.route(traversal, if reverse.is_some() && !is_two_way { 5.0 } else { 0.0 });
                room.take_line(&line, 2.0);
                for end in [line.at(4.0).0, line.reversed().at(4.0).0] {
                    room.take(Rect::from_center_size(end, (12.0, 12.0)));
                }
                drawn.push((
                    if is_two_way { vec![traversal, back] } else { vec![traversal] },
                    line,
                    next,
                ));
            }
        }
        let mut labels = Vec::new();
        for (ways, line, next) in drawn {
            let words = next.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
            let class: String =
                ways.iter().map(|t| format!(" t{state}-{}-{}", t.from, t.to)).collect();
            let names: Vec<_> = ways.iter().map(|&t| show(t, diagram.locations())).collect();
            let ink = if *next == [state] { Ink::BLACK } else { Ink::BLUE };
            picture.group(
                format!("arrow{class}"),
                format!("{} leads to {words}", names.join(" or ")),
                |group| {
                    if lit.is_some_and(|lit| ways.contains(&lit)) {
                        group.path(line.path(), Style::line(Ink::GLOW, 9.0));
                    }
                    line.arrow(group, Style::line(ink, 1.4), [ways.len() as u8 - 1, 1], 8.5);
                },
            );
            // A label sits on its arrow, so that it cannot be taken for another's.
            let shares = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.2];
            let text = Text::new(&words, LABEL - 2.0, ink);
            let own = |at: &Point| room.cost(&text.clone().at(*at)) / 8;
            let best =
                shares.map(|share| line.at(share * line.length()).0).into_iter().min_by_key(own);
            labels.push(room.place(text, best.into_iter()));
        }
        for text in labels {
            let pill = Rect::from_center_size(text.centre, ((text.width() + 6.0).max(14.0), 14.0));
            picture.path(pill.to_rounded_rect(7.0), Style::line(text.ink, 0.7).filled(Ink::WHITE));
            picture.text(text);
        }
        picture
    }

    pub(crate) fn all(&self, columns: Option<usize>) -> Picture {
        let count = self.diagram.states();
        let states = (0..count).map(|state| self.state(state, None)).collect();
        let columns = columns.unwrap_or_else(|| super::columns(count, 2.0 * self.half + 60.0));
        Picture::table(format!("A state diagram of {count} states"), states, columns, 20.0)
    }
}
