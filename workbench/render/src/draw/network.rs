//! Networks: the parts, with their locations in cyclic order, joined by wires.

use super::embed::square;
use super::face::Face;
use super::parts::{Glyph, RING, UNIT, glyphs, label};
use crate::labels::{Room, along, around, beside};
use crate::line::Line;
use crate::picture::{Ink, Picture, Style, Text};
use crate::view::{LABEL, refuse_past};
use indexmap::IndexMap;
use kurbo::{BezPath, Point, Rect, Vec2};
use push1_gizmo::{Definition, Network, Problem, Traversal};
use push1_planar::{Arrangement, Map, Shape, draw};
use push1_text::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};

const MAX_PARTS: usize = 2000;

fn point([x, y]: [i64; 2]) -> Point {
    Point::new(x as f64 * UNIT, y as f64 * UNIT)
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

pub(crate) struct Wiring<'a> {
    network: &'a Network,
    glyphs: IndexMap<String, Glyph>,
    faces: Vec<Face>,
    /// The lines of each of the network's nets.
    wires: Vec<BezPath>,
    /// All but the insides of the parts.
    ground: Picture,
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

/// The box of each part, which lies within its ring, and then that of each mark.
fn faces(shapes: &[Shape], drawing: &Arrangement, parts: usize) -> Vec<Face> {
    let mut faces = Vec::new();
    for (shape, pose) in shapes.iter().zip(&drawing.poses) {
        let ring = if faces.len() < parts { RING } else { 0.0 };
        let [near, far] =
            [[0, 0], shape.size().map(|side| side - 1)].map(|at| point(pose.apply(at)));
        let pin = |k: usize| {
            let out = point(pose.turn(shape.outward(k))).to_vec2() / UNIT;
            (point(pose.apply(shape.pins()[k])) - out * (UNIT / 2.0 + ring), out)
        };
        faces.push(Face {
            rect: Rect::from_points(near, far).inset(UNIT / 2.0 - ring),
            ports: (0..shape.pins().len()).map(pin).collect(),
        });
    }
    faces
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
    faces: Vec<Face>,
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
        for (index, Face { rect, ports }) in self.faces.iter().enumerate() {
            let is_mark = index >= self.network.parts().len();
            for (&(at, out), &net) in ports.iter().zip(&self.nets[index]) {
                // A mark is smaller than its box, so its wire runs on to the middle.
                let (inner, ring) = if is_mark { (rect.center(), 0.0) } else { (at, RING) };
                wires[net].push(Line(vec![inner, at + out * (ring + UNIT * 0.6)]));
            }
            let word = Rect::from_center_size(rect.center(), (rect.width(), 20.0));
            self.room.take(if is_mark { word } else { *rect });
        }
        for (net, lines) in wires.iter().enumerate().filter(|wire| !wire.1.is_empty()) {
            lines.iter().for_each(|line| self.room.take_line(line, 2.0));
            let title = format!("net {}", self.network.nets()[self.original(net)]);
            let path = BezPath::from_iter(lines.iter().flat_map(Line::path));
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

    /// Writes the name of each location beside its wire.
    fn port_names(&mut self) {
        for (part, face) in self.network.parts().iter().zip(&self.faces) {
            for (name, &(at, out)) in part.definition().locations().iter().zip(&face.ports) {
                let text = Text::new(name, LABEL - 3.0, Ink::GREY);
                let outside = beside(&text, at, out, 3.0);
                let sides =
                    [-1.0, 1.0].map(|sign| beside(&text, outside, out.turn_90() * sign, 3.0));
                self.picture.text(self.room.place(text, sides.into_iter()));
            }
        }
    }

    /// Writes what each part is, and its own name, at free corners of its box.
    fn part_names(&mut self, glyphs: &IndexMap<String, Glyph>) {
        let names = self.network.parts().iter().zip(self.network.part_names());
        for ((part, name), Face { rect, .. }) in names.zip(&self.faces) {
            let glyph = &glyphs[part.definition().name()];
            let tag = glyph.diagram.as_ref().map(|_| label(&glyph.tag, Ink::BLACK));
            for text in tag.into_iter().chain([label(name, Ink::GREEN)]) {
                let half = text.width() / 2.0;
                let columns = [0.0, 9.0, 18.0].map(|by| [rect.x0 + half - by, rect.x1 - half + by]);
                let rows = [rect.y0 - 9.0, rect.y1 + 11.0];
                let mut centres = Vec::new();
                for pair in columns {
                    centres.extend(rows.iter().flat_map(|&y| pair.map(|x| Point::new(x, y))));
                }
                for y in [rect.y0 + 6.0, rect.y1 - 6.0] {
                    centres.extend(
                        [rect.x0 - half - 4.0, rect.x1 + half + 7.0].map(|x| Point::new(x, y)),
                    );
                }
                self.picture.text(self.room.place(text, centres.into_iter()));
            }
        }
    }

    /// Says below the picture which gizmo each letter stands for.
    fn key(&mut self, glyphs: &IndexMap<String, Glyph>) {
        let all = self.faces.iter().fold(self.picture.bounds(), |all, face| all.union(face.rect));
        let lettered = glyphs.iter().filter(|(name, glyph)| glyph.tag != **name);
        for (row, (name, glyph)) in (1..).zip(lettered) {
            let text = label(&format!("{}: {name}", glyph.tag), Ink::BLACK);
            let at = Point::new(all.center().x, all.y1 + 15.0 * f64::from(row));
            self.picture.text(text.at(at));
        }
    }

    fn marks(&mut self, marks: &[Mark]) {
        for (mark, face) in marks.iter().zip(&self.faces[self.network.parts().len()..]) {
            let text = mark.text().at(face.rect.center());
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
                let long = lines.iter().filter(|line| line.length() > RING + UNIT);
                let centres: Vec<_> = long.flat_map(|line| spots(&text, line)).collect();
                if centres.iter().any(|&at| self.room.cost(&text.clone().at(at)) == 0) {
                    self.picture.text(self.room.place(text, centres.into_iter()));
                }
            }
        }
    }
}

impl<'a> Wiring<'a> {
    pub(crate) fn of_problem(problem: &'a Problem) -> Result<Self> {
        let marks = match (problem.start(), problem.goal()) {
            (start, _) if problem.ends_anywhere() => vec![Mark { words: "start", net: start }],
            (start, goal) if start == goal => vec![Mark { words: "start, goal", net: start }],
            (start, goal) => {
                vec![Mark { words: "start", net: start }, Mark { words: "goal", net: goal }]
            }
        };
        Self::new(problem.network(), 0, &marks)
    }

    pub(crate) fn of_definition(definition: &Definition, network: &'a Network) -> Result<Self> {
        Self::new(network, definition.locations().len(), &[])
    }

    /// The first `exposed` nets are locations.
    fn new(network: &'a Network, exposed: usize, marks: &[Mark]) -> Result<Self> {
        let count = network.parts().len();
        refuse_past(count, MAX_PARTS, "parts")?;
        let mut nets: Vec<_> = network.parts().iter().map(|part| part.nets().to_vec()).collect();
        nets.extend(marks.iter().map(|mark| vec![mark.net]));
        nets.push((0..exposed).collect());
        let cut = cut_loose(&mut nets, network.nets().len());

        let glyphs = glyphs(network);
        let gizmos = network.parts().iter().map(|part| part.definition());
        let shapes = gizmos.map(|gizmo| glyphs[gizmo.name()].shape(gizmo.locations()));
        let shapes: Vec<Shape> = shapes.chain(marks.iter().map(Mark::shape)).collect();
        let pieces: Vec<_> = shapes.iter().zip(nets.iter().map(Vec::as_slice)).collect();
        let attempts = (200 / (count as u64 + 2)).clamp(1, 12);
        let drawing = draw(&pieces, &nets[shapes.len()], attempts)
            .ok_or_else(|| Error::internal("a planar network was not drawn"))?;

        let mut painter = Painter {
            network,
            nets,
            cut,
            faces: faces(&shapes, &drawing, count),
            drawing,
            picture: Picture::titled(format!("A network of {count} parts")),
            room: Room::default(),
        };
        let wires = painter.wires();
        painter.joints();
        painter.marks(marks);
        painter.locations();
        painter.port_names();
        painter.part_names(&glyphs);
        painter.net_names(&wires, exposed);
        painter.key(&glyphs);

        let mut whole = vec![BezPath::new(); network.nets().len()];
        for (net, lines) in wires.iter().enumerate() {
            whole[painter.original(net)].extend(lines.iter().flat_map(Line::path));
        }
        Ok(Self { network, glyphs, faces: painter.faces, wires: whole, ground: painter.picture })
    }

    pub(super) fn glyph(&self, part: usize) -> &Glyph {
        &self.glyphs[self.network.parts()[part].definition().name()]
    }

    /// The network as it starts.
    pub(crate) fn picture(&self) -> Picture {
        self.frame(&vec![0; self.network.parts().len()], &[])
    }

    /// The network with each part in a state, and a glow along a walk through some parts. The walk
    /// ends at the entrance of the last, whose way is about to be taken.
    pub(super) fn frame(&self, states: &[usize], walk: &[(usize, Traversal)]) -> Picture {
        let (mut picture, parts) = (Picture::titled(&self.ground.title), self.network.parts());
        let net = |&(part, way): &(usize, Traversal)| parts[part].nets()[usize::from(way.from)];
        for net in BTreeSet::from_iter(walk.iter().map(net)) {
            picture.path(self.wires[net].clone(), Style::line(Ink::GLOW, 9.0));
        }
        picture.place(self.ground.clone(), Vec2::ZERO);
        for (index, (part, name)) in parts.iter().zip(self.network.part_names()).enumerate() {
            let lit = Vec::from_iter(walk.iter().filter(|it| it.0 == index).map(|it| it.1));
            let title = format!("{name}: {}", part.definition().name());
            picture.group("part".to_owned(), title, |group| {
                self.glyph(index).paint(group, &self.faces[index], states[index], &lit);
            });
        }
        if let Some(&(part, way)) = walk.last() {
            let (at, out) = self.faces[part].ports[usize::from(way.from)];
            picture.circle(at + out * 6.0, 5.5, Style::line(Ink::WHITE, 1.2).filled(Ink::BLUE));
        }
        picture
    }
}
