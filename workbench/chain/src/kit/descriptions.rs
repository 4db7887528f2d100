//! The `about` lines of a kit, which say in words what its gizmos are for.

use super::built_in;
use super::read::{BASE, Files, MAIN};
use push1_text::{Line, raw_lines};
use std::collections::BTreeMap;

/// The text of each `about` line, by the name of its gizmo.
#[derive(Clone, Debug, Default)]
pub(crate) struct Descriptions(BTreeMap<String, String>);

impl Descriptions {
    /// Those of a kit and of the kits that it extends. `file` gives the text of each of its files.
    pub(crate) fn read(file: &dyn Fn(&str) -> Option<String>) -> Self {
        let Some(text) = file(MAIN) else { return Self::default() };
        let lines = || raw_lines(&text).filter_map(|(index, raw)| Line::new(index, raw));
        let extended = lines().find(|line| line.keyword() == "extends");
        let mut all = match extended.and_then(|line| built_in::files(line.args().first()?)) {
            Some(files) => Self::of(&files),
            None => Self::read(&|name| file(&format!("{BASE}/{name}"))),
        };
        for line in lines().filter(|line| line.keyword() == "about") {
            if let [gizmo, words @ ..] = line.args() {
                all.0.insert((*gizmo).to_owned(), words.join(" "));
            }
        }
        all
    }

    pub(crate) fn of(files: &Files) -> Self {
        Self::read(&|name| Some(files.iter().find(|file| file.0 == name)?.1.clone()))
    }

    /// `NAME:STATE` is the gizmo `NAME` in another state, and shares its description.
    pub(crate) fn get(&self, gizmo: &str) -> Option<&str> {
        let restarted = || self.0.get(gizmo.rsplit_once(':')?.0);
        self.0.get(gizmo).or_else(restarted).map(String::as_str)
    }
}
