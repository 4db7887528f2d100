// Actions that can be wound to any moment, at a cost that grows with the pushes and not the steps.

/** @import { Recording } from "./shapes.js" */
/** @import { World } from "./world.js" */
import { Numbers } from "./data.js";
import { ENTER } from "./world.js";

/** @typedef {{ action: number, start: number, agent: number, movesBlock: boolean }} Run */

export class Tape {
  /**
   * An empty tape, which starts from the world as it is when the first action is added.
   * @param {World} world
   */
  constructor(world) {
    this.world = world;
    /** @type {Run[]} Equal actions in a row, with the time and the agent's cell before them. */
    this.runs = [];
    /** @type {number[]} The two ends of each shift of a block. */
    this.shifts = [];
    /** @type {number[]} The time before each shift. */
    this.shiftTimes = [];
    this.shifted = 0;
    /** How many shifts had been made when `changes` was last asked, and the cells of any since replaced. */
    this.reported = 0;
    /** @type {number[]} */
    this.replaced = [];
    this.time = 0;
    this.length = 0;
  }

  /**
   * Plays a recording under the page's own rules, and winds it back.
   * @param {Recording} recording
   */
  load(recording) {
    for (const numbers = new Numbers(recording.runs); !numbers.isDone; ) {
      const action = numbers.next();
      for (let count = numbers.next(); count > 0; count--) {
        if (!this.add(action)) throw new Error(`move ${this.time + 1} of the recording is not legal`);
      }
    }
    this.seek(0);
  }

  /**
   * Does an action if it is legal. It takes the place of all that came after the present.
   * @param {number} action
   * @returns {boolean}
   */
  add(action) {
    const { world, runs, shifts, shiftTimes, time } = this;
    const agent = world.agent;
    const before = shifts.length;
    if (!world.act(action, shifts)) return false;
    if (time < this.length) {
      this.replaced = this.replaced.concat(shifts.slice(2 * this.shifted, 2 * this.reported));
      this.reported = Math.min(this.reported, this.shifted);
      runs.length = time > 0 ? this.runAt(time - 1) + 1 : 0;
      shifts.splice(2 * this.shifted, before - 2 * this.shifted);
      shiftTimes.length = this.shifted;
    }
    const movesBlock = world.hasCarried;
    while (2 * this.shifted < shifts.length) this.shifted = shiftTimes.push(time);
    if (shifts.length > 0) world.movers.add(this);
    const last = runs[runs.length - 1];
    if (last?.action !== action || last.movesBlock !== movesBlock || action >= ENTER) {
      runs.push({ action, start: time, agent, movesBlock });
    }
    this.length = this.time = time + 1;
    return true;
  }

  /**
   * The index of the last run that starts by a time.
   * @param {number} time
   * @returns {number}
   */
  runAt(time) {
    let low = 0;
    for (let high = this.runs.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (this.runs[middle].start <= time) low = middle;
      else high = middle;
    }
    return low;
  }

  /** @param {number} wanted The number of actions done, or as near as the tape allows. */
  seek(wanted) {
    const { world, shifts, shiftTimes } = this;
    const time = Math.max(0, Math.min(wanted, this.length));
    if (time === this.time) return;
    world.movers.add(this);
    for (; this.shifted > 0 && shiftTimes[this.shifted - 1] >= time; this.shifted--) {
      world.shift(shifts[2 * this.shifted - 1], shifts[2 * this.shifted - 2]);
    }
    for (; shiftTimes[this.shifted] < time; this.shifted++) {
      world.shift(shifts[2 * this.shifted], shifts[2 * this.shifted + 1]);
    }
    const { action, start, agent } = this.runs[this.runAt(time)];
    const hasEntered = action >= ENTER && time > start;
    world.agent = hasEntered ? world.ports[action - ENTER] : agent + (time - start) * world.strides[action & 3];
    this.time = time;
  }

  /** @returns {number[]} The two ends of each shift that the action before the present made. */
  get lastShifts() {
    let first = this.shifted;
    while (this.shiftTimes[first - 1] === this.time - 1) first--;
    return this.shifts.slice(2 * first, 2 * this.shifted);
  }

  /** @returns {number[]} Cells that include all which it has changed since it was last asked. */
  changes() {
    const [first, last] = [Math.min(this.reported, this.shifted), Math.max(this.reported, this.shifted)];
    const cells = this.replaced.concat(this.shifts.slice(2 * first, 2 * last));
    [this.reported, this.replaced] = [this.shifted, []];
    return cells;
  }

  /**
   * The runs up to a time.
   * @param {number} time
   * @returns {(Run & { count: number })[]}
   */
  past(time = this.time) {
    const runs = this.runs.filter((run) => run.start < time);
    return runs.map((run, k) => ({ ...run, count: (runs[k + 1]?.start ?? time) - run.start }));
  }
}
