//! Self-contained pages.

mod atlas;
mod data;
mod document;
mod duty;
mod ending;
mod graph;
mod level;
mod machines;
mod pack;
mod reel;
mod report;
mod timeline;

pub use report::{kit_page, report_page, review_page};

use crate::draw::unchecked;
use crate::grid::{Action, Grid, perform};
use crate::links::Links;
use crate::output::escape;
use crate::trace::show;
use crate::visits::{Visit, read_visits};
use data::{PageData, PlayData, Recording};
use document::document;
use push1_chain::{Chain, Problem};
use push1_gizmo::{Definition, Traversal};
use push1_grid::{Board, Game, Level, ScriptedBoard};
use push1_text::{Error, Result};
use std::io::Read;

/// A page on which to play a level or a board.
#[derive(Clone, Debug)]
pub struct Page(Box<PlayData>);

fn playable(gizmo: &Definition) -> Result<&Board> {
    Board::of(gizmo).ok_or_else(|| {
        Error::input(match ScriptedBoard::of(gizmo) {
            Some(_) => "a page cannot play a board in PuzzleScript; choose SVG, PNG, PDF or TikZ",
            None => "only a level or a board can be played",
        })
    })
}

impl Page {
    fn new(data: PlayData) -> Self {
        Self(Box::new(data))
    }

    /// A level of any game, with legal moves to play back, which need not solve it. For a file of
    /// rules the page can only play those back.
    pub fn of_problem(problem: &Problem, moves: Option<&mut dyn Read>) -> Result<Self> {
        let mut game = level::playable(problem)?.start()?;
        level::record(problem, moves, |step| game.step(step).map(drop)).map(Self::new)
    }

    /// As [`of_problem`](Self::of_problem), for a level of a built-in game.
    pub fn of_level(level: &Level, moves: Option<&mut dyn Read>) -> Result<Self> {
        let mut game = Game::new(level);
        level::record_blocks(level, moves, |step| game.step(step).map(drop)).map(Self::new)
    }

    /// A board or a checked board. It plays back as much of `sequence` as the board allows, and
    /// then any check.
    pub fn of_board(definition: &Definition, sequence: Option<&[Traversal]>) -> Result<Self> {
        let (base, check) = unchecked(definition)?;
        let board = playable(base)?;
        let mut data = PlayData::new(pack::grid(&Grid::of_board(board)?), None);
        if let Some(sequence) = sequence {
            let own = sequence.iter().map(|t| t.carried(definition.locations(), base.locations()));
            let whole = own.chain(check.into_iter().map(Ok)).collect::<Result<Vec<_>>>()?;
            data.recording = Some(recording(base, board, &whole, None, &[])?);
        }
        Ok(Self::new(data))
    }

    /// A board or a checked board, with the agent's own moves to play back, as for
    /// [`Picture::of_board_moves`](crate::Picture::of_board_moves).
    pub fn of_board_moves(definition: &Definition, moves: &str) -> Result<Self> {
        let grid = Grid::of_board(playable(unchecked(definition)?.0)?)?;
        let recording = pack::performance(read_visits(&grid, moves)?)?;
        Ok(Self::new(PlayData::new(pack::grid(&grid), Some(recording))))
    }

    /// The level at the end of a chain, beside the graph that it was built from. Any solution of
    /// the level can be played back, with the graph's flips. Without one, a short search of the
    /// source tells the page whether there is any.
    pub fn of_chain(chain: &Chain, solution: Option<&mut dyn Read>) -> Result<Self> {
        match Links::of(chain)? {
            Some(links) => links.page(solution).map(Self::new),
            None => Self::of_problem(chain.target(), solution),
        }
    }

    /// The page as one HTML file, which fetches nothing.
    pub fn html(&self, title: &str) -> String {
        let body = format!(
            "<h1 class=\"bar\">{}</h1>\n<main id=\"play\"></main>\n<noscript>This page needs JavaScript.</noscript>",
            escape(title)
        );
        document(title, &body, &PageData::Play(self.0.clone()))
    }
}

/// As much of a sequence as a board allows. It ends with the agent where it is stuck, or else with
/// `blocks` in place and then as much of `sequel` as the board allows from there.
fn recording(
    base: &Definition,
    board: &Board,
    sequence: &[Traversal],
    blocks: Option<&[[usize; 2]]>,
    sequel: &[Traversal],
) -> Result<Recording> {
    let name = |traversal: &Traversal| show(*traversal, base.locations());
    let visit = |(traversal, actions)| Visit { name: name(traversal), actions };
    let (performed, state) = perform(board, 0, sequence, blocks)?;
    let mut done: Vec<_> = sequence.iter().zip(performed).map(visit).collect();
    match sequence.get(done.len()) {
        Some(stuck) => done.push(Visit {
            name: format!("{} is not possible", name(stuck)),
            actions: vec![Action::Enter(stuck.from.into())],
        }),
        None => done.extend(sequel.iter().zip(perform(board, state, sequel, None)?.0).map(visit)),
    }
    pack::performance(done)
}
