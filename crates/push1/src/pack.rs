//! Small drawings of networks of boards, for a kit to store.

use crate::layout::not_drawn;
use crate::{AnyBoard, Drawing, Placement};
use push1_gizmo::{Budget, Definition, Network, Problem};
use push1_planar::{self as planar, Shape};
use push1_text::{Error, Result};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// What is drawn of a network: each board's shape and nets, and how many of the nets are exposed.
#[derive(PartialEq)]
struct Outline {
    parts: Vec<(Shape, Vec<usize>)>,
    exposed: usize,
}

impl Outline {
    fn anneal(&self, moves: u64) -> Result<planar::Arrangement> {
        let parts: Vec<_> = self.parts.iter().map(|(shape, nets)| (shape, &nets[..])).collect();
        let exposed = Vec::from_iter(0..self.exposed);
        let start = planar::draw(&parts, &exposed, 256);
        let start = start.ok_or_else(|| Error::internal("a planar network was not drawn"))?;
        Ok(planar::anneal(&parts, &exposed, start, moves.saturating_mul(parts.len() as u64)))
    }
}

/// A gizmo as one network of boards, and its outline.
fn opened(gizmo: &Definition) -> Result<(Network, Outline)> {
    let nets = gizmo.locations();
    let mut alone = Network::default();
    alone.add("whole", gizmo, nets)?;
    let problem = Problem::new(&alone, &nets[0], &nets[0])?.flattened()?;
    problem.check_planar()?;
    let shape = |gizmo: &Definition| -> Result<Shape> {
        let plot = AnyBoard::of(gizmo).ok_or_else(|| not_drawn(gizmo))?.plot(Budget::default())?;
        Ok(plot.framed(2)?.0)
    };
    let boards = problem.network().parts()[0].definition().as_network();
    let boards = boards.filter(|boards| !boards.parts().is_empty());
    let boards = boards
        .ok_or_else(|| Error::input(format!("`{}` is no network of boards", gizmo.name())))?;
    let parts = boards.parts().iter();
    let parts = parts.map(|part| Ok((shape(part.definition())?, part.nets().to_vec())));
    Ok((boards.clone(), Outline { parts: parts.collect::<Result<_>>()?, exposed: nets.len() }))
}

fn named(gizmo: &Definition, boards: &Network, drawn: &planar::Arrangement) -> Drawing {
    let wire = |(net, points): &(usize, Vec<_>)| (boards.nets()[*net].clone(), points.clone());
    Drawing {
        name: gizmo.name().to_owned(),
        size: drawn.shape.size(),
        pins: gizmo.locations().iter().cloned().zip(drawn.shape.pins().to_vec()).collect(),
        parts: boards.part_names().iter().cloned().zip(drawn.poses.clone()).collect(),
        wires: drawn.wires.iter().map(wire).collect(),
        insets: Vec::new(),
    }
}

/// Draws each network small by annealing, with `moves` moves for each of its boards.
///
/// The result is for [`layout_with`](crate::layout_with), which takes a drawing once the network
/// has been [flattened](Problem::flattened).
pub fn pack(networks: &[&Definition], moves: u64) -> Result<Placement> {
    let opened = networks.iter().map(|gizmo| opened(gizmo)).collect::<Result<Vec<_>>>()?;
    // Networks that differ only in where their blocks start share a drawing.
    let first = |k: usize| opened.iter().position(|other| other.1 == opened[k].1).unwrap_or(k);
    let distinct = (0..opened.len()).into_par_iter().filter(|&k| first(k) == k);
    let drawn = distinct.map(|k| Ok((k, opened[k].1.anneal(moves)?)));
    let drawn: BTreeMap<_, _> = drawn.collect::<Result<_>>()?;
    let drawings = (0..opened.len()).map(|k| named(networks[k], &opened[k].0, &drawn[&first(k)]));
    Ok(Placement { drawings: drawings.collect() })
}
