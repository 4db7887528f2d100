//! The attributes that mean something in a constraint graph.

use std::collections::BTreeMap;

const KNOWN: [&str; 9] =
    ["color", "weight", "dir", "id", "label", "name", "flip", "goal", "inflow"];
/// Stands for any other attribute whose value is like the names `e1`, `e2` that positions give.
const ALIAS: &str = "alias";

fn is_like_position(value: &str) -> bool {
    value.strip_prefix('e').is_some_and(|number| number.parse::<usize>().is_ok())
}

#[derive(Clone, Default)]
pub(super) struct Attributes {
    values: BTreeMap<&'static str, String>,
    /// What tells apart edges with the same ends. It is not inherited.
    pub(super) key: Option<String>,
}

impl Attributes {
    /// Keeps the value, if the name means something.
    pub(super) fn set(&mut self, name: &str, value: String) {
        if name == "key" {
            self.key = Some(value);
        } else if let Some(known) = KNOWN.into_iter().find(|k| k.eq_ignore_ascii_case(name)) {
            self.values.insert(known, value);
        } else if is_like_position(&value) {
            self.values.insert(ALIAS, value);
        }
    }

    /// All that could be meant as the name of an edge, the likeliest first.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        let key = self.key.as_deref().filter(|key| !key.is_empty());
        [self.get("id"), self.get("label"), self.get("name"), key, self.get(ALIAS)]
            .into_iter()
            .flatten()
    }

    /// Takes on the values of `other`, even empty ones.
    pub(super) fn overlay(&mut self, other: &Self) {
        self.values.extend(other.values.clone());
    }

    pub(super) fn remove(&mut self, name: &str) {
        self.values.remove(name);
    }

    /// Whether the attribute is given, if only as empty.
    pub(super) fn mentions(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    /// The value. As in Graphviz, an empty one is none.
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.values.get(name).map(String::as_str).filter(|value| !value.is_empty())
    }

    pub(super) fn bytes(&self) -> usize {
        self.values.values().map(String::len).sum()
    }

    /// The weight that the colour stands for: 1 for red, and 2 for blue.
    pub(super) fn weight_of_color(&self) -> Option<u32> {
        let color = self.get("color")?.trim().to_ascii_lowercase();
        let plain = match color.strip_prefix('#') {
            // The digits after the sixth say how opaque it is.
            Some(digits) if digits.len() == 8 => digits.get(..6)?,
            Some(digits) => digits,
            // A scheme may come first, as in `/x11/red`.
            None => color.rsplit('/').next()?,
        };
        match plain {
            "red" | "red1" | "ff0000" | "f00" => Some(1),
            "blue" | "blue1" | "0000ff" | "00f" => Some(2),
            _ => None,
        }
    }
}
