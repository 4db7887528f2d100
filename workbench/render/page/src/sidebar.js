// Beside a level: the problem that the user started from, the planar graph, and a list of their pieces.

/** @import { Choice } from "./data.js" */
/** @import { GraphData, SourceData } from "./shapes.js" */
/** @import { Names } from "./names.js" */
import { find } from "./dom.js";
import { FormulaPane } from "./formula.js";
import { GraphPane } from "./graph.js";

export class Sidebar {
  /**
   * @param {HTMLElement} side
   * @param {GraphData} graph
   * @param {Names} names
   * @param {(choice: Choice | null) => void} choose
   */
  constructor(side, graph, names, choose) {
    const { source } = names;
    side.hidden = false;
    this.side = side;
    this.names = names;
    this.planar = new GraphPane(find(side, ".planar", HTMLElement), graph, choose);
    /** @type {(index: number) => void} */
    const chooseSubject = (index) => choose({ kind: "source", index });
    this.formula = source?.formula && new FormulaPane(find(side, ".formula", HTMLElement), source.formula, chooseSubject);
    this.given = source?.graph && this.addGiven(source.graph, (index) => (index === null ? choose(null) : chooseSubject(index)));
    find(side, ".weights", HTMLElement).hidden = !graph.isWeighted;

    /** @type {(Choice | null)[]} In the order of the list. */
    this.choices = [null];
    this.list = find(side, "select", HTMLSelectElement);
    this.addOptions(source?.formula ? "The formula" : "Your graph", "source", source?.subjects.length ?? 0);
    this.addOptions("Edges", "edge", graph.edges.length);
    this.addOptions("Vertices", "vertex", graph.vertices.length);
    this.list.addEventListener("change", () => choose(this.choices[this.list.selectedIndex]));
  }

  /**
   * Shows the user's own graph, with buttons that change to the planar one and back.
   * @param {GraphData} graph
   * @param {(subject: number | null) => void} choose Its vertices come first, and then its edges.
   * @returns {GraphPane}
   */
  addGiven(graph, choose) {
    const { side } = this;
    const tabs = [...side.querySelectorAll(".tabs button")];
    const frames = [".given", ".planar"].map((selector) => find(side, selector, HTMLElement));
    /** @type {(shown: number) => void} */
    const show = (shown) => {
      tabs.forEach((tab, k) => tab.setAttribute("aria-pressed", String(k === shown)));
      frames.forEach((frame, k) => (frame.hidden = k !== shown));
      find(side, ".ends", HTMLElement).hidden = shown === 0;
    };
    tabs.forEach((tab, k) => tab.addEventListener("click", () => show(k)));
    find(side, ".tabs", HTMLElement).hidden = false;
    show(0);
    return new GraphPane(frames[0], graph, (choice) => choose(choice && choice.index + (choice.kind === "edge" ? graph.vertices.length : 0)));
  }

  /**
   * @param {string} label
   * @param {Choice["kind"]} kind
   * @param {number} count
   */
  addOptions(label, kind, count) {
    const choices = Array.from({ length: count }, (_, index) => ({ kind, index }));
    const group = Object.assign(document.createElement("optgroup"), { label });
    for (const choice of choices) group.append(new Option(this.names.full(choice)));
    if (count > 0) this.list.add(group);
    this.choices = this.choices.concat(choices);
  }

  /** @param {Choice | null} chosen */
  show(chosen) {
    this.list.selectedIndex = this.choices.findIndex((choice) => choice?.kind === chosen?.kind && choice?.index === chosen?.index);
    this.planar.show(this.names.members(chosen));
    const owner = chosen && this.names.owner(chosen);
    this.formula?.show(owner);
    const vertices = this.given?.data.vertices.length ?? 0;
    if (owner === null) this.given?.show([]);
    else this.given?.show([owner < vertices ? { kind: "vertex", index: owner } : { kind: "edge", index: owner - vertices }]);
  }

  /**
   * @param {boolean[]} reversed For each edge of the planar graph.
   * @param {number | undefined} last The one that flipped last.
   */
  turn(reversed, last) {
    this.planar.turn(reversed, last);
    /** @type {SourceData["indicators"]} */
    const indicators = this.names.source?.indicators ?? [];
    const facts = new Set(indicators.filter(({ edge, isReversed }) => reversed[edge] === isReversed).map(({ fact }) => fact));
    this.formula?.assign(facts);
    this.given?.turn(this.given.data.edges.map(({ name }) => facts.has(name)), undefined);
  }
}
