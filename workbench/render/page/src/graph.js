// A constraint graph beside a level.

/** @import { Choice } from "./data.js" */
/** @import { GraphData } from "./shapes.js" */
import { Camera } from "./camera.js";
import { picture, single } from "./dom.js";

/** The size of a label in the picture, and the least that it is shown at, in pixels. */
const LABEL = 12;
const LEGIBLE = 11;
/** From further away than this, labels of a legible size would cover each other. */
const FARTHEST = 0.68;

/**
 * @param {Choice} choice
 * @returns {string}
 */
function selectorOf({ kind, index }) {
  return `.${kind}.${kind[0]}${index}`;
}

export class GraphPane {
  /**
   * @param {HTMLElement} frame
   * @param {GraphData} data
   * @param {(choice: Choice | null) => void} choose
   */
  constructor(frame, data, choose) {
    this.data = data;
    this.svg = picture(data.svg);
    this.edges = [...this.svg.querySelectorAll(".edge")];
    /** @type {Element[][]} The mark at the first tail and the first head of each edge. */
    this.marks = [];
    /** @type {number | undefined} */
    this.lit = undefined;
    frame.append(this.svg);

    const { x, y, width, height } = this.svg.viewBox.baseVal;
    /** @type {Camera} */
    this.camera = new Camera(frame, { x, y, width, height }, 1.6, {
      change: () => {
        const { view, scale } = this.camera;
        this.svg.setAttribute("viewBox", [view.x, view.y, view.width, view.height].join(" "));
        frame.style.setProperty("--label", `${Math.max(LABEL, LEGIBLE / Math.max(scale, FARTHEST))}px`);
        frame.classList.toggle("far", scale < 0.4);
      },
      tap: (_, target) => {
        const group = target instanceof Element ? target.closest(".vertex, .edge, .end") : null;
        const [, letter, index] = group?.getAttribute("class")?.match(/\b([ve])(\d+)\b/) ?? [];
        choose(letter ? { kind: letter === "v" ? "vertex" : "edge", index: Number(index) } : null);
      },
    });
    const first = Math.max(0, data.edges.findIndex((edge) => edge.ending));
    if (data.edges.length > 0) this.camera.openAt(this.middle(first), () => FARTHEST);
  }

  /**
   * @param {number} edge
   * @returns {[number, number]}
   */
  middle(edge) {
    const [tail, head] = this.data.edges[edge].tips;
    return [(tail[0] + head[0]) / 2, (tail[1] + head[1]) / 2];
  }

  /** @param {Choice[]} chosen */
  show(chosen) {
    single(this.svg, "chosen", chosen.map(selectorOf).join() || null);
    const { kind, index } = chosen[0] ?? {};
    const edge = kind === "edge" ? index : this.data.edges.findIndex(({ ends }) => ends.includes(index));
    if (edge >= 0) this.camera.reveal(...this.middle(edge));
  }

  /**
   * @param {boolean[]} reversed For each edge.
   * @param {number | undefined} lit The edge that flipped last.
   */
  turn(reversed, lit) {
    this.edges.forEach((edge, index) => edge.classList.toggle("reversed", reversed[index]));
    if (lit === this.lit) return;
    this.lit = lit;
    single(this.svg, "lit", lit === undefined ? null : selectorOf({ kind: "edge", index: lit }));
    if (lit !== undefined) this.camera.reveal(...this.middle(lit));
  }

  /**
   * Marks one end of an edge.
   * @param {number} edge
   * @param {number} side
   * @param {boolean | undefined} isOpen Nothing where that is not known.
   */
  mark(edge, side, isOpen) {
    const { name, ends, tips } = this.data.edges[edge];
    const mark = ((this.marks[edge] ??= [])[side] ??= this.newMark(tips[side]));
    const word = isOpen === undefined ? "unknown" : isOpen ? "open" : "closed";
    if (mark.classList.contains(word)) return;
    mark.setAttribute("class", `end e${edge} ${word}`);
    mark.children[0].textContent = `${name} is ${word} at ${this.data.vertices[ends[side]]}`;
  }

  /**
   * @param {[number, number]} point
   * @returns {Element}
   */
  newMark([x, y]) {
    const [mark, title] = ["circle", "title"].map((tag) => document.createElementNS(this.svg.namespaceURI, tag));
    mark.setAttribute("cx", String(x));
    mark.setAttribute("cy", String(y));
    mark.append(title);
    // Labels stay on top.
    return this.svg.insertBefore(mark, this.svg.querySelector(".vertex"));
  }
}
