//! The moves by which a board performs a counterexample, replayed under the plain rules.

use push1_gizmo::{Body, Budget, Definition, Traversal};
use push1_grid::{Board, Game, Level, Move, ScriptedBoard};
use push1_script::Engine;
use push1_text::{Error, Result};

/// A board with its blocks in some place. The plain rules know only levels, so each traversal is
/// played on a level of its own.
struct Position<'a> {
    board: &'a Board,
    blocks: Vec<[i64; 2]>,
}

impl Position<'_> {
    /// The level in which the agent is on one port and the goal on another.
    fn level(&self, [entrance, exit]: [&str; 2]) -> Result<Level> {
        let cells = self.board.cells().map(|cell| cell.0);
        let cells: Vec<_> = cells.chain(self.board.thin_walls().flatten()).collect();
        let [width, height] =
            [0, 1].map(|axis| cells.iter().map(|at| at[axis] as usize + 1).max().unwrap_or(1));
        let mut rows = vec![vec!['#'; width]; height];
        for (at @ [x, y], letter) in self.board.cells() {
            let port = letter.to_string();
            rows[y as usize][x as usize] = match (port == entrance, port == exit) {
                (true, true) => '+',
                (true, false) => '@',
                (false, true) => '.',
                _ if self.blocks.contains(&at) => '$',
                _ => '-',
            };
        }
        let mut text: String = rows.iter().flat_map(|row| row.iter().chain(&['\n'])).collect();
        for [[x, y], [u, v]] in self.board.thin_walls() {
            text += &format!("; wall {},{} {},{}\n", y + 1, x + 1, v + 1, u + 1);
        }
        Level::read_with(
            text.as_bytes(),
            Some(self.board.rules().without_storage().with_fixed_walls()),
        )
    }

    /// Plays the moves from one port to another, and returns them in LURD.
    fn play(&mut self, ports: [&str; 2], moves: Vec<Move>) -> Result<String> {
        let level = self.level(ports)?;
        let mut game = Game::new(&level);
        let mut letters = String::new();
        for step in moves {
            letters += &step.write(game.step(step)?);
        }
        let cells = self.board.cells().map(|cell| cell.0);
        self.blocks = cells.filter(|at| game.has_block(at.map(|v| v as usize))).collect();
        game.finish().map(|_| letters)
    }
}

/// Plays the keys of each traversal on a board of a file of rules, from gate to gate.
fn play_keys(board: &ScriptedBoard, sequence: &[Traversal]) -> Result<Vec<String>> {
    let (script, mut setting) = (board.game().script(), board.setting()?);
    // By itself, a board starts as the game's rules leave it.
    if setting.halo == 0 {
        setting.map = board.map_in(0, Budget::default())?;
    }
    let (mut map, mut all) = (setting.map.clone(), Vec::new());
    for (traversal, keys) in sequence.iter().zip(board.realize(sequence)?) {
        let [entrance, exit] = traversal.ends().map(|end| setting.threshold(end));
        let bare = |at| setting.map.get(at).cloned().unwrap_or_default();
        map.set(entrance, &script.stacked(&bare(entrance), &script.player()));
        let mut engine = Engine::resumed(script, &map);
        keys.iter().try_for_each(|&key| engine.press(key.into()).map(drop))?;
        if engine.player() != Some(exit) {
            return Err(Error::internal("the keys of a traversal do not lead to its exit"));
        }
        map = engine.map();
        map.set(exit, &bare(exit));
        all.push(keys.iter().map(|key| key.write(false)).collect());
    }
    Ok(all)
}

/// Each traversal of a sequence on `locations` with its moves, if `gizmo` is a board. On a checked
/// board, the checks follow. Nothing for any other gizmo.
pub(crate) fn perform(
    gizmo: &Definition,
    sequence: &[Traversal],
    locations: &[String],
) -> Result<Vec<(String, String)>> {
    let carried = |to: &Definition| -> Result<Vec<_>> {
        sequence.iter().map(|t| t.carried(locations, to.locations())).collect()
    };
    if let Body::Checked { base, check, .. } = gizmo.body() {
        return perform(base, &[&carried(base)?, &check[..]].concat(), base.locations());
    }
    let sequence = carried(gizmo)?;
    if let Some(board) = ScriptedBoard::of(gizmo) {
        let ways = sequence.iter().map(|traversal| traversal.write(gizmo.locations()));
        return Ok(ways.zip(play_keys(board, &sequence)?).collect());
    }
    let Some(board) = Board::of(gizmo) else { return Ok(Vec::new()) };
    let blocks = board.cells().filter(|cell| "$*".contains(cell.1)).map(|cell| cell.0).collect();
    let mut position = Position { board, blocks };
    let mut performed = Vec::new();
    for (traversal, moves) in sequence.iter().zip(board.realize(&sequence)?) {
        let ports = traversal.ends().map(|end| gizmo.locations()[end].as_str());
        let letters = position.play(ports, moves).map_err(Error::internal)?;
        performed.push((traversal.write(gizmo.locations()), letters));
    }
    Ok(performed)
}
