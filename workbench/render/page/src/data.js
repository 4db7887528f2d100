// How the packed parts of a page's data are read. `shapes.d.ts` has the types of that data.

/** @import { GridData } from "./shapes.js" */

/** @typedef {[number, number]} Point A column and a row. */
/** @typedef {{ x: number, y: number, width: number, height: number }} Box */
/** @typedef {{ kind: "vertex" | "edge" | "source", index: number }} Choice */

export const FLOOR = 0;
export const FROZEN = 1;
export const CRATE = 2;
export const WALL = 3;

/** Numbers of seven bits a byte, lowest first, in base 64. */
export class Numbers {
  /** @param {string} text */
  constructor(text) {
    this.bytes = atob(text);
    this.at = 0;
  }

  /** @returns {boolean} */
  get isDone() {
    return this.at >= this.bytes.length;
  }

  /** @returns {number} */
  next() {
    let value = 0;
    for (let unit = 1; ; unit *= 128) {
      const byte = this.bytes.charCodeAt(this.at++);
      value += (byte & 127) * unit;
      if (!(byte & 128)) return value;
    }
  }

  /**
   * @param {number} count
   * @returns {number[]}
   */
  take(count) {
    const taken = [];
    while (taken.length < count) taken.push(this.next());
    return taken;
  }
}

/**
 * Each row is the one above it but for some runs.
 * @param {GridData} grid
 * @returns {Uint8Array}
 */
export function unpackCells({ size: [width, height], cells: packed, sprites }) {
  const kinds = sprites?.length ?? 4;
  const numbers = new Numbers(packed);
  const cells = new Uint8Array(width * height);
  for (let row = 0; row < cells.length; row += width) {
    if (row > 0) cells.copyWithin(row, row - width, row);
    for (let end = row, run = numbers.next(); run > 0; run = numbers.next()) {
      const start = end + numbers.next();
      end = start + Math.floor(run / kinds);
      cells.fill(run % kinds, start, end);
    }
  }
  return cells;
}
