//! The `.claims` format.

use super::kind::Kind;
use super::scope::{Graphs, Scope};
use super::{Claim, Claims, theorems};
use push1_chain::{GadgetFormat, Kit, files};
use push1_checkable::{derive, specifications};
use push1_gizmo::Library;
use push1_gorp::Types;
use push1_grid::Reading;
use push1_text::{Error, Line, Result, decode};
use std::path::Path;

const MAX_CLAIMS: usize = 1 << 16;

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
                "include" => include(library, &mut graphs, kit, folder, line)?,
                "confined" => {
                    let confined = scope.confined()?;
                    library.insert(confined);
                }
                "claim" | "refute" if all.claims.len() == MAX_CLAIMS => {
                    return Err(line.error(format!("a file has at most {MAX_CLAIMS} claims")));
                }
                keyword @ ("claim" | "refute") => {
                    let ([kind], args) = line.at_least(&format!("{keyword} KIND ..."))?;
                    let word = kind.to_ascii_lowercase();
                    let unknown = || line.error(format!("unknown kind of claim `{word}`"));
                    let kind = Kind::read(&word).ok_or_else(unknown)?;
                    let theorem = args.first().filter(|_| kind == Kind::Theorem);
                    all.claims.push(Claim {
                        text: line.args().join(" "),
                        place: place.clone(),
                        line: line.index(),
                        is_expected_to_hold: keyword == "claim",
                        is_general: kind == Kind::Theorem,
                        proof: theorem.and_then(|name| theorems::proof(name)),
                        subjects: scope.subjects(kind, args),
                        decide: scope.claim(kind, args)?,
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

fn include(
    library: &mut Library,
    graphs: &mut Graphs,
    kit: &Kit,
    folder: Option<&Path>,
    line: &Line,
) -> Result<()> {
    line.at_least::<1>("include FILE")?;
    let path = folder
        .ok_or_else(|| line.error("`include` needs the claims to be in a file"))?
        .join(line.args().join(" "));
    if let Err(error) = path.metadata() {
        return Err(line.error(format!("cannot open `{}`: {error}", path.display())));
    }
    let mut read = |text: String| {
        if files::extension(&path) == "ncl" {
            graphs.insert(files::stem(&path), text.parse()?);
        } else {
            let reading = Kit::rules_beside(&path)?
                .map_or(Reading::ByDefault(kit.rules().clone()), Reading::Under);
            GadgetFormat::of(&path)
                .unwrap_or(GadgetFormat::Net)
                .read(&path, &text, reading, library)?;
        }
        Ok(())
    };
    files::with_file(&path, |file| decode(file).and_then(&mut read).map_err(|e| e.at_line(1)))
}
