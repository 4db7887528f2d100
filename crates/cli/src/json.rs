//! What `--json` prints. Every field is always there, and is `null` where it does not apply.

use push1_text::Error;
use serde::Serialize;
use std::collections::BTreeMap;

/// Bad input, or with `valid` the reason for a checker's "no".
#[derive(Serialize)]
pub(crate) struct Fault {
    pub(crate) error: String,
    pub(crate) file: Option<String>,
    pub(crate) line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) valid: Option<bool>,
}

impl Fault {
    pub(crate) fn new(error: &Error, valid: Option<bool>) -> Self {
        let (file, line) = (error.file().map(str::to_owned), error.line());
        Self { error: error.to_string(), file, line, valid }
    }
}

#[derive(Serialize)]
pub(crate) struct Reduce {
    pub(crate) width: Option<usize>,
    pub(crate) height: Option<usize>,
    pub(crate) moves: Option<u64>,
    pub(crate) vertices: Option<usize>,
    pub(crate) answer: &'static str,
    pub(crate) game: Option<String>,
}

/// The moves of a level are one string, and any other witness is a list of its lines.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Witness {
    Letters(String),
    Lines(Vec<String>),
}

#[derive(Serialize)]
pub(crate) struct Solve {
    pub(crate) answer: Option<&'static str>,
    pub(crate) states: usize,
    pub(crate) witness: Option<Witness>,
    /// Only a collection has these.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) levels: Vec<Titled>,
}

/// What is printed for one level of a collection, with its title.
#[derive(Serialize)]
pub(crate) struct Titled {
    pub(crate) title: String,
    #[serde(flatten)]
    pub(crate) outcome: serde_json::Value,
}

#[derive(Serialize)]
pub(crate) struct Replay {
    pub(crate) valid: bool,
    pub(crate) moves: u64,
}

/// A verdict on a level of a game in PuzzleScript, with the objects in each cell after the last move.
#[derive(Serialize)]
pub(crate) struct Played<'a, Verdict> {
    #[serde(flatten)]
    pub(crate) verdict: Verdict,
    pub(crate) cells: Vec<Vec<&'a [&'a str]>>,
}

#[derive(Serialize)]
pub(crate) struct Solutions {
    pub(crate) valid: Option<bool>,
    pub(crate) moves: u64,
    pub(crate) solutions: Vec<Solution>,
}

#[derive(Serialize)]
pub(crate) struct Solution {
    pub(crate) level: usize,
    pub(crate) title: String,
    pub(crate) line: usize,
    pub(crate) valid: Option<bool>,
    pub(crate) moves: Option<u64>,
    pub(crate) error: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct Project {
    pub(crate) witness: Witness,
}

#[derive(Serialize)]
pub(crate) struct Audit {
    pub(crate) valid: bool,
    pub(crate) game: Option<String>,
    pub(crate) stages: Vec<Finding>,
}

#[derive(Serialize)]
pub(crate) struct Finding {
    pub(crate) stage: String,
    pub(crate) finding: String,
}

#[derive(Serialize)]
pub(crate) struct Certify {
    pub(crate) file: String,
    pub(crate) tiles: usize,
    pub(crate) boards: usize,
}

#[derive(Default, Serialize)]
pub(crate) struct Verify {
    pub(crate) valid: bool,
    pub(crate) claims: Vec<Claim>,
    pub(crate) notes: Vec<String>,
    /// For the paper.
    pub(crate) statements: Option<Vec<Statement>>,
    /// For a kit.
    pub(crate) missing: Option<Vec<String>>,
    pub(crate) causes: Option<Vec<String>>,
    pub(crate) theorem: Option<Theorem>,
}

#[derive(Serialize)]
pub(crate) struct Claim {
    pub(crate) claim: String,
    pub(crate) place: String,
    pub(crate) line: usize,
    pub(crate) states: usize,
    pub(crate) verdict: String,
    pub(crate) as_stated: bool,
    pub(crate) proof: Option<&'static str>,
    pub(crate) counterexample: Option<Counterexample>,
    pub(crate) follows_from: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct Counterexample {
    pub(crate) reason: String,
    pub(crate) sequence: Option<Vec<String>>,
    pub(crate) moves: Vec<(String, String)>,
}

#[derive(Serialize)]
pub(crate) struct Statement {
    pub(crate) name: &'static str,
    pub(crate) words: &'static str,
    pub(crate) false_as_printed: bool,
    pub(crate) verdict: String,
    pub(crate) remark: &'static str,
    pub(crate) standing: String,
    pub(crate) proof: Option<&'static str>,
    pub(crate) errata: Vec<&'static str>,
}

#[derive(Serialize)]
pub(crate) struct Theorem {
    pub(crate) game: Option<String>,
    pub(crate) hard_for: String,
    pub(crate) route: String,
    pub(crate) text: String,
}

#[derive(Serialize)]
pub(crate) struct Gadget<'a> {
    pub(crate) locations: &'a [String],
    pub(crate) start: usize,
    pub(crate) accepting: Vec<usize>,
    pub(crate) transitions: Vec<(usize, &'a str, &'a str, usize)>,
    pub(crate) minimal_states: usize,
    pub(crate) prefix_closed: bool,
    pub(crate) reversible: bool,
    pub(crate) deterministic: bool,
    #[serde(rename = "match")]
    pub(crate) matched: Option<Match>,
    pub(crate) roles: Vec<String>,
    pub(crate) kit_line: Option<&'a str>,
    pub(crate) advice: Option<String>,
    pub(crate) game: Option<String>,
    pub(crate) hardness: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct Match {
    pub(crate) name: String,
    pub(crate) state: usize,
    pub(crate) ports: BTreeMap<String, String>,
    pub(crate) in_order: bool,
}

#[derive(Serialize)]
pub(crate) struct Simulate<'a> {
    pub(crate) gadget: &'a str,
    pub(crate) network: &'a str,
    pub(crate) parts: u64,
    pub(crate) claims: String,
}

#[derive(Default, Serialize)]
pub(crate) struct Search {
    pub(crate) answer: &'static str,
    pub(crate) summary: String,
    pub(crate) done: Option<u32>,
    pub(crate) units: Option<u32>,
    pub(crate) cost: Option<u32>,
    pub(crate) claims: Option<String>,
    pub(crate) nearest: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct Prove {
    pub(crate) theorem: Option<Theorem>,
    pub(crate) kit: String,
    pub(crate) rounds: usize,
    pub(crate) found: Vec<String>,
    pub(crate) lacks: std::collections::BTreeMap<String, Vec<String>>,
}

#[derive(Serialize)]
pub(crate) struct Census {
    pub(crate) summary: String,
    pub(crate) gizmos: usize,
    pub(crate) compared: u64,
    pub(crate) passed_over: u64,
    pub(crate) definitions: String,
}

#[derive(Serialize)]
pub(crate) struct Pack {
    pub(crate) file: String,
    pub(crate) tiles: Vec<Tile>,
}

#[derive(Serialize)]
pub(crate) struct Tile {
    pub(crate) name: String,
    pub(crate) width: i64,
    pub(crate) height: i64,
}

#[derive(Default, Serialize)]
pub(crate) struct Render {
    pub(crate) file: String,
    pub(crate) width: Option<usize>,
    pub(crate) height: Option<usize>,
    pub(crate) frames: Option<usize>,
    pub(crate) all_frames: Option<usize>,
}

#[derive(Serialize)]
pub(crate) struct Generate {
    pub(crate) answer: &'static str,
    pub(crate) vertices: usize,
    pub(crate) edges: usize,
    pub(crate) graph: String,
    pub(crate) witness: Option<Vec<String>>,
}

#[derive(Serialize)]
pub(crate) struct Convert {
    pub(crate) files: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct Completions {
    pub(crate) script: String,
}
