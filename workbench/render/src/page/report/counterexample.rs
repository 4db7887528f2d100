//! A counterexample, to play on a board or to step through on a picture.

use super::figures::{Figure, Sort};
use super::{Report, prose};
use crate::draw::{Arrows, GridView, unchecked};
use crate::grid::{Grid, Kind, perform};
use crate::output::escape;
use crate::page::data::{Moment, PlayData};
use crate::page::{pack, recording};
use crate::picture::Picture;
use crate::trace::{moments, show};
use crate::visits::Visit;
use push1_gizmo::{Automaton, Definition, Traversal};
use push1_grid::Board;
use push1_text::Result;
use push1_verify::{Counterexample, Demonstration, Rival, Row, Subject};

fn read(sequence: &str, locations: &[String]) -> Option<Vec<Traversal>> {
    sequence.split_whitespace().map(|word| Traversal::read(word, locations).ok()).collect()
}

/// The counterexample on a gizmo's board: by the moves that it lists if they are this board's, and
/// otherwise as far as the board allows.
fn on_board(gizmo: &Definition, claim: &str, found: &Counterexample) -> Option<PlayData> {
    let base = unchecked(gizmo).ok()?.0;
    let board = Board::of(base)?;
    let start = Grid::of_board(board).ok()?;
    let mut grid = start.clone();
    let listed = |(way, moves): &(String, String)| Visit::make(&mut grid, way, moves).ok();
    let tape = match found.moves.iter().map(listed).collect::<Option<Vec<_>>>() {
        Some(listed) if !listed.is_empty() => pack::performance(listed).ok(),
        _ => {
            let sequence = found.sequence.as_ref().and_then(|text| read(text, base.locations()));
            let forbidden =
                claim.strip_prefix("impossible ").and_then(|rest| rest.split(' ').nth(1));
            let sequel = forbidden.and_then(|word| Traversal::read(word, base.locations()).ok());
            sequence.and_then(|sequence| {
                recording(base, board, &sequence, found.blocks.as_deref(), sequel.as_slice()).ok()
            })
        }
    };
    Some(PlayData::new(pack::grid(&start), tape))
}

/// A sequence on a checked board, by moves after which the check is still possible.
fn before_check(gizmo: &Definition, text: &str) -> Option<PlayData> {
    let (base, check) = unchecked(gizmo).ok()?;
    let (board, own) = (Board::of(base)?, read(text, base.locations())?);
    let (performed, _) = perform(board, 0, &[&own[..], &check].concat(), None).ok()?;
    let start = Grid::of_board(board).ok()?;
    let (mut grid, mut visits) = (start.clone(), Vec::new());
    for (&way, actions) in own.iter().zip(performed) {
        let before = grid.cells.clone();
        actions.iter().try_for_each(|&action| grid.act(action).map(drop)).ok()?;
        let effect = if grid.cells == before { "moves no block" } else { "moves a block" };
        visits.push(Visit { name: format!("{} {effect}", show(way, base.locations())), actions });
    }
    Some(PlayData::new(pack::grid(&start), pack::performance(visits).ok()))
}

/// A board with its blocks at these cells.
fn placed(board: &Board, blocks: &[[usize; 2]]) -> Result<Picture> {
    let mut grid = Grid::of_board(board)?;
    let width = grid.window.size[0] as usize;
    grid.cells.iter_mut().filter(|kind| **kind == Kind::Crate).for_each(|kind| *kind = Kind::Floor);
    blocks.iter().for_each(|[x, y]| grid.cells[y * width + x] = Kind::Crate);
    Ok(GridView::new(&grid, grid.window).numbered())
}

/// The moments of some sequences on a state diagram, one sequence after another.
pub(super) fn on_diagram(diagram: &Automaton, sequences: &[String]) -> Option<Vec<Moment>> {
    let mut all = Vec::new();
    for text in sequences {
        let run = if sequences.len() > 1 { format!("run [{text}], ") } else { String::new() };
        for at in moments(diagram, &read(text, diagram.locations())?) {
            let (state, arrow) = (at.state, at.arrow.map(Traversal::ends));
            let arrow =
                arrow.map(|[from, to]| format!(",.t{state}-{from}-{to}")).unwrap_or_default();
            let caption = format!("{run}in state {state}, {}", at.caption);
            all.push(Moment { caption, picture: None, lit: Some(format!(".s{state}{arrow}")) });
        }
    }
    (!all.is_empty()).then_some(all)
}

/// The sequences that show a claim false on a state diagram.
pub(super) fn sequences(row: &Row) -> Vec<String> {
    // A fault in one placement of blocks is not one of the sequence.
    let found = row.counterexample.iter().filter(|found| found.blocks.is_none());
    match row.sequels() {
        sequels if sequels.is_empty() => found.filter_map(|found| found.sequence.clone()).collect(),
        sequels => sequels,
    }
}

impl Report {
    fn player(&mut self, heading: &str, player: PlayData) -> String {
        self.players.push(player);
        let (heading, index) = (escape(heading), self.players.len() - 1);
        format!("<h4>{heading}</h4>\n<div data-player=\"{index}\"></div>\n")
    }

    /// The small counterexample to a general theorem, if the row has one.
    pub(super) fn demonstration(&mut self, row: &Row) -> String {
        let Some(shown) = row.demonstration() else { return String::new() };
        let drawn = shown.and_then(|Demonstration { title, instance, scenes, .. }| {
            let graph = Arrows::of_instance(&instance);
            let layout = graph.lay_out()?;
            let moments = scenes.iter().map(|scene| {
                let picture = self.pictures.intern(&layout.halves(scene, &scenes).svg());
                Moment {
                    caption: scene.caption.replace('`', ""),
                    picture: Some(picture),
                    lit: None,
                }
            });
            let moments: Vec<_> = moments.collect();
            let first = Ok(layout.halves(&scenes[0], &scenes));
            Ok((Figure::new(title.to_owned(), Sort::Halves, first), Some(moments)))
        });
        let (figure, run) = drawn.unwrap_or_else(|error| {
            (Figure::new("The counterexample".to_owned(), Sort::Halves, Err(error)), None)
        });
        format!("<div class=\"figures\">\n{}</div>\n", self.figure(&figure, run))
    }

    /// A placement that no listed one dominates: each of those, and what the placement alone can do.
    fn undominated(&mut self, row: &Row, found: &Counterexample) -> Option<String> {
        let [Subject::Gizmo(_, gizmo)] = &row.subjects[..] else { return None };
        let (board, blocks, rivals) = (Board::of(gizmo)?, found.blocks.as_ref()?, row.rivals()?);
        let own = Figure::new("The placement".to_owned(), Sort::Board, placed(board, blocks));
        let mut html = format!("<div class=\"figures\">\n{}", self.figure(&own, None));
        for (number, Rival { blocks, lacks, .. }) in (1..).zip(&rivals) {
            let caption = format!("Useful state {number} does not allow [{lacks}]");
            html += &self.figure(&Figure::new(caption, Sort::Board, placed(board, blocks)), None);
        }
        html += "</div>\n";
        let (way, grid) =
            (read(found.sequence.as_ref()?, gizmo.locations())?, Grid::of_board(board).ok()?);
        for text in indexmap::IndexSet::<_>::from_iter(rivals.iter().map(|rival| &rival.lacks)) {
            let sequel = read(text, gizmo.locations())?;
            let played = recording(gizmo, board, &way, Some(blocks), &sequel).ok()?;
            let heading = format!("To the placement, and then [{text}]");
            html += &self.player(&heading, PlayData::new(pack::grid(&grid), Some(played)));
        }
        Some(html)
    }

    pub(super) fn counterexample(&mut self, row: &Row, found: &Counterexample) -> String {
        let mut html = self.demonstration(row);
        html += &format!("<p class=\"reason\">{}</p>\n", prose(&found.to_string()));
        if let Some(shown) = self.undominated(row, found) {
            return html + &shown;
        }
        let sequels = row.sequels();
        if let [_, _, ..] = sequels[..] {
            html += "<p>The sequence can leave the gizmo in more than one state. Each of these runs \
                     begins with it, and goes on to an edge that it counts as open.</p>\n";
        }
        for subject in &row.subjects {
            let Subject::Gizmo(name, gizmo) = subject else { continue };
            for text in &sequels {
                let heading = format!("[{text}] on the board of {name}");
                html.extend(before_check(gizmo, text).map(|player| self.player(&heading, player)));
            }
            if sequels.is_empty() {
                let heading = format!("On the board of {name}");
                html.extend(
                    on_board(gizmo, &row.claim, found).map(|own| self.player(&heading, own)),
                );
            }
        }
        if let [_, _, ..] = sequels[..] {
            html += "<p class=\"conclusion\"><strong>Conclusion.</strong> The language counts all these edges \
                     as open together, which the vertex does not allow. So the condition fails for the \
                     language, although each run may leave the gizmo in a state of its own that meets it.</p>\n";
        }
        // A general theorem fails on an instance, which its reason quotes on one line.
        let quoted = found.reason.split('`').filter(|text| text.contains("; "));
        for instance in quoted.filter_map(|text| text.replace("; ", "\n").parse().ok()) {
            let picture = Arrows::of_instance(&instance).lay_out().map(|layout| layout.start());
            let caption = "The instance that the random search found".to_owned();
            html += &self.figure(&Figure::new(caption, Sort::Graph, picture), None);
        }
        html
    }
}
