// The report of a verification. A claim gets its pictures when it is first opened.

/** @import { Moment, ReportData } from "./data.js" */
import { button, find, picture, single } from "./dom.js";
import { Player } from "./player.js";

/**
 * Steps through a counterexample on a state diagram.
 * @param {HTMLElement} figure
 * @param {Moment[]} moments
 */
function addStepper(figure, moments) {
  const caption = document.createElement("output");
  let at = 0;
  /** @param {number} wanted */
  const show = (wanted) => {
    at = Math.max(0, Math.min(wanted, moments.length - 1));
    const { state, arrow, caption: words } = moments[at];
    caption.textContent = `${at + 1} of ${moments.length}: in state ${state}, ${words}`;
    single(figure, "lit", [`.s${state}`, ...(arrow ? [`.t${state}-${arrow.join("-")}`] : [])].join());
  };
  const bar = Object.assign(document.createElement("p"), { className: "stepper controls" });
  bar.append(button("Back", () => show(at - 1)), button("Next", () => show(at + 1)), caption);
  find(figure, "figcaption", HTMLElement).after(bar);
  show(0);
}

/**
 * @param {HTMLElement} claim
 * @param {ReportData} data
 */
function illustrate(claim, { pictures, players, runs }) {
  for (const figure of claim.querySelectorAll("figure")) {
    figure.append(picture(pictures[Number(figure.dataset.picture)]));
    if (figure.dataset.run) addStepper(figure, runs[Number(figure.dataset.run)]);
  }
  for (const host of claim.querySelectorAll("div")) {
    if (host.dataset.player) new Player(host, players[Number(host.dataset.player)], host);
  }
}

/** @param {ReportData} data */
export function startReport(data) {
  const claims = [...document.querySelectorAll("details")];
  for (const claim of claims) {
    if (claim.open) illustrate(claim, data);
    else claim.addEventListener("toggle", () => illustrate(claim, data), { once: true });
  }
  const [words, faults] = ["#find", "#faults"].map((id) => find(document, id, HTMLInputElement));
  const filter = () => {
    for (const claim of claims) {
      const text = [claim.parentElement?.querySelector("h2"), claim.querySelector("summary")].map((part) => part?.textContent).join(" ");
      claim.hidden = !text.toLowerCase().includes(words.value.toLowerCase()) || (faults.checked && !claim.matches(".refuted, .surprise"));
    }
    for (const section of document.querySelectorAll("section")) section.hidden = !section.querySelector(".claim:not([hidden])");
  };
  for (const input of [words, faults]) input.addEventListener("input", filter);
}
