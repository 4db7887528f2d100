// What the Rust side writes into a page (`src/page`), and how its packed parts are read.

/** @typedef {[number, number]} Point A column and a row. */
/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

/**
 * @typedef {object} Rules
 * @property {string} name
 * @property {number} strength The most blocks that one step moves.
 * @property {boolean} pushes
 * @property {boolean} slides
 * @property {boolean} pulls
 * @property {boolean} mustPull
 * @property {boolean} hasStorage
 */

/**
 * @typedef {object} GridData
 * @property {Point} size
 * @property {string} cells
 * @property {Rules} rules
 * @property {Point | null} agent
 * @property {Point | null} goal
 * @property {Point[]} storage
 * @property {[Point, Point][]} thinWalls
 * @property {[string, Point][]} ports
 */

/**
 * @typedef {object} Recording
 * @property {string} runs An action and how often it repeats, in turn.
 * @property {[number, string][]} marks The number of moves after each flip or traversal, and its name.
 * @property {number | null} [checking] The number of moves before the checking phase.
 */

/** @typedef {{ name: string, tile: number, origin: Point, turns: number, mirrored: boolean }} Part */
/** @typedef {{ name: string, size: Point, parts: Part[], wires: [string, Point[]][] }} Tile */

/**
 * @typedef {object} AtlasData The last tile is the level, and the lists are of its parts and wires.
 * @property {Tile[]} tiles
 * @property {(number | null)[]} partVertex
 * @property {(number | null)[]} partEdge
 * @property {(number | null)[]} wireEdge
 */

/**
 * @typedef {object} GraphData
 * @property {string} svg
 * @property {string[]} vertices
 * @property {string[]} edges
 * @property {boolean} isWeighted
 * @property {number[]} flips The edge of each mark.
 */

/** @typedef {{ grid: GridData, recording?: Recording | null, atlas?: AtlasData, graph?: GraphData }} PlayData */
/** @typedef {{ state: number, arrow: Point | null, caption: string }} Moment */
/** @typedef {{ pictures: string[], players: PlayData[], runs: Moment[][] }} ReportData */
/** @typedef {{ kind: "vertex" | "edge", index: number }} Choice */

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
}

/**
 * Each row is the one above it but for some runs.
 * @param {GridData} grid
 * @returns {Uint8Array}
 */
export function unpackCells({ size: [width, height], cells: packed }) {
  const numbers = new Numbers(packed);
  const cells = new Uint8Array(width * height);
  for (let row = 0; row < cells.length; row += width) {
    if (row > 0) cells.copyWithin(row, row - width, row);
    for (let end = row, run = numbers.next(); run > 0; run = numbers.next()) {
      const start = end + numbers.next();
      end = start + (run >>> 2);
      cells.fill(run & 3, start, end);
    }
  }
  return cells;
}
