// A recording, and the user's own moves, which branch off it.

/** @import { Circuit } from "./reduction/circuit.js" */
/** @import { Loss } from "./reduction/verdict.js" */
/** @import { Recording } from "./shapes.js" */
/** @import { World } from "./world.js" */
import { Journal } from "./reduction/journal.js";
import { Reel } from "./reel.js";
import { Tape } from "./tape.js";

/** @typedef {{ branch: number, runs: [number, number][] }} Attempt The user's moves from one moment of the recording. */

/** How many earlier attempts are kept. */
const MAX_SHELVED = 20;

export class Moves {
  /**
   * @param {World} world
   * @param {Recording | null} recording
   * @param {Circuit | null} circuit
   */
  constructor(world, recording, circuit) {
    this.world = world;
    this.recording = recording;
    this.recorded = world.grid.sprites ? new Reel(world) : new Tape(world);
    if (recording) this.recorded.load(recording);
    this.own = new Tape(world);
    /** The moment of the recording at which the user's moves begin. */
    this.branch = 0;
    /** @type {Attempt[]} Those that a fresh start has put aside, the latest last. */
    this.shelf = [];
    this.journal = circuit && new Journal(circuit);
    /** @type {{ time: number, loss: Loss } | null} How many of the user's moves are known to lose, and why. */
    this.lost = null;
  }

  /** @returns {number} How many of the recording's marks have been passed. */
  get passed() {
    return (this.recording?.marks.findLastIndex((mark) => mark[0] <= this.recorded.time) ?? -1) + 1;
  }

  /** @returns {number[]} */
  get recordedFlips() {
    return this.recording?.flips.slice(0, this.passed) ?? [];
  }

  /** @returns {Loss | null} Why the level can no longer be solved, if that is known. */
  get loss() {
    return this.lost && this.own.time >= this.lost.time ? this.lost.loss : null;
  }

  /** @returns {Attempt} With any moves that were undone. */
  get attempt() {
    const { own, branch } = this;
    return { branch, runs: own.past(own.length).map(({ action, count }) => [action, count]) };
  }

  /** Starts the journal at the recording's last flip, so that it sees the whole of the next. */
  takeOver() {
    const { journal, recorded, recording, world, recordedFlips: flips } = this;
    const now = (this.branch = recorded.time);
    if (!journal) return;
    if (now < (recording?.checking ?? Infinity)) recorded.seek(recording?.marks[flips.length - 1]?.[0] ?? 0);
    journal.restart(flips, journal.circuit.agentNet);
    while (recorded.time < now) {
      const from = world.agent;
      recorded.seek(recorded.time + 1);
      journal.note(recorded.time - now, from);
    }
  }

  /**
   * Makes a move of the user's, if it is legal. It takes the place of any that were undone, but a
   * first move puts those on the shelf.
   * @param {number} action
   * @returns {boolean}
   */
  add(action) {
    const { own, journal } = this;
    const from = this.world.agent;
    const abandoned = own.time === 0 && own.length > 0 ? this.attempt : null;
    if (!own.add(action)) return false;
    if (abandoned) this.shelf = [...this.shelf, abandoned].slice(-MAX_SHELVED);
    if (own.time === 1) {
      own.seek(0);
      this.takeOver();
      own.seek(1);
    }
    if (this.lost && own.time <= this.lost.time) this.lost = null;
    journal?.note(own.time, from);
    return true;
  }

  /** @param {Attempt} attempt */
  resume({ branch, runs }) {
    this.seek(branch);
    for (const [action, count] of runs) {
      for (let k = 0; k < count; k++) this.add(action);
    }
  }

  /** Changes to the latest attempt on the shelf. The present one goes to the far end, so each has its turn. */
  recall() {
    const [earlier, others] = [this.shelf.at(-1), [this.attempt, ...this.shelf.slice(0, -1)]];
    if (!earlier) return;
    this.resume(earlier);
    this.shelf = others;
  }

  /** @param {number} time A moment of the recording. The user's moves are kept for `redo`. */
  seek(time) {
    this.own.seek(0);
    this.recorded.seek(time);
  }

  undo() {
    const tape = this.own.time > 0 ? this.own : this.recorded;
    tape.seek(tape.time - 1);
  }

  redo() {
    const { own, recorded, branch } = this;
    if (own.length === 0) return recorded.seek(recorded.time + 1);
    const time = recorded.time === branch ? own.time + 1 : own.length;
    this.seek(branch);
    own.seek(time);
  }
}
