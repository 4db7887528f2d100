//! `manifest.json`, which lists the files of a folder, in each of its versions.

use crate::files::{extension, with_file};
use crate::pass::Pass;
use crate::staging::{Listing, within};
use crate::{Route, Stage};
use push1_audit::Argument;
use push1_text::{Error, Result, decode, decode_stored, from_json, statements};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

pub(crate) const MANIFEST: &str = "manifest.json";
const VERSION: u64 = 2;

#[derive(Serialize, Deserialize)]
pub(crate) struct Manifest {
    version: u64,
    kit: String,
    /// Version 1 has none.
    #[serde(default)]
    route: String,
    stages: Vec<Entry>,
    pub(crate) files: Listing,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) stage: String,
    /// The pass that made it. Version 1 has none, and nor has the first stage.
    pub(crate) pass: Option<String>,
    pub(crate) problem: String,
    pub(crate) certificate: Option<String>,
    pub(crate) witness: Option<String>,
}

impl Manifest {
    pub(crate) fn new(kit: &str, route: Route, stages: Vec<Entry>, files: Listing) -> Self {
        Self { version: VERSION, kit: kit.to_owned(), route: route.to_string(), stages, files }
    }

    pub(crate) fn text(&self) -> Result<String> {
        Ok(serde_json::to_string_pretty(self).map_err(Error::internal)? + "\n")
    }

    /// Reads a manifest of any version up to this one.
    pub(crate) fn open(folder: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        with_file(&folder.join(MANIFEST), |file| {
            let text = decode(file)?;
            let foreign = |error: Error| error.within("this is not a manifest that push1 wrote");
            match from_json::<Versioned>(&text).map_err(foreign)?.version {
                1..=VERSION => from_json(&text).map_err(foreign),
                other => Err(Error::input(format!(
                    "this folder has format version {other}; this release reads versions 1 to {VERSION}"
                ))),
            }
        })
    }

    /// Gives a manifest of version 1 its route and its passes, from the files that it lists. A
    /// folder that stops before the routes part is taken for one of the paper's route.
    fn migrate_from_version_1(&mut self, folder: &Path) {
        // A file that cannot be read is reported when it is needed.
        let has_line = |name: &String, keyword: &str| {
            let text = within(folder, name).and_then(|path| with_file(&path, decode_stored));
            let text = text.unwrap_or_default();
            statements(&text).is_ok_and(|lines| lines.iter().any(|line| line.keyword() == keyword))
        };
        let mut route = Route::Checked;
        for index in 1..self.stages.len() {
            let entry = &self.stages[index];
            let [from, to] =
                [index - 1, index].map(|k| extension(Path::new(&self.stages[k].problem)));
            let flattens =
                || entry.certificate.as_ref().is_some_and(|name| has_line(name, "flatten"));
            let pass = match (from.as_str(), to.as_str(), entry.stage.parse()) {
                ("qdimacs", "ncl", _) => "circuit",
                ("ncl", "ncl", _) => "normalize",
                ("gorp", "ncl", _) => "types",
                ("ncl", "gorp", _) => "gorp",
                ("gorp", "net", Ok(Stage::Checkable)) => "tiles",
                ("gorp", "net", _) => "gizmos",
                ("net", "net", _) if flattens() => "flatten",
                ("net", "net", Ok(Stage::Boards)) => "boards",
                ("net", "net", _) => "round",
                ("net", "xsb", _) => "layout",
                _ => continue,
            };
            match pass {
                "tiles" | "flatten" => route = Route::Tiles,
                "gizmos" if has_line(&entry.problem, "stop") => route = Route::Storage,
                _ => {}
            }
            self.stages[index].pass = Some(pass.to_owned());
        }
        self.route = route.to_string();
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
    /// The file of its certificate, if it has one.
    pub certificate: Option<PathBuf>,
    /// The file of its witness, if one was written.
    pub witness: Option<PathBuf>,
    pub(crate) pass: Option<&'static Pass>,
}

impl Stored {
    /// Why it is said to have the same answer as the stage before, if there is one.
    pub fn argument(&self) -> Option<Argument> {
        self.pass.map(|pass| pass.argument)
    }

    fn new(entry: &Entry, folder: &Path, route: Route) -> Result<Self> {
        let path =
            |name: &Option<String>| name.as_ref().map(|name| within(folder, name)).transpose();
        let pass = |name: &String| {
            let unknown = || Error::input(format!("the route `{route}` has no pass `{name}`"));
            route.passes().find(|pass| pass.name == name).ok_or_else(unknown)
        };
        Ok(Self {
            stage: entry.stage.parse()?,
            file: within(folder, &entry.problem)?,
            certificate: path(&entry.certificate)?,
            witness: path(&entry.witness)?,
            pass: entry.pass.as_ref().map(pass).transpose()?,
        })
    }
}

/// What the manifest of a saved folder lists. No stage is read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Folder {
    /// Where the folder is.
    pub path: PathBuf,
    /// The route of its kit.
    pub route: Route,
    /// Its stages, in order. There is at least one.
    pub stages: Vec<Stored>,
    /// Every file that was written into it.
    pub files: Vec<PathBuf>,
}

impl Folder {
    /// Reads the manifest in a folder that [`Chain::save`](crate::Chain::save) wrote.
    pub fn open(path: &Path) -> Result<Self> {
        let mut manifest = Manifest::open(path)?;
        if manifest.version == 1 {
            manifest.migrate_from_version_1(path);
        }
        Self::new(path, &manifest).map_err(|error| error.in_file(path.join(MANIFEST).display()))
    }

    fn new(path: &Path, manifest: &Manifest) -> Result<Self> {
        if manifest.stages.is_empty() {
            return Err(Error::input("there is no stage"));
        }
        let route = manifest.route.parse()?;
        let stages = manifest.stages.iter().map(|entry| Stored::new(entry, path, route));
        let names = manifest.files.keys().map(String::as_str).chain([MANIFEST]);
        Ok(Self {
            path: path.to_owned(),
            route,
            stages: stages.collect::<Result<_>>()?,
            files: names.map(|name| within(path, name)).collect::<Result<_>>()?,
        })
    }
}
