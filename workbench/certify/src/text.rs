//! The text of a certificate.

use crate::Certificate;
use crate::kind::{Body, Kind, places};
use crate::play::Play;
use crate::wiring::Role;
use push1_grid::Board;
use std::fmt::{self, Display, Formatter};

pub(crate) fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(separator)
}

/// Writes a keyword and its words as one line.
fn line(
    f: &mut Formatter,
    start: impl Display,
    words: impl IntoIterator<Item = impl Display>,
) -> fmt::Result {
    write!(f, "{start}")?;
    words.into_iter().try_for_each(|word| write!(f, " {word}"))?;
    writeln!(f)
}

pub(crate) fn write_kind(f: &mut Formatter, kind: &Kind) -> fmt::Result {
    line(f, format_args!("\nkind {}", kind.name), kind.locations())?;
    match &kind.body {
        Body::Board(definition) => {
            let board = Board::of(definition).ok_or(fmt::Error)?;
            for ([x, y], letter) in places(board, definition.locations()) {
                let keyword = if matches!(letter, '$' | '*') { "block" } else { "floor" };
                writeln!(f, "{keyword} {x} {y}")?;
            }
        }
        Body::Network { parts, .. } => {
            for part in parts {
                line(f, format_args!("part {}", part.kind), &part.nets)?;
            }
        }
    }
    for (state, traversal, next) in kind.machine.automaton.transitions() {
        writeln!(f, "step {state} {} {} {next}", traversal.from, traversal.to)?;
    }
    for cover in &kind.covers {
        line(f, format_args!("cover {}", joined(&cover.states, "/")), &cover.config)?;
    }
    Ok(())
}

pub(crate) fn write_role(f: &mut Formatter, role: &Role, play: &Play) -> fmt::Result {
    writeln!(f, "\nrole {} {} {}", role.kind, role.need, u8::from(role.is_crossover))?;
    for (k, side) in role.sides.iter().enumerate() {
        let flags = [side.starts_incoming, side.ends_incoming, play.last.contains(k)];
        line(f, format_args!("side {}", side.weight), flags.map(u8::from))?;
    }
    for script in &play.scripts {
        let [from, to] = script.traversal.ends();
        writeln!(f, "script {} {from} {to} {}", script.state, script.next)?;
        for visit in script.visits.iter().filter(|visit| !visit.moves.is_empty()) {
            let moves = joined(visit.moves.iter().map(|step| step.write(false)), "");
            writeln!(f, "visit {} {} {moves}", joined(&visit.path, "/"), visit.entrance)?;
        }
    }
    Ok(())
}

impl Display for Certificate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let wiring = &self.wiring;
        writeln!(f, "version 1")?;
        for kind in &self.kinds.list {
            write_kind(f, kind)?;
        }
        for (role, play) in wiring.roles.iter().zip(&self.plays) {
            write_role(f, role, play)?;
        }
        writeln!(f)?;
        for tile in &wiring.tiles {
            line(f, format_args!("tile {} {}", tile.name, tile.role), &tile.nets)?;
        }
        for way in &wiring.edges {
            line(f, "edge", way.iter().flat_map(|pin| [pin.tile, pin.location]))?;
        }
        for board in &self.boards {
            let path = joined(&board.path, "/");
            let [x, y] = board.pose.origin;
            let (turns, mirrored) = (board.pose.turns, u8::from(board.pose.mirrored));
            writeln!(f, "board {} {path} {x} {y} {turns} {mirrored}", board.tile)?;
        }
        writeln!(f, "walk {} {}", wiring.start, wiring.goal)
    }
}
