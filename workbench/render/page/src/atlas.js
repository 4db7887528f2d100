// The hierarchy of tiles: what lies at a cell, and where a vertex or an edge lies.

/** @import { AtlasData, Box, Choice, Part, Point } from "./data.js" */

/** @typedef {Pick<Part, "origin" | "turns" | "mirrored">} Pose */

/**
 * @param {Pose} pose
 * @param {Point} point
 * @returns {Point}
 */
function outward({ origin, turns, mirrored }, [u, y]) {
  const x = mirrored ? -u : u;
  return [origin[0] + [x, -y, -x, y][turns], origin[1] + [y, x, -y, -x][turns]];
}

/**
 * @param {Pose} pose
 * @param {Point} point
 * @returns {Point}
 */
function inward({ origin, turns, mirrored }, point) {
  const [x, y] = [point[0] - origin[0], point[1] - origin[1]];
  return [[x, y, -x, -y][turns] * (mirrored ? -1 : 1), [y, -x, -y, x][turns]];
}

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

/** @typedef {{ boxes: Box[], wires: Point[][] }} Region */

export class Atlas {
  /** @param {AtlasData} data */
  constructor(data) {
    this.data = data;
    this.level = data.tiles[data.tiles.length - 1];
  }

  /**
   * The cells of the last of some parts, each within the one before.
   * @param {Part[]} path
   * @returns {Box}
   */
  box(path) {
    const [width, height] = this.data.tiles[path[path.length - 1].tile].size;
    /** @type {Point[]} */
    const corners = [[0, 0], [width - 1, height - 1]];
    return span(corners.map((corner) => path.reduceRight((point, part) => outward(part, point), corner)));
  }

  /**
   * The parts that hold a cell, from the outermost in, and then any wire that it is on.
   * @param {Point} cell
   * @returns {{ words: string[], boxes: Box[], choice: Choice | null }}
   */
  locate(cell) {
    const { tiles, partVertex, partEdge, wireEdge } = this.data;
    /** @type {Part[]} */
    const path = [];
    let [tile, point] = [this.level, cell];
    /** @type {(part: Part) => boolean} */
    const holds = (part) => inward(part, point).every((value, axis) => value >= 0 && value < tiles[part.tile].size[axis]);
    for (let part; (part = tile.parts.find(holds)); path.push(part)) [tile, point] = [tiles[part.tile], inward(part, point)];
    const wire = tile.wires.findIndex(([, corners]) => passes(corners, point));
    const words = path.map((part) => `${part.name} (${tiles[part.tile].name})`);
    if (wire >= 0) words.push(`wire ${tile.wires[wire][0]}`);
    const outermost = this.level.parts.indexOf(path[0]);
    const [vertex, edge] = path.length > 0 ? [partVertex[outermost], partEdge[outermost]] : [null, wireEdge[wire] ?? null];
    /** @type {Choice | null} */
    const choice = vertex !== null ? { kind: "vertex", index: vertex } : edge !== null ? { kind: "edge", index: edge } : null;
    return { words, boxes: path.map((_, k) => this.box(path.slice(0, k + 1))), choice };
  }

  /**
   * @param {Choice} choice
   * @returns {Region}
   */
  region({ kind, index }) {
    const { partVertex, partEdge, wireEdge } = this.data;
    const parts = this.level.parts.filter((_, k) => (kind === "vertex" ? partVertex : partEdge)[k] === index);
    const wires = this.level.wires.filter((_, k) => kind === "edge" && wireEdge[k] === index);
    return { boxes: parts.map((part) => this.box([part])), wires: wires.map((wire) => wire[1]) };
  }

  /**
   * The largest tile of each vertex, with its name.
   * @param {string[]} names
   * @returns {[string, Box][]}
   */
  signs(names) {
    /** @type {Map<string, Box>} */
    const largest = new Map();
    this.data.partVertex.forEach((vertex, k) => {
      if (vertex === null) return;
      const [box, old] = [this.box([this.level.parts[k]]), largest.get(names[vertex])];
      if (!old || box.width * box.height > old.width * old.height) largest.set(names[vertex], box);
    });
    return [...largest];
  }
}
