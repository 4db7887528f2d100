// Answers a pointer that asks what lies somewhere in a level, and labels the level's parts.

/** @import { Atlas } from "./atlas.js" */
/** @import { Point } from "./data.js" */
/** @import { Names } from "./names.js" */
/** @import { Overlay, Site } from "./overlay.js" */
import { span } from "./piece.js";
import { Gazetteer } from "./place.js";
import { rolesWithin } from "./reduction/roles.js";

/**
 * A sign for each variable that is only an edge, at the middle of the longest straight of its corridor.
 * @param {Atlas} atlas
 * @param {Names} names
 * @returns {Site[]}
 */
function bareVariables(atlas, names) {
  const { formula, vertexOwners = [] } = names.source ?? {};
  const bare = [...(formula?.prefix.keys() ?? [])].filter((index) => !vertexOwners.includes(index));
  return bare.flatMap((index) => {
    const { wires } = atlas.region(names.members({ kind: "source", index }));
    const straights = wires.flatMap((corners) => corners.slice(1).map((corner, k) => span([corners[k], corner])));
    const [box] = straights.sort((a, b) => b.width + b.height - a.width - a.height);
    return box ? [{ box, sign: names.sign({ kind: "source", index }), sort: "corridor", roles: [] }] : [];
  });
}

export class Inspector {
  /**
   * @param {HTMLElement} box
   * @param {Overlay} overlay
   * @param {{ atlas: Atlas, names: Names, route: string | undefined }} knowledge
   */
  constructor(box, overlay, { atlas, names, route }) {
    this.box = box;
    this.overlay = overlay;
    this.atlas = atlas;
    this.gazetteer = new Gazetteer(atlas, names, route);
    /** @type {Point | null} The cell that was tapped. Its words stay when the pointer leaves. */
    this.pinned = null;
    /** @type {HTMLElement[]} What is offered for that cell. */
    this.offers = [];
    overlay.sites = atlas.data.parts.map(({ purpose, vertex, edge }, part) => {
      const [isCrossover, piece] = [purpose === "crossover", atlas.level.children[part]];
      let sign = isCrossover && edge !== null ? `✕ ${names.sign({ kind: "edge", index: edge })}`.trim() : "";
      if (vertex !== null) sign = names.sign({ kind: "vertex", index: vertex });
      /** @type {Site["roles"]} */
      const roles = route ? rolesWithin(piece, atlas.data).map(([{ box }, role]) => [box, role]) : [];
      return { box: piece.box, sign, sort: isCrossover ? "crossover" : "part", roles };
    });
    overlay.sites = overlay.sites.concat(bareVariables(atlas, names));
  }

  /** @param {Point | null} wanted A cell, or else that which was tapped. */
  show(wanted) {
    const cell = wanted ?? this.pinned;
    const isPinned = cell?.join() === this.pinned?.join();
    this.box.replaceChildren(...(cell ? this.gazetteer.describe(cell) : []), ...(isPinned ? this.offers : []));
    this.overlay.hovered = cell ? this.atlas.level.locate(cell).path.map((piece) => piece.box) : [];
  }

  /**
   * @param {Point | null} cell
   * @param {HTMLElement[]} offers
   */
  pin(cell, offers = []) {
    this.pinned = cell;
    this.offers = offers;
    this.show(null);
  }
}
