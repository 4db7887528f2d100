// The constraint graph beside a level.

/** @import { Choice, GraphData } from "./data.js" */
import { Camera } from "./camera.js";
import { find, picture, single } from "./dom.js";

export class GraphPane {
  /**
   * @param {HTMLElement} pane
   * @param {GraphData} data
   * @param {(choice: Choice | null) => void} choose
   */
  constructor(pane, data, choose) {
    this.data = data;
    this.svg = picture(data.svg);
    this.edges = [...this.svg.querySelectorAll(".edge")];
    this.flipped = 0;
    const frame = find(pane, ".frame", HTMLElement);
    frame.append(this.svg);
    find(pane, ".weights", HTMLElement).hidden = !data.isWeighted;

    /** @type {(Choice | null)[]} In the order of the list. */
    this.choices = [null];
    this.list = find(pane, "select", HTMLSelectElement);
    for (const [kind, names] of /** @type {const} */ ([["vertex", data.vertices], ["edge", data.edges]])) {
      names.forEach((name, index) => {
        this.list.add(new Option(`${kind} ${name}`));
        this.choices.push({ kind, index });
      });
    }
    this.list.addEventListener("change", () => choose(this.choices[this.list.selectedIndex]));

    const { x, y, width, height } = this.svg.viewBox.baseVal;
    /** @type {Camera} */
    this.camera = new Camera(frame, { x, y, width, height }, 1.6, {
      change: () => {
        const { view } = this.camera;
        this.svg.setAttribute("viewBox", [view.x, view.y, view.width, view.height].join(" "));
        frame.classList.toggle("far", this.camera.scale < 0.4);
      },
      tap: (_, target) => {
        const group = target instanceof Element ? target.closest(".vertex, .edge") : null;
        choose(this.choices.find((choice) => choice && group?.matches(selectorOf(choice))) ?? null);
      },
    });
  }

  /** @param {Choice | null} chosen */
  show(chosen) {
    this.list.selectedIndex = this.choices.findIndex((choice) => choice?.kind === chosen?.kind && choice?.index === chosen?.index);
    single(this.svg, "chosen", chosen && selectorOf(chosen));
  }

  /** @param {number} count How many flips have been made. The last of them is lit. */
  wind(count) {
    const { flips } = this.data;
    if (count === this.flipped || flips.length === 0) return;
    for (const edge of flips.slice(Math.min(count, this.flipped), Math.max(count, this.flipped))) {
      this.edges[edge].classList.toggle("reversed");
    }
    this.flipped = count;
    single(this.svg, "lit", count > 0 ? selectorOf({ kind: "edge", index: flips[count - 1] }) : null);
  }
}

/**
 * @param {Choice} choice
 * @returns {string}
 */
function selectorOf({ kind, index }) {
  return `.${kind}.${kind[0]}${index}`;
}
