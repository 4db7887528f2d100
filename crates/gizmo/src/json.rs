//! The `"type": "Transitions"` gadgets that the field's analysers exchange. They are gadget-down,
//! which takes only strings as names, and an analyser for PuzzleScript.

use crate::{Automaton, Definition, Traversal};
use push1_text::{Error, Names, Result, fits_name, from_json};
use serde::de::{Deserialize, Deserializer, Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value, json};

/// Each analyser's key for the accepting states.
const ACCEPTING: [&str; 2] = ["acceptingStates", "accept"];

/// An object that repeats no key, nor does its `transitions`. A plain `Value` keeps only the last.
/// It may also be written as a string of JSON, or as the only item of a list.
struct Object(Map<String, Value>);

impl<'de> Deserialize<'de> for Object {
    fn deserialize<D: Deserializer<'de>>(from: D) -> std::result::Result<Self, D::Error> {
        from.deserialize_any(Self(Map::new()))
    }
}

impl<'de> Visitor<'de> for Object {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> std::result::Result<Self, E> {
        from_json(text).map_err(|error| E::custom(format!("in this string, {}", error.cause())))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<Self, A::Error> {
        match (list.next_element()?, list.next_element::<Self>()?) {
            (Some(only), None) => Ok(only),
            _ => Err(A::Error::custom("expected one object, found a list of none or several")),
        }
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

fn list(file: &Value, key: &str) -> Result<Vec<String>> {
    let items = file[key].as_array();
    let items = items.ok_or_else(|| Error::input(format!("`{key}` must be a list")))?;
    Ok(items.iter().map(name).collect())
}

/// Refuses a key that is meant to change the gadget, and would not.
fn check_key(key: &str, value: &Value, states: &Names) -> Result<()> {
    let starts = |stem| key.to_lowercase().starts_with(stem);
    let is_later_state = states.get(&name(value)).is_some_and(|state| state > 0);
    let remedy = if starts("accept") && !ACCEPTING.contains(&key) {
        "expected `acceptingStates` or `accept`"
    } else if (starts("start") || starts("initial")) && is_later_state {
        "the first of `states` starts"
    } else {
        return Ok(());
    };
    Err(Error::input(format!("unknown key `{key}`; {remedy}")))
}

/// Whether each state accepts.
fn accepting(file: &Value, states: &Names) -> Result<Vec<bool>> {
    let mut found = None;
    for key in ACCEPTING.into_iter().filter(|&key| !file[key].is_null()) {
        let mut accepts = vec![false; states.len()];
        for state in list(file, key)? {
            accepts[states.find(&state, "state")?] = true;
        }
        if *found.get_or_insert_with(|| accepts.clone()) != accepts {
            return Err(Error::input("`acceptingStates` and `accept` list different states"));
        }
    }
    Ok(found.unwrap_or_else(|| vec![true; states.len()]))
}

impl Definition {
    /// Reads a gadget. Its first state starts, and all accept unless `acceptingStates` or `accept`
    /// says which.
    pub fn from_json(text: &str) -> Result<Self> {
        const MAX_BYTES: usize = 1 << 25;
        if text.len() > MAX_BYTES {
            return Err(Error::input("a gadget in JSON is limited to 32 MiB"));
        }
        let Object(file) = from_json(text)?;
        let file = Value::Object(file);
        if file["type"] != "Transitions" {
            return Err(Error::input("expected a gadget with `\"type\": \"Transitions\"`"));
        }
        let locations = list(&file, "locations")?;
        let states: Names = list(&file, "states")?.into_iter().collect();
        for (key, value) in file.as_object().into_iter().flatten() {
            check_key(key, value, &states)?;
        }
        let accepting = accepting(&file, &states)?;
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
    /// Writes the automaton as a gadget of this name, with numbered states, that either analyser
    /// can read.
    pub fn to_json(&self, name: &str) -> String {
        let row = |state: usize| {
            let entry = |(t, next): (Traversal, usize)| {
                let [from, to] = t.ends().map(|end| &self.locations()[end]);
                json!([from, to, next.to_string()])
            };
            (state.to_string(), self.row(state).map(entry).collect())
        };
        let states = || 0..self.states();
        let accepting = states().filter(|&state| self.is_accepting(state));
        let accepting: Vec<_> = accepting.map(|state| state.to_string()).collect();
        let file = json!({
            "type": "Transitions",
            "name": name,
            "locations": self.locations(),
            "states": states().map(|state| state.to_string()).collect::<Vec<_>>(),
            "acceptingStates": accepting,
            "accept": accepting,
            "transitions": states().map(row).collect::<Map<_, _>>(),
        });
        format!("{file}\n")
    }
}
