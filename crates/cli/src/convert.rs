use crate::options::{Input, Walls};
use crate::{Report, files, json};
use push1_chain::{Budget, Problem};
use push1_grid::{Encoding, Level};
use push1_text::{Error, Result};
use std::io::{BufWriter, Write};
use std::path::PathBuf;

/// Write a constraint graph or a level in another format, or for a planner or a reconfiguration solver
#[derive(clap::Args)]
#[command(after_help = "Example: push1 convert examples/swap.ncl -o swap.dot")]
pub(crate) struct Convert {
    #[command(flatten)]
    input: Input,
    /// The file to write: .ncl, .json or .dot for a graph, .xsb for a level, .sok for levels, or .txt for one level of a game.
    /// NAME.pddl also writes NAME-domain.pddl, and NAME.col also writes NAME.dat
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// With `fixed`, draw a level's frozen blocks as #
    #[arg(long, value_enum)]
    walls: Option<Walls>,
}

impl Convert {
    pub(crate) fn run(self) -> Result<Report> {
        files::check_writable(&self.output)?;
        let written = if files::extension(&self.output) == "sok" {
            self.write_collection()?
        } else {
            self.write_problem()?
        };
        let names: Vec<_> = written.iter().map(|path| path.display().to_string()).collect();
        Ok(Report::done(
            names.iter().map(|name| format!("wrote {name}\n")).collect(),
            json::Convert { files: names },
        ))
    }

    fn write_collection(&self) -> Result<Vec<PathBuf>> {
        let no_levels =
            || self.input.blame(Error::input("only levels of blocks can be written as `.sok`"));
        let mut entries = Vec::new();
        for (_, mut entry) in self.input.levels()?.ok_or_else(no_levels)? {
            entry.level = Ok(Walls::on(self.walls, entry.level?).map_err(|e| self.input.blame(e))?);
            entries.push(entry);
        }
        files::write_with(&self.output, |out| {
            let mut out = BufWriter::new(out);
            Level::write_collection(&entries, &mut out)?;
            Ok(out.flush()?)
        })?;
        Ok(vec![self.output.clone()])
    }

    fn write_problem(&self) -> Result<Vec<PathBuf>> {
        let problem = Walls::apply(self.walls, self.input.open(Budget::default())?);
        let (problem, output) = (problem.map_err(|error| self.input.blame(error))?, &self.output);
        match (&problem, files::extension(output).as_str()) {
            (_, "pddl") => {
                let domain =
                    format!("{}-domain.pddl", output.file_stem().unwrap_or_default().display());
                let paths = [output.with_file_name(domain), output.clone()];
                return self.write_pair(paths, problem.to_pddl());
            }
            (_, "col" | "dat") => {
                let paths = ["col", "dat"].map(|extension| output.with_extension(extension));
                return self.write_pair(paths, problem.to_independent_sets());
            }
            (Problem::Graph(graph), _) => files::write_graph(output, graph, "")?,
            (Problem::Level(_), "xsb") => {
                files::write_with(output, |out| problem.write(out, Encoding::Plain))?
            }
            (Problem::Level(_), _) => {
                let cause = "the name of a level must end in `.xsb`, `.sok` or `.pddl`";
                return Err(Error::input(cause).in_file(output.display()));
            }
            (Problem::Script(_), "txt" | "puzzle") => {
                files::write_with(output, |out| problem.write(out, Encoding::Plain))?
            }
            (Problem::Script(_), _) => {
                let cause = "the name of a game in PuzzleScript must end in `.txt` or `.puzzle`";
                return Err(Error::input(cause).in_file(output.display()));
            }
            _ => {
                let cause = "this is neither a constraint graph nor a level; `reduce` makes one";
                return Err(self.input.blame(Error::input(cause)));
            }
        }
        Ok(vec![output.clone()])
    }

    fn write_pair(&self, paths: [PathBuf; 2], texts: Result<[String; 2]>) -> Result<Vec<PathBuf>> {
        let texts = texts.map_err(|error| self.input.blame(error))?;
        paths.iter().try_for_each(|path| files::check_writable(path))?;
        for (path, text) in paths.iter().zip(texts) {
            files::write(path, &text)?;
        }
        Ok(paths.into())
    }
}
