//! A GORP instance in which each half of an edge has a direction of its own.

use super::graph::{Layout, RADIUS};
use crate::line::Line;
use crate::picture::{Ink, Picture, Style, Text};
use crate::view::LABEL;
use kurbo::{Point, Vec2};
use push1_verify::{Position, Scene};

/// The room between the two halves of an edge, where the agent may stand.
const GAP: f64 = 9.0;
/// From the middle of the graph to the hub.
const REACH: f64 = 50.0;
/// These pictures are of few vertices, and are read closely.
const SCALE: f64 = 1.6;

impl Layout<'_> {
    fn draw_hub(&self, picture: &mut Picture) -> Point {
        let sum = self.centres.iter().fold(Vec2::ZERO, |sum, centre| sum + centre.to_vec2());
        let middle = (sum / self.centres.len() as f64).to_point();
        // The hub lies in the middle if there is room, and else on the side that has the most.
        let room = |at: &Point| {
            let labels = self.edge_labels.iter().chain(&self.vertex_labels).flatten();
            let points = self.lines.iter().flat_map(|line| line.points_every(GAP));
            let points = points.chain(labels.map(|text| text.centre));
            points.map(|point| point.distance(*at)).fold(2.0 * GAP, f64::min)
        };
        let places = [(0.0, -REACH), (REACH, 0.0), (0.0, REACH), (-REACH, 0.0), (0.0, 0.0)];
        let places = places.into_iter().map(|by| middle + by);
        let hub = places.max_by(|a, b| room(a).total_cmp(&room(b))).unwrap_or(middle);
        for &centre in &self.centres {
            let spoke = Line(vec![hub, centre]).trimmed(0.0, RADIUS);
            picture.path(spoke.path(), Style::line(Ink::GREY, 1.2).dashed(Some([2.0, 3.0])));
        }
        picture.circle(hub, 2.5, Style::fill(Ink::GREY));
        picture.text(Text::new("x", LABEL - 1.0, Ink::GREY).at(hub + Vec2::new(12.0, -10.0)));
        hub
    }

    /// One of the scenes of a demonstration. The hub is drawn if any of them has the agent there.
    pub(crate) fn halves(&self, scene: &Scene, all: &[Scene]) -> Picture {
        let mut picture = Picture::titled(scene.caption.clone());
        let has_hub = all.iter().any(|scene| scene.agent == Some(Position::Hub));
        let hub = has_hub.then(|| self.draw_hub(&mut picture));
        for ((line, inward), labels) in self.lines.iter().zip(&scene.inward).zip(&self.edge_labels)
        {
            for (from_vertex, &is_inward) in [line.clone(), line.reversed()].iter().zip(inward) {
                let half = from_vertex.trimmed(0.0, line.length() / 2.0 + GAP);
                let (class, half) =
                    if is_inward { ("inward", half.reversed()) } else { ("outward", half) };
                picture.group(format!("half {class}"), format!("points {class}"), |group| {
                    half.arrow(group, Style::line(Ink::BLACK, 1.8), [0, 1], 10.0);
                });
            }
            // The edge's name steps aside from where the agent may stand.
            let middle = line.at(line.length() / 2.0).0;
            for text in labels {
                let is_near = text.bounds().inset(GAP).contains(middle);
                let aside =
                    (text.centre - middle).normalize() * if is_near { GAP / 2.0 } else { 0.0 };
                picture.text(text.clone().at(text.centre + aside));
            }
        }
        for (index, (&centre, labels)) in self.centres.iter().zip(&self.vertex_labels).enumerate() {
            if scene.unsatisfied.iter().any(|vertex| vertex.index() == index) {
                picture.group("unsatisfied".to_owned(), "not satisfied".to_owned(), |group| {
                    group.circle(centre, RADIUS + 4.0, Style::line(Ink::RED, 3.0));
                });
            }
            picture.circle(centre, RADIUS, Style::line(Ink::BLACK, 1.3).filled(Ink::PALE));
            labels.iter().for_each(|text| picture.text(text.clone()));
        }
        let agent = match scene.agent {
            Some(Position::Edge(edge)) => {
                self.lines.get(edge.index()).map(|line| line.at(line.length() / 2.0).0)
            }
            Some(_) => hub,
            None => None,
        };
        if let Some(at) = agent {
            picture.group("agent".to_owned(), "the agent, or the token".to_owned(), |group| {
                group.circle(at, GAP - 2.0, Style::fill(Ink::BLUE));
                for eye in [-2.5, 2.5] {
                    group.circle(at + (eye, -1.2), 1.5, Style::fill(Ink::WHITE));
                }
            });
        }
        picture.scaled(SCALE)
    }
}
