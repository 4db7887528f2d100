// The hierarchy of a level's parts: where a vertex or an edge lies, and what lies at a cell.

/** @import { Box, Choice, Point } from "./data.js" */
/** @import { AtlasData } from "./shapes.js" */
/** @import { Wire } from "./piece.js" */
import { Piece } from "./piece.js";

/** @typedef {{ boxes: Box[], wires: Point[][] }} Region */

export class Atlas {
  /** @param {AtlasData} data */
  constructor(data) {
    this.data = data;
    this.level = new Piece(data.tiles);
    this.descriptions = new Map(data.descriptions);
  }

  /**
   * The net of the corridor at a cell, as far out as it goes.
   * @param {Point} cell
   * @returns {Wire | null}
   */
  wireAt(cell) {
    const piece = this.level.locate(cell);
    const net = piece.netAt(cell);
    return net === undefined ? null : piece.widest(net);
  }

  /**
   * The vertex or edge that a cell stands for.
   * @param {Point} cell
   * @returns {Choice | null}
   */
  choiceAt(cell) {
    const { outermost } = this.level.locate(cell);
    const { vertex = null, edge = null } = outermost
      ? this.data.parts[outermost.position]
      : { vertex: null, ...this.data.nets[this.level.netAt(cell) ?? -1] };
    if (vertex !== null) return { kind: "vertex", index: vertex };
    return edge === null ? null : { kind: "edge", index: edge };
  }

  /**
   * The parts and corridors of some vertices and edges.
   * @param {Choice[]} choices
   * @returns {Region}
   */
  region(choices) {
    const { parts, nets } = this.data;
    const [vertices, edges] = ["vertex", "edge"].map(
      (kind) => new Set(choices.filter((choice) => choice.kind === kind).map((choice) => choice.index)),
    );
    /** @type {(piece: Piece) => boolean} */
    const isChosen = ({ position }) => vertices.has(parts[position].vertex ?? -1) || edges.has(parts[position].edge ?? -1);
    const wires = this.level.tile.wires.filter(([net]) => edges.has(nets[net].edge ?? -1));
    return { boxes: this.level.children.filter(isChosen).map((piece) => piece.box), wires: wires.map((wire) => wire[1]) };
  }
}
