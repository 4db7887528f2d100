// Searches all that could still be done with one gizmo, by an agent who may enter it at will.

/** @import { Duty } from "../shapes.js" */
/** @import { Step, Visit } from "./search.js" */
/** @import { State } from "./state.js" */
import { BEST, GaveUp, flood, standing } from "./search.js";

// The search keeps what has happened so far in the low digits of a spot.
const LET_OUT = 1;
const PASSED = 2;
const CHECKED = 4;

/** The most positions that the search visits, and how many of them between two pauses. */
const MAX_OUTLOOK = 1_000_000;
const STRIDE = 500;

/**
 * @typedef {object} Outlook
 * @property {boolean} alone The duty can be done with no use of the sealed location.
 * @property {boolean} opens It can be done by an agent who at some time leaves there.
 */

/**
 * Whether a gizmo can still do its duty. It yields now and then, so that it can be paused or dropped.
 * @param {Duty} duty
 * @param {State | Visit[]} start Its state, or the agent's positions within it.
 * @param {number | null} sealed A location where the agent cannot enter until it has left there.
 * @returns {Generator<void, Outlook | undefined>} Nothing if it gives up.
 */
export function* outlook({ lines, check, exit }, start, sealed) {
  const radix = CHECKED * (check.length + 1);
  const open = lines.filter((line) => line !== null);

  /** @type {(state: State, past: number) => Visit[]} */
  const entrances = (state, past) => {
    const allowed = open.filter((line) => (line !== sealed || past & LET_OUT) && (line !== exit || past & PASSED));
    const steps = allowed.map((line) => standing(state, line * radix + past));
    return check.length > 0 ? [...steps, standing(state, check[0][0] * radix + past + CHECKED)] : steps;
  };
  /** @type {(spot: number, past: number) => number} */
  const arrival = (spot, past) => {
    const news = past >= CHECKED ? 0 : (spot === sealed ? LET_OUT : 0) | (spot === exit ? PASSED : 0);
    return spot * radix + (past | news);
  };
  /** @type {(visit: Step) => { spot: number, past: number, begun: number }} */
  const unpack = ({ spot }) => ({ spot: Math.floor(spot / radix), past: spot % radix, begun: Math.floor((spot % radix) / CHECKED) });

  /** @type {(visit: Visit) => Step[]} */
  const expand = (visit) => {
    const [{ state }, { spot, past, begun }] = [visit, unpack(visit)];
    const steps = state.steps(spot, BEST).map((step) => standing(step.state, arrival(step.spot, past)));
    if (begun === 0) return spot < state.width ? [...steps, ...entrances(state, past)] : steps;
    const goesOn = begun < check.length && spot === check[begun - 1][1];
    return goesOn ? [...steps, standing(state, check[begun][0] * radix + past + CHECKED)] : steps;
  };

  const starts = Array.isArray(start)
    ? start.map(({ state, spot }) => standing(state, arrival(spot, 0)))
    : entrances(start, 0);
  const found = { alone: false, opens: false };
  let count = 0;
  try {
    for (const visit of flood(starts, expand, { limit: MAX_OUTLOOK })) {
      if (++count % STRIDE === 0) yield;
      const { spot, past, begun } = unpack(visit);
      const isChecked = begun === check.length && (begun === 0 || spot === check[begun - 1][1]);
      if (!isChecked || !visit.state.accepts || (exit !== null && !(past & PASSED))) continue;
      found[past & LET_OUT ? "opens" : "alone"] = true;
      if (found.opens || sealed === null) break;
    }
  } catch (error) {
    if (error instanceof GaveUp) return undefined;
    throw error;
  }
  return found;
}
