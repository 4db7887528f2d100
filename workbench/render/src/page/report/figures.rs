//! The pictures of the things that claims are about.

use crate::draw::{Arrows, GridView, diagram, unchecked};
use crate::grid::Grid;
use crate::picture::Picture;
use crate::view::View;
use push1_gizmo::{Automaton, Body, Budget, Definition};
use push1_grid::{AnyBoard, Board};
use push1_text::{Error, Result};
use push1_verify::Subject;

/// Larger diagrams are of no use in a report, and their automata take long to find.
const MAX_STATES: usize = 64;
const MAX_POSITIONS: usize = 200_000;

/// What a picture is of, and so which legend it needs.
#[derive(Clone, Copy)]
pub(super) enum Sort {
    Board,
    Network,
    Diagram,
    Graph,
    Halves,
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
            None => Self::new(caption, Sort::Network, Picture::of_gizmo(gizmo, &View::default())),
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

pub(super) fn figures(subject: &Subject) -> Figures {
    let view = View::default();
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
        let boards = base
            .leaves()
            .into_iter()
            .filter(|leaf| base.as_network().is_some() && AnyBoard::of(leaf).is_some());
        drawn.extend(
            boards.map(|leaf| Figure::of_gizmo(format!("{}, in {name}", leaf.name()), leaf)),
        );
    }
    let small = |states: usize| match states <= MAX_STATES {
        true => Ok(()),
        false => Err(Error::input(format!("it has {states} states"))),
    };
    let budget = Budget::states(MAX_POSITIONS);
    let diagram = match gizmo.body() {
        Body::Diagram(written) => small(written.states()),
        _ => gizmo.minimal(budget).and_then(|minimal| small(minimal.states())),
    };
    let (picture, diagram) = match diagram.and_then(|()| self::diagram(gizmo, budget)) {
        Ok(diagram) => (Picture::of_diagram(&diagram, &view), Some(diagram)),
        Err(error) => (Err(error), None),
    };
    drawn.push(Figure::new(format!("State diagram of {name}"), Sort::Diagram, picture));
    Figures { drawn, diagram }
}
