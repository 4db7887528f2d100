//! Which picture each thing gets.

mod cells;
mod embed;
mod face;
mod formula;
mod graph;
mod halves;
mod network;
mod parts;
mod relax;
mod sprites;
mod states;
mod strip;
mod walk;

pub(crate) use cells::{GridView, Motion};
pub(crate) use graph::{Arrows, flips};
pub(crate) use parts::small_diagram;
pub(crate) use sprites::{Sprite, draw as level_sprites, sprite};
pub(crate) use states::{Berth, berths};

use crate::grid::{Action, Grid, perform};
use crate::picture::Picture;
use crate::trace::{moments, show};
use crate::view::View;
use crate::visits::{Visit, read_visits};
use network::Wiring;
use push1_chain::{Problem, Witness};
use push1_gizmo::{Automaton, Body, Budget, Definition, Traversal};
use push1_grid::{Board, Game, ScriptedBoard, read_moves};
use push1_text::{Error, Result};
use states::Boxes;
use std::io::Read;
use strip::{Film, Strip};

/// The state diagram of a gizmo: as it was written, or else one with few states and arrows.
pub fn diagram(definition: &Definition, budget: Budget) -> Result<Automaton> {
    match definition.body() {
        Body::Diagram(diagram) => Ok(diagram.clone()),
        _ => definition.small_diagram(budget),
    }
}

/// What lies under a gizmo's checks, and those checks on its locations, in the order they are made.
pub(crate) fn unchecked(definition: &Definition) -> Result<(&Definition, Vec<Traversal>)> {
    let Body::Checked { base, check, .. } = definition.body() else {
        return Ok((definition, Vec::new()));
    };
    let (inner, later) = unchecked(base)?;
    let own = check.iter().map(|t| t.carried(base.locations(), inner.locations()));
    Ok((inner, own.chain(later.into_iter().map(Ok)).collect::<Result<_>>()?))
}

impl Picture {
    /// A problem of any stage.
    pub fn of_problem(problem: &Problem, view: &View) -> Result<Self> {
        if let Problem::Script(level) = problem {
            return Ok(sprites::draw(&level.game, &level.map, view.window(level.map.size())?));
        }
        if let Problem::Level(level) = problem {
            let grid = Grid::of_level(level, view.on_level(level)?)?;
            return Ok(GridView::new(&grid, grid.window).draw(&Motion::default()));
        }
        view.refuse_crop()?;
        match (problem, Arrows::of(problem)) {
            (_, Some(graph)) => Ok(graph.lay_out()?.start()),
            (Problem::Network(network), _) => Ok(Wiring::of_problem(network)?.picture()),
            (Problem::Formula(formula), _) => formula::draw(formula),
            _ => Err(Error::input("this kind of problem has no picture")),
        }
    }

    /// A strip with a frame for each flip, each traversal of an outermost part, or each push. The
    /// witness is replayed first, but moves on a level need not solve it.
    pub fn of_witness(problem: &Problem, witness: impl Read, view: &View) -> Result<Self> {
        if let Problem::Script(level) = problem {
            return sprites::film(level, witness, view);
        }
        if let Problem::Level(level) = problem {
            let mut film = Film::new(Grid::of_level(level, None)?, view.on_level(level)?, view);
            let (mut game, mut count) = (Game::new(level), 0_u64);
            read_moves(witness, |step| {
                game.step(step)?;
                count += 1;
                film.act(Action::Step(step), |verb| format!("{verb} at move {count}"))
            })?;
            if film.has_walked() {
                film.shoot(|| {
                    format!(
                        "{} at move {count}",
                        if game.finish().is_ok() { "solved" } else { "stop" }
                    )
                });
            }
            return film.strip.finish();
        }
        view.refuse_crop()?;
        let mut strip = Strip::new(view);
        match (problem, Arrows::of(problem), problem.read_witness(witness)?) {
            (_, Some(graph), witness) => {
                let (layout, mut reversed) = (graph.lay_out()?, vec![false; graph.edges.len()]);
                strip.add(|| (layout.start(), "start".to_owned()));
                for edge in flips(&witness) {
                    reversed[edge] ^= true;
                    let ways = |edge: usize| std::slice::from_ref(&reversed[edge]);
                    strip.add(|| {
                        (layout.draw(ways, Some(edge)), format!("flip {}", graph.edges[edge].name))
                    });
                }
            }
            (Problem::Network(network), _, Witness::Network(steps)) => {
                return walk::of_solution(network, &steps, view);
            }
            _ => {
                return Err(Error::input(
                    "a formula's strategy has no strip; draw the witness of its graph",
                ));
            }
        }
        strip.finish()
    }

    /// A gizmo as it is given: a board, a network or a state diagram. For a checked gizmo, that is
    /// what lies under the check.
    pub fn of_gizmo(definition: &Definition, view: &View) -> Result<Self> {
        let base = unchecked(definition)?.0;
        if let Some(board) = ScriptedBoard::of(base) {
            return Ok(sprites::draw(board.game(), board.map(), view.window(board.map().size())?));
        }
        match (Board::of(base), base.as_network()) {
            (Some(board), _) => {
                let grid = Grid::of_board(board)?;
                let window = view.window(grid.window.size.map(|side| side as usize))?;
                Ok(GridView::new(&grid, window.unwrap_or(grid.window)).draw(&Motion::default()))
            }
            (_, Some(network)) => view
                .refuse_crop()
                .and_then(|()| Ok(Wiring::of_definition(base, network)?.picture())),
            _ => Self::of_diagram(&diagram(definition, Budget::default())?, view),
        }
    }

    /// A state diagram: a box for each state.
    pub fn of_diagram(diagram: &Automaton, view: &View) -> Result<Self> {
        view.refuse_crop()?;
        Ok(Boxes::new(diagram, view)?.all(view))
    }

    /// A strip of a sequence of traversals, as far as the gizmo allows it. On a board it has a frame
    /// for each push, and on a network one for each way through a part. Both go on through any
    /// check. On anything else it follows the state diagram.
    pub fn of_sequence(
        definition: &Definition,
        sequence: &[Traversal],
        view: &View,
    ) -> Result<Self> {
        let (base, check) = unchecked(definition)?;
        let own = sequence.iter().map(|t| t.carried(definition.locations(), base.locations()));
        let whole = own.chain(check.into_iter().map(Ok)).collect::<Result<Vec<_>>>()?;
        let name = |k: usize| {
            format!(
                "{}{}",
                if k < sequence.len() { "" } else { "check " },
                show(whole[k], base.locations())
            )
        };
        if let Some(network) = base.as_network() {
            view.refuse_crop()?;
            return walk::of_sequence(base, network, &whole, name, view);
        }
        let Some(board) = Board::of(base) else {
            return Self::of_run(&diagram(definition, Budget::default())?, sequence, view);
        };
        let (grid, performed) = (Grid::of_board(board)?, perform(board, 0, &whole, None)?.0);
        let crop = view.window(grid.window.size.map(|side| side as usize))?;
        let mut film = Film::new(grid, crop, view);
        for (k, actions) in performed.iter().enumerate() {
            actions
                .iter()
                .try_for_each(|&action| film.act(action, |verb| format!("{}: {verb}", name(k))))?;
            film.shoot(|| format!("{}: done", name(k)));
        }
        if let Some(stuck) = whole.get(performed.len()) {
            film.act(Action::Enter(stuck.from.into()), |_| String::new())?;
            film.shoot(|| format!("{} is not possible", name(performed.len())));
        }
        film.strip.finish()
    }

    /// A strip of the agent's own moves on a board, with a frame for each push. Each line of `moves`
    /// is a traversal `FROM>TO` and its moves in LURD. The last may lack its `TO`.
    pub fn of_board_moves(definition: &Definition, moves: &str, view: &View) -> Result<Self> {
        let board = Board::of(unchecked(definition)?.0);
        let grid = Grid::of_board(board.ok_or_else(|| Error::input("only a board has moves"))?)?;
        let visits = read_visits(&grid, moves)?;
        let crop = view.window(grid.window.size.map(|side| side as usize))?;
        let mut film = Film::new(grid, crop, view);
        for Visit { name, actions } in visits {
            for action in actions {
                film.act(action, |verb| format!("{name}: {verb}"))?;
            }
            film.shoot(|| format!("{name}: done"));
        }
        film.strip.finish()
    }

    /// A strip of the states and arrows that a sequence takes on a diagram.
    pub fn of_run(diagram: &Automaton, sequence: &[Traversal], view: &View) -> Result<Self> {
        view.refuse_crop()?;
        let (boxes, mut strip) = (Boxes::new(diagram, view)?, Strip::new(view));
        for moment in moments(diagram, sequence) {
            strip.add(|| (boxes.state(moment.state, moment.arrow), moment.caption));
        }
        strip.finish()
    }
}
