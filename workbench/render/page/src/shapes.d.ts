// Written by the test in `src/page/data.rs`.

/**
 * All the data of a page.
 */
export type PageData = { "play": PlayData } | { "report": ReportData };

/**
 * A level or a board, and all that is known of it.
 */
export type PlayData = { grid: GridData, recording: Recording | null, atlas: AtlasData | null, tables: Tables | null, graph: GraphData | null, construction: Construction | null, source: SourceData | null,
/**
 * Why the level has no solution, if that is known.
 */
refutation: string | null, };

/**
 * A point is a column and a row.
 */
export type GridData = { size: [number, number],
/**
 * For each row, the runs in which it differs from the row above.
 */
cells: string, rules: Rules,
/**
 * In a file of rules, the 25 colours of each kind of cell. The commonest kind is first.
 */
sprites: Array<Array<string>> | null, agent: [number, number] | null, goal: [number, number] | null, storage: Array<[number, number]>, thinWalls: Array<[[number, number], [number, number]]>, ports: Array<[string, [number, number]]>, };

/**
 * A file of rules has only its name here.
 */
export type Rules = { name: string,
/**
 * The most blocks that one step moves.
 */
strength: number, pushes: boolean, slides: boolean, pulls: boolean, mustPull: boolean, hasGravity: boolean, };

/**
 * Times are numbers of moves.
 */
export type Recording = {
/**
 * An action and how often it repeats, in turn.
 */
runs: string,
/**
 * In a file of rules, what each action does.
 */
effects: Array<Effect>,
/**
 * In a file of rules, whether the last move wins.
 */
wins: boolean,
/**
 * The time after each flip or traversal, and its name.
 */
marks: Array<[number, string]>,
/**
 * The edge of each mark that is a flip.
 */
flips: Array<number>,
/**
 * When the checking phase begins.
 */
checking: number | null,
/**
 * When the agent first passes a tile's check.
 */
firstPass: number | null, };

/**
 * What a key does. A cell is counted in reading order, from the agent's cell before the key.
 */
export type Effect = {
/**
 * Where the agent goes.
 */
stride: number,
/**
 * Each cell that changes, with its old and its new kind.
 */
changes: Array<[number, number, number]>, };

/**
 * The last tile is the level, and `parts` and `nets` are the level's own.
 */
export type AtlasData = { tiles: Array<Tile>, parts: Array<PartUse>, nets: Array<NetUse>,
/**
 * What the kit says that each gizmo is for.
 */
descriptions: Array<[string, string]>, };

/**
 * The drawing of a gizmo, or of the whole level.
 */
export type Tile = { name: string, size: [number, number],
/**
 * The cell just outside it at each location.
 */
pins: Array<[number, number]>, parts: Array<Part>,
/**
 * How many boards it is or holds.
 */
boards: number,
/**
 * The first are the locations.
 */
nets: Array<string>,
/**
 * The net and the corners of each corridor.
 */
wires: Array<[number, Array<[number, number]>]>, };

/**
 * A copy of a tile within another.
 */
export type Part = { name: string, tile: number, origin: [number, number], turns: number, mirrored: boolean,
/**
 * The net at each of its locations.
 */
nets: Array<number>,
/**
 * The gizmos that held it until their networks were opened.
 */
within: Array<string>,
/**
 * What it does within a tile that checks itself.
 */
role: Role | null, };

export type Role = "state" | "check" | "passage";

export type Purpose = "vertex" | "crossover" | "edge" | "access" | "check" | "own";

/**
 * What an outermost part stands for.
 */
export type PartUse = { purpose: Purpose, vertex: number | null, edge: number | null, duty: Duty | null, };

/**
 * What an outermost net stands for.
 */
export type NetUse = { purpose: Purpose, edge: number | null, };

/**
 * What every solution must do with a core: the gizmo of a vertex or a crossover.
 */
export type Duty = {
/**
 * The position of each part on the way in to the core. All beside them are there for the check.
 */
path: Array<number>,
/**
 * For each location of the outermost part, the core's own that it leads to before the check.
 */
lines: Array<number | null>,
/**
 * The traversals that the core must allow in the end. It must then accept.
 */
check: Array<[number, number]>,
/**
 * Where the agent must leave a tile, before it ever enters there.
 */
exit: number | null, };

/**
 * What the script looks up in order to read the blocks and to find routes.
 */
export type Tables = {
/**
 * Each comes after those of its parts, and the last is the level.
 */
machines: Array<Machine>, ending: Ending | null, };

/**
 * A gizmo as its kit wrote it, which may have been opened to draw it. A configuration is the
 * cells of a board's blocks, or else the stage of each part of a network.
 */
export type Machine = {
/**
 * How many locations it has.
 */
width: number, board: GridData | null,
/**
 * The machine of each part, and the net at each of its locations.
 */
parts: Array<[number, Array<number>]>,
/**
 * A stage stands for all configurations that behave alike, and a large network has none.
 * For each: whether it accepts, its number of ways, and each way's entrance, exit, next
 * stage and flags.
 */
stages: string,
/**
 * For each configuration: its length, itself, and its stage.
 */
configurations: string,
/**
 * If it is a core, the states that it takes while edges flip.
 */
normal: Array<Normal>, };

export type Normal = {
/**
 * The stage of each part, or that of a board.
 */
stages: Array<number>,
/**
 * The entrance, the exit and the next state of each way to another normal state.
 */
ways: Array<[number, number, number]>, };

/**
 * A walk that wins the level once its graph is solved.
 */
export type Ending = {
/**
 * The position of each part on the way in to each gizmo that the walk is told in.
 */
units: Array<Array<number>>,
/**
 * The unit, the entrance and the exit of each step.
 */
steps: string, };

export type GraphData = { svg: string, vertices: Array<string>, edges: Array<EdgeData>, isWeighted: boolean, };

export type EdgeData = { name: string, ends: [number, number],
/**
 * Where each end is in the picture.
 */
tips: [[number, number], [number, number]],
/**
 * Whether it must end reversed, if that matters.
 */
ending: boolean | null, };

/**
 * How the level carries out the graph's flips.
 */
export type Construction = { route: string,
/**
 * For each edge, from its tail on: the two ends of each piece that crossovers cut it into.
 */
stretches: Array<Array<[End, End]>>, vertices: Array<VertexRule>, };

/**
 * Where an edge meets an outermost part.
 */
export type End = { part: number,
/**
 * The part's location on the side away from the edge.
 */
hub: number,
/**
 * Its location on the edge.
 */
edge: number,
/**
 * Whether the part's check wants it open, although the edge ends pointing at it.
 */
isSpare: boolean, };

export type VertexRule = {
/**
 * Each edge there, with whether it starts incoming.
 */
halves: Array<[number, boolean]>,
/**
 * The sets of those that may be incoming, as bits.
 */
allowed: Array<number>, };

/**
 * The problem that the planar graph was made from.
 */
export type SourceData = { formula: FormulaData | null, graph: GraphData | null,
/**
 * The one edge that is to be reversed, if the others may end either way.
 */
goal: string | null,
/**
 * Its variables and clauses, or its vertices and edges.
 */
subjects: Array<string>,
/**
 * The subject that each vertex of the planar graph stands for.
 */
vertexOwners: Array<number | null>, edgeOwners: Array<number | null>, indicators: Array<Indicator>, };

export type FormulaData = {
/**
 * Each variable, with whether it is universal.
 */
prefix: Array<[number, boolean]>, clauses: Array<Array<number>>, };

/**
 * A fact holds while an edge of the planar graph is reversed, or while it is not.
 */
export type Indicator = { fact: Fact, edge: number, isReversed: boolean, };

/**
 * A literal holds, or the edge of a name is reversed.
 */
export type Fact = number | string;

export type ReportData = { pictures: Array<string>, players: Array<PlayData>, runs: Array<Array<Moment>>, };

/**
 * One step of a counterexample.
 */
export type Moment = { caption: string,
/**
 * The picture to show, if it is another.
 */
picture: number | null,
/**
 * A selector of what to light in the picture.
 */
lit: string | null, };
