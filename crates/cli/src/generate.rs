use crate::{Report, files, json};
use push1_text::{Error, Result};
use std::path::PathBuf;

/// Make a constraint graph with a known answer, and its witness
#[derive(clap::Args)]
#[command(
    after_help = "Example: push1 generate --vertices 20 --seed 1 -o g.ncl --witness g.witness"
)]
pub(crate) struct Generate {
    /// The kind of graph [default: counter with --bits, and otherwise random]
    #[arg(long, value_enum)]
    family: Option<Family>,
    /// The number of vertices, which is even
    #[arg(short = 'n', long, value_name = "N", default_value_t = 6)]
    vertices: usize,
    /// Equal seeds give equal graphs
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The length of the planted walk [default: one more than the number of vertices]
    #[arg(long, value_name = "N")]
    flips: Option<usize>,
    /// The size of a counter
    #[arg(long, value_name = "N", conflicts_with_all = ["vertices", "seed", "flips"], required_if_eq_any([("family", "counter"), ("family", "planar-counter")]))]
    bits: Option<usize>,
    /// Write the graph to this .ncl, .json or .dot file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the witness to this file
    #[arg(long, value_name = "FILE")]
    witness: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Family {
    /// A planar AND/OR graph whose target is the end of a random walk
    Random,
    /// As random, on two cycles joined by rungs
    Prism,
    /// As random, on a square patch of hexagons
    Honeycomb,
    /// A planar AND/OR graph with no solution
    Unsolvable,
    /// A weighted graph whose shortest solution doubles with each bit
    Counter,
    /// That counter as a planar AND/OR graph, whose target reverses only a few edges
    PlanarCounter,
}

impl Generate {
    pub(crate) fn run(self) -> Result<Report> {
        let Self { vertices, seed, output, witness, .. } = self;
        files::check_distinct(witness.as_deref(), output.as_deref())?;
        // An odd number of flips cannot end where it began.
        let flips = self.flips.unwrap_or(vertices.saturating_add(1));
        let sizes = format!("--vertices {vertices} --flips {flips} --seed {seed}");
        let planted =
            |(graph, moves): (push1_ncl::Graph, Vec<_>)| (Some(graph.write_witness(&moves)), graph);
        let (flags, (moves, graph)) = match (self.family, self.bits) {
            (None | Some(Family::Counter), Some(bits)) => {
                (format!("--bits {bits}"), planted(push1_ncl::counter(bits)?))
            }
            (Some(Family::PlanarCounter), Some(bits)) => (
                format!("--family planar-counter --bits {bits}"),
                planted(push1_ncl::planar_counter(bits)?),
            ),
            (_, Some(_)) => return Err(Error::input("`--bits` applies only to a counter")),
            (Some(Family::Unsolvable), _) if witness.is_some() => {
                return Err(Error::input("an unsolvable graph has no witness"));
            }
            (Some(Family::Unsolvable), _) => (
                format!("--family unsolvable {sizes}"),
                (None, push1_ncl::unsolvable(vertices, flips, seed)?),
            ),
            (Some(Family::Prism), _) => (
                format!("--family prism {sizes}"),
                planted(push1_ncl::prism(vertices, flips, seed)?),
            ),
            (Some(Family::Honeycomb), _) => (
                format!("--family honeycomb {sizes}"),
                planted(push1_ncl::honeycomb(vertices, flips, seed)?),
            ),
            _ => (sizes, planted(push1_ncl::generate(vertices, flips, seed)?)),
        };
        let comment = format!("# push1 generate {flags}\n");
        let text = format!("{comment}{graph}");
        let json = json::Generate {
            answer: if moves.is_some() { "yes" } else { "no" },
            vertices: graph.vertices().len(),
            edges: graph.edges().len(),
            graph: text.clone(),
            witness: moves.as_ref().map(|moves| moves.lines().map(str::to_owned).collect()),
        };
        output.as_ref().map(|path| files::write_graph(path, &graph, &comment)).transpose()?;
        witness.zip(moves).map(|(path, moves)| files::write(&path, &moves)).transpose()?;
        Ok(Report::done(if output.is_some() { String::new() } else { text }, json))
    }
}
