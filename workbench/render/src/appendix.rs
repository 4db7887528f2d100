//! A kit's proof as an appendix in LaTeX.

use crate::draw::{small_diagram, unchecked};
use crate::output::{POINTS, for_pdftex, tex};
use crate::picture::Picture;
use crate::tiles::tile_cells;
use crate::view::View;
use indexmap::IndexMap;
use push1_chain::{Basis, Kit};
use push1_gizmo::{Body, Definition};
use push1_grid::Ruleset;
use push1_verify::{KitVerdict, Row, Subject, Verdict};

/// The room for a picture on a page of the class `article`, in points.
const ROOM: [f64; 2] = [340.0, 470.0];
/// A wiring that must shrink to less than this is also given as a list.
const LEGIBLE: f64 = 0.55;
const MAX_STATES: usize = 8;

/// The file is a whole document, unless one has begun already.
const OPENING: &str = r"% This file compiles as it is. To make it part of a paper, load tikz and \input it.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\pushbegin{}\def\pushend{}
\else
  \def\pushbegin{\documentclass{article}\usepackage{tikz}\begin{document}\appendix}
  \def\pushend{\end{document}}
\fi
\pushbegin
";

const HOW_TO_READ: &str = "A gadget is given by the sequences of traversals that it allows. In a state \
    diagram each box is a state, and an arrow is a traversal, with the states that it may lead to. In \
    a wiring each part shows the arrows of the state that it starts in, and has the number of that state \
    at its corner; a dotted line is a tunnel that is open in another state. Each statement below was \
    decided by exhaustive search, for sequences of every length.";

/// Text in which what stands between backticks is code.
fn prose(text: &str) -> String {
    let piece = |(k, piece)| if k % 2 == 1 { code(piece) } else { tex(piece) };
    match text.matches('`').count() % 2 {
        0 => text.split('`').enumerate().map(piece).collect(),
        _ => tex(text),
    }
}

fn code(text: &str) -> String {
    format!("\\texttt{{{}}}", tex(text).replace("-{}", "-\\allowbreak{}"))
}

fn paragraph(text: &str) -> String {
    format!("{}\n\n", prose(text))
}

/// Each item is TeX already.
fn list(items: impl IntoIterator<Item = String>) -> String {
    let items: String = items.into_iter().map(|item| format!("\\item{{}} {item}\n")).collect();
    if items.is_empty() {
        items
    } else {
        format!("\\begin{{itemize}}\n{items}\\end{{itemize}}\n\n")
    }
}

/// How much a picture must shrink to fit on a page.
fn shrinkage(picture: &Picture) -> f64 {
    let size = picture.size().map(|side| side as f64 * POINTS);
    (ROOM[0] / size[0]).min(ROOM[1] / size[1]).min(1.0)
}

/// A picture of at most this scale, on one page with the words that lead to it. There is none if it
/// is too large for TeX.
fn figure(lead: &str, picture: &Picture, most: f64) -> Option<String> {
    let (factor, tikz) = (shrinkage(picture).min(most), picture.tikz().ok()?);
    Some(format!(
        "\\noindent\\begin{{minipage}}{{\\linewidth}}{lead}\n\\begin{{center}}\\scalebox{{{factor:.3}}}{{%\n{}}}\\end{{center}}\n\\end{{minipage}}\\medskip\n\n",
        tikz.trim_end()
    ))
}

/// Lines in a typewriter's letters.
fn listing(lines: impl Iterator<Item = String>) -> String {
    let lines: String = lines.map(|line| format!("{}\\par\n", tex(&line))).collect();
    format!(
        "\\begingroup\\footnotesize\\ttfamily\\raggedright\\parindent=0pt\n{lines}\\endgroup\\medskip\n\n"
    )
}

fn rules(rules: &Ruleset, gizmos: &IndexMap<&str, &Definition>) -> String {
    let mut text =
        paragraph(&format!("The game is {}, in which {}.", rules.title(), rules.in_words()));
    let source = gizmos.values().find_map(|gizmo| match gizmo.body() {
        Body::Atom(atom) => atom.game(),
        _ => None,
    });
    if let Some((_, source)) = source {
        text += "\\noindent This is its source.\\medskip\n\n";
        text += &listing(source.lines().filter(|line| !line.trim().is_empty()).map(String::from));
    }
    text
}

/// Adds a gizmo after all that it is made of.
fn gather<'a>(gizmo: &'a Definition, all: &mut IndexMap<&'a str, &'a Definition>) {
    if all.contains_key(gizmo.name()) {
        return;
    }
    match gizmo.body() {
        Body::Network(network) => {
            network.parts().iter().for_each(|it| gather(it.definition(), all))
        }
        Body::Checked { base, .. } => gather(base, all),
        _ => {}
    }
    all.insert(gizmo.name(), gizmo);
}

/// The gizmo that a claim is about.
fn subject(row: &Row) -> Option<&Definition> {
    match row.subjects.first()? {
        Subject::Gizmo(_, gizmo) => Some(gizmo),
        _ => None,
    }
}

fn checked(row: &Row) -> String {
    let verdict = match (row.verdict, &row.counterexample) {
        (Verdict::Holds, _) => String::new(),
        (_, Some(found)) => format!(" \\textbf{{This is false:}} {}.", prose(&found.to_string())),
        _ => " \\textbf{This was not decided.}".to_owned(),
    };
    prose(&row.in_words()) + &verdict
}

/// Each part of a network, with the wire at each of its locations.
fn part_list(gizmo: &Definition) -> String {
    let Some(network) = gizmo.as_network() else { return String::new() };
    let line = |(name, part): (&String, &push1_gizmo::Part)| {
        let pins = part.definition().locations().iter().zip(part.nets());
        let pins: String =
            pins.map(|(at, &net)| format!(" {at}={}", network.nets()[net])).collect();
        format!("{name}: {}{pins}", part.definition().name())
    };
    let lines = listing(network.part_names().iter().zip(network.parts()).map(line));
    format!("\\noindent Here is each part, with the wire at each of its locations.\n\n{lines}")
}

fn gadget(gizmo: &Definition, cells: Option<&Picture>, rows: &[Row]) -> String {
    let mut text = format!("\\subsubsection*{{{}}}\n", code(gizmo.name()));
    let view = View { width: Some(1.5 * ROOM[0] / POINTS), ..View::default() }.with_ports_of(gizmo);
    match unchecked(gizmo) {
        Ok((base, check)) if !base.is(gizmo) => {
            let check: Vec<_> = check.iter().map(|way| way.write(base.locations())).collect();
            text += &paragraph(&format!(
                "This is `{}` with only the locations `{}`, and only the sequences after which `[{}]` is possible.",
                base.name(),
                gizmo.locations().join(" "),
                check.join(" ")
            ));
        }
        _ if matches!(gizmo.body(), Body::Diagram(_)) => {}
        _ => {
            let picture = Picture::of_gizmo(gizmo, &view).ok();
            let drawn = picture.as_ref().and_then(|picture| figure("", picture, 0.85));
            let is_legible = drawn.is_some() && picture.is_some_and(|it| shrinkage(&it) >= LEGIBLE);
            text.extend(drawn);
            text.extend((!is_legible).then(|| part_list(gizmo)));
        }
    }
    text.extend(cells.and_then(|cells| figure("In a level it has these cells.", cells, 0.7)));
    let is_given = matches!(gizmo.body(), Body::Diagram(_));
    let diagram = small_diagram(gizmo).ok().filter(|it| is_given || it.states() <= MAX_STATES);
    let picture = diagram.and_then(|diagram| Picture::of_diagram(&diagram, &view).ok());
    text.extend(picture.and_then(|picture| figure("This is its state diagram.", &picture, 0.7)));
    let own = rows.iter().filter(|row| subject(row).is_some_and(|it| it.name() == gizmo.name()));
    text + &list(own.map(checked))
}

/// A kit's proof in LaTeX: the theorem, the rules, each board and wiring with what was checked of
/// it, and what is trusted. It compiles by itself, and a document that loads TikZ can `\input` it.
pub fn kit_appendix(kit: &Kit, verdict: &KitVerdict) -> String {
    let mut gizmos = IndexMap::new();
    verdict.rows.iter().filter_map(subject).for_each(|gizmo| gather(gizmo, &mut gizmos));
    // A kit that fails its check makes no level, and the appendix says why.
    let cells = tile_cells(kit).unwrap_or_default();

    let mut text = format!("{OPENING}\\section{{The gadgets of the kit {}}}\n", code(kit.name()));
    text += "\\begingroup\\sloppy\n\n";
    text += &match &verdict.theorem {
        Some(theorem) => {
            format!("\\noindent\\textbf{{Theorem.}} \\emph{{{}}}\n\n", prose(&theorem.statement()))
        }
        None => paragraph(&verdict.to_string()),
    };
    if let Basis::Game(game) = &verdict.scope.basis {
        text += &format!("\\subsection{{The rules}}\n{}", rules(game, &gizmos));
    }
    text += &format!("\\subsection{{How to read the gadgets}}\n{}", paragraph(HOW_TO_READ));
    let is_built =
        |gizmo: &Definition| unchecked(gizmo).is_ok_and(|it| it.0.as_network().is_some());
    let is_named = |gizmo: &&Definition| matches!(gizmo.body(), Body::Diagram(_));
    let first = if gizmos.values().any(is_named) { "The basic gadgets" } else { "The boards" };
    for (heading, wanted) in [(first, false), ("The wirings", true)] {
        let own = gizmos.values().filter(|gizmo| is_built(gizmo) == wanted);
        let own: String = own.map(|it| gadget(it, cells.get(it.name()), &verdict.rows)).collect();
        text.extend((!own.is_empty()).then(|| format!("\\subsection{{{heading}}}\n{own}")));
    }
    if let Some(theorem) = &verdict.theorem {
        text += "\\subsection{What is trusted}\nThe theorem also rests on the following.\n";
        text += &list(theorem.trusted().iter().map(|item| prose(item)));
    }
    for_pdftex(&(text + "\\par\\endgroup\n\\pushend\n"))
}
