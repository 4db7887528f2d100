//! The output folder: every stage as text, its certificate and witness, the kit, and a manifest.

use crate::chain::Certificate;
use crate::problem::{mismatch, with_file};
use crate::staging::{Listing, Staging, within};
use crate::{Chain, Kit, Problem, Stage, Witness};
use push1_grid::{Board, Encoding};
use push1_text::{Error, Names, Result, decode, from_json, statements};
use serde::{Deserialize, Serialize};
use std::io::Write;
use std::path::{Path, PathBuf};

const MANIFEST: &str = "manifest.json";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Manifest {
    version: u64,
    kit: String,
    stages: Vec<Entry>,
    files: Listing,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    stage: String,
    problem: String,
    certificate: Option<String>,
    witness: Option<String>,
}

impl Manifest {
    fn open(folder: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        with_file(&folder.join(MANIFEST), |file| {
            let text = decode(file)?;
            let foreign = |error: Error| error.within("this is not a manifest that push1 wrote");
            match from_json::<Versioned>(&text).map_err(foreign)?.version {
                VERSION => from_json(&text).map_err(foreign),
                other => Err(Error::input(format!(
                    "this folder has format version {other}; this release reads version {VERSION}"
                ))),
            }
        })
    }
}

/// What [`Chain::save`] did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Saved {
    /// The file of each problem.
    pub problems: Vec<String>,
    /// The number of moves in the level's solution, if one was written.
    pub moves: Option<u64>,
    /// Files of an earlier run that had been edited, under the names that they now have.
    pub kept: Vec<PathBuf>,
}

impl Chain {
    /// Writes every stage into `folder`, and with a solution of the source, a witness for each.
    ///
    /// Nothing changes until all is written. The files of an earlier run are then replaced, and no
    /// other file is. [`Encoding::Binary`] writes the level and its moves both ways.
    pub fn save(
        &self,
        folder: &Path,
        kit: &Kit,
        witness: Option<Witness>,
        encoding: Encoding,
    ) -> Result<Saved> {
        self.save_lifted(folder, kit, Vec::from_iter(witness), encoding)
    }

    /// As [`save`](Self::save), given the witnesses of the first stages, or none.
    #[doc(hidden)]
    pub fn save_lifted(
        &self,
        folder: &Path,
        kit: &Kit,
        mut witnesses: Vec<Witness>,
        encoding: Encoding,
    ) -> Result<Saved> {
        self.lift_on(&mut witnesses)?;
        let _span = tracing::info_span!("save", folder = %folder.display()).entered();
        let mut staging =
            Staging::new(folder, || match folder.join(MANIFEST).symlink_metadata() {
                Ok(_) => Ok(Manifest::open(folder)?.files),
                Err(_) => Ok(Listing::new()),
            })?;
        for (name, text) in &kit.files {
            staging.add(&format!("kit/{name}"), |out| Ok(out.write_all(text.as_bytes())?))?;
        }
        let (mut stems, mut stages, mut moves) = (Names::default(), Vec::new(), None);
        for (index, (stage, problem)) in self.problems().enumerate() {
            let stem = stems.fresh(&stage.to_string()).to_owned();
            let mut add = |name: String, write: &mut dyn FnMut(&mut dyn Write) -> Result<()>| {
                staging.add(&name, write).map(|()| name)
            };
            let text = if encoding == Encoding::Binary { Encoding::Plain } else { encoding };
            let file = add(format!("{stem}.{}", problem.extension()), &mut |out| {
                problem.write(out, text)
            })?;
            let certificate = index.checked_sub(1).and_then(|link| self.certificates[link].text());
            let certificate = certificate.map(|text| {
                add(format!("{stem}.cert"), &mut |out| Ok(out.write_all(text.as_bytes())?))
            });
            let witness = match (stage, witnesses.get(index).or(witnesses.last())) {
                (_, None) => None,
                (Stage::Level, Some(last)) => Some(add("solution.lurd".into(), &mut |out| {
                    self.write_moves(last, out, text).map(|count| moves = Some(count))
                })?),
                (_, Some(witness)) => Some(add(format!("{stem}.witness"), &mut |out| {
                    problem.write_witness(witness, out, text)
                })?),
            };
            if stage == Stage::Level && encoding == Encoding::Binary {
                add("level.bin".into(), &mut |out| problem.write(out, encoding))?;
                let solution = |last| {
                    add("solution.bin".into(), &mut |out| {
                        self.write_moves(last, out, encoding).map(drop)
                    })
                };
                witnesses.last().map(solution).transpose()?;
            }
            stages.push(Entry {
                stage: stage.to_string(),
                problem: file,
                certificate: certificate.transpose()?,
                witness,
            });
        }
        let problems = stages.iter().map(|entry| entry.problem.clone()).collect();
        let manifest = Manifest {
            version: VERSION,
            kit: kit.name().to_owned(),
            stages,
            files: staging.new.clone(),
        };
        let text = serde_json::to_string_pretty(&manifest).map_err(Error::internal)? + "\n";
        Ok(Saved { problems, moves, kept: staging.commit(MANIFEST, &text)? })
    }

    /// Checks that saving a reduction of `input` into `folder` would not remove the stages that
    /// `input` itself came from.
    #[doc(hidden)]
    pub fn check_target(input: &Path, folder: &Path) -> Result<()> {
        let stages = Manifest::open(folder).map_or(Vec::new(), |manifest| manifest.stages);
        let is_input = |entry: &Entry| {
            folder
                .join(&entry.problem)
                .canonicalize()
                .ok()
                .is_some_and(|path| input.canonicalize().ok() == Some(path))
        };
        match stages.iter().skip(1).any(is_input) {
            true => Err(Error::input("writing here would remove the stages that the input came from; choose another folder").in_file(folder.display())),
            false => Ok(()),
        }
    }

    /// Reads a folder that [`save`](Self::save) wrote. It needs no kit.
    pub fn open(folder: &Path) -> Result<Self> {
        let _span = tracing::info_span!("open", folder = %folder.display()).entered();
        let mut chain = Self {
            problems: Vec::new(),
            certificates: Vec::new(),
            folder: Some(folder.to_owned()),
        };
        for stored in Stored::list(folder)? {
            let problem = stored.open()?;
            if let Some((_, before)) = chain.problems.last() {
                let certificate = Certificate::read(before, &problem, &stored.certificate()?);
                let file = stored.certificate.as_ref().unwrap_or(&stored.file);
                chain
                    .certificates
                    .push(certificate.map_err(|error| error.in_file(file.display()))?);
            }
            chain.problems.push((stored.stage, problem));
        }
        Ok(chain)
    }
}

/// One stage of a saved folder, not yet read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stored {
    /// The stage.
    pub stage: Stage,
    /// The file of its problem.
    pub file: PathBuf,
    /// The file of its witness, if one was written.
    pub witness: Option<PathBuf>,
    certificate: Option<PathBuf>,
}

impl Stored {
    /// The stages that a folder's manifest lists, in order. There is at least one.
    pub fn list(folder: &Path) -> Result<Vec<Self>> {
        let stored = |entry: Entry| {
            let certificate = entry.certificate.map(|name| within(folder, &name)).transpose()?;
            Ok(Self {
                stage: entry.stage.parse()?,
                file: within(folder, &entry.problem)?,
                witness: entry.witness.map(|name| within(folder, &name)).transpose()?,
                certificate,
            })
        };
        let all = match Manifest::open(folder)?.stages {
            stages if stages.is_empty() => Err(Error::input("there is no stage")),
            stages => stages.into_iter().map(stored).collect(),
        };
        all.map_err(|error: Error| error.in_file(folder.join(MANIFEST).display()))
    }

    /// Every file that [`Chain::save`] wrote into a folder.
    pub fn files(folder: &Path) -> Result<Vec<PathBuf>> {
        let names = Manifest::open(folder)?.files.into_keys().chain([MANIFEST.to_owned()]);
        names.map(|name| within(folder, &name)).collect()
    }

    /// Reads the problem.
    pub fn open(&self) -> Result<Problem> {
        Problem::open_with(&self.file, &Board::library())
    }

    /// The text of the certificate, which is empty if there is none.
    pub fn certificate(&self) -> Result<String> {
        self.certificate.as_ref().map_or(Ok(String::new()), |path| with_file(path, decode))
    }

    /// Whether a certificate says that the networks within each tile were opened.
    pub fn flattens(certificate: &str) -> bool {
        matches!(statements(certificate).as_deref(), Ok([line]) if line.keyword() == "flatten")
    }
}

impl Certificate {
    fn text(&self) -> Option<String> {
        match self {
            Self::Gorp(_) => None,
            Self::Formula(certificate) => Some(certificate.to_string()),
            Self::Normal(certificate) => Some(certificate.to_string()),
            Self::Typed(certificate) => Some(certificate.to_string()),
            Self::Gizmo(certificate) => Some(certificate.to_string()),
            Self::Round(certificate) => Some(certificate.to_string()),
            Self::Flat => Some("version 1\nflatten\n".to_owned()),
            Self::Level(certificate) => Some(certificate.to_string()),
        }
    }

    fn read(source: &Problem, target: &Problem, text: &str) -> Result<Self> {
        match (source, target) {
            (Problem::Formula(_), Problem::Graph(_)) => text.parse().map(Self::Formula),
            (Problem::Graph(_), Problem::Graph(_)) => text.parse().map(Self::Normal),
            (Problem::Gorp(_), Problem::Graph(_)) => text.parse().map(Self::Typed),
            (Problem::Graph(_), Problem::Gorp(_)) => Ok(Self::Gorp(Default::default())),
            (Problem::Gorp(_), Problem::Network(_)) => text.parse().map(Self::Gizmo),
            (Problem::Network(_), Problem::Network(_)) if Stored::flattens(text) => Ok(Self::Flat),
            (Problem::Network(_), Problem::Network(_)) => text.parse().map(Self::Round),
            (Problem::Network(_), Problem::Level(_)) => text.parse().map(Self::Level),
            _ => Err(mismatch()),
        }
    }
}
