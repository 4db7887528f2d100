// The formula that a level was built from, with the value that each variable has.

/** @import { FormulaData } from "./shapes.js" */
import { button, element } from "./dom.js";

export class FormulaPane {
  /**
   * @param {HTMLElement} pane
   * @param {FormulaData} formula
   * @param {(subject: number) => void} choose The variables come first, and then the clauses.
   */
  constructor(pane, { prefix, clauses }, choose) {
    this.prefix = prefix;
    this.clauses = clauses;
    this.values = prefix.map(() => element("span", "value"));
    this.literals = clauses.map((clause) => clause.map((literal) => element("span", "", literal < 0 ? `¬x${-literal}` : `x${literal}`)));
    this.ticks = clauses.map(() => element("span", "value"));
    const variables = prefix.map(([number, isUniversal], k) => [`${isUniversal ? "∀" : "∃"}x${number}`, this.values[k]]);
    const disjunctions = this.literals.map((literals, k) => {
      const inner = literals.flatMap((literal, position) => (position > 0 ? [" ∨ ", literal] : [literal]));
      return [element("sup", "", String(k + 1)), "(", ...inner, ")", this.ticks[k]];
    });
    this.buttons = [...variables, ...disjunctions].map((content, subject) => {
      const made = button("", () => choose(subject));
      made.append(...content);
      return made;
    });
    const matrix = this.buttons.slice(prefix.length).flatMap((clause, k) => (k > 0 ? ["∧", clause] : [clause]));
    pane.append(element("p", "prefix", ...this.buttons.slice(0, prefix.length)), element("p", "clauses", ...matrix));
    pane.hidden = false;
  }

  /** @param {number | null} chosen */
  show(chosen) {
    this.buttons.forEach((made, subject) => made.setAttribute("aria-pressed", String(subject === chosen)));
  }

  /** @param {Set<number | string>} facts The literals whose signals are on. */
  assign(facts) {
    // While a variable's latch is unlocked both its signals may be on, and it then counts as true.
    /** @type {(literal: number) => boolean} */
    const holds = (literal) => facts.has(literal) && (literal > 0 || !facts.has(-literal));
    this.prefix.forEach(([number], k) => {
      this.values[k].textContent = holds(number) ? " = true" : holds(-number) ? " = false" : " unset";
    });
    this.clauses.forEach((clause, k) => {
      clause.forEach((literal, position) => this.literals[k][position].classList.toggle("holds", holds(literal)));
      this.ticks[k].textContent = clause.some(holds) ? " ✓" : "";
    });
  }
}
