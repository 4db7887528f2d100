// A kind of gizmo, and its tables.

/** @import { Machine } from "../shapes.js" */
/** @import { State } from "./state.js" */
import { CRATE, FLOOR, Numbers } from "../data.js";
import { World } from "../world.js";
import { Configuration, Placement, Stage } from "./state.js";

/**
 * @param {Machine} machine
 * @returns {Stage[]}
 */
function readStages({ width, stages: packed }) {
  const rows = [];
  for (const numbers = new Numbers(packed); !numbers.isDone; ) {
    const [accepts, count] = numbers.take(2);
    rows.push({ stage: new Stage(width, accepts > 0), ways: Array.from({ length: count }, () => numbers.take(4)) });
  }
  const stages = rows.map(({ stage }) => stage);
  for (const { stage, ways } of rows) stage.listed = ways.map(([from, to, next, flags]) => ({ from, to, state: stages[next], flags }));
  return stages;
}

/** @type {(states: State[]) => string} */
const codesOf = (states) => states.map((state) => state.code).join("");

export class Kind {
  /**
   * @param {Machine} machine
   * @param {Kind[]} earlier Those of the machines before it.
   */
  constructor(machine, earlier) {
    this.width = machine.width;
    this.parts = machine.parts.map(([index, nets]) => ({ kind: earlier[index], nets }));
    /** @type {number} How many boards it is or holds. */
    this.boards = machine.board ? 1 : this.parts.reduce((sum, { kind }) => sum + kind.boards, 0);
    /** A board without its blocks. */
    this.floor = machine.board && new World(machine.board);
    /** @type {[number, number][][]} */
    this.pins = [];
    this.parts.forEach(({ nets }, child) => nets.forEach((net, location) => (this.pins[net] ??= []).push([child, location])));

    this.stages = readStages(machine);
    /** @type {Map<string, Stage>} The stage of each configuration. */
    this.table = new Map();
    for (const numbers = new Numbers(machine.configurations); !numbers.isDone; ) {
      const configuration = numbers.take(numbers.next());
      this.table.set(this.floor ? configuration.join() : codesOf(this.stagesOfParts(configuration)), this.stages[numbers.next()]);
    }
    /** @type {Map<string, State>} */
    this.known = new Map();
    /** @type {State} */
    this.initial = this.floor ? this.place(this.liftBlocks()) : this.combine(this.parts.map(({ kind }) => kind.initial.settled));

    const normal = machine.normal.map(({ stages }) => (this.floor ? this.stages[stages[0]] : this.combine(this.stagesOfParts(stages))));
    machine.normal.forEach(({ ways }, k) => (normal[k].normal = ways.map(([from, to, next]) => ({ from, to, state: normal[next] }))));
  }

  /** @returns {World} */
  get board() {
    if (!this.floor) throw new Error("a network has no cells");
    return this.floor;
  }

  /** @returns {number[]} The cells of the blocks that it takes off the board. */
  liftBlocks() {
    const { cells } = this.board;
    const blocks = [...cells.keys()].filter((cell) => cells[cell] === CRATE);
    for (const cell of blocks) cells[cell] = FLOOR;
    return blocks;
  }

  /**
   * @param {number[]} numbers
   * @returns {Stage[]}
   */
  stagesOfParts(numbers) {
    return numbers.map((number, child) => this.parts[child].kind.stages[number]);
  }

  /**
   * @param {number} net
   * @returns {[number, number][]} Each part on it, with its location there.
   */
  pinsOn(net) {
    return this.pins[net] ?? [];
  }

  /**
   * @param {number} cell Of a board.
   * @returns {number}
   */
  spotAt(cell) {
    const port = this.board.ports.indexOf(cell);
    return port >= 0 ? port : this.width + cell;
  }

  /**
   * @param {string} key
   * @param {State} state
   * @returns {State}
   */
  enrol(key, state) {
    state.settled = this.table.get(key) ?? state;
    this.known.set(key, state);
    return state;
  }

  /**
   * @param {number[]} blocks The cell of each, in any order.
   * @returns {State}
   */
  place(blocks) {
    const key = blocks.sort((a, b) => a - b).join();
    return this.known.get(key) ?? this.enrol(key, new Placement(this, blocks));
  }

  /**
   * @param {State[]} parts The settled state of each.
   * @param {string} key
   * @returns {State}
   */
  combine(parts, key = codesOf(parts)) {
    return this.known.get(key) ?? this.enrol(key, new Configuration(this, parts, key));
  }
}
