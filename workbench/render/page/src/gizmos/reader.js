// Matches the blocks of the level against the tables.

/** @import { Point } from "../data.js" */
/** @import { Piece } from "../piece.js" */
/** @import { Machine } from "../shapes.js" */
/** @import { World } from "../world.js" */
/** @import { Visit } from "./search.js" */
/** @import { State } from "./state.js" */
import { FLOOR } from "../data.js";
import { Gizmo } from "./gizmo.js";
import { Kind } from "./kind.js";
import { exits, standing } from "./search.js";
import { Configuration } from "./state.js";

export class Reader {
  /**
   * @param {World} world
   * @param {Piece} drawn The level.
   * @param {Machine[]} machines
   */
  constructor(world, drawn, machines) {
    /** @type {Kind[]} */
    const kinds = [];
    for (const machine of machines) kinds.push(new Kind(machine, kinds));
    this.world = world;
    this.drawn = drawn;
    this.level = new Gizmo(kinds[kinds.length - 1], drawn, { parent: null, position: 0, first: 0 });
    /** @type {Map<Gizmo, State | null>} Each gizmo in which a block has moved, with its contents once those are read. */
    this.touched = new Map();
  }

  /** @returns {Point} */
  get agent() {
    return this.world.point(this.world.agent);
  }

  /**
   * Whether a block has moved in a gizmo, even if it has moved back.
   * @param {Gizmo} gizmo
   * @returns {boolean}
   */
  isTouched(gizmo) {
    const { movers } = this.world;
    let near = this.drawn;
    for (const tape of movers) {
      for (const cell of tape.changes()) {
        near = near.locate(this.world.point(cell));
        if (near.isBoard) for (const holder of [this.level, ...this.level.board(near).path]) this.touched.set(holder, null);
      }
    }
    if (movers.size > 0) movers.clear();
    return this.touched.has(gizmo);
  }

  /**
   * @param {Gizmo} board
   * @returns {number[]} The cells of its text that hold a block.
   */
  blocks({ kind, piece, corner: [left, top] }) {
    const { world } = this;
    return [...kind.board.cells.keys()].filter((cell) => {
      const [x, y] = kind.board.point(cell);
      return kind.board.cells[cell] === FLOOR && world.cells[world.index(piece.toLevel([left + x, top + y]))] !== FLOOR;
    });
  }

  /**
   * @param {Gizmo} gizmo
   * @returns {State} The placement of its blocks, or the configuration of its parts.
   */
  contents(gizmo) {
    const { kind } = gizmo;
    if (!this.isTouched(gizmo)) return kind.initial;
    const state = this.touched.get(gizmo) ?? (kind.floor ? kind.place(this.blocks(gizmo)) : kind.combine(gizmo.children.map((child) => this.read(child))));
    this.touched.set(gizmo, state);
    return state;
  }

  /**
   * @param {Gizmo} gizmo
   * @returns {State} Its stage, if the tables have one.
   */
  read(gizmo) {
    return this.contents(gizmo).settled;
  }

  /**
   * Whether a gizmo behaves as it did at the start.
   * @param {Gizmo} gizmo
   * @returns {boolean}
   */
  isFresh(gizmo) {
    return this.read(gizmo) === gizmo.kind.initial.settled;
  }

  /** @returns {{ gizmo: Gizmo, spot: number }} The board that the agent is in, or else the widest net that it is on. */
  get place() {
    const { agent, level } = this;
    const piece = this.drawn.locate(agent);
    if (piece.isBoard) {
      const gizmo = level.board(piece);
      const [[x, y], [left, top]] = [piece.fromLevel(agent), gizmo.corner];
      return { gizmo, spot: gizmo.kind.spotAt(gizmo.kind.board.index([x - left, y - top])) };
    }
    const wire = piece.widest(piece.netAt(agent) ?? Infinity);
    const pin = wire.piece.parent && wire.piece.boardOn(wire.net);
    return pin ? level.board(pin.piece).widest(pin.net) : { gizmo: level, spot: wire.net };
  }

  /**
   * @param {Gizmo} gizmo
   * @returns {boolean} Whether the agent is inside it, and not just at one of its locations.
   */
  isWithin(gizmo) {
    return this.place.gizmo.path.includes(gizmo);
  }

  /**
   * Where the agent is, in a gizmo that holds it. From within one of the gizmo's parts, that is each
   * position in which it can come out of the part.
   * @param {Gizmo} gizmo
   * @param {number} flags
   * @returns {Visit[]}
   */
  positions(gizmo, flags) {
    const [state, { gizmo: holder, spot }] = [this.contents(gizmo), this.place];
    const child = holder.path[gizmo.path.length];
    if (!child || !(state instanceof Configuration)) return [standing(state, spot)];
    const inner = child.inner(flags);
    return [...exits(this.positions(child, inner), inner)].map(({ spot: to, state: { settled } }) => {
      return { ...state.after(child.position, { from: null, to, state: settled }), before: null };
    });
  }
}
