// The level as a constraint graph: which ends of which edges the blocks leave open.

/** @import { Atlas } from "../atlas.js" */
/** @import { Point } from "../data.js" */
/** @import { Gizmo } from "../gizmos/gizmo.js" */
/** @import { Reader } from "../gizmos/reader.js" */
/** @import { State } from "../gizmos/state.js" */
/** @import { Duty, End } from "../shapes.js" */
/** @import { Logic } from "./logic.js" */
import { FLOOR } from "../data.js";
import { Configuration } from "../gizmos/state.js";

/**
 * An end, and where it lies: on which stretch of which edge, and on which side of that.
 * @typedef {End & { of: number, stretch: number, side: number }} Terminal
 */

export class Circuit {
  /**
   * @param {Reader} reader
   * @param {Atlas} atlas
   * @param {Logic} logic
   */
  constructor(reader, atlas, logic) {
    this.reader = reader;
    this.atlas = atlas;
    this.logic = logic;
    /** The outermost parts. */
    this.parts = reader.level.children;
    /** @type {Terminal[][]} The ends at each of those. */
    this.terminals = this.parts.map(() => []);
    logic.stretches.forEach((all, of) => {
      all.forEach((ends, stretch) => ends.forEach((end, side) => this.terminals[end.part].push({ ...end, of, stretch, side })));
    });
  }

  /**
   * @param {number} part
   * @returns {Duty | null}
   */
  duty(part) {
    return this.atlas.data.parts[part].duty;
  }

  /**
   * The gizmo within a part that holds its state. All else in the part is there for the check.
   * @param {number} part
   * @returns {Gizmo}
   */
  core(part) {
    return this.parts[part].descend(this.duty(part)?.path ?? []);
  }

  /**
   * @param {number} part
   * @param {State} [state] Of the whole part, if not that which it has now.
   * @returns {State}
   */
  coreState(part, state) {
    if (!state) return this.reader.read(this.core(part));
    return (this.duty(part)?.path ?? []).reduce((own, position) => (own instanceof Configuration ? own.parts[position] : own), state);
  }

  /**
   * Whether a part is in one of the states that it takes while edges flip.
   * @param {number} part
   * @param {State} [state]
   * @returns {boolean} True too for a part that has no core.
   */
  isNormal(part, state) {
    return !this.duty(part) || this.coreState(part, state).normal !== null;
  }

  /**
   * Whether the agent could go out from the hub to the edge, and do no harm.
   * @param {End} end
   * @param {State} [state]
   * @returns {boolean | undefined} Nothing if its part is in no normal state.
   */
  isOpen({ part, hub, edge }, state) {
    const lines = this.duty(part)?.lines ?? [];
    return this.coreState(part, state).normal?.some(({ from, to }) => from === lines[hub] && to === lines[edge]);
  }

  /**
   * The outermost net at one of a part's locations.
   * @param {number} part
   * @param {number} location
   * @returns {number}
   */
  net(part, location) {
    return this.atlas.level.tile.parts[part].nets[location];
  }

  /** @returns {number | null} The outermost net that the agent is on. */
  get agentNet() {
    const { gizmo, spot } = this.reader.place;
    return gizmo.parent ? null : spot;
  }

  /** @returns {Point[]} Each block that is off its ring, on a board with a ring that is bare. */
  get strays() {
    const { world, drawn, level } = this.reader;
    const { storage } = world.grid;
    const bare = storage.filter((point) => world.cells[world.index(point)] === FLOOR);
    return [...new Set(bare.map((point) => drawn.locate(point)))].flatMap((piece) => {
      const board = level.board(piece);
      const [{ board: floor }, [left, top]] = [board.kind, board.corner];
      const blocks = this.reader.blocks(board).filter((cell) => !floor.grid.storage.some((ring) => floor.index(ring) === cell));
      return blocks.map((cell) => floor.point(cell)).map(([x, y]) => piece.toLevel([left + x, top + y]));
    });
  }

  /** @returns {number | undefined} The outermost part whose core the agent is in. */
  get busyPart() {
    const part = this.reader.place.gizmo.path[0]?.position;
    return part !== undefined && this.reader.isWithin(this.core(part)) ? part : undefined;
  }
}
