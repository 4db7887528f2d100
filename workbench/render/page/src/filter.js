// Searches a report.

import { find } from "./dom.js";

/** @typedef {{ words: string, isFaultsOnly: boolean }} Query */
/** @typedef {{ get: () => Query, set: (query: Query) => void }} Filter */

/**
 * Text in a form in which `Thm. 4.4` and `theorem 4.4` are the same.
 * @param {string} text
 * @returns {string}
 */
function folded(text) {
  const spelled = text.toLowerCase().replace(/\bthm\b\.?/g, "theorem").replace(/\bcor\b\.?/g, "corollary").replace(/\bdef\b\.?/g, "definition");
  return spelled.replaceAll("errata", "erratum").replaceAll("§", "section ").replaceAll("→", ">").replace(/\s+/g, " ");
}

/** @returns {Filter} */
export function startFilter() {
  const [words, faults] = ["#find", "#faults"].map((id) => find(document, id, HTMLInputElement));
  /** @type {(holder: HTMLElement, parts: (Element | null | undefined)[]) => { holder: HTMLElement, text: string }} */
  const entry = (holder, parts) => ({ holder, text: folded(parts.map((part) => part?.textContent).join(" ")) });
  const statements = [...document.querySelectorAll("article")];
  const claims = [...document.querySelectorAll("details")].filter((details) => details.matches(".claim"));
  const entries = [
    ...statements.map((holder) => entry(holder, [...holder.querySelectorAll(":scope > :is(h3, p), .erratum > p")])),
    ...claims.map((holder) => entry(holder, [holder.parentElement?.querySelector("h3"), holder.querySelector("summary")])),
  ];

  const filter = () => {
    const wanted = folded(words.value).trim();
    for (const { holder, text } of entries) {
      holder.hidden = !text.includes(wanted) || (faults.checked && !holder.matches(".refuted, .surprise, :has(.erratum)"));
    }
    for (const group of document.querySelectorAll("section, .part")) {
      group.toggleAttribute("hidden", !group.querySelector(":is(.claim, .statement):not([hidden])"));
    }
    const nothing = wanted ? `Nothing matches “${words.value.trim()}”.` : "Nothing is false, faulty or unexpected.";
    find(document, "#nothing", HTMLElement).textContent = entries.length > 0 && entries.every(({ holder }) => holder.hidden) ? nothing : "";
  };
  for (const input of [words, faults]) input.addEventListener("input", filter);
  // A browser may have kept what was typed before a reload.
  filter();
  return {
    get: () => ({ words: words.value, isFaultsOnly: faults.checked }),
    set: (query) => {
      [words.value, faults.checked] = [query.words, query.isFaultsOnly];
      filter();
    },
  };
}
