//! Draws the definitions of a network, from the inside out.

use crate::placement::Drawing;
use crate::{Inset, Level};
use hashbrown::HashMap;
use indexmap::IndexMap;
use push1_gizmo::{Definition, Network};
use push1_planar::{Arrangement, Point, Shape};
use push1_text::{Error, Result};
use rayon::prelude::*;

/// The shape of each definition that has been drawn.
pub(crate) type Shapes<'a> = HashMap<&'a str, Shape>;

/// All that a drawing depends on. Networks that differ only in where their blocks start share one.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Outline<'a> {
    /// The shape and the nets of each part.
    pub(crate) parts: Vec<(&'a Shape, &'a [usize])>,
    /// The nets that reach the border.
    pub(crate) exposed: Vec<usize>,
}

impl<'a> Outline<'a> {
    pub(crate) fn new(network: &'a Network, shapes: &'a Shapes, exposed: usize) -> Self {
        let parts = network.parts().iter();
        let parts = parts.map(|part| (&shapes[part.definition().name()], part.nets())).collect();
        Self { parts, exposed: (0..exposed).collect() }
    }

    pub(crate) fn draw(&self, attempts: u64) -> Result<Arrangement> {
        push1_planar::draw(&self.parts, &self.exposed, attempts)
            .ok_or_else(|| Error::internal("a planar network was not drawn"))
    }

    /// Checks a stored drawing against `network`, which has this outline, or says why it does not fit.
    pub(crate) fn adopt(
        &self,
        drawing: &Drawing,
        network: &Network,
    ) -> Result<Arrangement, String> {
        let shape = Shape::new(drawing.size, drawing.pins.iter().map(|pin| pin.1).collect())
            .ok_or("its pins are out of order or too close")?;
        let wire = |(name, points): &(String, Vec<Point>)| {
            let net = network.nets().iter().position(|net| net == name);
            net.map(|net| (net, points.clone())).ok_or_else(|| format!("it has no net `{name}`"))
        };
        let wires = drawing.wires.iter().map(wire).collect::<Result<_, _>>()?;
        let poses = drawing.parts.iter().map(|part| part.1).collect();
        Arrangement::new(&self.parts, &self.exposed, shape, poses, wires)
    }
}

/// A drawing with the names of `network`. Any further parts have no name.
pub(crate) fn named(network: &Network, drawn: &Arrangement) -> Drawing {
    let names = network.part_names().iter().cloned().chain(std::iter::repeat(String::new()));
    let wire = |(net, points): &(usize, Vec<_>)| (network.nets()[*net].clone(), points.clone());
    Drawing {
        parts: names.zip(drawn.poses.iter().copied()).collect(),
        wires: drawn.wires.iter().map(wire).collect(),
        ..Drawing::default()
    }
}

/// Gives a drawing its name, size and pins.
fn labelled(drawing: Drawing, definition: &Definition, shape: &Shape) -> Result<Drawing> {
    Level::check_size(shape.size().map(i64::unsigned_abs))?;
    let pins = definition.locations().iter().cloned().zip(shape.pins().iter().copied()).collect();
    Ok(Drawing { name: definition.name().to_owned(), size: shape.size(), pins, ..drawing })
}

/// The shape and the drawing of each of `definitions`, which come after those that they use.
///
/// `frame` gives the shape of a board. `draw` is called once for each outline, with the first network
/// that has it.
pub(crate) fn arrange<'a>(
    definitions: &'a [Definition],
    frame: impl Fn(&Definition) -> Result<(Shape, Vec<Inset>)> + Sync,
    draw: impl Fn(&Outline, &Definition, &Network) -> Result<Arrangement> + Sync,
) -> Result<(Shapes<'a>, Vec<Drawing>)> {
    let (mut shapes, mut drawings) = (Shapes::new(), HashMap::new());
    let (mut waiting, boards): (Vec<_>, Vec<_>) =
        definitions.iter().partition(|definition| definition.as_network().is_some());
    let framed: Vec<_> = boards.par_iter().map(|board| frame(board)).collect();
    for (board, framed) in boards.into_iter().zip(framed) {
        let (shape, insets) = framed?;
        let drawing = labelled(Drawing { insets, ..Drawing::default() }, board, &shape)?;
        drawings.insert(board.name(), drawing);
        shapes.insert(board.name(), shape);
    }
    while !waiting.is_empty() {
        let mut alike = IndexMap::<_, Vec<_>>::new();
        for definition in std::mem::take(&mut waiting) {
            let is_ready = |network: &&Network| {
                network.parts().iter().all(|part| shapes.contains_key(part.definition().name()))
            };
            let Some(network) = definition.as_network().filter(is_ready) else {
                waiting.push(definition);
                continue;
            };
            let outline = Outline::new(network, &shapes, definition.locations().len());
            alike.entry(outline).or_default().push((definition, network));
        }
        let groups = Vec::from_iter(alike).into_par_iter().with_max_len(1);
        let drawn: Vec<_> =
            groups.map(|(outline, all)| (draw(&outline, all[0].0, all[0].1), all)).collect();
        for (arrangement, all) in drawn {
            let arrangement = arrangement?;
            for (definition, network) in all {
                let drawing =
                    labelled(named(network, &arrangement), definition, &arrangement.shape)?;
                drawings.insert(definition.name(), drawing);
                shapes.insert(definition.name(), arrangement.shape.clone());
            }
        }
    }
    let in_order = definitions.iter().filter_map(|definition| drawings.remove(definition.name()));
    Ok((shapes, in_order.collect()))
}
