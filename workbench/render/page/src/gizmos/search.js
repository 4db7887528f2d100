// The script's one search, which starts from a position that no table could list: the user's own.
//
// A *spot* is where the agent stands within a gizmo: a cell of a board, or a net of a network. The
// first spots are the gizmo's locations.

/** @import { State } from "./state.js" */

// Which ways a search takes. Rust gives each way in its tables these flags.
/** Those that can be undone. */
export const GENTLE = 1;
/** Those that leave the agent the most that it can do. */
export const BEST = 2;
export const ANY = GENTLE | BEST;

/**
 * A way through a part. It has no entrance if the agent is inside already.
 * @typedef {{ from: number | null, to: number, state: State }} Way
 */

/**
 * A position, and what leads to it: an action on a board, or a way through a part.
 * @typedef {{ state: State, spot: number, move: number | (Way & { child: number }) | null }} Step
 */

/** @typedef {Step & { before: Visit | null }} Visit */

/**
 * @typedef {object} Bounds
 * @property {number} [limit] The most positions to visit.
 * @property {Set<string>} [seen] Those to leave out.
 * @property {(state: State) => string} [codeOf] What tells states apart, if only some of a state matters.
 */

/** The most positions that a search visits, unless it is given a limit of its own. */
const MAX_POSITIONS = 200_000;

/** A search passed its limit, and so has no answer. */
export class GaveUp extends Error {}

/**
 * @template T
 * @param {() => T} search
 * @returns {T | undefined} Nothing if the search gives up.
 */
export function attempt(search) {
  try {
    return search();
  } catch (error) {
    if (error instanceof GaveUp) return undefined;
    throw error;
  }
}

/**
 * @param {State} state
 * @param {number} spot
 * @returns {Visit}
 */
export function standing(state, spot) {
  return { state, spot, move: null, before: null };
}

/**
 * Each position that can be reached, nearest first.
 * @param {Visit[]} starts
 * @param {(visit: Visit) => Step[]} expand
 * @param {Bounds} bounds
 * @returns {Generator<Visit>}
 */
export function* flood(starts, expand, { limit = MAX_POSITIONS, seen = new Set(), codeOf = (state) => state.code } = {}) {
  /** @type {(step: Step) => boolean} */
  const isNew = ({ state, spot }) => seen.size < seen.add(codeOf(state) + spot).size;
  const queue = starts.filter(isNew);
  for (const visit of queue) {
    yield visit;
    for (const step of expand(visit)) {
      if (isNew(step)) queue.push({ state: step.state, spot: step.spot, move: step.move, before: visit });
    }
    if (queue.length > limit) throw new GaveUp();
  }
}

/**
 * Each position at a location that the agent can reach, nearest first.
 * @param {Visit[]} starts
 * @param {number} flags
 * @param {Bounds} [bounds]
 * @returns {Generator<Visit>}
 */
export function* exits(starts, flags, bounds) {
  for (const visit of flood(starts, ({ state, spot }) => state.steps(spot, flags), bounds)) {
    if (visit.spot < visit.state.width) yield visit;
  }
}

/**
 * @param {Visit} last
 * @returns {Visit[]} From the start on.
 */
export function trail(last) {
  const all = [];
  for (let /** @type {Visit | null} */ visit = last; visit; visit = visit.before) all.push(visit);
  return all.reverse();
}
