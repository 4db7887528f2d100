//! The parts of a network, each with its tunnels, its arrows and its state inside it.

use super::diagram;
use super::embed::square;
use super::face::{Face, most_arrows};
use crate::picture::{Ink, Picture, Style, Text};
use crate::trace::trace;
use crate::view::LABEL;
use indexmap::IndexMap;
use kurbo::{Point, Rect};
use push1_gizmo::{Automaton, Body, Budget, Definition, Network, Traversal};
use push1_planar::Shape;
use push1_text::{Error, Result};

/// Pixels for each cell of the orthogonal drawing.
pub(super) const UNIT: f64 = 8.0;
/// The room round a part's box, which holds the names of the part and of its locations.
pub(super) const RING: f64 = 16.0;

/// A gizmo past any of these is drawn as a box with its name.
const MAX_ARROWS: usize = 10;
const MAX_STATES: usize = 64;
const MAX_INNERMOST: u64 = 400;
const MAX_POSITIONS: usize = 200_000;
/// A gizmo with a wider name gets a letter, which the key explains.
const MAX_NAME: f64 = 50.0;

/// A state diagram with few enough states to be of use in a picture. An error says why there is none.
pub(crate) fn small_diagram(gizmo: &Definition) -> Result<Automaton> {
    let budget = Budget::states(MAX_POSITIONS);
    let states = match gizmo.body() {
        Body::Diagram(written) => written.states(),
        _ => gizmo.minimal(budget)?.states(),
    };
    if states > MAX_STATES {
        return Err(Error::input(format!("it has {states} states")));
    }
    diagram(gizmo, budget)
}

/// How every copy of one gizmo is drawn.
pub(super) struct Glyph {
    /// The gizmo's name, or its letter in the key.
    pub(super) tag: String,
    pub(super) diagram: Option<Automaton>,
}

/// The glyph of each gizmo in a network, by its name.
pub(super) fn glyphs(network: &Network) -> IndexMap<String, Glyph> {
    let gizmos = network.parts().iter().map(|part| (part.definition().name(), part.definition()));
    let gizmos = IndexMap::<_, _>::from_iter(gizmos);
    let mut letters = ('A'..='Z').map(String::from).filter(|it| !gizmos.contains_key(it.as_str()));
    let glyph = |(&name, gizmo): (&&str, &&Definition)| {
        let small = (gizmo.innermost_parts() <= MAX_INNERMOST).then(|| small_diagram(gizmo).ok());
        let diagram = small.flatten().filter(|diagram| most_arrows(diagram) <= MAX_ARROWS);
        let is_long = diagram.is_some() && label(name, Ink::BLACK).width() > MAX_NAME;
        let tag = is_long.then(|| letters.next()).flatten().unwrap_or(name.to_owned());
        (name.to_owned(), Glyph { tag, diagram })
    };
    gizmos.iter().map(glyph).collect()
}

pub(super) fn label(words: &str, ink: Ink) -> Text {
    Text::new(words, LABEL - 2.0, ink)
}

impl Glyph {
    /// A square with room for the box and its ring.
    pub(super) fn shape(&self, locations: &[String]) -> Shape {
        let inside = match &self.diagram {
            Some(diagram) => 34.0 + 21.0 * (most_arrows(diagram) as f64).sqrt(),
            None => label(&self.tag, Ink::BLACK).width() + 16.0,
        };
        let cells = |pixels: f64| (pixels / UNIT).ceil() as i64;
        let along = 32.0 * locations.len().div_ceil(4) as f64 + 8.0;
        square(locations.len(), cells(inside.max(along) + 2.0 * RING), 4)
    }

    /// The state after each of some traversals. It is 0 throughout if there is no diagram.
    pub(super) fn states(&self, sequence: &[Traversal]) -> Vec<usize> {
        let Some(diagram) = &self.diagram else { return vec![0; sequence.len()] };
        let hops = trace(diagram, 0, sequence, |state| diagram.is_accepting(state)).hops;
        let after = |index| hops[..hops.partition_point(|hop| hop.index <= index)].last();
        (0..sequence.len()).map(|index| after(index).map_or(0, |hop| hop.next)).collect()
    }

    /// Paints a part in a state, over a glow for each of the traversals `lit`.
    pub(super) fn paint(
        &self,
        picture: &mut Picture,
        face: &Face,
        state: usize,
        lit: &[Traversal],
    ) {
        let drawn = self.diagram.as_ref().map(|diagram| (diagram, face.state(diagram, state)));
        let is_accepting = self.diagram.as_ref().is_none_or(|it| it.is_accepting(state));
        let frame = Style::line(Ink::GREY, 1.3).filled(Ink::PALE);
        picture.path(
            face.rect.to_rounded_rect(6.0),
            frame.dashed((!is_accepting).then_some([5.0, 3.0])),
        );
        for &way in lit {
            let own = drawn.as_ref().and_then(|drawn| drawn.1.line(way));
            let line = own.cloned().unwrap_or_else(|| face.curve(way, [0.0; 2]));
            picture.path(line.path(), Style::line(Ink::GLOW, 9.0));
            if own.is_none() {
                line.arrow(
                    picture,
                    Style::line(Ink::BLACK, 1.4).dashed(Some([4.0, 2.0])),
                    [0, 1],
                    8.5,
                );
            }
        }
        let Some((diagram, drawn)) = drawn else {
            face.ports.iter().for_each(|port| picture.circle(port.0, 2.2, Style::fill(Ink::BLACK)));
            return picture.text(label(&self.tag, Ink::BLACK).at(face.rect.center()));
        };
        face.shut_tunnels(picture, diagram, state);
        drawn.ports(picture, face, 2.2);
        drawn.arrows(picture);
        drawn.labels(picture, true);
        if diagram.states() > 1 {
            let corner = Point::new(face.rect.x1, face.rect.y1);
            let text = label(&state.to_string(), Ink::WHITE).at(corner - (3.0, 3.0));
            let badge = Rect::from_center_size(text.centre, ((text.width() + 6.0).max(14.0), 14.0));
            picture.path(badge.to_rounded_rect(3.0), Style::fill(Ink::BLUE));
            picture.text(text);
        }
    }
}
