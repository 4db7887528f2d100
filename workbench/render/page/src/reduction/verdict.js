// Finds out whether the user's moves have made the level unsolvable. Each such verdict rests on an
// exhaustive search of one or two parts, so a position with no verdict may still be lost.

/** @import { Outlook } from "../gizmos/duty.js" */
/** @import { End } from "../shapes.js" */
/** @import { Circuit } from "./circuit.js" */
import { outlook } from "../gizmos/duty.js";
import { ANY, BEST, GENTLE, attempt, exits } from "../gizmos/search.js";

/** @typedef {{ kind: "trapped" } | { kind: "broken", part: number } | { kind: "sealed", edge: number }} Loss */

export class Judge {
  /** @param {Circuit} circuit */
  constructor(circuit) {
    this.circuit = circuit;
    this.reader = circuit.reader;
    /** @type {Map<string, Outlook | undefined>} */
    this.known = new Map();
  }

  /**
   * The search yields now and then. It must be dropped if the position changes.
   * @param {Set<number> | null} passed The tiles whose check the agent has passed, if that is known.
   * @returns {Generator<void, Loss | null>}
   */
  *examine(passed) {
    const { circuit, reader } = this;
    // With toggles, every move can be undone.
    if (circuit.logic.route === "toggles" || reader.world.isSolved) return null;
    const { gizmo } = reader.place;
    if (gizmo.kind.floor && attempt(() => exits(reader.positions(gizmo, ANY), ANY).next().done)) return { kind: "trapped" };

    const due = new Set([...circuit.parts.keys()].filter((part) => this.isDue(part, passed)));
    for (const part of due) {
      if (attempt(() => this.isNormal(part)) !== false) continue;
      if ((yield* this.outlookOf(part, null))?.alone === false) return { kind: "broken", part };
    }

    // Within a crossover of the checking walk, the agent may be on an edge.
    const net = circuit.agentNet;
    if (net === null && !due.has(circuit.busyPart ?? -1)) return null;
    for (const [edge, stretches] of circuit.logic.stretches.entries()) {
      if (net !== null && circuit.atlas.data.nets[net].edge === edge) continue;
      for (const ends of stretches.filter((ends) => ends.every((end) => due.has(end.part)))) {
        if (yield* this.isSealed(ends)) return { kind: "sealed", edge };
      }
    }
    return null;
  }

  /**
   * Whether all of a part's duty is known to lie ahead.
   * @param {number} part
   * @param {Set<number> | null} passed
   * @returns {boolean}
   */
  isDue(part, passed) {
    const { circuit, reader } = this;
    const duty = circuit.duty(part);
    if (!duty) return false;
    if (duty.exit !== null) return passed?.has(part) === false;
    // The check has not begun while nothing in the wrappers round the core has been used.
    const [{ path }, holders] = [circuit.core(part), reader.place.gizmo.path];
    const wrappers = path.slice(1).flatMap((gizmo) => gizmo.parent?.children.filter((other) => other !== gizmo) ?? []);
    return wrappers.every((gizmo) => (holders.includes(gizmo) ? !reader.isTouched(gizmo) : reader.isFresh(gizmo)));
  }

  /**
   * Whether a part is in a normal state, or the agent within it can leave it in one.
   * @param {number} part
   * @returns {boolean}
   */
  isNormal(part) {
    const { circuit, reader } = this;
    if (circuit.busyPart !== part) return circuit.isNormal(part);
    return [...exits(reader.positions(circuit.core(part), GENTLE), GENTLE)].some(({ state }) => state.settled.normal);
  }

  /**
   * @param {number} part
   * @param {number | null} location One of the part's that is sealed.
   * @returns {Generator<void, Outlook | undefined>} Nothing if the search gives up.
   */
  *outlookOf(part, location) {
    const { circuit, reader, known } = this;
    const [duty, core] = [circuit.duty(part), circuit.core(part)];
    const start = attempt(() => (reader.isWithin(core) ? reader.positions(core, BEST) : reader.read(core)));
    if (!duty || !start) return undefined;
    const sealed = location === null ? null : duty.lines[location];
    const where = Array.isArray(start) ? start.map(({ state, spot }) => state.code + spot) : start.code;
    const key = JSON.stringify([part, sealed, where]);
    if (!known.has(key)) known.set(key, yield* outlook(duty, start, sealed));
    return known.get(key);
  }

  /**
   * Whether neither end of a stretch will let the agent onto it, though one of them needs that.
   * @param {End[]} ends
   * @returns {Generator<void, boolean>}
   */
  *isSealed(ends) {
    const { circuit } = this;
    if (ends.some((end) => circuit.isOpen(end))) return false;
    let isNeeded = false;
    for (const { part, edge } of ends) {
      const found = yield* this.outlookOf(part, edge);
      if (!found || found.opens) return false;
      isNeeded ||= !found.alone;
    }
    return isNeeded;
  }
}
