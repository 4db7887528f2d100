// Keeps the graph in step with the level, says how far the reduction has come, and offers routes.

/** @import { Choice } from "./data.js" */
/** @import { Moves } from "./history.js" */
/** @import { Overlay } from "./overlay.js" */
/** @import { Change, Errand } from "./pilot.js" */
/** @import { Gazetteer } from "./place.js" */
/** @import { Circuit } from "./reduction/circuit.js" */
/** @import { Logic } from "./reduction/logic.js" */
/** @import { Loss } from "./reduction/verdict.js" */
/** @import { Sidebar } from "./sidebar.js" */
import { say } from "./dom.js";
import { Narrator } from "./narrator.js";
import { STILL } from "./pilot.js";
import { Progress } from "./reduction/journal.js";
import { findFlip } from "./reduction/route.js";
import { Judge } from "./reduction/verdict.js";

/** How many milliseconds a search runs before the page may answer a key. */
const THOUGHT = 20;

export class Guide {
  /**
   * Without a circuit the blocks cannot be read, and the graph follows only the recording.
   * @param {HTMLElement} host
   * @param {{ moves: Moves, logic: Logic, circuit: Circuit | null, sidebar: Sidebar, overlay: Overlay, gazetteer: Gazetteer }} parts
   * @param {boolean} isWinnable False if the level never had a solution, so that no move can lose it.
   */
  constructor(host, { moves, logic, circuit, sidebar, overlay, gazetteer }, isWinnable) {
    this.host = host;
    this.moves = moves;
    this.logic = logic;
    this.circuit = circuit;
    this.sidebar = sidebar;
    this.overlay = overlay;
    this.narrator = new Narrator(logic, moves.world, gazetteer);
    this.judge = circuit && isWinnable ? new Judge(circuit) : null;
    /** @type {Choice | null} */
    this.chosen = null;
    this.timer = 0;
  }

  /** @returns {Progress} */
  get progress() {
    const { journal, own, recordedFlips } = this.moves;
    return journal && own.time > 0 ? journal.at(own.time) : new Progress(this.logic, recordedFlips, null);
  }

  /** @returns {boolean} */
  get isGraphSolved() {
    return this.logic.wrongEdges(this.progress.reversed).length === 0;
  }

  /** @param {Choice | null} choice */
  choose(choice) {
    this.chosen = choice;
    this.sidebar.show(choice);
  }

  /** @returns {number | undefined} The edge that the choice is, or else the next to flip of those that it became. */
  get chosenEdge() {
    const { chosen, sidebar, logic } = this;
    if (chosen?.kind === "edge") return chosen.index;
    if (chosen?.kind !== "source" || chosen.index < (sidebar.given?.data.vertices.length ?? Infinity)) return undefined;
    const { reversed } = this.progress;
    const pieces = sidebar.names.members(chosen).filter(({ kind }) => kind === "edge");
    return pieces.find(({ index }) => logic.mayFlip(index, reversed))?.index ?? pieces[0]?.index;
  }

  /** @returns {Errand | null} To flip the chosen edge, if it may flip. */
  get errand() {
    const { circuit, logic, progress, chosenEdge: edge } = this;
    if (!circuit || edge === undefined || !logic.mayFlip(edge, progress.reversed)) return null;
    const wasReversed = progress.reversed[edge];
    return {
      aim: `${progress.isSpare(edge) ? "open" : "flip"} ${logic.graph.edges[edge].name}`,
      plan: () => findFlip(circuit, edge, this.progress),
      isDone: () => this.progress.reversed[edge] !== wasReversed,
    };
  }

  /** @param {Change} change */
  moved({ isJump = false }) {
    const { moves, progress, judge, logic } = this;
    // Whatever way a level is won by, its graph is then solved.
    const reversed = moves.world.isSolved ? progress.reversed.map((own, edge) => logic.graph.edges[edge].ending ?? own) : progress.reversed;
    this.sidebar.turn(reversed, progress.flips.at(-1));
    this.overlay.strays = this.isGraphSolved ? (this.circuit?.strays ?? []) : [];
    this.markEnds(isJump);
    clearTimeout(this.timer);
    const knowsPasses = moves.branch <= (moves.recording?.firstPass ?? Infinity);
    const mayLose = judge !== null && moves.own.time > 0 && !moves.loss;
    this.host.ariaBusy = String(mayLose);
    if (mayLose) this.timer = setTimeout(() => this.deliberate(judge.examine(knowsPasses ? this.progress.passed : null)), STILL);
  }

  /**
   * Runs a search in slices, until it ends or the next move drops it.
   * @param {Generator<void, Loss | null>} search
   */
  deliberate(search) {
    const pause = performance.now() + THOUGHT;
    let step = search.next();
    while (!step.done && performance.now() < pause) step = search.next();
    if (!step.done) {
      this.timer = setTimeout(() => this.deliberate(search));
      return;
    }
    if (step.value) this.moves.lost = { time: this.moves.own.time, loss: step.value };
    this.speak();
    this.host.ariaBusy = "false";
  }

  /**
   * Marks each end as open or closed. Those of a part that the agent is halfway through stay as they
   * were, or after a jump are not known.
   * @param {boolean} isJump
   */
  markEnds(isJump) {
    const { circuit, logic, moves } = this;
    if (!circuit) return;
    const busy = circuit.busyPart;
    const isChecking = moves.recorded.time > (moves.recording?.checking ?? Infinity);
    logic.graph.edges.forEach((_, edge) => {
      logic.tips(edge).forEach((end, side) => {
        if (end.part === busy && !isJump) return;
        this.sidebar.planar.mark(edge, side, isChecking || end.part === busy ? undefined : circuit.isOpen(end));
      });
    });
  }

  /** @returns {string} What to say where no route is shown. */
  get advice() {
    const { chosen, chosenEdge: edge } = this;
    if (chosen && this.sidebar.names.members(chosen).length === 0) return "It needs no gadget of its own.";
    if (edge !== undefined) return this.narrator.prospect(edge, this.progress);
    return chosen || !this.circuit || this.isGraphSolved ? "" : "Pick an edge to see how to flip it.";
  }

  speak() {
    const { host, narrator, moves } = this;
    say(host, ".standing", narrator.standing(this.progress, this.overlay.strays));
    say(host, ".loss", moves.loss ? narrator.loss(moves.loss) : "");
  }
}
