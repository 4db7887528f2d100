// The recording of a game whose rules the script does not know. Rust says what each key changes.

/** @import { Effect, Recording } from "./shapes.js" */
import { Numbers } from "./data.js";
import { Tape } from "./tape.js";

export class Reel extends Tape {
  /** @type {{ effect: Effect, start: number }[]} Equal effects in a row, with the time before them. */
  scenes = [];
  /** The position of the scene that was played last. */
  scene = 0;
  wins = false;

  /** @param {Recording} recording */
  load({ runs, effects, wins }) {
    for (const numbers = new Numbers(runs); !numbers.isDone; ) {
      this.scenes.push({ effect: effects[numbers.next()], start: this.length });
      this.length += numbers.next();
    }
    this.wins = wins;
  }

  /** @param {number} wanted */
  seek(wanted) {
    const { world, scenes } = this;
    for (; this.time < Math.min(wanted, this.length); this.time++) {
      while (scenes[this.scene + 1]?.start <= this.time) this.scene++;
      const { stride, changes } = scenes[this.scene].effect;
      for (const [offset, , kind] of changes) world.cells[world.agent + offset] = kind;
      world.agent += stride;
    }
    for (; this.time > Math.max(wanted, 0); this.time--) {
      while (scenes[this.scene].start >= this.time) this.scene--;
      const { stride, changes } = scenes[this.scene].effect;
      world.agent -= stride;
      for (const [offset, kind] of changes) world.cells[world.agent + offset] = kind;
    }
    world.isWon = this.wins && this.time === this.length;
  }
}
