//! The `about` lines of a kit, which say in words what its gizmos are for.

use super::built_in;
use push1_text::{Line, raw_lines};
use std::collections::BTreeMap;

/// The text of each `about` line, by the name of its gizmo.
#[derive(Clone, Debug, Default)]
pub(crate) struct Descriptions(BTreeMap<String, String>);

impl Descriptions {
    /// Those in the text of a `kit.net`, and in the kits that it extends.
    pub(crate) fn read(text: &str) -> Self {
        let lines = || raw_lines(text).filter_map(|(index, raw)| Line::new(index, raw));
        let extended = lines()
            .find(|line| line.keyword() == "extends")
            .and_then(|line| built_in::files(line.args().first()?)?.pop());
        let mut all = extended.map(|(_, text)| Self::read(&text)).unwrap_or_default();
        for line in lines().filter(|line| line.keyword() == "about") {
            if let [gizmo, words @ ..] = line.args() {
                all.0.insert((*gizmo).to_owned(), words.join(" "));
            }
        }
        all
    }

    /// `NAME:STATE` is the gizmo `NAME` in another state, and shares its description.
    pub(crate) fn get(&self, gizmo: &str) -> Option<&str> {
        let restarted = || self.0.get(gizmo.rsplit_once(':')?.0);
        self.0.get(gizmo).or_else(restarted).map(String::as_str)
    }
}
