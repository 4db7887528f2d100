//! Networks: a box for each part, with its locations in cyclic order, joined by wires.

use super::embed::square;
use crate::labels::{Room, along, around, beside};
use crate::line::Line;
use crate::picture::{Ink, Picture, Style, Text};
use crate::view::{LABEL, refuse_past};
use kurbo::{CubicBez, Point, Rect, Vec2};
use push1_gizmo::{Definition, Network, Problem, Traversal};
use push1_planar::{Arrangement, Map, Shape, draw};
use push1_text::{Error, Result};
use std::collections::BTreeMap;

const MAX_PARTS: usize = 2000;
/// Pixels for each cell of the orthogonal drawing.
const UNIT: f64 = 8.0;

fn point([x, y]: [i64; 2]) -> Point {
    Point::new(x as f64 * UNIT, y as f64 * UNIT)
}

/// The box of a part or a mark, and the place and the way out of each of its locations.
struct Outline {
    rect: Rect,
    pins: Vec<(Point, Vec2)>,
}

/// A word on a net, such as `start`.
struct Mark {
    words: &'static str,
    net: usize,
}

impl Mark {
    fn text(&self) -> Text {
        Text::new(self.words, LABEL - 2.0, Ink::WHITE)
    }

    fn shape(&self) -> Shape {
        square(1, (self.text().width() / UNIT) as i64 + 2, 3)
    }
}

pub(crate) struct Wiring {
    pub(crate) picture: Picture,
    parts: Vec<Outline>,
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

/// What a part is, and its own name.
fn part_names(network: &Network, part: usize) -> [Text; 2] {
    [
        Text::new(network.parts()[part].definition().name(), LABEL, Ink::BLACK),
        Text::new(&network.part_names()[part], LABEL - 2.0, Ink::GREY),
    ]
}

fn port(name: &str) -> Text {
    Text::new(name, LABEL - 3.0, Ink::BLACK)
}

/// A square with room for a part's names and those of its locations.
fn part_shape(network: &Network, part: usize) -> Shape {
    let locations = network.parts()[part].definition().locations();
    let widest = locations.iter().map(|name| port(name).width()).fold(0.0, f64::max);
    let names = part_names(network, part).iter().map(Text::width).fold(42.0, f64::max);
    let cells = |pixels: f64| (pixels / UNIT).ceil() as i64;
    square(locations.len(), cells(names + 2.0 * widest + 16.0), cells(widest + 6.0).max(4))
}

fn outlines(shapes: &[Shape], drawing: &Arrangement) -> Vec<Outline> {
    let mut outlines = Vec::new();
    for (shape, pose) in shapes.iter().zip(&drawing.poses) {
        let [near, far] =
            [[0, 0], shape.size().map(|side| side - 1)].map(|at| point(pose.apply(at)));
        let pin = |k: usize| {
            let out = point(pose.turn(shape.outward(k))).to_vec2() / UNIT;
            (point(pose.apply(shape.pins()[k])) - out * UNIT / 2.0, out)
        };
        outlines.push(Outline {
            rect: Rect::from_points(near, far).inset(UNIT / 2.0),
            pins: (0..shape.pins().len()).map(pin).collect(),
        });
    }
    outlines
}

/// Paints a network that has been laid out, a layer at a time.
struct Painter<'a> {
    network: &'a Network,
    /// The nets of each part and mark as they are drawn, and then those of the outside.
    nets: Vec<Vec<usize>>,
    /// The network's net that each further one was cut loose from.
    cut: Vec<usize>,
    drawing: Arrangement,
    /// The parts, and then the marks.
    outlines: Vec<Outline>,
    picture: Picture,
    room: Room,
}

impl Painter<'_> {
    fn original(&self, net: usize) -> usize {
        net.checked_sub(self.network.nets().len()).map_or(net, |new| self.cut[new])
    }

    /// Whether a net is one of several pieces that are drawn apart.
    fn is_split(&self, net: usize) -> bool {
        let is_new = |net: usize| net >= self.network.nets().len();
        let is_piece = |&other: &usize| is_new(other) && self.original(other) == net;
        !self.cut.is_empty() && (is_new(net) || self.nets.iter().flatten().any(is_piece))
    }

    /// Paints the wires, and returns the lines of each net.
    fn wires(&mut self) -> Vec<Vec<Line>> {
        let mut wires = vec![Vec::new(); self.network.nets().len() + self.cut.len()];
        for (net, corners) in &self.drawing.wires {
            wires[*net].push(Line(corners.iter().copied().map(point).collect()));
        }
        for (index, Outline { rect, pins }) in self.outlines.iter().enumerate() {
            let is_mark = index >= self.network.parts().len();
            for (&(at, out), &net) in pins.iter().zip(&self.nets[index]) {
                // A mark is smaller than its box, so its wire runs on to the middle.
                let inner = if is_mark { rect.center() } else { at };
                wires[net].push(Line(vec![inner, at + out * UNIT * 0.6]));
            }
            let word = Rect::from_center_size(rect.center(), (rect.width(), 20.0));
            self.room.take(if is_mark { word } else { *rect });
        }
        for (net, lines) in wires.iter().enumerate().filter(|wire| !wire.1.is_empty()) {
            lines.iter().for_each(|line| self.room.take_line(line, 2.0));
            let title = format!("net {}", self.network.nets()[self.original(net)]);
            let path = kurbo::BezPath::from_iter(lines.iter().flat_map(Line::path));
            self.picture.group("net".to_owned(), title, |group| {
                group.path(path, Style::line(Ink::BLACK, 1.4))
            });
        }
        wires
    }

    /// Paints a dot wherever three or more wires end.
    fn joints(&mut self) {
        let mut meetings = BTreeMap::new();
        for (_, corners) in &self.drawing.wires {
            for end in [corners[0], corners[corners.len() - 1]] {
                *meetings.entry(end).or_insert(0) += 1;
            }
        }
        for (at, _) in meetings.into_iter().filter(|&(_, count)| count > 2) {
            self.picture.circle(point(at), 3.0, Style::fill(Ink::BLACK));
        }
    }

    fn parts(&mut self) {
        for (index, part) in self.network.parts().iter().enumerate() {
            let Outline { rect, pins } = &self.outlines[index];
            let title =
                format!("{}: {}", self.network.part_names()[index], part.definition().name());
            self.picture.group("part".to_owned(), title, |group| {
                group
                    .path(rect.to_rounded_rect(6.0), Style::line(Ink::GREY, 1.3).filled(Ink::PALE));
                for (text, y) in part_names(self.network, index).into_iter().zip([-6.0, 8.0]) {
                    group.text(text.at(rect.center() + (0.0, y)));
                }
                for (name, &(at, out)) in part.definition().locations().iter().zip(pins) {
                    group.circle(at, 2.2, Style::fill(Ink::BLACK));
                    group.text(port(name).at(beside(&port(name), at, -out, 4.0)));
                }
            });
        }
    }

    fn marks(&mut self, marks: &[Mark]) {
        for (mark, outline) in marks.iter().zip(&self.outlines[self.network.parts().len()..]) {
            let text = mark.text().at(outline.rect.center());
            let ground = text.bounds().inflate(6.0, 4.0).to_rounded_rect(10.0);
            self.picture.path(ground, Style::fill(Ink::GREEN));
            self.picture.text(text);
        }
    }

    fn locations(&mut self) {
        for (name, &pin) in self.network.nets().iter().zip(self.drawing.shape.pins()) {
            let text = Text::new(name, LABEL + 1.0, Ink::BLACK);
            self.picture.circle(point(pin), 4.0, Style::line(Ink::BLACK, 1.4).filled(Ink::WHITE));
            self.room.take(Rect::from_center_size(point(pin), (8.0, 8.0)));
            let centres = around(&text, point(pin), 8.0);
            self.picture.text(self.room.place(text, centres.into_iter()));
        }
    }

    /// The pieces of a split net must be named. Any other net that is no location is named if
    /// there is room.
    fn net_names(&mut self, wires: &[Vec<Line>], exposed: usize) {
        let spots = |text: &Text, line: &Line| {
            let distances = [0.5, 0.35, 0.65, 0.2, 0.8, 1.0].map(|share| share * line.length());
            along(text, line, &distances, 5.0)
        };
        for (net, lines) in wires.iter().enumerate().filter(|wire| !wire.1.is_empty()) {
            let name = &self.network.nets()[self.original(net)];
            if self.is_split(net) {
                let text = Text::new(&format!("to {name}"), LABEL - 2.0, Ink::RED);
                let mut centres: Vec<_> =
                    lines.iter().flat_map(|line| spots(&text, line)).collect();
                centres.extend(
                    lines.iter().flat_map(|line| around(&text, line.0[line.0.len() - 1], 4.0)),
                );
                self.picture.text(self.room.place(text, centres.into_iter()));
            } else if net >= exposed {
                let text = Text::new(name, LABEL - 3.0, Ink::BLUE);
                let long = lines.iter().filter(|line| line.length() > UNIT);
                let centres: Vec<_> = long.flat_map(|line| spots(&text, line)).collect();
                if centres.iter().any(|&at| self.room.cost(&text.clone().at(at)) == 0) {
                    self.picture.text(self.room.place(text, centres.into_iter()));
                }
            }
        }
    }
}

impl Wiring {
    pub(crate) fn of_problem(problem: &Problem) -> Result<Self> {
        let marks = match (problem.start(), problem.goal()) {
            (start, _) if problem.ends_anywhere() => vec![Mark { words: "start", net: start }],
            (start, goal) if start == goal => vec![Mark { words: "start, goal", net: start }],
            (start, goal) => {
                vec![Mark { words: "start", net: start }, Mark { words: "goal", net: goal }]
            }
        };
        Self::new(problem.network(), 0, &marks)
    }

    pub(crate) fn of_definition(definition: &Definition, network: &Network) -> Result<Self> {
        Self::new(network, definition.locations().len(), &[])
    }

    /// The first `exposed` nets are locations.
    fn new(network: &Network, exposed: usize, marks: &[Mark]) -> Result<Self> {
        let count = network.parts().len();
        refuse_past(count, MAX_PARTS, "parts")?;
        let mut nets: Vec<_> = network.parts().iter().map(|part| part.nets().to_vec()).collect();
        nets.extend(marks.iter().map(|mark| vec![mark.net]));
        nets.push((0..exposed).collect());
        let cut = cut_loose(&mut nets, network.nets().len());

        let shapes = (0..count).map(|part| part_shape(network, part));
        let shapes: Vec<Shape> = shapes.chain(marks.iter().map(Mark::shape)).collect();
        let pieces: Vec<_> = shapes.iter().zip(nets.iter().map(Vec::as_slice)).collect();
        let attempts = (600 / (count as u64 + 2)).clamp(1, 60);
        let drawing = draw(&pieces, &nets[shapes.len()], attempts)
            .ok_or_else(|| Error::internal("a planar network was not drawn"))?;

        let mut painter = Painter {
            network,
            nets,
            cut,
            outlines: outlines(&shapes, &drawing),
            drawing,
            picture: Picture::titled(format!("A network of {count} parts")),
            room: Room::default(),
        };
        let wires = painter.wires();
        painter.joints();
        painter.parts();
        painter.marks(marks);
        painter.locations();
        painter.net_names(&wires, exposed);
        Ok(Self { picture: painter.picture, parts: painter.outlines })
    }

    /// The network with an arrow for one traversal of a part.
    pub(crate) fn with_step(&self, part: usize, traversal: Traversal) -> Picture {
        let (mut picture, Outline { rect, pins }) = (self.picture.clone(), &self.parts[part]);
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
