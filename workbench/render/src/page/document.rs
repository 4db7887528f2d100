//! The HTML file round a page's data. Its script and style are the files in `page/src`.

use super::data::PageData;
use crate::output::escape;

macro_rules! sources {
    ($($file:literal)*) => {
        &[$(include_str!(concat!("../../page/src/", $file))),*]
    };
}

/// The modules of the script, each after those that it imports.
const MODULES: &[&str] = sources!(
    "data.js" "dom.js" "world.js" "tape.js" "reel.js" "transcript.js" "piece.js" "atlas.js" "names.js"
    "gizmos/search.js" "gizmos/state.js" "gizmos/kind.js" "gizmos/gizmo.js" "gizmos/reader.js"
    "gizmos/steer.js" "gizmos/duty.js"
    "reduction/logic.js" "reduction/circuit.js" "reduction/roles.js" "reduction/journal.js"
    "reduction/route.js" "reduction/ending.js" "reduction/verdict.js"
    "history.js" "memory.js" "camera.js" "look.js" "paint.js" "overlay.js" "graph.js" "formula.js"
    "sidebar.js" "place.js" "inspector.js" "narrator.js" "pilot.js" "guide.js" "lesson.js"
    "playback.js" "keys.js" "player.js" "filter.js" "report.js" "main.js"
);
const STYLES: &[&str] = sources!("style.css" "player.css" "report.css");

/// A whole document. The modules become one script, so each `import` must be on one line.
pub(super) fn document(title: &str, body: &str, data: &PageData) -> String {
    let data = serde_json::to_string(data).expect("these types have no map and no custom form");
    let lines = MODULES
        .iter()
        .flat_map(|module| module.lines())
        .filter(|line| !line.starts_with("import "));
    let script: String =
        lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect();
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
{}</style>
</head>
<body>
{body}
{}<script type="application/json" id="data">{}</script>
<script type="module">
{script}</script>
</body>
</html>
"#,
        escape(title),
        STYLES.concat(),
        include_str!("../../page/src/player.html"),
        data.replace('<', "\\u003c"),
    )
}
