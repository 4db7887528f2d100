//! The `.claims` format.

use super::ncl::Gadget;
use super::placements::{self, Cell};
use super::{Claim, Claims, Decide, Subject, closed, theorems, wrappers};
use crate::conditions::Check;
use push1_chain::Kit;
use push1_checkable::{Checkability, derive, specifications};
use push1_gizmo::correspondence::Soundness;
use push1_gizmo::{Definition, Library, Traversal};
use push1_gorp::{Types, VertexType};
use push1_grid::Board;
use push1_text::{Error, Line, Result, decode};
use std::{fs::File, path::Path, sync::Arc};

impl Claims {
    /// Reads claims, which may use the kit's parts. `include` lines name files in `folder`, and
    /// are refused if there is none.
    pub fn read(text: &str, kit: &Kit, folder: Option<&Path>) -> Result<Self> {
        let mut derived = Library::default();
        ["SO", "SC"]
            .iter()
            .try_for_each(|name| specifications().find(name).map(|d| derived.insert(d.clone())))?;
        derive(&mut derived)?;
        let mut all = Self { claims: Vec::new(), notes: Vec::new() };
        let (mut place, mut types) = (String::new(), Vec::new());
        let mut graphs: Graphs =
            push1_ncl::gadgets().map(|(name, graph)| (name.to_owned(), graph.clone())).collect();
        kit.parts().clone().read_with(text, |library, line| {
            let scope = Scope { library, kit, derived: &derived, types: &types, graphs: &graphs, line };
            match line.keyword().as_str() {
                "at" => place = line.args().join(" "),
                "note" => all.notes.push(line.args().join(" ")),
                "type" | "atleast" | "exactly" => {
                    types.push(line.clone());
                    Types::read(&types)?;
                }
                "include" => include(library, &mut graphs, folder, line)?,
                "confined" => {
                    let confined = scope.confined()?;
                    library.insert(confined);
                }
                keyword @ ("claim" | "refute") => {
                    let ([kind], args) = line.at_least(&format!("{keyword} KIND ..."))?;
                    let kind = kind.to_ascii_lowercase();
                    all.claims.push(Claim {
                        text: line.args().join(" "),
                        place: place.clone(),
                        line: line.index(),
                        is_expected_to_hold: keyword == "claim",
                        is_general: kind == "theorem",
                        subjects: scope.subjects(&kind, args),
                        decide: scope.claim(&kind, args)?,
                    });
                }
                _ => return Err(line.unknown("`claim`, `refute`, `at`, `note`, `include`, `confined`, a vertex type or a definition")),
            }
            Ok(())
        })?;
        if all.claims.is_empty() {
            Err(Error::input("there is no `claim` or `refute` line"))
        } else {
            Ok(all)
        }
    }
}

/// NCL gadgets by name.
type Graphs = std::collections::BTreeMap<String, push1_ncl::Graph>;

fn include(
    library: &mut Library,
    graphs: &mut Graphs,
    folder: Option<&Path>,
    line: &Line,
) -> Result<()> {
    line.at_least::<1>("include FILE")?;
    let path = folder
        .ok_or_else(|| line.error("`include` needs the claims to be in a file"))?
        .join(line.args().join(" "));
    let file = File::open(&path)
        .map_err(|error| line.error(format!("cannot open `{}`: {error}", path.display())))?;
    let (name, extension) = (
        path.file_stem().unwrap_or_default().to_string_lossy(),
        path.extension().unwrap_or_default().to_ascii_lowercase(),
    );
    let mut read = |text: String| match extension.to_str() {
        Some("board") => Definition::atom(&name, Arc::new(text.parse::<Board>()?))
            .map(|board| library.insert(board)),
        Some("json") => Definition::from_json(&text)
            .and_then(|gadget| gadget.renamed(&name))
            .map(|gadget| library.insert(gadget)),
        Some("ncl") => text.parse().map(|graph| _ = graphs.insert(name.to_string(), graph)),
        _ => library.read_definitions(&text),
    };
    decode(file).and_then(&mut read).map_err(|error| error.at_line(1).in_file(path.display()))
}

struct Scope<'a> {
    library: &'a Library,
    kit: &'a Kit,
    derived: &'a Library,
    types: &'a [Line<'a>],
    graphs: &'a Graphs,
    line: &'a Line<'a>,
}

fn decide(check: impl Fn(&mut Check) -> Result<()> + Send + Sync + 'static) -> Result<Decide> {
    Ok(Box::new(check))
}

impl Scope<'_> {
    fn gizmo(&self, name: &str) -> Result<Definition> {
        match (self.library.find(name), name.split_once(':')) {
            (Err(_), Some(("built", role))) => self
                .kit
                .gadget(role)
                .cloned()
                .ok_or_else(|| Error::input(format!("the kit does not build `{role}`"))),
            (Err(_), Some(("derived", role))) => self.derived.find(role).cloned(),
            (found, _) => found.cloned(),
        }
    }

    fn subjects(&self, kind: &str, args: &[&str]) -> Vec<Subject> {
        let is_pair = matches!(kind, "equal" | "includes") || checkability(kind).is_some();
        let find = |&name: &&str| match kind {
            "theorem" => None,
            _ if kind.starts_with("ncl-") => {
                Some(Subject::Graph(name.to_owned(), Box::new(self.graphs.get(name)?.clone())))
            }
            _ => Some(Subject::Gizmo(name.to_owned(), self.gizmo(name).ok()?)),
        };
        args.iter().take(1 + usize::from(is_pair)).filter_map(find).collect()
    }

    fn vertex(&self, kind: &str, initial: &[&str]) -> Result<(VertexType, u32)> {
        let kind = Types::read(self.types)?.find(kind)?;
        kind.check_upward_closed()?;
        match kind.set(initial)? {
            _ if kind.locations().len() > 8 => {
                Err(self.line.error("a type in a claim has at most 8 locations"))
            }
            set if kind.allows(set) => Ok((kind, set)),
            set => Err(self.line.error(format!(
                "type `{}` does not allow the starting set {}",
                kind.name(),
                kind.show(set)
            ))),
        }
    }

    /// `ROW,COLUMN`, counted from 1.
    fn cell(&self, word: &str) -> Result<Cell> {
        let number = |word: &str| word.parse::<usize>().ok()?.checked_sub(1);
        let cell =
            word.split_once(',').and_then(|(row, column)| Some([number(column)?, number(row)?]));
        cell.ok_or_else(|| {
            self.line.error(format!("expected a cell `ROW,COLUMN`, counted from 1, found `{word}`"))
        })
    }

    /// Words that each list cells between slashes.
    fn cell_lists(&self, words: &[&str]) -> Result<Vec<Vec<Cell>>> {
        words.iter().map(|word| word.split('/').map(|cell| self.cell(cell)).collect()).collect()
    }

    fn confined(&self) -> Result<Definition> {
        let usage = "confined NAME BOARD TRACK... [apart TRACK TRACK]";
        let ([name, board], rest) = self.line.at_least(usage)?;
        let (tracks, apart) = match rest {
            [tracks @ .., word, a, b] if word.eq_ignore_ascii_case("apart") => {
                (tracks, vec![*a, *b])
            }
            _ => (rest, Vec::new()),
        };
        placements::confined(
            name,
            &self.gizmo(board)?,
            &self.cell_lists(tracks)?,
            &self.cell_lists(&apart)?,
        )
    }

    fn claim(&self, kind: &str, args: &[&str]) -> Result<Decide> {
        let usage =
            |form: &str| Err(self.line.usage(&format!("{} {kind} {form}", self.line.keyword())));
        if kind == "theorem" {
            let [name] = args else { return usage("NAME") };
            return decide(theorems::find(name)?);
        }
        let Some((&name, args)) = args.split_first() else { return usage("GIZMO ...") };
        if let Some(kind) = kind.strip_prefix("ncl-") {
            let unknown = || self.line.error(format!("unknown NCL gadget `{name}`"));
            let g = Gadget::new(self.graphs.get(name).ok_or_else(unknown)?)?;
            let ports = || args.iter().map(|name| g.port(name)).collect::<Result<Vec<_>>>();
            return match (kind, args) {
                ("gadget", [of]) => Types::read(self.types)?
                    .find(of)
                    .and_then(|of| decide(move |c| g.behaves(c, &of))),
                ("gadget", _) => usage("GADGET TYPE"),
                ("returns", _) => ports().and_then(|ports| {
                    decide(move |c| g.returns(c, ports.iter().fold(0, |set, k| set | 1 << k)))
                }),
                ("locks", [_]) => ports().and_then(|ports| decide(move |c| g.locks(c, ports[0]))),
                ("marks", [_]) => ports().and_then(|ports| decide(move |c| g.marks(c, ports[0]))),
                ("locks" | "marks", _) => usage("GADGET PORT"),
                _ => Err(self.line.error(format!("unknown kind of claim `ncl-{kind}`"))),
            };
        }
        let g = self.gizmo(name)?;
        let is_ending = |word: &&str| word.eq_ignore_ascii_case("ending");
        let is_when = |word: &str| word.eq_ignore_ascii_case("when");
        match (kind, args) {
            ("equal" | "includes", &[other]) => {
                let (other, is_equal) = (self.gizmo(other)?, kind == "equal");
                decide(
                    move |c| if is_equal { c.equal(&g, &other) } else { c.allows_all(&g, &other) },
                )
            }
            ("equal" | "includes", _) => usage("GIZMO GIZMO"),
            (
                "corresponds" | "sound" | "sound-as-printed" | "complete" | "closed"
                | "closed-as-printed",
                [of, initial @ ..],
            ) => {
                let mut sets = initial
                    .splitn(2, |word| is_ending(word) && kind == "corresponds")
                    .map(|set| self.vertex(of, set));
                let ((u, i), kind) =
                    (sets.next().unwrap_or_else(|| self.vertex(of, &[]))?, kind.to_owned());
                let last = sets.next().transpose()?.map(|vertex| vertex.1);
                decide(move |c| match kind.as_str() {
                    "sound" => c.sound(&g, &u, i, Soundness::Repaired),
                    "sound-as-printed" => c.sound(&g, &u, i, Soundness::AsPrinted),
                    "complete" => c.complete(&g, &u, i),
                    "closed" => closed::check(c, &g, g.automaton(c.budget)?, &u, i),
                    "closed-as-printed" => closed::check(c, &g, g.minimal(c.budget)?, &u, i),
                    _ => c.fills(&g, &u, i, last).map(|()| c.in_order(&g, u.locations())),
                })
            }
            (
                "corresponds" | "sound" | "sound-as-printed" | "complete" | "closed"
                | "closed-as-printed",
                _,
            ) => usage("GIZMO TYPE LOCATION..."),
            ("tile", [of, rest @ ..]) if rest.iter().any(is_ending) => {
                let (initial, last) =
                    rest.split_at(rest.iter().take_while(|word| !is_ending(word)).count());
                let is_crossover = of.eq_ignore_ascii_case("crossover");
                let (of, initial) =
                    if is_crossover { ("WIRE", &["a"][..]) } else { (*of, initial) };
                let ((kind, initial), (_, last)) =
                    (self.vertex(of, initial)?, self.vertex(of, &last[1..])?);
                decide(move |c| c.tile(&g, &kind, [initial, last], is_crossover))
            }
            ("tile", _) => usage("GIZMO TYPE LOCATION... ending LOCATION..."),
            ("crossover", []) => decide(move |c| c.crossover(&g, None)),
            ("crossover", [word, last]) if is_ending(word) => VertexType::wire()
                .set(&[last])
                .and_then(|last| decide(move |c| c.crossover(&g, Some(last)))),
            ("prefix-closed", []) => decide(move |c| c.prefix_closed(&g)),
            ("walls-hold", []) => decide(move |c| placements::walls_hold(c, &g)),
            ("keeps-blocks", []) => decide(move |c| placements::keeps_blocks(c, &g)),
            ("open-is-walkable", []) => decide(move |c| placements::open_is_walkable(c, &g)),
            (
                "crossover" | "prefix-closed" | "walls-hold" | "keeps-blocks" | "open-is-walkable",
                _,
            ) => usage("GIZMO"),
            ("planar", order) => {
                let order: Vec<_> = order.iter().map(|&name| name.to_owned()).collect();
                decide(move |c| {
                    c.planar(&g);
                    c.in_order(&g, &order);
                    Ok(())
                })
            }
            ("states" | "placements", &[count]) => {
                let (count, is_minimal): (usize, _) =
                    (self.line.number(count, "a count")?, kind == "states");
                decide(move |c| {
                    let found =
                        if is_minimal { c.gizmo(&g)?.states() } else { placements::count(c, &g)? };
                    c.require(found == count, || format!("there are {found}"));
                    Ok(())
                })
            }
            ("states" | "placements", _) => usage("GIZMO COUNT"),
            ("wrappers", &[of]) => {
                let kind = Types::read(self.types)?.find(of)?;
                decide(move |c| wrappers::check(c, &g, &kind))
            }
            ("wrappers", _) => usage("GIZMO TYPE"),
            ("useful" | "dominant", lists @ [_, ..]) => {
                let (lists, by_one) = (self.cell_lists(lists)?, kind == "dominant");
                decide(move |c| placements::useful(c, &g, &lists, by_one))
            }
            ("useful" | "dominant", _) => usage("BOARD CELL/CELL..."),
            ("implies", &[first, second]) => {
                let cells = [self.cell(first)?, self.cell(second)?];
                decide(move |c| placements::implies(c, &g, cells))
            }
            ("implies", _) => usage("BOARD CELL CELL"),
            ("impossible", &[traversal, word, cell])
                if is_when(word) || word.eq_ignore_ascii_case("unless") =>
            {
                let (traversal, cell, when) =
                    (Traversal::read(traversal, g.locations())?, self.cell(cell)?, is_when(word));
                decide(move |c| placements::impossible(c, &g, traversal, cell, when))
            }
            ("impossible", _) => usage("BOARD FROM>TO when|unless CELL"),
            _ => {
                let reading = checkability(kind)
                    .ok_or_else(|| self.line.error(format!("unknown kind of claim `{kind}`")))?;
                let &[checked, cin, cout] = args else {
                    return usage("GIZMO CHECKED ENTRANCE EXIT");
                };
                let (checked, ends) = (self.gizmo(checked)?, [cin.to_owned(), cout.to_owned()]);
                decide(move |c| {
                    c.checkable(&g, &checked, [&ends[0], &ends[1]], reading)
                        .map(|()| c.in_order(&g, checked.locations()))
                })
            }
        }
    }
}

fn checkability(kind: &str) -> Option<Checkability> {
    Some(match kind {
        "checkable" => Checkability::Strict,
        "checkable-as-printed" => Checkability::StrictAsPrinted,
        "leakily-checkable" => Checkability::Leaky,
        "leakily-checkable-with-prefixes" => Checkability::LeakyWithPrefixes,
        "leakily-checkable-as-printed" => Checkability::LeakyAsPrinted,
        _ => return None,
    })
}
