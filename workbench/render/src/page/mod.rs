//! Self-contained pages.

mod atlas;
mod document;
mod duty;
mod graph;
mod pack;
mod report;
mod timeline;

pub use report::{report_page, review_page};

use crate::draw::unchecked;
use crate::grid::{Action, Grid, perform};
use crate::links::Links;
use crate::output::escape;
use crate::trace::show;
use crate::visits::{Visit, read_visits};
use document::document;
use pack::Tape;
use push1_chain::{Chain, Problem};
use push1_gizmo::{Atom, Budget, Definition, Traversal};
use push1_grid::{AnyBoard, Board, Game, Level, Playable, Ruleset, read_moves};
use push1_text::{Error, Result};
use serde_json::{Value, json};
use std::io::Read;
use timeline::Timeline;

/// What a browser can be expected to hold.
const MAX_CELLS: usize = 1 << 28;
const MAX_MOVES: u64 = 50_000_000;

/// A page on which to play a level or a board.
#[derive(Clone, Debug)]
pub struct Page(Value);

fn too_long() -> Error {
    Error::input(format!("a page holds at most {MAX_MOVES} moves"))
}

/// The page's script knows only the built-in rules, without gravity.
fn check_rules(rules: &Ruleset) -> Result<()> {
    match rules {
        Ruleset::Blocks(rules) if !rules.has_gravity() => Ok(()),
        _ => Err(Error::input(format!("a page cannot play `{rules}`; choose SVG, PNG or TikZ"))),
    }
}

fn playable(gizmo: &Definition) -> Result<&Board> {
    AnyBoard::of(gizmo).map(|board| check_rules(&board.rules())).transpose()?;
    Board::of(gizmo).ok_or_else(|| Error::input("only a level or a board can be played"))
}

impl Page {
    /// A level, with legal moves to play back, which need not solve it.
    pub fn of_level(level: &Level, moves: Option<&mut dyn Read>) -> Result<Self> {
        check_rules(&level.ruleset())?;
        let (width, height) = (level.width(), level.height());
        if width * height > MAX_CELLS {
            return Err(Error::input(format!(
                "a page of {width} × {height} cells is past the limit of {MAX_CELLS}"
            )));
        }
        let mut data = json!({ "grid": pack::grid(&Grid::of_level(level, None)?) });
        if let Some(moves) = moves {
            let (mut game, mut tape) = (Game::new(level), Tape::default());
            read_moves(moves, |step| {
                game.step(step)?;
                tape.push(Action::Step(step));
                (tape.length <= MAX_MOVES).then_some(()).ok_or_else(too_long)
            })?;
            data["recording"] = tape.finish(&[]);
        }
        Ok(Self(data))
    }

    /// A board or a checked board. It plays back as much of `sequence` as the board allows, and
    /// then any check.
    pub fn of_board(definition: &Definition, sequence: Option<&[Traversal]>) -> Result<Self> {
        let (base, check) = unchecked(definition)?;
        let board = playable(base)?;
        let mut data = json!({ "grid": pack::grid(&Grid::of_board(board)?) });
        if let Some(sequence) = sequence {
            let own = sequence.iter().map(|t| t.carried(definition.locations(), base.locations()));
            let whole = own.chain(check.into_iter().map(Ok)).collect::<Result<Vec<_>>>()?;
            data["recording"] = recording(base, board, &whole, None, None)?;
        }
        Ok(Self(data))
    }

    /// A board or a checked board, with the agent's own moves to play back, as for
    /// [`Picture::of_board_moves`](crate::Picture::of_board_moves).
    pub fn of_board_moves(definition: &Definition, moves: &str) -> Result<Self> {
        let grid = Grid::of_board(playable(unchecked(definition)?.0)?)?;
        let recording = pack::performance(read_visits(&grid, moves)?);
        Ok(Self(json!({ "grid": pack::grid(&grid), "recording": recording })))
    }

    /// Fails if a page cannot play the game of a chain's level.
    pub fn check_game(chain: &Chain) -> Result<()> {
        chain.target().playable().map_or(Ok(()), |level| check_rules(&level.ruleset()))
    }

    /// The level at the end of a chain, beside the graph that it was built from. Any solution of
    /// the level can be played back, with the graph's flips.
    pub fn of_chain(chain: &Chain, solution: Option<&mut dyn Read>) -> Result<Self> {
        Self::check_game(chain)?;
        let Problem::Level(level) = chain.target() else {
            return Err(Error::input(
                "only a level or a board can be played, and this folder stops before its level",
            ));
        };
        let (Some(links), Some((boards, placement))) = (Links::of(chain)?, chain.placement())
        else {
            return Self::of_level(level, solution);
        };
        let Self(mut data) = Self::of_level(level, None)?;
        let duties = links.duties()?;
        data["atlas"] = atlas::atlas(&links, &duties)?;
        // A graph that is too large to draw leaves the rest of the page of use.
        if let Some(drawn) =
            links.graph.as_ref().and_then(|(_, graph)| graph::drawn(graph, graph::DOT))
        {
            data["graph"] = drawn;
            data["construction"] = graph::construction(&links);
            data["source"] = json!(graph::source(&links)?);
        }
        let Some(solution) = solution else { return Ok(Self(data)) };

        let (mut projection, mut tape, mut times) =
            (placement.project(boards, level)?, Tape::default(), Vec::new());
        read_moves(solution, |step| {
            projection.step(step)?;
            tape.push(Action::Step(step));
            times.resize(projection.steps().len(), tape.length);
            (tape.length <= MAX_MOVES).then_some(()).ok_or_else(too_long)
        })?;
        let Timeline { flips, checking, first_pass } =
            links.timeline(projection.finish()?, &times, &duties)?;
        let mark = |&(time, edge): &(u64, usize)| {
            Some((time, format!("flip {}", links.graph.as_ref()?.1.edges[edge].name)))
        };
        data["recording"] = tape.finish(&Vec::from_iter(flips.iter().filter_map(mark)));
        data["recording"]["checking"] = json!(checking);
        data["recording"]["firstPass"] = json!(first_pass);
        data["recording"]["flips"] = flips.iter().map(|flip| flip.1).collect();
        Ok(Self(data))
    }

    /// The page as one HTML file, which fetches nothing.
    pub fn html(&self, title: &str) -> String {
        let body = format!(
            "<h1 class=\"bar\">{}</h1>\n<main id=\"play\"></main>\n<noscript>This page needs JavaScript.</noscript>",
            escape(title)
        );
        document(title, &body, &json!({ "play": self.0 }))
    }
}

/// As much of a sequence as a board allows. It ends with the agent where it is stuck, or else with
/// `blocks` in place and then the traversal `sequel`.
fn recording(
    base: &Definition,
    board: &Board,
    sequence: &[Traversal],
    blocks: Option<&[[usize; 2]]>,
    sequel: Option<Traversal>,
) -> Result<Value> {
    let name = |traversal: &Traversal| show(*traversal, base.locations());
    let (performed, state) = perform(board, sequence, blocks)?;
    let visit = |(traversal, actions)| Visit { name: name(traversal), actions };
    let mut done: Vec<_> = sequence.iter().zip(performed).map(visit).collect();
    let stuck = sequence.get(done.len());
    done.extend(stuck.map(|stuck| Visit {
        name: format!("{} is not possible", name(stuck)),
        actions: vec![Action::Enter(stuck.from.into())],
    }));
    if let Some(last) = sequel.filter(|_| stuck.is_none())
        && let Some(next) = board.automaton(Budget::default())?.next(state, last).next()
    {
        let steps = board.moves(state, last, next)?.into_iter().map(Action::Step);
        let actions = [Action::Enter(last.from.into())].into_iter().chain(steps).collect();
        done.push(Visit { name: name(&last), actions });
    }
    Ok(pack::performance(done))
}
