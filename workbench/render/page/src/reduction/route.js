// Finds the moves that flip an edge, from wherever the agent and the blocks are.

/** @import { Step, Visit, Way } from "../gizmos/search.js" */
/** @import { State } from "../gizmos/state.js" */
/** @import { Route } from "../gizmos/steer.js" */
/** @import { End } from "../shapes.js" */
/** @import { Circuit } from "./circuit.js" */
/** @import { Progress } from "./journal.js" */
import { GENTLE, GaveUp, flood, standing } from "../gizmos/search.js";
import { Configuration } from "../gizmos/state.js";
import { Steerer } from "../gizmos/steer.js";

/**
 * How the agent may go from one location of a part to another: in any gentle way, only in the one that
 * disturbs the part least, or not at all.
 * @typedef {(part: number, from: number, to: number) => "any" | "quiet" | "none"} Permit
 */

export class Planner {
  /**
   * @param {Circuit} circuit
   * @param {Steerer} steerer
   * @param {number[][]} heads The side that each stretch of each edge points at.
   */
  constructor(circuit, steerer, heads) {
    this.heads = heads.map((sides) => [...sides]);
    this.circuit = circuit;
    this.steerer = steerer;
    this.level = circuit.reader.level;
    /** The net that the agent is on. */
    this.net = 0;
  }

  /**
   * @param {number} net
   * @returns {number | null} The edge that it is a stretch of.
   */
  edgeOf(net) {
    return this.circuit.atlas.data.nets[net].edge;
  }

  /** @param {Visit | undefined} last */
  go(last) {
    if (!last) throw new GaveUp();
    this.steerer.follow(this.level, last, GENTLE);
    this.net = last.spot;
  }

  /** Gets out of the part that the agent is in. If it can, it leaves that part in a normal state. */
  getOut() {
    const { circuit, level } = this;
    const part = circuit.reader.place.gizmo.path[0]?.position;
    /** @type {(visit: Visit) => boolean} */
    const isNormal = ({ state }) => part !== undefined && state instanceof Configuration && circuit.isNormal(part, state.parts[part]);
    const all = circuit.reader.positions(level, GENTLE);
    this.go(all.find(isNormal) ?? all[0]);
  }

  /**
   * Whether a change to a part closes no end that its edge points away from, and leaves a free way
   * between the hubs of a crossover.
   * @param {number} part
   * @param {State} before
   * @param {State} after
   * @returns {boolean}
   */
  isHarmless(part, before, after) {
    const { circuit } = this;
    const ends = circuit.terminals[part];
    if (before === after || ends.length === 0) return true;
    const outgoing = ends.filter((end) => this.heads[end.of][end.stretch] !== end.side);
    /** @type {(state: State) => number[]} */
    const hubs = (state) => {
      const free = state.ways(ends[0].hub, GENTLE).filter((way) => way.state === state);
      return free.map((way) => way.to).filter((spot) => this.edgeOf(circuit.net(part, spot)) === null);
    };
    const initial = circuit.parts[part].kind.initial.settled;
    const staysOpen = outgoing.every((end) => circuit.isOpen(end, after) || !circuit.isOpen(end, before));
    return staysOpen && hubs(initial).every((hub) => hubs(after).includes(hub));
  }

  /**
   * @param {number} part
   * @param {State} state
   * @param {number} from
   * @param {Permit} permit
   * @returns {Way[]}
   */
  permittedWays(part, state, from, permit) {
    const all = state.ways(from, GENTLE);
    return [...new Set(all.map((way) => way.to))].flatMap((to) => {
      const [ways, kind] = [all.filter((way) => way.to === to), permit(part, from, to)];
      if (kind !== "quiet") return kind === "any" ? ways : [];
      return ways.find((way) => way.state === state) ?? ways.find((way) => this.isHarmless(part, state, way.state)) ?? [];
    });
  }

  /**
   * Goes by gentle ways until it has made the nearest step that is wanted.
   * @param {Permit} permit
   * @param {(step: Step) => boolean} isWanted
   * @param {number} [watched] It comes to a net again only if this part has changed.
   */
  travel(permit, isWanted, watched) {
    /** @type {(state: State) => string} */
    const codeOf = (state) => (state instanceof Configuration && watched !== undefined ? state.parts[watched].code : "");
    /** @type {(visit: Visit) => Step[]} */
    const expand = ({ state, spot }) => {
      if (!(state instanceof Configuration)) return [];
      return state.kind.pinsOn(spot).flatMap(([part, from]) => {
        return this.permittedWays(part, state.parts[part], from, permit).map((way) => state.after(part, way));
      });
    };
    for (const before of flood([standing(this.circuit.reader.read(this.level), this.net)], expand, { codeOf })) {
      const last = expand(before).find(isWanted);
      if (last) return this.go({ ...last, before });
    }
    throw new GaveUp();
  }

  /**
   * Goes off any belt, to its station.
   * @param {boolean} throughVertices
   */
  toStation(throughVertices) {
    const { terminals } = this.circuit;
    if (this.edgeOf(this.net) === null) return;
    this.travel((part) => (throughVertices || terminals[part].length === 0 ? "any" : "none"), ({ spot }) => this.edgeOf(spot) === null);
  }

  /**
   * Goes to a hub, and flips no edge.
   * @param {number} hub
   */
  toHub(hub) {
    const { circuit } = this;
    this.getOut();
    if (circuit.logic.route === "toggles") this.toStation(true);
    /** @type {Permit} */
    const permit = (part, _, to) => (this.edgeOf(circuit.net(part, to)) === null ? "quiet" : "none");
    if (this.net !== hub) this.travel(permit, ({ spot }) => spot === hub);
  }

  /**
   * Visits a part that was left in a poor state, along any edge, and comes back. No edge flips.
   * @param {number} part
   * @param {(state: State) => boolean} isGood
   */
  mend(part, isGood) {
    const { circuit, net } = this;
    const before = circuit.reader.read(circuit.parts[part]);
    /** @type {(state: State) => boolean} */
    const hasSameEnds = (state) => circuit.terminals[part].every((end) => circuit.isOpen(end, state) === circuit.isOpen(end, before));
    /** @type {(step: Step) => boolean} */
    const isMended = ({ state, spot }) => spot === net && state instanceof Configuration && hasSameEnds(state.parts[part]) && isGood(state.parts[part]);
    this.travel((other) => (other === part ? "any" : "quiet"), isMended, part);
  }

  /**
   * Whether an agent at a part's hub can ready it, so that coming in along an edge opens that end.
   * @param {End} end
   * @param {State} state
   * @returns {boolean}
   */
  canOpen(end, state) {
    const { part, hub, edge } = end;
    const readied = state.ways(hub, GENTLE).filter((way) => way.to === hub).map((way) => way.state);
    const ways = [state, ...readied].flatMap((own) => own.ways(edge, GENTLE));
    return ways.some((way) => way.to === hub && this.circuit.isOpen(end, way.state) && this.isHarmless(part, state, way.state));
  }

  /**
   * Goes out through the open end of a stretch, along it, and in through the end that it points at.
   * @param {End} tail
   * @param {End} head
   */
  turn(tail, head) {
    const { circuit } = this;
    /** @type {(part: number, location: number) => boolean} */
    const isOnEdge = (part, location) => this.edgeOf(circuit.net(part, location)) !== null;
    const start = this.net;
    /** @type {Permit} */
    const permit = (part, from, to) => {
      const ends = circuit.terminals[part];
      if (ends.length === 0) return "quiet";
      if (part === tail.part && from === tail.hub && to === tail.edge) return "quiet";
      if (part === head.part && from === head.edge && to === head.hub) return "any";
      // The blocks of the head may have to be moved from a hub first.
      if (part === head.part && from === to && ends.some((end) => end.hub === from)) return "any";
      const isOwn = !isOnEdge(part, from) || this.edgeOf(circuit.net(part, from)) === this.edgeOf(start);
      return isOwn && !isOnEdge(part, to) ? "quiet" : "none";
    };
    const before = circuit.reader.read(circuit.parts[head.part]);
    this.travel(permit, ({ move }) => {
      if (!move || typeof move === "number" || move.child !== head.part) return false;
      const isThrough = move.from === head.edge && move.to === head.hub;
      return isThrough && circuit.isOpen(head, move.state) === true && this.isHarmless(head.part, before, move.state);
    }, head.part);
  }

  /**
   * Turns each stretch of an edge that points at a side, starting from that side.
   * @param {number} edge
   * @param {number} side
   * @param {number} most How many stretches.
   */
  flip(edge, side, most) {
    const { circuit, heads } = this;
    const hasBelts = circuit.logic.route === "toggles";
    this.getOut();
    if (hasBelts && this.edgeOf(this.net) !== edge) this.toStation(true);
    const waiting = [...heads[edge].keys()].filter((stretch) => heads[edge][stretch] === side);
    for (const stretch of (side === 1 ? waiting.toReversed() : waiting).slice(0, most)) {
      const ends = circuit.logic.stretches[edge][stretch];
      heads[edge][stretch] = 1 - side;
      /** @type {(state: State) => boolean} */
      const isReady = (state) => this.canOpen(ends[side], state);
      if (!hasBelts && !isReady(circuit.reader.read(circuit.parts[ends[side].part]))) this.mend(ends[side].part, isReady);
      this.turn(ends[1 - side], ends[side]);
    }
    if (hasBelts) this.toStation(false);
  }
}

/**
 * Moves that flip an edge, or open its spare end.
 * @param {Circuit} circuit
 * @param {number} edge
 * @param {Progress} progress
 * @returns {Route | undefined}
 */
export function findFlip(circuit, edge, progress) {
  const [side, most] = [Number(!progress.reversed[edge]), progress.isSpare(edge) ? 1 : Infinity];
  return Steerer.routeOf(circuit.reader, (steerer) => new Planner(circuit, steerer, progress.heads).flip(edge, side, most));
}
