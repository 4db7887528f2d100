//! Networks: a box for each part, with its locations in cyclic order, joined by wires.

use super::embed::square;
use super::{LABEL, Line, refuse_past};
use crate::labels::{Room, along, around, beside};
use crate::picture::{Ink, Picture, Style, Text};
use hashbrown::HashMap;
use kurbo::{CubicBez, Point, Rect, Vec2};
use push1_gizmo::{Definition, Network, Problem, Traversal};
use push1_planar::{Map, Shape, draw};
use push1_text::{Error, Result};

const MAX_PARTS: usize = 2000;
/// Pixels for each cell of the orthogonal drawing.
const UNIT: f64 = 8.0;

fn point([x, y]: [i64; 2]) -> Point {
    Point::new(x as f64 * UNIT, y as f64 * UNIT)
}

pub(crate) struct Wiring {
    pub(crate) picture: Picture,
    /// For each part, its box, and the place and the way out of each location.
    parts: Vec<(Rect, Vec<(Point, Vec2)>)>,
}

/// Gives pins nets of their own until the rest is planar, and returns the old net of each new one.
fn cut_loose(parts: &mut [Vec<usize>], nets: usize) -> Vec<usize> {
    let mut cut = Vec::new();
    if Map::embed(parts).is_none() {
        let wanted = parts.concat();
        let pins = parts
            .iter()
            .enumerate()
            .flat_map(|(part, pins)| (0..pins.len()).map(move |k| (part, k)));
        let pins: Vec<_> = pins.collect();
        pins.iter().zip(nets..).for_each(|(&(part, k), net)| parts[part][k] = net);
        // The outside is the last part, and is joined first.
        for (&(part, k), &net) in pins.iter().zip(&wanted).rev() {
            let own = std::mem::replace(&mut parts[part][k], net);
            if Map::embed(parts).is_none() {
                parts[part][k] = own;
            }
        }
        cut = wanted;
    }
    cut
}

impl Wiring {
    pub(crate) fn of_problem(problem: &Problem) -> Result<Self> {
        let marks = match (problem.start(), problem.goal()) {
            (start, _) if problem.ends_anywhere() => vec![("start", start)],
            (start, goal) if start == goal => vec![("start, goal", start)],
            (start, goal) => vec![("start", start), ("goal", goal)],
        };
        Self::new(problem.network(), 0, &marks)
    }

    pub(crate) fn of_definition(definition: &Definition, network: &Network) -> Result<Self> {
        Self::new(network, definition.locations().len(), &[])
    }

    fn new(network: &Network, exposed: usize, marks: &[(&str, usize)]) -> Result<Self> {
        let count = network.parts().len();
        refuse_past(count, MAX_PARTS, "parts")?;
        let mut nets: Vec<_> = network.parts().iter().map(|part| part.nets().to_vec()).collect();
        nets.extend(marks.iter().map(|mark| vec![mark.1]));
        nets.push((0..exposed).collect());
        let known = network.nets().len();
        let cut = cut_loose(&mut nets, known);
        let original = |net: usize| net.checked_sub(known).map_or(net, |new| cut[new]);
        let is_split = |net: usize| {
            net >= known
                || nets.iter().flatten().any(|&other| other >= known && original(other) == net)
        };

        let names = |k: usize| {
            let kind = network.parts()[k].definition().name();
            [
                Text::new(kind, LABEL, Ink::BLACK),
                Text::new(&network.part_names()[k], LABEL - 2.0, Ink::GREY),
            ]
        };
        let port = |name: &str| Text::new(name, LABEL - 3.0, Ink::BLACK);
        let shape = |k: usize| {
            let locations = network.parts()[k].definition().locations();
            let widest = locations.iter().map(|name| port(name).width()).fold(0.0, f64::max);
            let side = names(k).iter().map(Text::width).fold(42.0, f64::max) + 2.0 * widest + 16.0;
            square(
                locations.len(),
                (side / UNIT).ceil() as i64,
                (((widest + 6.0) / UNIT).ceil() as i64).max(4),
            )
        };
        let mark = |(words, _): &(&str, usize)| {
            square(1, (Text::new(words, LABEL - 2.0, Ink::WHITE).width() / UNIT) as i64 + 2, 3)
        };
        let shapes: Vec<Shape> = (0..count).map(shape).chain(marks.iter().map(mark)).collect();
        let pieces: Vec<_> = shapes.iter().zip(nets.iter().map(Vec::as_slice)).collect();
        let attempts = (600 / (count as u64 + 2)).clamp(1, 60);
        let drawing = draw(&pieces, &nets[shapes.len()], attempts)
            .ok_or_else(|| Error::internal("a planar network was not drawn"))?;

        let (mut picture, mut room) =
            (Picture::titled(format!("A network of {count} parts")), Room::default());
        let mut parts = Vec::new();
        for (shape, pose) in shapes.iter().zip(&drawing.poses) {
            let [near, far] =
                [[0, 0], shape.size().map(|side| side - 1)].map(|at| point(pose.apply(at)));
            let pin = |k: usize| {
                let out = point(pose.turn(shape.outward(k))).to_vec2() / UNIT;
                (point(pose.apply(shape.pins()[k])) - out * UNIT / 2.0, out)
            };
            parts.push((
                Rect::from_points(near, far).inset(UNIT / 2.0),
                Vec::from_iter((0..shape.pins().len()).map(pin)),
            ));
        }
        let mut wires = vec![Vec::new(); known + cut.len()];
        let mut meetings = HashMap::new();
        for (net, corners) in &drawing.wires {
            [corners[0], corners[corners.len() - 1]]
                .into_iter()
                .for_each(|end| *meetings.entry(end).or_insert(0) += 1);
            wires[*net].push(Line(corners.iter().copied().map(point).collect()));
        }
        for (k, (rect, pins)) in parts.iter().enumerate() {
            // A mark is smaller than its box, so its wire runs on to the middle.
            let inner = |at: Point| if k < count { at } else { rect.center() };
            pins.iter().zip(&nets[k]).for_each(|(&(at, out), &net)| {
                wires[net].push(Line(vec![inner(at), at + out * UNIT * 0.6]))
            });
            room.take(if k < count {
                *rect
            } else {
                Rect::from_center_size(rect.center(), (rect.width(), 20.0))
            });
        }
        for (net, lines) in wires.iter().enumerate().filter(|wire| !wire.1.is_empty()) {
            lines.iter().for_each(|line| room.take_line(line, 2.0));
            picture.group(
                "net".to_owned(),
                format!("net {}", network.nets()[original(net)]),
                |group| {
                    group.path(
                        kurbo::BezPath::from_iter(lines.iter().flat_map(Line::path)),
                        Style::line(Ink::BLACK, 1.4),
                    );
                },
            );
        }
        let mut joints: Vec<_> = meetings.into_iter().filter(|meeting| meeting.1 > 2).collect();
        joints.sort_unstable();
        joints
            .into_iter()
            .for_each(|joint| picture.circle(point(joint.0), 3.0, Style::fill(Ink::BLACK)));
        for (k, (rect, pins)) in parts[..count].iter().enumerate() {
            let definition = network.parts()[k].definition();
            picture.group(
                "part".to_owned(),
                format!("{}: {}", network.part_names()[k], definition.name()),
                |group| {
                    group.path(
                        rect.to_rounded_rect(6.0),
                        Style::line(Ink::GREY, 1.3).filled(Ink::PALE),
                    );
                    names(k)
                        .into_iter()
                        .zip([-6.0, 8.0])
                        .for_each(|(text, y)| group.text(text.at(rect.center() + (0.0, y))));
                    for (name, &(at, out)) in definition.locations().iter().zip(pins) {
                        group.circle(at, 2.2, Style::fill(Ink::BLACK));
                        group.text(port(name).at(beside(&port(name), at, -out, 4.0)));
                    }
                },
            );
        }
        for ((words, _), (rect, _)) in marks.iter().zip(&parts[count..]) {
            let text = Text::new(words, LABEL - 2.0, Ink::WHITE).at(rect.center());
            picture.path(
                text.bounds().inflate(6.0, 4.0).to_rounded_rect(10.0),
                Style::fill(Ink::GREEN),
            );
            picture.text(text);
        }
        for (name, &pin) in network.nets().iter().zip(drawing.shape.pins()) {
            let text = Text::new(name, LABEL + 1.0, Ink::BLACK);
            picture.circle(point(pin), 4.0, Style::line(Ink::BLACK, 1.4).filled(Ink::WHITE));
            room.take(Rect::from_center_size(point(pin), (8.0, 8.0)));
            let centres = around(&text, point(pin), 8.0);
            picture.text(room.place(text, centres.into_iter()));
        }
        // The pieces of a split net must be named. Any other net is named if there is room.
        for (net, lines) in wires.iter().enumerate().skip(if cut.is_empty() { exposed } else { 0 })
        {
            let must = !cut.is_empty() && is_split(net);
            let name = &network.nets()[original(net)];
            let text = if must {
                Text::new(&format!("to {name}"), LABEL - 2.0, Ink::RED)
            } else {
                Text::new(name, LABEL - 3.0, Ink::BLUE)
            };
            let spots = |line: &Line| {
                along(
                    &text,
                    line,
                    &[0.5, 0.35, 0.65, 0.2, 0.8, 1.0].map(|share| share * line.length()),
                    5.0,
                )
            };
            let mut centres: Vec<_> =
                lines.iter().filter(|line| must || line.length() > UNIT).flat_map(spots).collect();
            centres.extend(
                lines
                    .iter()
                    .filter(|_| must)
                    .flat_map(|line| around(&text, line.0[line.0.len() - 1], 4.0)),
            );
            if centres
                .iter()
                .any(|&at| must || net >= exposed && room.cost(&text.clone().at(at)) == 0)
            {
                picture.text(room.place(text, centres.into_iter()));
            }
        }
        Ok(Self { picture, parts })
    }

    /// The network with an arrow for one traversal of a part.
    pub(crate) fn with_step(&self, part: usize, traversal: Traversal) -> Picture {
        let (mut picture, (rect, pins)) = (self.picture.clone(), &self.parts[part]);
        let [(from, out), (to, back)] = traversal.ends().map(|end| pins[end]);
        let (reach, spread) =
            (rect.width() * 0.4, out.turn_90() * if from == to { 22.0 } else { 0.0 });
        let line = Line::curve(CubicBez::new(
            from,
            from - out * reach + spread,
            to - back * reach - spread,
            to,
        ));
        // The arrow would strike through the part's labels, so it takes their place.
        picture.path(rect.to_rounded_rect(6.0), Style::line(Ink::GREY, 1.3).filled(Ink::GLOW));
        pins.iter().for_each(|pin| picture.circle(pin.0, 2.2, Style::fill(Ink::BLACK)));
        line.arrow(&mut picture, Style::line(Ink::BLACK, 2.0), [0, 1], 11.0);
        picture
    }
}
