//! The pictures of the things that claims are about.

use crate::draw::{Arrows, GridView, small_diagram, unchecked};
use crate::grid::Grid;
use crate::picture::Picture;
use crate::view::View;
use indexmap::IndexMap;
use push1_gizmo::{Automaton, Body, Budget, Definition};
use push1_grid::{AnyBoard, Board};
use push1_text::Result;
use push1_verify::Subject;

/// The budget for the minimal automaton of a diagram that was written by hand.
const MAX_SUBSETS: usize = 200_000;

/// What a picture is of, and so which legend it needs.
#[derive(Clone, Copy)]
pub(super) enum Sort {
    Board,
    Network,
    Diagram,
    Graph,
    Halves,
    Cells,
}

impl Sort {
    /// The page's script has a legend under this name.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Board => "board",
            Self::Network => "network",
            Self::Diagram => "diagram",
            Self::Graph => "graph",
            Self::Halves => "halves",
            Self::Cells => "cells",
        }
    }
}

pub(super) struct Figure {
    pub(super) caption: String,
    pub(super) sort: Sort,
    /// Where it cannot be drawn, the error says why.
    pub(super) svg: Result<String>,
}

impl Figure {
    pub(super) fn new(caption: String, sort: Sort, picture: Result<Picture>) -> Self {
        Self { caption, sort, svg: picture.map(|picture| picture.svg()) }
    }

    /// A board, with the numbers by which claims name its cells, or else a network.
    fn of_gizmo(caption: String, gizmo: &Definition) -> Self {
        match Board::of(gizmo) {
            Some(board) => {
                let numbered = |grid: Grid| GridView::new(&grid, grid.window).numbered();
                Self::new(caption, Sort::Board, Grid::of_board(board).map(numbered))
            }
            None => {
                let sort = if gizmo.as_network().is_some() { Sort::Network } else { Sort::Cells };
                Self::new(caption, sort, Picture::of_gizmo(gizmo, &View::default()))
            }
        }
    }
}

/// The pictures of one subject.
pub(super) struct Figures {
    pub(super) drawn: Vec<Figure>,
    /// The automaton in the last picture.
    pub(super) diagram: Option<Automaton>,
}

/// Tells subjects apart, though a file may give one name to several in turn.
pub(super) fn key(subject: &Subject) -> (&str, usize) {
    match subject {
        Subject::Gizmo(name, gizmo) => (name, std::ptr::from_ref(gizmo.body()).addr()),
        Subject::Graph(name, graph) => (name, std::ptr::from_ref(&**graph).addr()),
        _ => ("", 0),
    }
}

/// Says why a diagram has fewer states than a claim may count.
fn diagram_caption(name: &str, gizmo: &Definition, diagram: &Automaton) -> String {
    let is_written = matches!(gizmo.body(), Body::Diagram(_));
    let minimal = gizmo.minimal(Budget::states(MAX_SUBSETS)).ok().map(Automaton::states);
    let Some(minimal) = minimal.filter(|&minimal| minimal > diagram.states()) else {
        return format!("State diagram of {name}");
    };
    format!(
        "State diagram of {name}, {}with {} states. Its minimal deterministic automaton has {minimal}, \
         since that must keep track of each set of these states that the agent may have chosen between.",
        if is_written { "as it was written, " } else { "" },
        diagram.states()
    )
}

/// `tiles` has the cells of some gizmos, by name.
pub(super) fn figures(subject: &Subject, tiles: &IndexMap<String, Picture>) -> Figures {
    let (name, gizmo) = match subject {
        Subject::Gizmo(name, gizmo) => (name, gizmo),
        Subject::Graph(name, graph) => {
            let picture = Arrows::of_graph(graph).lay_out().map(|layout| layout.start());
            let drawn = vec![Figure::new(name.clone(), Sort::Graph, picture)];
            return Figures { drawn, diagram: None };
        }
        _ => return Figures { drawn: Vec::new(), diagram: None },
    };
    let mut drawn = Vec::new();
    if let Ok((base, check)) = unchecked(gizmo) {
        let ways: Vec<_> = check.iter().map(|t| t.write(base.locations())).collect();
        let caption = match gizmo.body() {
            Body::Checked { .. } => {
                format!("{name}: {}, checked by [{}]", base.name(), ways.join(" "))
            }
            _ => name.clone(),
        };
        if !matches!(base.body(), Body::Diagram(_)) {
            drawn.push(Figure::of_gizmo(caption, base));
        }
        let cells = tiles.get(base.name()).map(|cells| Ok(cells.clone()));
        drawn.extend(cells.map(|it| Figure::new(format!("{name}, as cells"), Sort::Cells, it)));
        let boards = base
            .leaves()
            .into_iter()
            .filter(|leaf| base.as_network().is_some() && AnyBoard::of(leaf).is_some());
        drawn.extend(
            boards.map(|leaf| Figure::of_gizmo(format!("{}, in {name}", leaf.name()), leaf)),
        );
    }
    let (caption, picture, diagram) = match small_diagram(gizmo) {
        Ok(diagram) => {
            let picture = Picture::of_diagram(&diagram, &View::default().with_ports_of(gizmo));
            (diagram_caption(name, gizmo, &diagram), picture, Some(diagram))
        }
        Err(error) => (format!("State diagram of {name}"), Err(error), None),
    };
    drawn.push(Figure::new(caption, Sort::Diagram, picture));
    Figures { drawn, diagram }
}
