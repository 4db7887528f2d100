// What a page says about its goal, its rules and its checking phase.

/** @import { Logic } from "./reduction/logic.js" */
/** @import { PlayData, Rules } from "./shapes.js" */
import { element, find } from "./dom.js";

export const SCRIPTED = "This page plays back a recording. To make moves of your own, load the level's file in PuzzleScript.";

const HUBS =
  "Each vertex is a gadget, and each edge a corridor between two of them. A vertex's blocks keep closed the edges that it needs. " +
  "To flip an edge, go out through its open end, and in through the vertex that it points at.";

/** @type {Record<string, { flip: string, check: string }>} */
const ROUTES = {
  checked: {
    flip: HUBS,
    check:
      "After the flips, the only way to the star is a one-way walk through every gadget. " +
      "It can be finished only if each edge points as it must end, and no block was pushed off its track.",
  },
  tiles: {
    flip: HUBS,
    check:
      "After the flips, the only way to the star leads through a test in every vertex and crossover. " +
      "Each test can be passed only if the edges there point as they must end, and no block was pushed off its track.",
  },
  storage: {
    flip: HUBS,
    check: "There is none. The rings lie where the blocks stand when each edge points as it must end.",
  },
  toggles: {
    flip:
      "Each edge is a loop of corridor through its two vertices. Going round it flips the edge, and going back undoes that. " +
      "A vertex bars the way while it needs the edge.",
    check: "After the flips, the only way to the star leads through guards, each open only while its edge points as it must end.",
  },
};

/**
 * @param {Rules} rules
 * @returns {string}
 */
function ruleInWords({ strength, pushes, slides, pulls, mustPull }) {
  const blocks = strength === 1 ? "one block at a time" : strength >= 1 << 30 ? "any row of blocks" : `a row of up to ${strength} blocks`;
  if (mustPull) return `The agent cannot push. Whenever it steps straight away from a block, it pulls ${blocks}.`;
  if (pulls) return `The agent can ${pushes ? "push or pull" : "pull, but not push,"} ${blocks}. Shift and an arrow pulls.`;
  return `The agent can push ${blocks}, and cannot pull.${slides ? " A pushed block slides until it hits something." : ""}`;
}

/**
 * @param {PlayData} data
 * @returns {string}
 */
function goalInWords({ grid, graph, source }) {
  if (grid.ports.length > 0) return "Go in at one port and out at another, or the same.";
  const tasks = [grid.storage.length > 0 && "put a block on every ring", grid.goal && "walk the agent to the star"];
  const goal = `Goal: ${tasks.filter(Boolean).join(", and ") || `win this level of ${grid.rules.name}`}.`;
  if (!graph) return goal;
  return `${goal} That can be done exactly when ${source?.formula ? "the formula is true" : "the graph's dashed edges can be reversed"}.`;
}

/**
 * @param {string} refutation Why Rust's search says that the level has no solution.
 * @param {Logic | null} logic
 * @returns {string}
 */
export function unsolvable(refutation, logic) {
  const start = logic?.graph.edges.map(() => false) ?? [];
  const isFrozen = logic && start.every((_, edge) => !logic.mayFlip(edge, start));
  const reason = isFrozen ? "Each edge is needed by the vertex that it points at, so none can ever flip." : "An exhaustive search shows that.";
  return `This level has no solution: ${refutation}. ${reason}`;
}

/**
 * @param {HTMLDetailsElement} details
 * @param {PlayData} data
 */
export function teach(details, data) {
  const { grid, graph, construction, source } = data;
  const gravity = grid.rules.hasGravity ? " Blocks fall, and the agent does not." : "";
  const topics = [["The rule.", grid.sprites ? SCRIPTED : `${ruleInWords(grid.rules)}${gravity} Brick never moves.`]];
  if (graph && construction) {
    const need = graph.isWeighted ? "arrows of total weight 2 or more pointing at it" : "a set of incoming edges that its type allows";
    topics[0][1] += ` In the ${source?.formula ? "formula's " : ""}graph, edges flip one at a time, and every vertex must always have ${need}.`;
    if (!grid.sprites) topics.push(["A flip.", ROUTES[construction.route].flip], ["The checking phase.", ROUTES[construction.route].check]);
  }
  find(details, "summary", HTMLElement).textContent = goalInWords(data);
  find(details, "div", HTMLElement).append(...topics.map(([name, text]) => element("p", "", element("strong", "", name), ` ${text}`)));
}
