//! The `"type": "Transitions"` gadgets that the field's analysers exchange.

use crate::{Automaton, Definition, Traversal};
use push1_text::{Error, Names, Result, fits_name, from_json};
use serde::de::{Deserialize, Deserializer, Error as _, MapAccess, Visitor};
use serde_json::{Map, Value, json};

/// An object that repeats no key, nor does its `transitions`. A plain `Value` keeps only the last.
struct Object(Map<String, Value>);

impl<'de> Deserialize<'de> for Object {
    fn deserialize<D: Deserializer<'de>>(from: D) -> std::result::Result<Self, D::Error> {
        from.deserialize_map(Self(Map::new()))
    }
}

impl<'de> Visitor<'de> for Object {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            if self.0.contains_key(&key) {
                return Err(A::Error::custom(format!("`{key}` is given twice")));
            }
            let value = match key.as_str() {
                "transitions" => map.next_value::<Self>()?.0.into(),
                _ => map.next_value()?,
            };
            self.0.insert(key, value);
        }
        Ok(self)
    }
}

/// A state or location, which may be a string, a number or a list.
fn name(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        // Spreadsheets and Python write the number 1 as `1.0`.
        Value::Number(number) => number.to_string().trim_end_matches(".0").to_owned(),
        _ => value.to_string(),
    }
}

impl Definition {
    /// Reads a gadget. Its first state starts, and all accept unless `acceptingStates` says which.
    pub fn from_json(text: &str) -> Result<Self> {
        let Object(file) = from_json(text)?;
        let is_misspelt =
            |key: &&String| key.to_lowercase().starts_with("accept") && *key != "acceptingStates";
        if let Some(key) = file.keys().find(is_misspelt) {
            return Err(Error::input(format!("unknown key `{key}`; expected `acceptingStates`")));
        }
        let file = Value::Object(file);
        if file["type"] != "Transitions" {
            return Err(Error::input("expected a gadget with `\"type\": \"Transitions\"`"));
        }
        let list = |key: &str| {
            file[key]
                .as_array()
                .map(|all| all.iter().map(name).collect::<Vec<_>>())
                .ok_or_else(|| Error::input(format!("`{key}` must be a list")))
        };
        let (locations, states) =
            (list("locations")?, list("states")?.into_iter().collect::<Names>());
        let mut accepting = vec![file["acceptingStates"].is_null(); states.len()];
        for state in
            if file["acceptingStates"].is_null() { Vec::new() } else { list("acceptingStates")? }
        {
            accepting[states.find(&state, "state")?] = true;
        }
        let malformed =
            || Error::input("`transitions` must map each state to a list of `[from, to, state]`");
        let mut transitions = Vec::new();
        for (state, row) in file["transitions"].as_object().ok_or_else(malformed)? {
            for entry in row.as_array().ok_or_else(malformed)? {
                let Some([from, to, next]) = entry.as_array().map(Vec::as_slice) else {
                    return Err(malformed());
                };
                let traversal = Traversal::between(&name(from), &name(to), &locations)?;
                transitions.push((
                    states.find(state, "state")?,
                    traversal,
                    states.find(&name(next), "state")?,
                ));
            }
        }
        let title = file["name"].as_str().filter(|title| !title.is_empty()).unwrap_or("gadget");
        let title = title.replace(|c| !fits_name(c), "-");
        Self::diagram(&title, Automaton::new(&locations, accepting, transitions)?)
    }
}

impl Automaton {
    /// Writes the automaton as a gadget of this name, with numbered states.
    pub fn to_json(&self, name: &str) -> String {
        let row = |state: usize| {
            let entry = |(t, next): (Traversal, usize)| {
                json!([self.locations()[t.ends()[0]], self.locations()[t.ends()[1]], next])
            };
            (state.to_string(), self.row(state).map(entry).collect())
        };
        let states = || 0..self.states();
        let file = json!({
            "type": "Transitions",
            "name": name,
            "locations": self.locations(),
            "states": states().collect::<Vec<_>>(),
            "acceptingStates": states().filter(|&state| self.is_accepting(state)).collect::<Vec<_>>(),
            "transitions": states().map(row).collect::<Map<_, _>>(),
        });
        format!("{file}\n")
    }
}
