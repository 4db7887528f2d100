// What a page calls each vertex and edge, and what those stand for in the problem that it came from.

/** @import { Choice } from "./data.js" */
/** @import { GraphData, SourceData } from "./shapes.js" */

export class Names {
  /**
   * @param {GraphData | null} graph
   * @param {SourceData | null} source
   */
  constructor(graph, source) {
    this.graph = graph;
    this.source = source;
  }

  /** @returns {string} What the dashed edges are, where the user's problem does not have them. */
  get latch() {
    const { formula, goal } = this.source ?? {};
    if (!formula && !goal) return "";
    return `, a latch that can turn only while ${formula ? "the circuit shows the formula true" : `your goal edge ${goal} is reversed`}`;
  }

  /**
   * @param {Choice} choice
   * @returns {string}
   */
  bare({ kind, index }) {
    if (kind === "source") return this.source?.subjects[index] ?? "";
    return (kind === "vertex" ? this.graph?.vertices[index] : this.graph?.edges[index].name) ?? `number ${index + 1}`;
  }

  /**
   * The piece of the source that a vertex or an edge stands for.
   * @param {Choice} choice
   * @returns {number | null}
   */
  owner({ kind, index }) {
    if (kind === "source") return index;
    return this.source?.[kind === "vertex" ? "vertexOwners" : "edgeOwners"][index] ?? null;
  }

  /**
   * Such as `vertex g6 (clause 1)`.
   * @param {Choice} choice
   * @returns {string}
   */
  full(choice) {
    if (choice.kind === "source") return this.bare(choice);
    const owner = this.owner(choice);
    const whose = this.source?.formula ? "" : "your ";
    const isLatch = this.latch && choice.kind === "edge" && this.graph?.edges[choice.index].ending;
    if (isLatch) return `edge ${this.bare(choice)} (of the goal's latch)`;
    const idle = this.source?.formula ? " (carries a signal)" : "";
    const origin = owner === null ? idle : ` (${whose}${this.bare({ kind: "source", index: owner })})`;
    return `${choice.kind} ${this.bare(choice)}${origin}`;
  }

  /**
   * A short name in the user's own terms. It is empty for what only carries a signal.
   * @param {Choice} choice
   * @returns {string}
   */
  sign(choice) {
    const owner = this.owner(choice);
    if (owner === null) return this.source ? "" : this.bare(choice);
    return this.bare({ kind: "source", index: owner }).replace(/^vertex /, "").replace(/^variable /, "x");
  }

  /**
   * The vertices and edges of the planar graph that a choice comes to.
   * @param {Choice | null} choice
   * @returns {Choice[]}
   */
  members(choice) {
    if (choice?.kind !== "source") return choice ? [choice] : [];
    /** @type {(kind: Choice["kind"], owners?: (number | null)[]) => Choice[]} */
    const owned = (kind, owners = []) => owners.flatMap((owner, index) => (owner === choice.index ? [{ kind, index }] : []));
    return [...owned("vertex", this.source?.vertexOwners), ...owned("edge", this.source?.edgeOwners)];
  }
}
