// The scrubber of a recording, with its stops and its checking phase.

/** @import { Recording } from "./shapes.js" */
/** @import { Moves } from "./history.js" */
import { find, numeral } from "./dom.js";

/** The most ticks that a scrubber can show apart. */
const MAX_TICKS = 300;

export class Playback {
  /**
   * @param {HTMLElement} bar
   * @param {Recording} recording
   * @param {Moves} moves
   * @param {(time: number) => void} seek
   */
  constructor(bar, { marks, checking }, moves, seek) {
    const tape = moves.recorded;
    this.moves = moves;
    this.marks = marks;
    this.checking = checking ?? null;
    this.tape = tape;
    this.seek = seek;
    this.stops = [0, ...marks.map((mark) => mark[0]), checking ?? 0, tape.length].sort((a, b) => a - b);
    /** The request for the next frame, while it plays. */
    this.request = 0;
    this.toggler = find(bar, "[data-do=toggle]", HTMLButtonElement);
    this.caption = find(bar, ".caption", HTMLElement);
    this.scrubber = Object.assign(find(bar, "input", HTMLInputElement), { max: String(tape.length), value: "0" });
    this.scrubber.addEventListener("input", () => this.jump(Number(this.scrubber.value)));
    this.speed = find(bar, "select", HTMLSelectElement);
    const speeds = [...this.speed.options].map((option) => Number(option.value));
    this.speed.selectedIndex = Math.min(speeds.filter((speed) => 60 * speed < tape.length).length, speeds.length - 1);

    /** @type {(time: number) => string} */
    const share = (time) => `${(100 * time) / Math.max(1, tape.length)}%`;
    for (const [time, title] of marks.length <= MAX_TICKS ? marks : []) {
      const tick = Object.assign(document.createElement("i"), { title });
      tick.style.left = share(time);
      find(bar, ".ticks", HTMLElement).append(tick);
    }
    const band = find(bar, ".checking", HTMLElement);
    band.hidden = this.checking === null;
    band.style.left = share(this.checking ?? 0);
    bar.hidden = tape.length === 0;
  }

  /** @param {number} time */
  jump(time) {
    this.pause();
    this.seek(time);
  }

  previous() {
    this.jump(this.stops.findLast((stop) => stop < this.tape.time) ?? 0);
  }

  next() {
    this.jump(this.stops.find((stop) => stop > this.tape.time) ?? this.tape.length);
  }

  pause() {
    cancelAnimationFrame(this.request);
    this.request = 0;
    this.toggler.textContent = "Play";
  }

  toggle() {
    if (this.request) return this.pause();
    let [time, then] = [this.tape.time < this.tape.length ? this.tape.time : 0, performance.now()];
    const advance = () => {
      const now = performance.now();
      // A tab that was hidden goes on from where it was.
      [time, then] = [time + (Math.min(now - then, 250) / 1000) * Number(this.speed.value), now];
      this.request = requestAnimationFrame(advance);
      if (time >= this.tape.length) this.pause();
      this.seek(Math.floor(time));
    };
    this.toggler.textContent = "Pause";
    advance();
  }

  /** @returns {string} The marks that were passed last, or else the first. */
  latest() {
    const { marks } = this;
    const { passed } = this.moves;
    if (passed === 0) return `next: ${marks[0][1]}`;
    // Flips that a solution makes at once come at one time.
    const first = marks.findIndex((mark) => mark[0] === marks[passed - 1][0]);
    const names = marks.slice(Math.max(first, passed - 4), passed).map((mark) => mark[1]);
    return `${names.join(", ")} (${passed} of ${marks.length})`;
  }

  show() {
    const { tape, marks, checking } = this;
    const words = [`Move ${numeral(tape.time)} of ${numeral(tape.length)}`];
    if (this.moves.own.time > 0) words.push("you have taken over");
    else {
      if (marks.length > 0) words.push(this.latest());
      if (checking !== null && tape.time >= checking) words.push(tape.time === checking ? "the checking phase begins" : "checking phase");
    }
    this.caption.textContent = words.join(" · ");
    this.scrubber.value = String(tape.time);
    this.scrubber.setAttribute("aria-valuetext", words.join(", "));
  }
}
