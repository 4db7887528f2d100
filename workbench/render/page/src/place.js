// Says in words what lies at a cell, and what it is for.

/** @import { Atlas } from "./atlas.js" */
/** @import { Point } from "./data.js" */
/** @import { Names } from "./names.js" */
/** @import { Piece } from "./piece.js" */
import { element } from "./dom.js";
import { roleOf } from "./reduction/roles.js";

export class Gazetteer {
  /**
   * @param {Atlas} atlas
   * @param {Names} names
   * @param {string | undefined} route
   */
  constructor(atlas, names, route) {
    this.atlas = atlas;
    this.names = names;
    this.route = route;
    const { parts } = atlas.data;
    /** The outermost nets that a tile's check leads to. */
    this.guarded = new Set(parts.map(({ duty }, part) => atlas.level.tile.parts[part].nets[duty?.exit ?? -1]));
  }

  /**
   * What an outermost part is, such as `the crossover on edge e3`.
   * @param {number} part
   * @returns {string}
   */
  title(part) {
    const { purpose, vertex, edge } = this.atlas.data.parts[part];
    if (vertex !== null) return this.names.full({ kind: "vertex", index: vertex });
    const on = edge === null ? "" : ` on ${this.names.full({ kind: "edge", index: edge })}`;
    if (purpose === "crossover") return `the crossover${on}`;
    if (purpose !== "check") return `the part ${this.atlas.level.tile.parts[part].name}`;
    if (this.route === "toggles") return `a guard of the checking walk${on}`;
    return edge === null ? "a gadget of the checking walk" : `the checking walk's crossover${on}`;
  }

  /**
   * @param {number} net An outermost one.
   * @returns {string}
   */
  corridor(net) {
    const { purpose, edge } = this.atlas.data.nets[net];
    if (edge !== null) return `The corridor of ${this.names.full({ kind: "edge", index: edge })}`;
    if (purpose === "check" || this.guarded.has(net)) return "A corridor of the checking walk";
    return purpose === "access" ? "A corridor that leads from vertex to vertex" : "A corridor";
  }

  /**
   * @param {Piece} piece The innermost at the cell.
   * @param {Point} cell
   * @returns {string}
   */
  headline(piece, cell) {
    const wire = this.atlas.wireAt(cell);
    if (wire?.piece === this.atlas.level) return this.corridor(wire.net);
    if (!piece.outermost) return "Wall between the parts";
    const title = this.title(piece.outermost.position);
    const role = this.atlas.data.parts[piece.outermost.position].duty ? roleOf(piece, this.atlas.data) : null;
    if (role === "state") return `Holds the state of ${title}`;
    if (role === "check") return `Checks ${title}`;
    return `${wire || role === "passage" ? "A passage within" : "Part of"} ${title}`;
  }

  /**
   * The kit's words for the outermost and the innermost gizmo here that it describes.
   * @param {Piece} piece
   * @returns {HTMLElement[]}
   */
  purposes(piece) {
    const { descriptions } = this.atlas;
    const names = piece.path.flatMap(({ part, tile }) => [...(part?.within ?? []), tile.name]).filter((name) => descriptions.has(name));
    const shown = names.filter((_, k) => k === 0 || k === names.length - 1);
    return shown.map((name) => element("p", "", element("code", "", name), ` ${descriptions.get(name)}`));
  }

  /**
   * @param {Point} cell
   * @returns {HTMLElement[]}
   */
  describe(cell) {
    const piece = this.atlas.level.locate(cell);
    const net = piece.netAt(cell);
    const path = piece.path.map(({ part, tile }) => `${part?.name} (${tile.name})`);
    if (net !== undefined) path.push(`wire ${piece.tile.nets[net]}`);
    const where = `Row ${cell[1] + 1}, column ${cell[0] + 1}${path.length > 0 ? ": " : ""}${path.join(" › ")}`;
    return [element("p", "headline", this.headline(piece, cell)), ...this.purposes(piece), element("p", "path", where)];
  }
}
