//! `manifest.json`, which lists the files of a folder, in each of its versions.

use super::staging::{Listing, within};
use crate::files::{extension, with_file};
use crate::{Kit, Route, Stage};
use push1_text::{Error, Result, decode, decode_stored, from_json, statements};
use serde::{Deserialize, Serialize};
use std::path::Path;

pub(crate) const MANIFEST: &str = "manifest.json";
const VERSION: u64 = 2;

#[derive(Serialize, Deserialize)]
pub(crate) struct Manifest {
    version: u64,
    kit: String,
    /// Version 1 has none.
    #[serde(default)]
    pub(crate) route: String,
    pub(crate) stages: Vec<Entry>,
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
    pub(crate) fn new(kit: &Kit, stages: Vec<Entry>, files: Listing) -> Self {
        let route = kit.route().to_string();
        Self { version: VERSION, kit: kit.name().to_owned(), route, stages, files }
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
        let mut manifest: Self = with_file(&folder.join(MANIFEST), |file| {
            let text = decode(file)?;
            let foreign = |error: Error| error.within("this is not a manifest that push1 wrote");
            match from_json::<Versioned>(&text).map_err(foreign)?.version {
                1..=VERSION => from_json(&text).map_err(foreign),
                other => Err(Error::input(format!(
                    "this folder has format version {other}; this release reads versions 1 to {VERSION}"
                ))),
            }
        })?;
        if manifest.version == 1 {
            manifest.migrate_from_version_1(folder);
        }
        Ok(manifest)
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
