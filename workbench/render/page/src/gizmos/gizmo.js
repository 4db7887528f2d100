// One copy of a kind. Gizmos nest as the kit wrote them, and pieces as they are drawn. An outermost
// part has the same boards, in the same order, either way.

/** @import { Point } from "../data.js" */
/** @import { Piece } from "../piece.js" */
/** @import { Kind } from "./kind.js" */
import { ANY } from "./search.js";

export class Gizmo {
  /**
   * @param {Kind} kind
   * @param {Piece} host The outermost piece that it is or lies in, or else the level.
   * @param {{ parent: Gizmo | null, position: number, first: number }} place `first` counts the host's boards before it.
   */
  constructor(kind, host, { parent, position, first }) {
    this.kind = kind;
    this.host = host;
    this.parent = parent;
    this.position = position;
    this.first = first;
    /** @type {Gizmo[]} From its outermost part in to itself. */
    this.path = parent ? [...parent.path, this] : [];
    /** @type {Gizmo[] | null} */
    this.unfolded = null;
  }

  /** @returns {Gizmo[]} */
  get children() {
    let next = this.first;
    return (this.unfolded ??= this.kind.parts.map(({ kind }, position) => {
      const [host, first] = this.parent ? [this.host, next] : [this.host.children[position], 0];
      next += kind.boards;
      return new Gizmo(kind, host, { parent: this, position, first });
    }));
  }

  /** @returns {Piece} That of a board. */
  get piece() {
    return this.host.board(this.first);
  }

  /**
   * @param {Piece} piece A board within it.
   * @returns {Gizmo}
   */
  board(piece) {
    if (this.kind.floor) return this;
    const child = this.parent ? this.children.findLast(({ first }) => first <= piece.first) : this.children[piece.path[0].position];
    return child?.board(piece) ?? this;
  }

  /**
   * @param {number[]} positions
   * @returns {Gizmo}
   */
  descend(positions) {
    return positions.reduce((/** @type {Gizmo} */ gizmo, position) => gizmo.children[position], this);
  }

  /**
   * Follows a net out through each gizmo of which it is a location.
   * @param {number} spot
   * @returns {{ gizmo: Gizmo, spot: number }}
   */
  widest(spot) {
    const { parent } = this;
    return parent && spot < this.kind.width ? parent.widest(parent.kind.parts[this.position].nets[spot]) : { gizmo: this, spot };
  }

  /**
   * Which ways to take within it. Each way of a stage may need any way of its parts.
   * @param {number} flags Those of the search that goes through it.
   * @returns {number}
   */
  inner(flags) {
    return this.kind.stages.length > 0 ? ANY : flags;
  }

  /** @returns {Point} Where the first cell of a board's text lies in its piece. */
  get corner() {
    const [[x, y], [u, v]] = [this.piece.tile.pins[0] ?? [0, 0], this.kind.board.grid.ports[0]?.[1] ?? [0, 0]];
    return [x - u, y - v];
  }
}
