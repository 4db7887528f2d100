//! What the cells of a canvas stand for in a game. The searches know no more of it than this.

use crate::canvas::{BLOCK, Canvas, FLOOR, WALL, is_port, pick};
use fastrand::Rng;
use push1_gizmo::{Atom, Budget, Definition};
use push1_grid::{
    AnyBoard, Board, Floorplan, Rules, Ruleset, Scout, Scripted, ScriptedBoard, Survey,
};
use push1_script::{Cell, Map};
use push1_text::{Error, Result};
use std::sync::Arc;

/// The byte of the first cell of a file of rules that is neither its wall nor its corridor.
const OTHERS: u8 = 128;

#[derive(Clone, Debug)]
pub(crate) enum Medium {
    Blocks(Rules),
    Script(Palette),
}

/// The cells of a file of rules that a board may have.
#[derive(Clone, Debug)]
pub(crate) struct Palette {
    game: Scripted,
    port: Cell,
    /// Each byte with its cell, starting with the wall and the corridor.
    cells: Vec<(u8, Cell)>,
}

impl Palette {
    fn new(game: &Scripted) -> Result<Self> {
        let (game, script) = (game.fitted_if_possible(), game.script());
        let no_port =
            || Error::input(format!("`{}` has no object `Port`, so it has no boards", game.name()));
        let mark = *script.objects_named("port").first().ok_or_else(no_port)?;
        let port = script.stacked(&script.background(), &Cell::from_iter([mark]));
        let mut cells = match game.fittings() {
            Some(fittings) => {
                vec![(WALL, fittings.wall.clone()), (FLOOR, fittings.corridor.clone())]
            }
            None => vec![(WALL, script.letter('#')?), (FLOOR, script.background())],
        };
        let goal =
            game.corridors().map(|it| it.goal.without(cells[1].1.objects())).unwrap_or_default();
        let barred =
            [script.player_objects(), script.objects_named("port"), goal.objects()].concat();
        for (_, cell) in script.letters().filter(|(_, cell)| cell.without(&barred) == *cell) {
            if cells.iter().all(|known| known.1 != cell) && cells.len() < 100 {
                cells.push((OTHERS + cells.len() as u8, cell));
            }
        }
        Ok(Self { game, port, cells })
    }

    fn map(&self, canvas: &Canvas) -> Result<Map> {
        let (mut map, mut kinds) = (Map::filled(canvas.size, &self.port)?, [None; 256]);
        for (at, &byte) in map.points().zip(&canvas.cells).filter(|cell| !is_port(*cell.1)) {
            let own = || {
                self.cells
                    .iter()
                    .find(|entry| entry.0 == byte)
                    .map_or(0, |entry| map.kind(&entry.1))
            };
            let kind = *kinds[usize::from(byte)].get_or_insert_with(own);
            map.put(at, kind);
        }
        Ok(map)
    }
}

impl Medium {
    pub(crate) fn new(rules: &Ruleset) -> Result<Self> {
        match rules {
            Ruleset::Script(game) => Palette::new(game).map(Self::Script),
            _ => rules.blocks("a search").map(Self::Blocks),
        }
    }

    /// Text that differs whenever the game does. Checkpoints hold its checksum, so it must not change.
    pub(crate) fn identity(&self) -> String {
        let rules = match self {
            Self::Blocks(rules) => rules,
            Self::Script(Palette { game, .. }) => {
                return game.script().text_of_rules() + &game.kit_lines()[1..].concat();
            }
        };
        let kinds = [
            rules.slides(),
            !rules.pushes() && !rules.must_pull(),
            rules.must_pull(),
            rules.pulls(),
        ];
        let family = kinds.iter().position(|&is_it| is_it).map_or(0, |index| index + 1);
        let (strength, thin, storage) =
            (u8::try_from(rules.strength()).ok(), rules.has_thin_walls(), rules.has_storage());
        let (fixed, gravity) =
            (rules.has_fixed_walls() && !thin, if rules.has_gravity() { " g" } else { "" });
        format!(
            "Rules {{ family: {family}, strength: {strength:?}, fixed_walls: {fixed}, thin_walls: {thin}, storage: {storage} }}{gravity}"
        )
    }

    /// Every byte that a cell inside may have.
    pub(crate) fn letters(&self) -> Vec<u8> {
        match self {
            Self::Blocks(rules) if rules.has_storage() => b"#-$.*".into(),
            Self::Blocks(_) => vec![WALL, FLOOR, BLOCK],
            Self::Script(palette) => palette.cells.iter().map(|entry| entry.0).collect(),
        }
    }

    /// Whether a turned or mirrored drawing is sure to be the same gizmo.
    pub(crate) fn is_symmetric(&self) -> bool {
        matches!(self, Self::Blocks(rules) if !rules.has_gravity())
    }

    /// Makes a drawing one that the game can have: with walls of blocks, or with blocks at rest.
    pub(crate) fn settle(&self, canvas: &mut Canvas) {
        match self {
            Self::Blocks(rules) if rules.has_gravity() => canvas.drop_blocks(),
            Self::Blocks(rules) if !rules.has_fixed_walls() => {
                rules.frozen_side().into_iter().for_each(|side| canvas.settle(side))
            }
            _ => {}
        }
    }

    pub(crate) fn has_storage(&self) -> bool {
        matches!(self, Self::Blocks(rules) if rules.has_storage())
    }

    /// How many walls of a settled drawing could move. Under Push-1, settling leaves none.
    pub(crate) fn loose_walls(&self, canvas: &Canvas, ports: usize) -> Option<u32> {
        match self {
            &Self::Blocks(rules) if !rules.has_fixed_walls() && !rules.freezes_squares() => {
                let board =
                    Board::read(&canvas.text(&crate::graphs::port_names(ports)), Some(rules))
                        .ok()?;
                Some(board.loose_walls().len().max(board.check_walls().is_err().into()) as u32)
            }
            _ => Some(0),
        }
    }

    /// The board, and its name for each of the canvas's ports. Where a board may choose its names,
    /// they are `names`.
    pub(crate) fn board(
        &self,
        canvas: &Canvas,
        names: &[String],
    ) -> Result<(Arc<dyn Atom>, Vec<String>)> {
        let palette = match self {
            Self::Blocks(rules) => {
                return Ok((
                    Arc::new(Board::read(&canvas.text(names), Some(*rules))?),
                    names.to_vec(),
                ));
            }
            Self::Script(palette) => palette,
        };
        let board = ScriptedBoard::new(&palette.game, &palette.map(canvas)?)?;
        let mut named: Vec<_> = canvas
            .rim()
            .map(|at| canvas.cells[at])
            .filter(|&cell| is_port(cell))
            .zip(board.locations())
            .collect();
        named.sort_unstable();
        let names = named.into_iter().map(|(_, name)| name.clone()).collect();
        Ok((Arc::new(board), names))
    }

    /// The canvas of a board. One that chose its names has its ports among `names`.
    pub(crate) fn canvas(&self, board: AnyBoard, names: &[String]) -> Result<Canvas> {
        let (board, palette) = match (board, self) {
            (AnyBoard::Blocks(board), Self::Blocks(_)) => return Ok(Canvas::of(board, names)),
            (AnyBoard::Script(board), Self::Script(palette)) => (board, palette),
            _ => {
                return Err(Error::input(
                    "a board to start from must be of the game that is searched",
                ));
            }
        };
        let byte = |at| {
            let port = board.ports().iter().position(|&port| port == at).map(|port| port as u8);
            let known = || palette.cells.iter().find(|entry| Some(&entry.1) == board.map().get(at));
            port.or_else(|| Some(known()?.0))
                .ok_or_else(|| Error::input("a board to start from has a cell that no search uses"))
        };
        Ok(Canvas {
            size: board.map().size(),
            cells: board.map().points().map(byte).collect::<Result<_>>()?,
        })
    }
}

/// Whether a layout can use a board: it acts alone, and its walls hold.
pub(crate) fn is_usable(board: &Definition, budget: Budget) -> Result<bool> {
    match AnyBoard::of(board) {
        Some(AnyBoard::Blocks(board)) => {
            board.check_way_out(budget).map(|()| board.loose_walls().is_empty())
        }
        Some(AnyBoard::Script(board)) if board.game().fittings().is_some() => {
            match board.check(budget) {
                Err(error) if error.kind() == push1_text::ErrorKind::Input => Ok(false),
                checked => checked.map(|()| true),
            }
        }
        _ => Ok(true),
    }
}

/// Changes canvases at random.
pub(crate) struct Changes<'a> {
    medium: &'a Medium,
    letters: Vec<u8>,
    size: [usize; 2],
}

impl<'a> Changes<'a> {
    /// No canvas grows past `size`.
    pub(crate) fn new(medium: &'a Medium, size: [usize; 2]) -> Self {
        let mut letters = medium.letters();
        // Floor is twice as likely as anything else.
        letters.insert(3.min(letters.len()), FLOOR);
        Self { medium, letters, size }
    }

    /// The canvas after up to three changes, unless they do nothing or spoil its ports.
    pub(crate) fn of(&self, canvas: &Canvas, ports: usize, rng: &mut Rng) -> Option<Canvas> {
        let mut next = canvas.clone();
        (0..=pick(rng, 6) / 2).for_each(|_| next.mutate(&self.letters, self.size, rng));
        self.medium.settle(&mut next);
        (next != *canvas && next.has_ports(ports)).then_some(next)
    }
}

/// Explores canvases, on one thread.
pub(crate) struct Surveyor<'a> {
    medium: &'a Medium,
    scout: Option<Scout>,
}

impl<'a> Surveyor<'a> {
    pub(crate) fn new(medium: &'a Medium) -> Self {
        Self { medium, scout: None }
    }

    /// What the agent can do, if that takes at most `positions` positions. Each of
    /// the first `ports` ports must be there.
    pub(crate) fn survey(
        &mut self,
        canvas: &Canvas,
        ports: usize,
        positions: usize,
    ) -> Option<Survey> {
        let mut places = vec![0; ports];
        for (index, &cell) in canvas.cells.iter().enumerate().filter(|cell| is_port(*cell.1)) {
            places[usize::from(cell)] = index;
        }
        match self.medium {
            &Medium::Blocks(rules) => {
                let plan =
                    Floorplan { rules, size: canvas.size, letters: &canvas.cells, ports: &places };
                let survey = plan.survey(Budget::states(positions)).ok()?;
                (!(rules.has_storage() && survey.reach.can_strand())).then_some(survey)
            }
            Medium::Script(palette) => {
                let ports: Vec<_> =
                    places.iter().map(|&index| canvas.point(index).map(|v| v as i64)).collect();
                let scout = self.scout.get_or_insert_with(|| Scout::new(&palette.game));
                scout.survey(&palette.map(canvas).ok()?, &ports, Budget::states(positions)).ok()
            }
        }
    }
}
