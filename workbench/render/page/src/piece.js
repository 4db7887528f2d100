// One copy of a tile, at its place in the level.

/** @import { Box, Point } from "./data.js" */
/** @import { Part, Tile } from "./shapes.js" */
import { DX, DY } from "./world.js";

/**
 * The least box that holds these cells.
 * @param {Point[]} points
 * @returns {Box}
 */
export function span(points) {
  let [x, y, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [u, v] of points) [x, y, right, bottom] = [Math.min(x, u), Math.min(y, v), Math.max(right, u), Math.max(bottom, v)];
  return { x, y, width: right - x + 1, height: bottom - y + 1 };
}

/**
 * Where a point of a part lies in the tile that holds it.
 * @param {Part} part
 * @param {Point} point
 * @returns {Point}
 */
function outward({ origin, turns, mirrored }, [u, y]) {
  const x = mirrored ? -u : u;
  return [origin[0] + [x, -y, -x, y][turns], origin[1] + [y, x, -y, -x][turns]];
}

/**
 * @param {Point[]} corners
 * @param {Point} point
 * @returns {boolean}
 */
function passes(corners, [x, y]) {
  return corners.some(([u, v], k) => {
    const [s, t] = corners[k + 1] ?? corners[k];
    return (x - u) * (x - s) <= 0 && (y - v) * (y - t) <= 0;
  });
}

/** @typedef {{ piece: Piece, net: number }} Wire A net of a piece's own network. */

export class Piece {
  /**
   * The whole level, or else the part at a position in a piece.
   * @param {Tile[]} tiles
   * @param {Piece | null} parent
   * @param {number} position
   * @param {number} first How many boards of its outermost part come before it.
   */
  constructor(tiles, parent = null, position = 0, first = 0) {
    this.first = first;
    this.tiles = tiles;
    this.parent = parent;
    this.position = position;
    /** @type {Part | null} */
    this.part = parent && parent.tile.parts[position];
    /** @type {Tile} */
    this.tile = tiles[this.part?.tile ?? tiles.length - 1];
    /** @type {Piece | null} The outermost part that it is, or lies in. */
    this.outermost = parent && (parent.outermost ?? this);
    /** @type {(point: Point) => Point} */
    const place = (point) => (parent && this.part ? parent.toLevel(outward(this.part, point)) : point);
    const [origin, right, below] = [place([0, 0]), place([1, 0]), place([0, 1])];
    /** In the level: its first cell, and a step along each of its axes. */
    this.origin = origin;
    this.across = [right[0] - origin[0], right[1] - origin[1]];
    this.down = [below[0] - origin[0], below[1] - origin[1]];
    /** @type {Box} */
    this.box = span([origin, this.toLevel([this.tile.size[0] - 1, this.tile.size[1] - 1])]);
    /** @type {Piece[] | null} */
    this.unfolded = null;
  }

  /** @returns {Piece[]} */
  get children() {
    let next = this.first;
    return (this.unfolded ??= this.tile.parts.map((_, position) => {
      const child = new Piece(this.tiles, this, position, this.parent ? next : 0);
      next += child.tile.boards;
      return child;
    }));
  }

  /**
   * @param {number} index Among the boards of its outermost part.
   * @returns {Piece}
   */
  board(index) {
    return this.children.findLast(({ first }) => first <= index)?.board(index) ?? this;
  }

  /**
   * Some board on a net, and its location there.
   * @param {number} net
   * @returns {Wire | undefined}
   */
  boardOn(net) {
    if (this.isBoard) return { piece: this, net };
    const inner = this.tile.parts.flatMap(({ nets }, child) => nets.flatMap((own, location) => (own === net ? [[child, location]] : [])));
    return inner.map(([child, location]) => this.children[child].boardOn(location)).find(Boolean);
  }

  /** @returns {boolean} */
  get isBoard() {
    return this.parent !== null && this.tile.nets.length === 0;
  }

  /** @returns {Piece[]} From its outermost part in to itself. */
  get path() {
    return this.parent ? [...this.parent.path, this] : [];
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  toLevel([u, v]) {
    const { origin, across, down } = this;
    return [origin[0] + u * across[0] + v * down[0], origin[1] + u * across[1] + v * down[1]];
  }

  /**
   * @param {Point} cell
   * @returns {Point}
   */
  fromLevel(cell) {
    const { origin, across, down } = this;
    const [x, y] = [cell[0] - origin[0], cell[1] - origin[1]];
    return [x * across[0] + y * across[1], x * down[0] + y * down[1]];
  }

  /**
   * One of its own directions, as a direction of the level.
   * @param {number} direction
   * @returns {number}
   */
  turned(direction) {
    const [x, y] = this.toLevel([DX[direction], DY[direction]]);
    return DX.findIndex((dx, k) => dx === x - this.origin[0] && DY[k] === y - this.origin[1]);
  }

  /**
   * @param {Point} cell
   * @returns {boolean}
   */
  holds([x, y]) {
    const { box } = this;
    return x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
  }

  /**
   * The innermost piece that holds a cell. This is quickest from a piece close by.
   * @param {Point} cell
   * @returns {Piece}
   */
  locate(cell) {
    if (this.parent && !this.holds(cell)) return this.parent.locate(cell);
    return this.children.find((child) => child.holds(cell))?.locate(cell) ?? this;
  }

  /**
   * The net whose corridor runs through a cell, if there is one in this piece's own drawing.
   * @param {Point} cell
   * @returns {number | undefined}
   */
  netAt(cell) {
    const point = this.fromLevel(cell);
    return this.tile.wires.find(([, corners]) => passes(corners, point))?.[0];
  }

  /**
   * Follows a net out through each piece of which it is a location.
   * @param {number} net For a board, a location.
   * @returns {Wire}
   */
  widest(net) {
    const { parent, part } = this;
    return parent && part && net < part.nets.length ? parent.widest(part.nets[net]) : { piece: this, net };
  }
}
