// The rules. They follow `Game` in the Rust crate `push1-grid`, and the tests compare the two.

/** @import { Point } from "./data.js" */
/** @import { GridData } from "./shapes.js" */
/** @import { Tape } from "./tape.js" */
import { CRATE, FLOOR, WALL, unpackCells } from "./data.js";

// An action is a direction in the order of LURD plus four times the most blocks to pull, or else
// ENTER plus a port.
export const PULL_ALL = 255 << 2;
export const ENTER = 1024;
export const DX = [-1, 0, 1, 0];
export const DY = [0, -1, 0, 1];
const DOWN = 3;

/** A position. A cell is its index in `cells`. */
export class World {
  /** @param {GridData} grid */
  constructor(grid) {
    this.grid = grid;
    this.width = grid.size[0];
    this.height = grid.size[1];
    this.cells = unpackCells(grid);
    /** From a cell to its neighbour in each direction. */
    this.strides = [-1, -this.width, 1, this.width];
    this.agent = this.index(grid.agent ?? [0, 0]);
    this.ports = grid.ports.map((port) => this.index(port[1]));
    /** @type {Set<number>} Four times a cell, plus a direction that is barred there. */
    this.barred = new Set();
    /** @type {Set<Tape>} The tapes that have moved blocks since they last said which. */
    this.movers = new Set();
    /** Whether the last action pushed or pulled a block, and did not only let one fall. */
    this.hasCarried = false;
    /** In a file of rules, whether the recording has won. */
    this.isWon = false;
    for (const [a, b] of grid.thinWalls) {
      const direction = DX.findIndex((dx, k) => a[0] + dx === b[0] && a[1] + DY[k] === b[1]);
      if (this.contains(a)) this.barred.add(4 * this.index(a) + direction);
      if (this.contains(b)) this.barred.add(4 * this.index(b) + (direction ^ 2));
    }
  }

  /**
   * @param {Point} point
   * @returns {boolean}
   */
  contains([x, y]) {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  /**
   * @param {Point} point
   * @returns {number}
   */
  index([x, y]) {
    return y * this.width + x;
  }

  /**
   * @param {number} cell
   * @returns {Point}
   */
  point(cell) {
    return [cell % this.width, Math.floor(cell / this.width)];
  }

  /**
   * What a step from a cell meets.
   * @param {number} cell
   * @param {number} direction
   * @returns {number}
   */
  beyond(cell, direction) {
    const next = cell + this.strides[direction];
    const isOutside =
      direction & 1 ? next < 0 || next >= this.cells.length : (direction ? next : cell) % this.width === 0;
    return isOutside || (this.barred.size > 0 && this.barred.has(4 * cell + direction)) ? WALL : this.cells[next];
  }

  /**
   * How many blocks stand in a row next to the agent, counting up to `most`.
   * @param {number} direction
   * @param {number} most
   * @returns {number}
   */
  row(direction, most) {
    for (let count = 0; ; count++) {
      const kind = this.beyond(this.agent + count * this.strides[direction], direction);
      if (count === most || kind === FLOOR || kind === WALL) return count;
    }
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  shift(from, to) {
    this.cells[from] = FLOOR;
    this.cells[to] = CRATE;
  }

  /**
   * Does an action if it is legal, and adds the two ends of each shift of a block to `shifts`.
   * @param {number} action
   * @param {number[]} shifts
   * @returns {boolean}
   */
  act(action, shifts) {
    this.hasCarried = false;
    if (action >= ENTER) {
      const port = this.ports[action - ENTER];
      const isLegal = this.ports.includes(this.agent) && this.cells[port] === FLOOR;
      if (isLegal) this.agent = port;
      return isLegal;
    }
    const { rules } = this.grid;
    const direction = action & 3;
    const [stride, first] = [this.strides[direction], shifts.length];
    const pushed = this.row(direction, rules.pushes ? rules.strength : 0);
    if (this.beyond(this.agent + pushed * stride, direction) !== FLOOR) return false;
    // A row moves on by one when its last block goes to the front.
    for (let last = this.agent + stride; pushed > 0; last += stride) {
      shifts.push(last, last + pushed * stride);
      this.shift(last, last + pushed * stride);
      if (!rules.slides || this.beyond(last + pushed * stride, direction) !== FLOOR) break;
    }
    if (rules.pulls && pushed === 0) {
      const wanted = rules.mustPull || action >= PULL_ALL ? Infinity : action >> 2;
      const last = this.agent - this.row(direction ^ 2, Math.min(wanted, rules.strength)) * stride;
      if (last !== this.agent) {
        shifts.push(last, this.agent);
        this.shift(last, this.agent);
      }
    }
    this.hasCarried = shifts.length > first;
    this.agent += stride;
    if (rules.hasGravity) this.settle([...shifts.slice(first), this.agent - stride], shifts);
    return true;
  }

  /**
   * Drops each pile of blocks that stands on or above one of some cells. None falls onto the agent.
   * @param {number[]} changed
   * @param {number[]} shifts
   */
  settle(changed, shifts) {
    const { cells, width } = this;
    for (let cell of changed.flatMap((own) => [own, own - width]).sort((a, b) => b - a)) {
      for (; cells[cell] === CRATE; cell -= width) {
        let to = cell;
        while (this.beyond(to, DOWN) === FLOOR && to + width !== this.agent) to += width;
        if (to === cell) break;
        shifts.push(cell, to);
        this.shift(cell, to);
      }
    }
  }

  /** @returns {boolean} */
  get isSolved() {
    const { goal, storage, ports, sprites } = this.grid;
    if (sprites) return this.isWon;
    const isAtGoal = ports.length === 0 && (!goal || this.agent === this.index(goal));
    return isAtGoal && storage.every((point) => this.cells[this.index(point)] !== FLOOR);
  }

  /**
   * The directions of a shortest walk over floor to a cell, or none.
   * @param {number} target
   * @returns {number[]}
   */
  route(target) {
    const toward = new Map([[target, -1]]);
    for (const cell of toward.keys()) {
      if (cell === this.agent || toward.size > 1 << 21) break;
      this.strides.forEach((stride, direction) => {
        if (this.beyond(cell, direction) === FLOOR && !toward.has(cell + stride)) toward.set(cell + stride, direction ^ 2);
      });
    }
    const directions = [];
    for (let cell = this.agent, next; (next = toward.get(cell) ?? -1) >= 0; cell += this.strides[next]) {
      directions.push(next);
    }
    return directions;
  }
}
