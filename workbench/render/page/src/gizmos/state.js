// The states of gizmos. Equal states are one object.

/** @import { Kind } from "./kind.js" */
/** @import { Step, Way } from "./search.js" */
import { CRATE, FLOOR } from "../data.js";
import { GENTLE, exits, standing } from "./search.js";

let statesMade = 0;

export class State {
  /**
   * @param {number} width How many locations the gizmo has.
   * @param {boolean} accepts Whether the gizmo may end so.
   */
  constructor(width, accepts) {
    this.width = width;
    this.accepts = accepts;
    /** Two letters that no other state has. */
    this.code = String.fromCharCode(statesMade >>> 16, statesMade++ & 0xffff);
    /** @type {State} The stage that the tables give for it, or else itself. */
    this.settled = this;
    /** @type {Way[] | null} If it is a normal state of a core, the ways to the others. */
    this.normal = null;
    /** @type {Way[][]} */
    this.knownWays = [];
  }

  /**
   * Each single move from a spot, among those with any of some flags.
   * @type {(spot: number, flags: number) => Step[]}
   */
  steps() {
    return [];
  }

  /**
   * Each way in which an agent can leave, who enters at `from`.
   * @param {number} from
   * @param {number} flags
   * @returns {Way[]}
   */
  ways(from, flags) {
    const normal = flags === GENTLE ? this.normal : null;
    return (this.knownWays[flags * this.width + from] ??= normal?.filter((way) => way.from === from) ?? this.findWays(from, flags));
  }

  /**
   * @param {number} from
   * @param {number} flags
   * @returns {Way[]}
   */
  findWays(from, flags) {
    const [, ...found] = exits([standing(this, from)], flags);
    return found.map(({ spot, state }) => ({ from, to: spot, state: state.settled }));
  }
}

/** All the configurations of a gizmo that behave alike. Its ways come from a table. */
export class Stage extends State {
  /** @type {(Way & { flags: number })[]} */
  listed = [];

  /** @type {State["findWays"]} */
  findWays(from, flags) {
    return this.listed.filter((way) => way.from === from && way.flags & flags);
  }

  /** @type {State["steps"]} */
  steps(spot, flags) {
    return this.ways(spot, flags).map(({ to, state }) => standing(state, to));
  }
}

/** The blocks of a board. Past its ports, a spot is the number of ports plus a cell. */
export class Placement extends State {
  /**
   * @param {Kind} kind
   * @param {number[]} blocks The cell of each, in order.
   */
  constructor(kind, blocks) {
    const { board } = kind;
    super(kind.width, board.grid.storage.every((point) => blocks.includes(board.index(point))));
    this.kind = kind;
    this.blocks = blocks;
  }

  /** @type {State["steps"]} */
  steps(spot) {
    const { kind, blocks, width } = this;
    const { board } = kind;
    const { pulls, mustPull, strength } = board.grid.rules;
    const mostPulled = pulls && !mustPull ? Math.min(strength, blocks.length) : 0;
    const steps = [];
    for (let action = 0; action < 4 * (mostPulled + 1); action++) {
      /** @type {number[]} */
      const shifts = [];
      for (const cell of blocks) board.cells[cell] = CRATE;
      board.agent = board.ports[spot] ?? spot - width;
      const isLegal = board.act(action, shifts);
      const after = [...new Set([...blocks, ...shifts])].filter((cell) => board.cells[cell] === CRATE);
      for (const cell of after) board.cells[cell] = FLOOR;
      if (isLegal) steps.push({ state: shifts.length > 0 ? kind.place(after) : this, spot: kind.spotAt(board.agent), move: action });
    }
    return steps;
  }
}

/** A state for each part of a network. */
export class Configuration extends State {
  /**
   * @param {Kind} kind
   * @param {State[]} parts
   * @param {string} key The codes of those.
   */
  constructor(kind, parts, key) {
    super(kind.width, parts.every((state) => state.accepts));
    this.kind = kind;
    this.parts = parts;
    this.key = key;
  }

  /**
   * The position after a way through one part.
   * @param {number} child
   * @param {Way} way
   * @returns {Step}
   */
  after(child, { from, to, state: next }) {
    const { kind, parts } = this;
    const [spot, move] = [kind.parts[child].nets[to], { child, from, to, state: next }];
    if (next === parts[child]) return { state: this, spot, move };
    const key = this.key.slice(0, 2 * child) + next.code + this.key.slice(2 * child + 2);
    return { state: kind.known.get(key) ?? kind.combine(parts.with(child, next), key), spot, move };
  }

  /** @type {State["steps"]} */
  steps(spot, flags) {
    return this.kind.pinsOn(spot).flatMap(([child, from]) => this.parts[child].ways(from, flags).map((way) => this.after(child, way)));
  }
}
