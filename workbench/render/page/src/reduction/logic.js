// The rule of the graph that a level was built from.

/** @import { AtlasData, Construction, End, GraphData } from "../shapes.js" */

export class Logic {
  /**
   * @param {GraphData} graph
   * @param {Construction} construction
   * @param {AtlasData} atlas
   */
  constructor(graph, { route, stretches, vertices }, { parts }) {
    this.graph = graph;
    this.route = route;
    this.stretches = stretches;
    this.vertices = vertices;
    this.uses = parts;
  }

  /**
   * @param {boolean[]} reversed For each edge.
   * @returns {number[]} The edges that have yet to flip.
   */
  wrongEdges(reversed) {
    return [...reversed.keys()].filter((edge) => this.graph.edges[edge].ending === !reversed[edge]);
  }

  /**
   * Whether the graph's rule lets an edge flip.
   * @param {number} edge
   * @param {boolean[]} reversed For each edge.
   * @returns {boolean}
   */
  mayFlip(edge, reversed) {
    const { halves, allowed } = this.vertices[this.head(edge, reversed)];
    const bits = halves.map(([own, isHead], k) => (own !== edge && isHead !== reversed[own] ? 1 << k : 0));
    return allowed.includes(bits.reduce((set, bit) => set | bit, 0));
  }

  /**
   * The vertex that an edge points at.
   * @param {number} edge
   * @param {boolean[]} reversed
   * @returns {number}
   */
  head(edge, reversed) {
    return this.uses[this.tips(edge)[reversed[edge] ? 0 : 1].part].vertex ?? 0;
  }

  /**
   * @param {number} edge
   * @returns {[End, End]} Its ends at its first tail and its first head.
   */
  tips(edge) {
    const all = this.stretches[edge];
    return [all[0][0], all[all.length - 1][1]];
  }
}
