use crate::{Error, Result};
use serde::Deserialize;

/// Reads JSON. An error has its line and column.
pub fn from_json<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    let text = text.trim_start_matches('\u{feff}');
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty"));
    }
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string().replace("expected f64", "expected a number");
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |parts| parts.0);
        let kind = if error.is_data() { "" } else { "this is not JSON: " };
        Error::input(format!("{kind}{cause}"))
            .at_line(error.line().max(1))
            .at_column(error.column().max(1) as u64)
    })
}
