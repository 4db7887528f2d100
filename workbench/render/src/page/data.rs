//! What a page's script reads. `page/src/shapes.d.ts` is written from these types.

use serde::Serialize;

/// Declares types that are written as JSON, and lists them for TypeScript.
macro_rules! shapes {
    ($($(#[$meta:meta])* $keyword:ident $name:ident { $($body:tt)* })*) => {
        $(
            #[derive(Clone, Debug, Serialize)]
            #[cfg_attr(test, derive(ts_rs::TS))]
            #[serde(rename_all = "camelCase")]
            $(#[$meta])*
            pub(super) $keyword $name { $($body)* }
        )*

        #[cfg(test)]
        fn declarations(config: &ts_rs::Config) -> Vec<String> {
            use ts_rs::TS;
            vec![$(format!("{}export {}\n", $name::docs().unwrap_or_default(), $name::decl(config))),*]
        }
    };
}

shapes! {
    /// All the data of a page.
    enum PageData {
        Play(Box<PlayData>),
        Report(ReportData),
    }

    /// A level or a board, and all that is known of it.
    struct PlayData {
        pub(super) grid: GridData,
        pub(super) recording: Option<Recording>,
        pub(super) atlas: Option<AtlasData>,
        pub(super) tables: Option<Tables>,
        pub(super) graph: Option<GraphData>,
        pub(super) construction: Option<Construction>,
        pub(super) source: Option<SourceData>,
        /// Why the level has no solution, if that is known.
        pub(super) refutation: Option<String>,
    }

    /// A point is a column and a row.
    struct GridData {
        pub(super) size: [i64; 2],
        /// For each row, the runs in which it differs from the row above.
        pub(super) cells: String,
        pub(super) rules: Rules,
        /// In a file of rules, the 25 colours of each kind of cell. The commonest kind is first.
        pub(super) sprites: Option<Vec<Vec<String>>>,
        pub(super) agent: Option<[i64; 2]>,
        pub(super) goal: Option<[i64; 2]>,
        pub(super) storage: Vec<[i64; 2]>,
        pub(super) thin_walls: Vec<[[i64; 2]; 2]>,
        pub(super) ports: Vec<(String, [i64; 2])>,
    }

    /// A file of rules has only its name here.
    #[derive(Default)]
    struct Rules {
        pub(super) name: String,
        /// The most blocks that one step moves.
        pub(super) strength: usize,
        pub(super) pushes: bool,
        pub(super) slides: bool,
        pub(super) pulls: bool,
        pub(super) must_pull: bool,
        pub(super) has_gravity: bool,
    }

    /// Times are numbers of moves.
    #[derive(Default)]
    struct Recording {
        /// An action and how often it repeats, in turn.
        pub(super) runs: String,
        /// In a file of rules, what each action does.
        pub(super) effects: Vec<Effect>,
        /// In a file of rules, whether the last move wins.
        pub(super) wins: bool,
        /// The time after each flip or traversal, and its name.
        pub(super) marks: Vec<(u64, String)>,
        /// The edge of each mark that is a flip.
        pub(super) flips: Vec<usize>,
        /// When the checking phase begins.
        pub(super) checking: Option<u64>,
        /// When the agent first passes a tile's check.
        pub(super) first_pass: Option<u64>,
    }

    /// What a key does. A cell is counted in reading order, from the agent's cell before the key.
    #[derive(PartialEq, Eq, Hash)]
    struct Effect {
        /// Where the agent goes.
        pub(super) stride: i64,
        /// Each cell that changes, with its old and its new kind.
        pub(super) changes: Vec<(i64, u8, u8)>,
    }

    /// The last tile is the level, and `parts` and `nets` are the level's own.
    struct AtlasData {
        pub(super) tiles: Vec<Tile>,
        pub(super) parts: Vec<PartUse>,
        pub(super) nets: Vec<NetUse>,
        /// What the kit says that each gizmo is for.
        pub(super) descriptions: Vec<(String, String)>,
    }

    /// The drawing of a gizmo, or of the whole level.
    struct Tile {
        pub(super) name: String,
        pub(super) size: [i64; 2],
        /// The cell just outside it at each location.
        pub(super) pins: Vec<[i64; 2]>,
        pub(super) parts: Vec<Part>,
        /// How many boards it is or holds.
        pub(super) boards: u64,
        /// The first are the locations.
        pub(super) nets: Vec<String>,
        /// The net and the corners of each corridor.
        pub(super) wires: Vec<(usize, Vec<[i64; 2]>)>,
    }

    /// A copy of a tile within another.
    struct Part {
        pub(super) name: String,
        pub(super) tile: usize,
        pub(super) origin: [i64; 2],
        pub(super) turns: u8,
        pub(super) mirrored: bool,
        /// The net at each of its locations.
        pub(super) nets: Vec<usize>,
        /// The gizmos that held it until their networks were opened.
        pub(super) within: Vec<String>,
        /// What it does within a tile that checks itself.
        pub(super) role: Option<Role>,
    }

    #[derive(Copy)]
    enum Role { State, Check, Passage }

    enum Purpose { Vertex, Crossover, Edge, Access, Check, Own }

    /// What an outermost part stands for.
    struct PartUse {
        pub(super) purpose: Purpose,
        pub(super) vertex: Option<usize>,
        pub(super) edge: Option<usize>,
        pub(super) duty: Option<Duty>,
    }

    /// What an outermost net stands for.
    struct NetUse {
        pub(super) purpose: Purpose,
        pub(super) edge: Option<usize>,
    }

    /// What every solution must do with a core: the gizmo of a vertex or a crossover.
    struct Duty {
        /// The position of each part on the way in to the core. All beside them are there for the check.
        pub(super) path: Vec<usize>,
        /// For each location of the outermost part, the core's own that it leads to before the check.
        pub(super) lines: Vec<Option<usize>>,
        /// The traversals that the core must allow in the end. It must then accept.
        pub(super) check: Vec<[usize; 2]>,
        /// Where the agent must leave a tile, before it ever enters there.
        pub(super) exit: Option<usize>,
    }

    /// What the script looks up in order to read the blocks and to find routes.
    struct Tables {
        /// Each comes after those of its parts, and the last is the level.
        pub(super) machines: Vec<Machine>,
        pub(super) ending: Option<Ending>,
    }

    /// A gizmo as its kit wrote it, which may have been opened to draw it. A configuration is the
    /// cells of a board's blocks, or else the stage of each part of a network.
    struct Machine {
        /// How many locations it has.
        pub(super) width: usize,
        pub(super) board: Option<GridData>,
        /// The machine of each part, and the net at each of its locations.
        pub(super) parts: Vec<(usize, Vec<usize>)>,
        /// A stage stands for all configurations that behave alike, and a large network has none.
        /// For each: whether it accepts, its number of ways, and each way's entrance, exit, next
        /// stage and flags.
        pub(super) stages: String,
        /// For each configuration: its length, itself, and its stage.
        pub(super) configurations: String,
        /// If it is a core, the states that it takes while edges flip.
        pub(super) normal: Vec<Normal>,
    }

    struct Normal {
        /// The stage of each part, or that of a board.
        pub(super) stages: Vec<usize>,
        /// The entrance, the exit and the next state of each way to another normal state.
        pub(super) ways: Vec<[usize; 3]>,
    }

    /// A walk that wins the level once its graph is solved.
    struct Ending {
        /// The position of each part on the way in to each gizmo that the walk is told in.
        pub(super) units: Vec<Vec<usize>>,
        /// The unit, the entrance and the exit of each step.
        pub(super) steps: String,
    }

    struct GraphData {
        pub(super) svg: String,
        pub(super) vertices: Vec<String>,
        pub(super) edges: Vec<EdgeData>,
        pub(super) is_weighted: bool,
    }

    struct EdgeData {
        pub(super) name: String,
        pub(super) ends: [usize; 2],
        /// Where each end is in the picture.
        pub(super) tips: [[f64; 2]; 2],
        /// Whether it must end reversed, if that matters.
        pub(super) ending: Option<bool>,
    }

    /// How the level carries out the graph's flips.
    struct Construction {
        pub(super) route: String,
        /// For each edge, from its tail on: the two ends of each piece that crossovers cut it into.
        pub(super) stretches: Vec<Vec<[End; 2]>>,
        pub(super) vertices: Vec<VertexRule>,
    }

    /// Where an edge meets an outermost part.
    struct End {
        pub(super) part: usize,
        /// The part's location on the side away from the edge.
        pub(super) hub: usize,
        /// Its location on the edge.
        pub(super) edge: usize,
        /// Whether the part's check wants it open, although the edge ends pointing at it.
        pub(super) is_spare: bool,
    }

    struct VertexRule {
        /// Each edge there, with whether it starts incoming.
        pub(super) halves: Vec<(usize, bool)>,
        /// The sets of those that may be incoming, as bits.
        pub(super) allowed: Vec<u32>,
    }

    /// The problem that the planar graph was made from.
    struct SourceData {
        pub(super) formula: Option<FormulaData>,
        pub(super) graph: Option<GraphData>,
        /// The one edge that is to be reversed, if the others may end either way.
        pub(super) goal: Option<String>,
        /// Its variables and clauses, or its vertices and edges.
        pub(super) subjects: Vec<String>,
        /// The subject that each vertex of the planar graph stands for.
        pub(super) vertex_owners: Vec<Option<usize>>,
        pub(super) edge_owners: Vec<Option<usize>>,
        pub(super) indicators: Vec<Indicator>,
    }

    struct FormulaData {
        /// Each variable, with whether it is universal.
        pub(super) prefix: Vec<(i32, bool)>,
        pub(super) clauses: Vec<Vec<i32>>,
    }

    /// A fact holds while an edge of the planar graph is reversed, or while it is not.
    struct Indicator {
        pub(super) fact: Fact,
        pub(super) edge: usize,
        pub(super) is_reversed: bool,
    }

    /// A literal holds, or the edge of a name is reversed.
    #[serde(untagged)]
    enum Fact { Literal(i32), Reversed(String) }

    struct ReportData {
        pub(super) pictures: Vec<String>,
        pub(super) players: Vec<PlayData>,
        pub(super) runs: Vec<Vec<Moment>>,
    }

    /// One step of a counterexample.
    struct Moment {
        pub(super) caption: String,
        /// The picture to show, if it is another.
        pub(super) picture: Option<usize>,
        /// A selector of what to light in the picture.
        pub(super) lit: Option<String>,
    }
}

impl PlayData {
    /// A grid of which nothing else is known.
    pub(super) fn new(grid: GridData, recording: Option<Recording>) -> Self {
        let (atlas, tables, graph, construction, source, refutation) = Default::default();
        Self { grid, recording, atlas, tables, graph, construction, source, refutation }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_script_has_the_same_types() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/page/src/shapes.d.ts");
        let declarations = super::declarations(&ts_rs::Config::new().with_large_int("number"));
        let lines = declarations.join("\n");
        let lines: String = lines.lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
        let text = format!("// Written by the test in `src/page/data.rs`.\n\n{lines}");
        if std::env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
            std::fs::write(path, &text).unwrap();
        }
        let stored = std::fs::read_to_string(path).unwrap().replace('\r', "");
        assert!(stored == text, "run this test with INSTA_UPDATE=always");
    }
}
