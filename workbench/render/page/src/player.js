// A level or a board, with its controls.

/** @import { Choice, PlayData, Point } from "./data.js" */
/** @import { Overlay } from "./paint.js" */
import { Atlas, span } from "./atlas.js";
import { Camera, TEXTURED } from "./camera.js";
import { FLOOR } from "./data.js";
import { button, download, find, numeral } from "./dom.js";
import { GraphPane } from "./graph.js";
import { Painter } from "./paint.js";
import { Playback } from "./playback.js";
import { Tape, transcribe } from "./tape.js";
import { DX, DY, ENTER, PULL_ALL, World } from "./world.js";

/** Pixels for each cell, when the view goes to the agent. */
const CLOSE = 24;
const DIRECTIONS = ["left", "up", "right", "down"];

/** @type {Record<string, string | undefined>} The command of each key, in lower case. */
const KEYS = {
  ...{ arrowleft: "left", arrowup: "up", arrowright: "right", arrowdown: "down" },
  ...{ j: "pan-left", i: "pan-up", l: "pan-right", k: "pan-down" },
  ...{ z: "undo", backspace: "undo", y: "redo", r: "restart", e: "export" },
  ...{ "+": "in", "=": "in", "-": "out", 0: "whole", c: "agent" },
  ...{ " ": "toggle", "[": "previous", "]": "next", ",": "back", ".": "forth" },
};

export class Player {
  /**
   * @param {HTMLElement} host
   * @param {PlayData} data
   * @param {HTMLElement} keyboard Where keys are heard.
   */
  constructor(host, { grid, recording, atlas, graph }, keyboard) {
    host.append(find(document, "#player", HTMLTemplateElement).content.cloneNode(true));
    this.host = Object.assign(host, { player: this });
    this.world = new World(grid);
    this.recorded = new Tape(this.world);
    /** The user's moves, which branch off the recording at the time `branch`. */
    this.own = new Tape(this.world);
    this.branch = 0;
    this.isBoard = grid.ports.length > 0;
    this.isStale = false;

    this.frame = find(host, ".level .frame", HTMLElement);
    const rim = this.isBoard ? 1 : 0;
    const whole = { x: -rim, y: -rim, width: this.world.width + 2 * rim, height: this.world.height + 2 * rim };
    this.camera = new Camera(this.frame, whole, 48, { change: () => this.refresh(), tap: (point) => this.tap(point) });
    this.painter = new Painter(find(host, "canvas", HTMLCanvasElement), this.world, this.camera);
    this.atlas = atlas && new Atlas(atlas);
    /** @type {Overlay} */
    this.overlay = { signs: this.atlas?.signs(graph?.vertices ?? []) ?? [], region: null, hovered: [] };
    this.graph = graph && new GraphPane(this.reveal(".graph"), graph, (choice) => this.choose(choice, true));
    if (recording) this.recorded.load(recording);
    this.playback = recording && new Playback(find(host, ".playback", HTMLElement), recording, this.recorded, (time) => this.seek(time));

    this.pulls = find(host, ".pulls input", HTMLInputElement);
    if (grid.rules.pulls && !grid.rules.mustPull) this.reveal(".pulls");
    if (this.isBoard) this.reveal(".ports").append(...grid.ports.map(([name], k) => button(name, () => this.act(ENTER + k))));
    if (atlas) this.reveal(".place");
    find(host, ".rules", HTMLElement).textContent = `${numeral(grid.size[0])} × ${numeral(grid.size[1])} cells under the rules ${grid.rules.name}`;
    this.listen(keyboard);
    this.camera.measure();
    this.moved();
  }

  /**
   * @param {string} selector
   * @returns {HTMLElement}
   */
  reveal(selector) {
    return Object.assign(find(this.host, selector, HTMLElement), { hidden: false });
  }

  /** @returns {Record<string, (isShifted: boolean) => void>} */
  commands() {
    const { camera, playback, recorded, world } = this;
    /** @type {Record<string, (isShifted: boolean) => void>} */
    const all = {
      undo: () => this.undo(),
      redo: () => this.redo(),
      restart: () => this.jump(0),
      export: () => download(this.isBoard ? "traversals.txt" : "moves.lurd", `${transcribe(world, [recorded, this.own])}\n`),
      in: () => camera.zoom(1.6),
      out: () => camera.zoom(1 / 1.6),
      whole: () => camera.fit(),
      agent: () => camera.look(...this.agent, Math.max(camera.scale, CLOSE)),
      toggle: () => playback?.toggle(),
      previous: () => playback?.previous(),
      next: () => playback?.next(),
      back: () => playback?.jump(recorded.time - 1),
      forth: () => playback?.jump(recorded.time + 1),
    };
    DIRECTIONS.forEach((name, k) => {
      all[name] = (isShifted) => this.act(k + (world.grid.rules.pulls && isShifted !== this.pulls.checked ? PULL_ALL : 0));
      all[`pan-${name}`] = () => {
        camera.pan(60 * DX[k], 60 * DY[k]);
        this.describe([camera.x, camera.y]);
      };
    });
    return all;
  }

  /** @param {HTMLElement} keyboard */
  listen(keyboard) {
    const commands = this.commands();
    for (const control of this.host.querySelectorAll("button")) {
      control.addEventListener("click", (event) => commands[control.dataset.do ?? ""]?.(event.shiftKey));
    }
    keyboard.addEventListener("keydown", (event) => {
      const [key, { target }] = [event.key.toLowerCase(), event];
      // A control keeps the keys that work it, and the browser keeps its shortcuts.
      const own = key === " " ? "button, summary, input:not([type=range]), select" : key.startsWith("arrow") ? "[type=range], select" : "select";
      const isShortcut = event.altKey ? !"[]".includes(key) : (event.ctrlKey || event.metaKey) && !"zy".includes(key);
      if (isShortcut || (target instanceof Element && target.matches(own))) return;
      const command = commands[KEYS[key] ?? ""];
      if (command) command(event.shiftKey);
      else if (/^[1-9]$/.test(key) && Number(key) <= this.world.ports.length) this.act(ENTER + Number(key) - 1);
      else return;
      event.preventDefault();
    });
    this.frame.addEventListener("pointermove", (event) => {
      if (event.buttons === 0) this.describe(this.camera.point(this.camera.pixel(event)));
    });
    this.frame.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse") this.describe([-1, -1]);
    });
  }

  /** @returns {Point} The middle of the agent's cell. */
  get agent() {
    const [x, y] = this.world.point(this.world.agent);
    return [x + 0.5, y + 0.5];
  }

  /**
   * Makes a move of the user's, if it is legal.
   * @param {number} action
   * @returns {boolean}
   */
  act(action) {
    this.playback?.pause();
    const isLegal = this.own.add(action);
    if (isLegal) this.branch = this.recorded.time;
    if (this.camera.scale < TEXTURED) this.camera.look(...this.agent, CLOSE);
    this.moved(isLegal ? "" : action >= ENTER ? "Walk to a port first" : "Blocked");
    return isLegal;
  }

  /** @param {number} time A moment of the recording. The user's moves are kept for `redo`. */
  seek(time) {
    this.own.seek(0);
    this.recorded.seek(time);
    this.moved();
  }

  /** @param {number} time */
  jump(time) {
    this.playback?.pause();
    this.seek(time);
  }

  undo() {
    if (this.own.time === 0) return this.jump(this.recorded.time - 1);
    this.own.seek(this.own.time - 1);
    this.moved();
  }

  redo() {
    const { own, recorded, branch } = this;
    if (own.length === 0) return this.jump(recorded.time + 1);
    const time = recorded.time === branch ? own.time + 1 : own.length;
    this.jump(branch);
    own.seek(time);
    this.moved();
  }

  /** @param {string} remark */
  moved(remark = "") {
    const { world, own, recorded } = this;
    const [x, y] = world.point(world.agent);
    const count = own.time + recorded.time;
    const words = [`${numeral(count)} ${count === 1 ? "move" : "moves"}`, `row ${y + 1}, column ${x + 1}`];
    if (this.isBoard) words[0] = transcribe(world, [recorded, own]).replaceAll(">", "→") || "No traversal yet";
    else if (this.playback && own.time > 0) words[0] += `, the last ${numeral(own.time)} yours`;
    const status = find(this.host, ".status", HTMLElement);
    // A screen reader would fall far behind a recording.
    status.ariaLive = this.playback?.request ? "off" : "polite";
    status.textContent = [world.isSolved ? "Solved!" : "", ...words, remark].filter(Boolean).join(" · ");
    status.classList.toggle("solved", world.isSolved);
    this.playback?.show();
    this.graph?.wind(this.playback?.passed ?? 0);
    this.camera.follow(...this.agent);
    this.refresh();
  }

  /**
   * Names the tiles at a point, and outlines them.
   * @param {Point} point
   * @returns {Choice | null}
   */
  describe([x, y]) {
    if (!this.atlas) return null;
    /** @type {Point} */
    const cell = [Math.floor(x), Math.floor(y)];
    const { words, boxes, choice } = this.atlas.locate(cell);
    const place = `Row ${cell[1] + 1}, column ${cell[0] + 1}: ${words.join(" › ") || "wall between tiles"}`;
    find(this.host, ".place", HTMLElement).textContent = this.world.contains(cell) ? place : "";
    this.overlay.hovered = boxes;
    this.refresh();
    return choice;
  }

  /**
   * From close by, the agent walks to the floor that was tapped. Otherwise its tile is chosen.
   * @param {Point} point
   */
  tap(point) {
    const { world, own } = this;
    /** @type {Point} */
    const cell = [Math.floor(point[0]), Math.floor(point[1])];
    const choice = this.describe(point);
    if (this.camera.scale < TEXTURED || !world.contains(cell)) return this.choose(choice, false);
    const direction = world.strides.indexOf(world.index(cell) - world.agent);
    if (direction >= 0) return this.commands()[DIRECTIONS[direction]](false);
    if (world.cells[world.index(cell)] !== FLOOR) return this.choose(choice, false);
    const route = world.route(world.index(cell));
    if (route.length === 0) return this.moved(world.index(cell) === world.agent ? "" : "No free way leads there");
    this.playback?.pause();
    this.branch = this.recorded.time;
    // Where pulling is forced, the walk stops once it has changed the level.
    const { shifted } = own;
    route.every((step) => own.add(step) && own.shifted === shifted);
    this.moved();
  }

  /**
   * @param {Choice | null} choice
   * @param {boolean} isFitted Whether to bring its tiles into view.
   */
  choose(choice, isFitted) {
    const region = choice && this.atlas ? this.atlas.region(choice) : null;
    this.overlay.region = region;
    this.graph?.show(choice);
    this.refresh();
    if (!region || !isFitted) return;
    /** @type {Point[]} */
    const corners = region.boxes.flatMap(({ x, y, width, height }) => [[x, y], [x + width - 1, y + height - 1]]);
    const points = corners.concat(region.wires.flat());
    if (points.length === 0) return;
    const { x, y, width, height } = span(points);
    const margin = 0.15 * Math.max(width, height) + 10;
    const box = { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
    this.camera.fit(this.camera.scaleFor(box) > this.camera.scaleFor(this.camera.whole) ? box : undefined);
  }

  refresh() {
    if (this.isStale) return;
    this.isStale = true;
    requestAnimationFrame(() => {
      this.isStale = false;
      this.painter.draw(this.overlay);
      this.host.dataset.drawn = "";
    });
  }
}
