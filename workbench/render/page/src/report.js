// The report of a verification. A claim gets its pictures when it is first opened.

/** @import { Filter } from "./filter.js" */
/** @import { Moment, ReportData } from "./shapes.js" */
import { button, element, find, picture, single } from "./dom.js";
import { startFilter } from "./filter.js";
import { Player } from "./player.js";

/** @type {Record<string, string | undefined>} How to read each sort of picture. */
const LEGENDS = {
  board: "Brick never moves, a crate is a block, and a letter is a port. A cell is named ROW,COLUMN by the grey numbers.",
  network:
    "Each box is a part, with the arrows of the state that it starts in. A dotted line is a tunnel that another state opens. " +
    "The number at its corner is its state, and that on an arrow the next. The agent walks freely along the lines between the parts.",
  cells: "These are the cells as they stand in a level. A letter at the rim is a location.",
  diagram:
    "Each box is a state, with the locations round it. An arrow is a traversal, and its number is the state that it leads to. " +
    "A blue arrow can change the state. A dashed box does not accept. " +
    "The agent may also join arrows end to end, or go in and out at one location and change nothing.",
  graph: "A thick edge with two heads has weight 2, and a thin red one weight 1. A dashed edge is to be reversed. Grey letters are locations.",
  halves:
    "Each half of an edge has its own arrow. One that points at its vertex is incoming, and is closed to the agent. " +
    "The face is the agent or the token, and a red ring marks a vertex that is not satisfied.",
};
/** How many milliseconds a moment lasts, and how many more for each letter of its caption. */
const DWELL = [700, 25];

/**
 * Steps through a counterexample, by hand or by itself.
 * @param {HTMLElement} figure
 * @param {Moment[]} moments
 * @param {string[]} pictures
 */
function addStepper(figure, moments, pictures) {
  const caption = document.createElement("output");
  let [at, timer] = [0, 0];
  /** @type {(wanted: number, goesOn?: boolean) => void} */
  const show = (wanted, goesOn = false) => {
    at = Math.max(0, Math.min(wanted, moments.length - 1));
    const { caption: words, picture: index, lit } = moments[at];
    caption.textContent = `${at + 1} of ${moments.length}: ${words}`;
    if (index !== null) find(figure, "svg", SVGSVGElement).replaceWith(picture(pictures[index]));
    single(figure, "lit", lit);
    clearTimeout(timer);
    timer = goesOn && at + 1 < moments.length ? setTimeout(() => show(at + 1, true), DWELL[0] + DWELL[1] * words.length) : 0;
    toggler.textContent = timer ? "Pause" : "Play";
  };
  const toggler = button("Play", () => (timer ? show(at) : show((at + 1) % moments.length, true)));
  const bar = element("p", "stepper controls", button("Back", () => show(at - 1)), toggler, button("Next", () => show(at + 1)), caption);
  find(figure, "figcaption", HTMLElement).after(bar);
  show(0);
}

/**
 * @param {HTMLElement} holder A claim or a statement.
 * @param {ReportData} data
 */
function illustrate(holder, { pictures, players, runs }) {
  const explained = new Set();
  for (const figure of holder.querySelectorAll("figure")) {
    const { picture: index, run, sort = "" } = figure.dataset;
    figure.append(picture(pictures[Number(index)]));
    if (run) addStepper(figure, runs[Number(run)], pictures);
    if (!explained.has(sort)) figure.append(element("p", "legend", LEGENDS[sort] ?? ""));
    explained.add(sort);
  }
  for (const host of holder.querySelectorAll("div")) {
    if (host.dataset.player) new Player(host, players[Number(host.dataset.player)], host);
  }
}

/**
 * Follows links between statements and claims. Back returns to the place and the filter that were left.
 * @param {Filter} filter
 */
function followLinks(filter) {
  /** @param {string} hash */
  const reveal = (hash) => {
    const target = document.getElementById(hash.slice(1));
    if (target?.hidden) filter.set({ words: "", isFaultsOnly: false });
    if (target instanceof HTMLDetailsElement) target.open = true;
  };
  for (const link of document.querySelectorAll("a")) {
    link.addEventListener("click", () => {
      history.replaceState({ query: filter.get(), top: scrollY }, "");
      reveal(link.hash);
    });
  }
  addEventListener("popstate", ({ state }) => {
    if (!state) return reveal(location.hash);
    filter.set(state.query);
    requestAnimationFrame(() => scrollTo(0, state.top));
  });
  reveal(location.hash);
}

/** @param {ReportData} data */
export function startReport(data) {
  for (const statement of document.querySelectorAll("article")) illustrate(statement, data);
  for (const claim of document.querySelectorAll("details")) {
    if (claim.open) illustrate(claim, data);
    else claim.addEventListener("toggle", () => illustrate(claim, data), { once: true });
  }
  followLinks(startFilter());
}
