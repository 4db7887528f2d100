// Says in words how far the reduction has come, and what can be done next.

/** @import { Point } from "./data.js" */
/** @import { Gazetteer } from "./place.js" */
/** @import { Progress } from "./reduction/journal.js" */
/** @import { Logic } from "./reduction/logic.js" */
/** @import { Loss } from "./reduction/verdict.js" */
/** @import { World } from "./world.js" */
import { counted } from "./dom.js";

/** The most edges that a sentence names. */
const MAX_NAMED = 6;

export class Narrator {
  /**
   * @param {Logic} logic
   * @param {World} world
   * @param {Gazetteer} gazetteer
   */
  constructor(logic, world, gazetteer) {
    this.logic = logic;
    this.world = world;
    this.gazetteer = gazetteer;
  }

  /**
   * @param {number[]} edges
   * @returns {string}
   */
  listed(edges) {
    const names = edges.slice(0, MAX_NAMED).map((edge) => this.logic.graph.edges[edge].name);
    return names.join(", ") + (edges.length > MAX_NAMED ? ` and ${edges.length - MAX_NAMED} more` : "");
  }

  /**
   * @param {Progress} progress
   * @param {Point[]} strays The blocks that are off their rings.
   * @returns {string}
   */
  standing(progress, strays) {
    const { logic } = this;
    const { flips, reversed } = progress;
    const [all, wrong] = [[...reversed.keys()], logic.wrongEdges(reversed)];
    const made = flips.length === 0 ? "" : `${counted(flips.length, "flip", "flips")} made, the last ${this.listed(flips.slice(-1))}. `;
    if (this.world.isSolved) return `${made}The graph is solved, and so is the level.`;
    if (wrong.length > 0) {
      const free = all.filter((edge) => logic.mayFlip(edge, reversed));
      return `${made}To reverse: ${this.listed(wrong)}${this.gazetteer.names.latch}. May flip now: ${this.listed(free) || "none"}.`;
    }
    if (strays.length === 0) return `${made}The graph is solved. The way to the goal leads through the checks.`;
    const [x, y] = strays[0];
    const where = `row ${y + 1}, column ${x + 1}, in ${this.gazetteer.title(this.gazetteer.atlas.level.locate([x, y]).path[0].position)}`;
    const blocks = strays.length === 1 ? "One block is off its ring, and is circled:" : `${strays.length} blocks are off their rings, and are circled. One is at`;
    return `${made}The graph is solved. ${blocks} ${where}.`;
  }

  /**
   * @param {number} edge
   * @param {Progress} progress
   * @returns {string}
   */
  prospect(edge, { reversed }) {
    const { logic } = this;
    const name = this.listed([edge]);
    if (logic.mayFlip(edge, reversed)) return `${name} may flip.`;
    return `${name} may not flip now: ${this.gazetteer.names.full({ kind: "vertex", index: logic.head(edge, reversed) })} needs it.`;
  }

  /**
   * @param {Loss} loss
   * @returns {string}
   */
  loss(loss) {
    return `The level can no longer be solved: ${this.cause(loss)}. Undo, or restart.`;
  }

  /**
   * @param {Loss} loss
   * @returns {string}
   */
  cause(loss) {
    if (loss.kind === "trapped") return "the agent is shut in";
    if (loss.kind === "sealed") return `${this.listed([loss.edge])} is closed at both ends, and neither can be opened again`;
    const title = this.gazetteer.title(loss.part);
    return this.logic.route === "storage" ? `the rings of ${title} can no longer be covered` : `${title} can no longer pass its check`;
  }
}
