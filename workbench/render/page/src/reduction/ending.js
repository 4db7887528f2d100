// The route to the goal. Rust gives the walk, and this finds where the user joins it, and how each
// gizmo can do its share from the state that the user has left it in.

/** @import { Gizmo } from "../gizmos/gizmo.js" */
/** @import { Reader } from "../gizmos/reader.js" */
/** @import { Visit, Way } from "../gizmos/search.js" */
/** @import { State } from "../gizmos/state.js" */
/** @import { Route } from "../gizmos/steer.js" */
/** @import { Moves } from "../history.js" */
/** @import { Ending } from "../shapes.js" */
/** @import { Planner } from "./route.js" */
import { Numbers } from "../data.js";
import { BEST, GaveUp, attempt, exits, standing } from "../gizmos/search.js";
import { Steerer } from "../gizmos/steer.js";

/** A wrong place to join the walk takes far more positions to rule out than the right one takes to find. */
const LIMITS = [8000, 400_000];

/** @typedef {{ unit: Gizmo, from: number, to: number }} Passage */
/** @typedef {Way & { unit: Gizmo, isIdle: boolean }} Leg It is idle if it changes no state. */

/**
 * The state after each of some traversals of a gizmo, which must then accept.
 * @param {Visit[]} starts Where the first begins.
 * @param {Passage[]} passages
 * @param {number} flags
 * @param {number} limit
 * @returns {State[] | null} Null too if the search gives up.
 */
function perform(starts, passages, flags, limit) {
  const seen = passages.map(() => new Set());
  /** @type {(starts: Visit[], index: number) => State[] | null} */
  const onward = (starts, index) => {
    const next = passages[index + 1];
    for (const { spot, state } of exits(starts, flags, { limit, seen: seen[index] })) {
      if (spot !== passages[index].to) continue;
      const later = next ? onward([standing(state.settled, next.from)], index + 1) : state.accepts && [];
      if (later) return [state.settled, ...later];
    }
    return null;
  };
  return attempt(() => onward(starts, 0)) ?? null;
}

/**
 * Leaves out each leg that does nothing, and each that goes somewhere only to come back.
 * @param {Leg[]} legs
 * @returns {Leg[]}
 */
function withoutDetours(legs) {
  /** @type {Leg[]} */
  const kept = [];
  for (const leg of legs.filter(({ from, to, isIdle }) => !isIdle || from !== to)) {
    const last = kept.at(-1);
    const isReturn = leg.isIdle && last?.isIdle && last.unit === leg.unit && last.from === leg.to && last.to === leg.from;
    if (isReturn) kept.pop();
    else kept.push(leg);
  }
  return kept;
}

export class Finale {
  /**
   * @param {Reader} reader
   * @param {Ending} ending
   */
  constructor(reader, { units, steps }) {
    this.reader = reader;
    this.units = units.map((path) => reader.level.descend(path));
    /** @type {Passage[]} */
    this.passages = [];
    for (const numbers = new Numbers(steps); !numbers.isDone; ) {
      const [unit, from, to] = numbers.take(3);
      this.passages.push({ unit: this.units[unit], from, to });
    }
    /** @type {Map<string, State[] | null>} */
    this.known = new Map();
  }

  /**
   * @param {Passage[]} passages
   * @returns {Map<Gizmo, Passage[]>} Those of each unit.
   */
  shares(passages) {
    const shares = new Map(this.units.map((unit) => [unit, /** @type {Passage[]} */ ([])]));
    for (const passage of passages) shares.get(passage.unit)?.push(passage);
    return shares;
  }

  /**
   * @param {Gizmo} unit
   * @param {Passage[]} passages
   * @param {boolean} isWithin Whether the agent is in the middle of the first.
   * @param {number} limit
   * @returns {State[] | null}
   */
  statesOf(unit, passages, isWithin, limit) {
    const { reader, known } = this;
    const state = reader.read(unit);
    if (passages.length === 0) return state.accepts ? [] : null;
    if (isWithin) return perform(reader.positions(unit, unit.inner(BEST)), passages, unit.inner(BEST), limit);
    const key = [state.code, limit, passages.map(({ from, to }) => [from, to])].join();
    if (!known.has(key)) known.set(key, perform([standing(state, passages[0].from)], passages, BEST, limit));
    return known.get(key) ?? null;
  }

  /**
   * @param {number} first The passage at which to join the walk.
   * @param {boolean} isWithin
   * @param {number} limit
   * @returns {Leg[] | null}
   */
  legsFrom(first, isWithin, limit) {
    const passages = this.passages.slice(first);
    const holder = isWithin ? passages[0].unit : null;
    /** @type {Map<Passage, Leg>} */
    const legs = new Map();
    for (const [unit, share] of this.shares(passages)) {
      const states = this.statesOf(unit, share, unit === holder, limit);
      if (!states) return null;
      share.forEach(({ from, to }, k) => {
        const isBegun = unit === holder && k === 0;
        const isIdle = !isBegun && states[k] === (states[k - 1] ?? this.reader.read(unit));
        legs.set(share[k], { unit, from: isBegun ? null : from, to, state: states[k], isIdle });
      });
    }
    return withoutDetours(passages.flatMap((passage) => legs.get(passage) ?? []));
  }

  /** @returns {Leg[] | undefined} The rest of the walk, from the last point at which it is where the agent is. */
  join() {
    const { gizmo, spot } = this.reader.place;
    const isAtGoal = !gizmo.parent && spot === this.reader.drawn.netAt(this.reader.world.grid.goal ?? [-1, -1]);
    if (isAtGoal && this.units.every((unit) => this.reader.read(unit).accepts)) return [];
    const isWithin = (/** @type {number} */ first) => gizmo.path.includes(this.passages[first].unit);
    const places = [...this.passages.keys()].reverse().filter((first) => {
      const entrance = this.passages[first].unit.widest(this.passages[first].from);
      return isWithin(first) || (entrance.gizmo === gizmo && entrance.spot === spot);
    });
    for (const limit of LIMITS) {
      for (const first of places) {
        const legs = attempt(() => this.legsFrom(first, isWithin(first), limit));
        if (legs) return legs;
      }
    }
    return undefined;
  }

  /**
   * Goes to where the walk begins. Each outermost part that cannot do its share gets a visit.
   * @param {Planner} planner
   */
  prepare(planner) {
    const [{ unit: first, from }] = this.passages;
    planner.toHub(first.widest(from).spot);
    for (const [unit, share] of this.shares(this.passages)) {
      if (unit.path.length > 1 || share.length === 0) continue;
      const isGood = (/** @type {State} */ state) => perform([standing(state, share[0].from)], share, BEST, LIMITS[1]) !== null;
      if (!isGood(this.reader.read(unit))) planner.mend(unit.position, isGood);
    }
  }

  /**
   * @param {Steerer} steerer
   * @param {Planner | undefined} planner
   */
  walk(steerer, planner) {
    const { world, drawn } = this.reader;
    let legs = this.join();
    if (!legs && planner && this.passages.length > 0) {
      this.prepare(planner);
      legs = this.join();
    }
    for (const leg of legs ?? []) if (!world.isSolved) steerer.cross(leg.unit, leg, BEST);
    const { goal } = world.grid;
    if (goal) steerer.walkTo([{ piece: drawn, net: drawn.netAt(goal) ?? -1, at: goal }]);
  }

  /**
   * Where the user has moved no block, the rest of the recording is a way to the goal.
   * @param {Steerer} steerer
   * @param {Moves} moves
   */
  rejoin(steerer, { own, recorded, world }) {
    if (own.shifted > 0 || recorded.length === 0) throw new GaveUp();
    const { drawn } = this.reader;
    if (own.time > 0) steerer.make(drawn, world.route(own.runs[0].agent));
    for (const { action, start, count } of recorded.past(recorded.length)) {
      const left = Math.min(count, start + count - recorded.time);
      if (left > 0) steerer.make(drawn, Array(left).fill(action));
    }
  }

  /**
   * @param {Moves} moves
   * @param {(steerer: Steerer) => Planner | undefined} plannerOf
   * @returns {Route | undefined} Moves that have been seen to win. Nothing if none were found.
   */
  findRoute(moves, plannerOf) {
    const { reader } = this;
    /** @type {(plan: (steerer: Steerer) => void) => Route | undefined} */
    const winning = (plan) =>
      Steerer.routeOf(reader, (steerer) => {
        plan(steerer);
        if (!reader.world.isSolved) throw new GaveUp();
      });
    const route = winning((steerer) => this.rejoin(steerer, moves)) ?? winning((steerer) => this.walk(steerer, plannerOf(steerer)));
    // The route stops after the last block that it moves in each part.
    let near = reader.drawn;
    for (const { time, from } of route?.shifts ?? []) {
      near = near.locate(from);
      const part = near.outermost?.position ?? 0;
      if (route?.stops.at(-1)?.part === part) route.stops.pop();
      route?.stops.push({ time: time + 1, part });
    }
    return route;
  }
}
