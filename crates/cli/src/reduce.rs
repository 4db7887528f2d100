use crate::options::{Input, Limits, Walls};
use crate::{Report, files, json, memory};
use push1_chain::{Answer, Folder, Kit, Problem, Reduced, Reduction, Refusal, Saved, Stage};
use push1_grid::{Encoding, Ruleset};
use push1_text::{Error, ErrorKind, Result};
use std::path::PathBuf;

/// Reduce a problem to a level, and write every stage on the way
#[derive(clap::Args)]
#[command(after_help = "Example: push1 reduce examples/swap.ncl -o out --solve")]
pub(crate) struct Reduce {
    #[command(flatten)]
    input: Input,
    /// The folder to write
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// The last stage: graph, ncl, gorp, gizmo, checkable, boards or level [default: the kit's last]
    #[arg(long, value_name = "STAGE")]
    to: Option<Stage>,
    /// What the level's walls are made of [default: as the kit says]
    #[arg(long, value_enum)]
    walls: Option<Walls>,
    /// Search the input for a solution, and carry it through every stage
    #[arg(long)]
    solve: bool,
    /// Carry this solution of the input through every stage
    #[arg(long, value_name = "FILE", conflicts_with = "solve")]
    witness: Option<PathBuf>,
    /// Run-length encode the level and its moves
    #[arg(long)]
    rle: bool,
    /// Also write the level and its moves as level.bin and solution.bin
    #[arg(long, conflicts_with = "rle")]
    binary: bool,
    /// Refuse to build a level that is estimated to have more cells
    #[arg(long, value_name = "N", default_value = "2e9")]
    max_cells: f64,
    /// Refuse to build a level whose solution is estimated to have more moves
    #[arg(long, value_name = "N", default_value = "2e9")]
    max_moves: f64,
    #[command(flatten)]
    limits: Limits,
}

impl Reduce {
    /// Refuses to write where that would remove the stages that the input itself came from.
    fn check_output(&self) -> Result<()> {
        let stages = Folder::open(&self.output).map_or(Vec::new(), |folder| folder.stages);
        let input = self.input.file.canonicalize().ok();
        if stages
            .iter()
            .skip(1)
            .any(|stored| input.is_some() && stored.file.canonicalize().ok() == input)
        {
            let cause = "writing here would remove the stages that the input came from; choose another folder";
            return Err(Error::input(cause).in_file(self.output.display()));
        }
        Ok(())
    }

    fn reduction<'a>(&self, kit: &'a Kit, source: &Problem) -> Result<Reduction<'a>> {
        let mut limits = push1_chain::Limits::default();
        limits.cells = self.max_cells;
        limits.moves = self.max_moves;
        limits.bytes = memory::at_hand();
        limits.budget = self.limits.budget();
        let reduction = Reduction::new(kit).to(self.to.unwrap_or(kit.last_stage())).limits(limits);
        let Some(path) = &self.witness else {
            return Ok(if self.solve { reduction.solving() } else { reduction });
        };
        source.explore(limits.budget.for_parts()).map_err(|error| self.input.blame(error))?;
        Ok(reduction.carrying(files::read(path, |file| source.read_witness(file))?))
    }

    /// Names the file at fault, and the flag that would help.
    fn explain(&self, refusal: Refusal) -> Error {
        let too_large = |estimate, flag: &str, limit: f64| {
            let cause = format!(
                "the level would have {estimate}; `{flag}` raises the limit of {limit:e}, and `--to` writes the earlier stages alone"
            );
            self.input.blame(Error::new(ErrorKind::Budget, cause))
        };
        match refusal {
            Refusal::KitFails(error) => error,
            Refusal::KitLacks(_) => self.input.kit.blame(refusal.into()),
            Refusal::TooManyCells(estimate) => too_large(estimate, "--max-cells", self.max_cells),
            Refusal::TooManyMoves(estimate) => too_large(estimate, "--max-moves", self.max_moves),
            _ => self.input.blame(refusal.into()),
        }
    }

    fn encoding(&self) -> Encoding {
        match (self.rle, self.binary) {
            (true, _) => Encoding::RunLength,
            (_, true) => Encoding::Binary,
            _ => Encoding::Plain,
        }
    }

    fn notes(&self, reduced: &Reduced, saved: &Saved) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        if let (Answer::Unknown, Some(states)) = (&reduced.answer, reduced.states) {
            notes.push(Limits::advice(states));
        }
        for path in &saved.kept {
            notes.push(format!("an edited file is kept as {}", path.display()));
        }
        for stray in Folder::open(&self.output)?.strays()? {
            let stray = stray.display();
            notes.push(format!("{stray} is named as a stage and is none; move it before `audit`"));
        }
        Ok(notes)
    }

    fn report(&self, reduced: &Reduced, saved: &Saved) -> Result<Report> {
        let (chain, word) = (&reduced.chain, reduced.answer.word());
        let path = |name: &str| self.output.join(name).display().to_string();
        let mut text = String::new();
        for ((stage, problem), name) in chain.problems().zip(&saved.problems) {
            text += &format!("{stage:<10}{}: {}\n", path(name), problem.size());
        }
        if let Some(moves) = saved.moves {
            text += &format!("solution  {}: {moves} moves, replayed\n", path("solution.lurd"));
        }
        let level = chain.target().playable();
        let game = level.map(|level| level.ruleset().to_string());
        text.extend(game.iter().map(|game| format!("game      {game}\n")));
        text += &format!("answer    {word}\n");
        let graph = chain.problems().find_map(|entry| match entry {
            (Stage::Ncl, Problem::Graph(graph)) => Some(graph),
            _ => None,
        });
        let json = json::Reduce {
            width: level.map(|level| level.size()[0]),
            height: level.map(|level| level.size()[1]),
            moves: saved.moves,
            vertices: graph.map(|graph| graph.vertices().len()),
            answer: word,
            game,
        };
        Ok(Report { notes: self.notes(reduced, saved)?, ..Report::done(text, json) })
    }

    pub(crate) fn run(self) -> Result<Report> {
        let mut kit = self.input.kit.open(self.limits.budget().for_parts())?;
        if let Ruleset::Script(_) = kit.rules()
            && (self.walls.is_some() || self.rle || self.binary)
        {
            let cause = "`--walls`, `--rle` and `--binary` do not apply to a game in PuzzleScript";
            return Err(self.input.kit.blame(Error::input(cause)));
        }
        if let Some(walls) = self.walls {
            kit = kit.with_walls(walls.for_kit());
        }
        let source = Walls::apply(self.walls, self.input.open_with(Some(&kit))?);
        let source = source.map_err(|error| self.input.blame(error))?;
        self.check_output()?;
        let reduced =
            self.reduction(&kit, &source)?.run(source).map_err(|why| self.explain(why))?;
        let saved = reduced.save(&self.output, self.encoding())?;
        self.report(&reduced, &saved)
    }
}
