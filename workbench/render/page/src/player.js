// A level or a board, with its controls.

/** @import { Choice, Point } from "./data.js" */
/** @import { PlayData } from "./shapes.js" */
/** @import { Commands } from "./keys.js" */
/** @import { Change } from "./pilot.js" */
import { Atlas } from "./atlas.js";
import { Camera, TEXTURED } from "./camera.js";
import { FLOOR } from "./data.js";
import { button, counted, download, find, numeral } from "./dom.js";
import { Reader } from "./gizmos/reader.js";
import { Guide } from "./guide.js";
import { Moves } from "./history.js";
import { Inspector } from "./inspector.js";
import { hearKeys, returnFocus } from "./keys.js";
import { SCRIPTED, teach, unsolvable } from "./lesson.js";
import { Names } from "./names.js";
import { Overlay } from "./overlay.js";
import { Painter } from "./paint.js";
import { span } from "./piece.js";
import { Pilot } from "./pilot.js";
import { Playback } from "./playback.js";
import { Circuit } from "./reduction/circuit.js";
import { Finale } from "./reduction/ending.js";
import { Logic } from "./reduction/logic.js";
import { Planner } from "./reduction/route.js";
import { Sidebar } from "./sidebar.js";
import { lurd, transcribe, traversals } from "./transcript.js";
import { DX, DY, ENTER, PULL_ALL, World } from "./world.js";

/** Pixels for each cell, when the view goes to the agent. */
const CLOSE = 24;
const DIRECTIONS = ["left", "up", "right", "down"];
/** A route is walked at this many moves a second, or faster if it would take longer than this. */
const PACE = 60;
const LONGEST_WALK = 5;

export class Player {
  /**
   * @param {HTMLElement} host
   * @param {PlayData} data
   * @param {HTMLElement} keyboard Where keys are heard.
   */
  constructor(host, data, keyboard) {
    const { grid, recording, graph, construction, tables, refutation } = data;
    host.append(find(document, "#player", HTMLTemplateElement).content.cloneNode(true));
    this.host = Object.assign(host, { player: this });
    this.world = new World(grid);
    this.isBoard = grid.ports.length > 0;
    this.isStale = false;
    /** The request for the next frame, while the agent walks a route. */
    this.walking = 0;
    this.atlas = data.atlas && new Atlas(data.atlas);
    const reader = this.atlas && tables && new Reader(this.world, this.atlas.level, tables.machines);
    const logic = data.atlas && graph && construction && new Logic(graph, construction, data.atlas);
    const circuit = this.atlas && reader && logic && new Circuit(reader, this.atlas, logic);
    this.finale = reader && tables?.ending && new Finale(reader, tables.ending);
    this.moves = new Moves(this.world, recording, circuit);

    this.frame = find(host, ".level .frame", HTMLElement);
    const rim = this.isBoard ? 2 : 0;
    const whole = { x: -rim, y: -rim, width: this.world.width + 1.5 * rim, height: this.world.height + 1.5 * rim };
    this.camera = new Camera(this.frame, whole, 48, { change: () => this.refresh(), tap: (point) => this.tap(point) });
    this.painter = new Painter(find(host, "canvas", HTMLCanvasElement), this.world, this.camera);
    this.overlay = new Overlay();
    this.playback = recording && new Playback(find(host, ".playback", HTMLElement), recording, this.moves, (time) => this.seek(time));

    this.names = new Names(graph, data.source);
    const { atlas, names, moves, overlay } = this;
    this.inspector = atlas && new Inspector(this.reveal(".place"), overlay, { atlas, names, route: logic?.route });
    const gazetteer = this.inspector?.gazetteer;
    const title = (/** @type {number} */ part) => gazetteer?.title(part) ?? "";
    this.pilot = new Pilot(find(host, ".pilot", HTMLElement), { moves, overlay, title }, () => this.speak());
    if (logic || this.finale) this.reveal(".pilot");
    if (logic && gazetteer) {
      const sidebar = new Sidebar(find(host, ".side", HTMLElement), logic.graph, names, (choice) => this.choose(choice, true));
      this.guide = new Guide(host, { moves, logic, circuit, sidebar, overlay, gazetteer }, refutation === null);
      this.reveal(".level .legend");
      find(host, ".checks", HTMLElement).hidden = logic.route === "storage";
    }
    if (refutation) this.reveal(".answer").textContent = unsolvable(refutation, logic);
    // What does not apply to this game is left out.
    const unused = [!circuit && ".reads", grid.sprites && ".plays", !grid.rules.pulls && ".pulling", !grid.rules.pushes && ".pushing"];
    for (const selector of unused) if (selector) host.querySelectorAll(selector).forEach((found) => found.classList.add("unused"));

    this.pulls = find(host, ".pulls input", HTMLInputElement);
    if (grid.rules.pulls && !grid.rules.mustPull) this.reveal(".pulls");
    if (this.isBoard) this.reveal(".ports").append(...grid.ports.map(([name], k) => button(name, () => this.act(ENTER + k))));
    find(host, ".rules", HTMLElement).textContent = `${numeral(grid.size[0])} × ${numeral(grid.size[1])} cells under the rules ${grid.rules.name}`;
    const isNarrow = matchMedia("(max-width: 44rem)").matches;
    teach(Object.assign(find(host, ".lesson", HTMLDetailsElement), { open: !isNarrow && !this.isBoard }), data);
    this.frame.style.setProperty("--shape", `${whole.width} / ${whole.height}`);
    // A phone has no room to spare round a level that is too large to play whole.
    if (isNarrow && this.atlas) this.camera.openAt(this.agent, () => Math.max(this.camera.width / whole.width, this.camera.height / whole.height));
    this.listen(keyboard);
    this.camera.measure();
    this.moved({ isJump: true });
  }

  /**
   * @param {string} selector
   * @returns {HTMLElement}
   */
  reveal(selector) {
    return Object.assign(find(this.host, selector, HTMLElement), { hidden: false });
  }

  /** @returns {Commands} */
  commands() {
    const { camera, playback, moves, world } = this;
    /** @type {(change: () => void) => () => void} */
    const stepping = (change) => () => {
      this.halt();
      change();
      this.moved({ isJump: moves.own.time === 0 });
    };
    /** @type {Commands} */
    const all = {
      undo: stepping(() => moves.undo()),
      redo: stepping(() => moves.redo()),
      restart: stepping(() => moves.seek(0)),
      recall: stepping(() => moves.recall()),
      export: () => this.export(),
      goal: () => this.showEnding(),
      route: () => this.choose(this.guide?.chosen ?? null, true),
      walk: () => this.walkRoute(),
      in: () => camera.zoom(1.6),
      out: () => camera.zoom(1 / 1.6),
      whole: () => camera.fit(),
      agent: () => camera.look(...this.agent, Math.max(camera.scale, CLOSE)),
      toggle: () => playback?.toggle(),
      previous: () => playback?.previous(),
      next: () => playback?.next(),
      back: () => playback?.jump(moves.recorded.time - 1),
      forth: () => playback?.jump(moves.recorded.time + 1),
    };
    world.ports.forEach((_, port) => (all[`enter-${port + 1}`] = () => this.act(ENTER + port)));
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
    hearKeys(keyboard, commands);
    returnFocus(this.host, this.frame);
    this.frame.addEventListener("pointermove", (event) => {
      if (event.buttons === 0) this.describe(this.camera.point(this.camera.pixel(event)));
    });
    this.frame.addEventListener("pointerleave", () => this.describe([-1, -1]));
  }

  /** @returns {Point} The middle of the agent's cell. */
  get agent() {
    const [x, y] = this.world.point(this.world.agent);
    return [x + 0.5, y + 0.5];
  }

  export() {
    const { world, moves } = this;
    const tapes = [moves.recorded, moves.own];
    if (world.grid.sprites) this.report(SCRIPTED);
    else if (this.isBoard) download("moves.txt", transcribe(world, tapes));
    else download("moves.lurd", `${lurd(tapes.flatMap((tape) => tape.past()))}\n`);
  }

  /** Stops the recording, and any walk along a route. */
  halt() {
    this.playback?.pause();
    cancelAnimationFrame(this.walking);
    this.walking = 0;
  }

  /**
   * Makes a move of the user's, if it is legal.
   * @param {number} action
   */
  act(action) {
    if (this.world.grid.sprites) return this.report(SCRIPTED);
    this.halt();
    if (this.camera.scale < TEXTURED) this.camera.look(...this.agent, CLOSE);
    if (this.moves.add(action)) this.moved({ isStep: true });
    else this.report(action >= ENTER ? "Walk to a port first" : "Blocked");
  }

  /** Makes the moves of the route that is shown, and then plays them at a pace that can be followed. */
  walkRoute() {
    const { moves, overlay } = this;
    const actions = this.walking ? [] : this.pilot.remaining;
    if (actions.length === 0) return;
    this.halt();
    const [start, walked, began] = [moves.own.time, overlay.walked, performance.now()];
    for (const action of actions) moves.add(action);
    const seconds = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : Math.min(actions.length / PACE, LONGEST_WALK);
    const advance = () => {
      const share = seconds > 0 ? Math.min(1, (performance.now() - began) / 1000 / seconds) : 1;
      const made = Math.floor(share * actions.length);
      this.walking = share < 1 ? requestAnimationFrame(advance) : 0;
      moves.own.seek(start + made);
      this.moved({ walked: walked + made });
    };
    advance();
  }

  /** @param {number} time A moment of the recording. */
  seek(time) {
    cancelAnimationFrame(this.walking);
    this.walking = 0;
    this.moves.seek(time);
    this.moved({ isJump: true });
  }

  /** @param {Change} change */
  moved(change) {
    this.report("");
    this.playback?.show();
    this.pilot.moved(change);
    this.guide?.moved(change);
    this.inspector?.pin(null);
    this.camera.follow(...this.agent);
    this.speak();
  }

  /** @returns {boolean} Whether all that is left is the walk to the goal. */
  get mayEnd() {
    return Boolean(this.finale) && !this.world.isSolved && (this.guide?.isGraphSolved ?? true);
  }

  /** Brings the words, the buttons and the picture up to date. */
  speak() {
    const { host, guide, pilot, mayEnd } = this;
    guide?.speak();
    pilot.speak(mayEnd && !guide?.chosen ? "" : (guide?.advice ?? ""), mayEnd);
    find(host, "[data-do=route]", HTMLElement).hidden = !guide?.errand || pilot.errand !== null || mayEnd;
    find(host, "[data-do=recall]", HTMLButtonElement).disabled = this.moves.shelf.length === 0;
    this.refresh();
  }

  showEnding() {
    const { finale, guide, overlay, world } = this;
    if (!finale || !this.mayEnd) return;
    this.halt();
    this.choose(null, false);
    const plan = () => finale.findRoute(this.moves, (steerer) => (guide?.circuit ? new Planner(guide.circuit, steerer, guide.progress.heads) : undefined));
    this.pilot.begin({ aim: world.grid.goal ? "reach the goal" : "cover every ring", plan, isDone: () => !this.mayEnd });
    this.fitRoute(overlay.strays);
  }

  /** @param {string} remark */
  report(remark) {
    const { world } = this;
    const { own, recorded } = this.moves;
    const [x, y] = world.point(world.agent);
    const words = [counted(own.time + recorded.time, "move", "moves"), `row ${y + 1}, column ${x + 1}`];
    if (this.isBoard) words[0] = traversals(world, [recorded, own]).join(" ").replaceAll(">", "→") || "No traversal yet";
    else if (recorded.time > 0 && own.time > 0) words[0] += `, the last ${numeral(own.time)} yours`;
    const status = find(this.host, ".status", HTMLElement);
    // A screen reader would fall far behind a recording.
    status.ariaLive = this.playback?.request || this.walking ? "off" : "polite";
    status.textContent = [world.isSolved ? "Solved!" : "", ...words, remark].filter(Boolean).join(" · ");
    status.classList.toggle("solved", world.isSolved);
  }

  /** @param {Point} point */
  describe([x, y]) {
    /** @type {Point} */
    const cell = [Math.floor(x), Math.floor(y)];
    this.inspector?.show(this.world.contains(cell) ? cell : null);
    this.refresh();
  }

  /**
   * A tap next to the agent is a move. Elsewhere it asks what is there, and on floor a second tap
   * walks there. Where there is nothing to ask about, the first does.
   * @param {Point} point
   */
  tap([x, y]) {
    const { world, inspector } = this;
    /** @type {Point} */
    const cell = [Math.floor(x), Math.floor(y)];
    const isInside = world.contains(cell);
    const isFloor = isInside && !world.grid.sprites && world.cells[world.index(cell)] === FLOOR;
    const direction = isInside && this.camera.scale >= TEXTURED ? world.strides.indexOf(world.index(cell) - world.agent) : -1;
    if (direction >= 0) return this.commands()[DIRECTIONS[direction]](false);
    if (isFloor && (!inspector || inspector.pinned?.join() === cell.join())) return this.walkTo(cell);
    inspector?.pin(isInside ? cell : null, isFloor ? [button("Walk here", () => this.walkTo(cell))] : []);
    // A route stays while the user asks about what lies along it.
    if (!this.overlay.route) this.choose(isInside ? (this.atlas?.choiceAt(cell) ?? null) : null, false);
    this.refresh();
  }

  /** @param {Point} cell */
  walkTo(cell) {
    const { world, moves } = this;
    const route = world.route(world.index(cell));
    if (route.length === 0) return this.report(world.index(cell) === world.agent ? "" : "No free way leads there");
    this.halt();
    // Where pulling is forced, the walk stops once it has changed the level.
    const { shifted } = moves.own;
    route.every((step) => moves.add(step) && moves.own.shifted === shifted);
    this.moved({});
  }

  /**
   * @param {Choice | null} choice
   * @param {boolean} isFitted Whether to show the route for it, and to bring it into view.
   */
  choose(choice, isFitted) {
    const { overlay, guide } = this;
    if (isFitted || this.walking) this.halt();
    const region = choice && this.atlas ? this.atlas.region(this.names.members(choice)) : null;
    overlay.region = region;
    guide?.choose(choice);
    this.pilot.begin(isFitted ? (guide?.errand ?? null) : null);
    if (!region || !isFitted) return;
    /** @type {Point[]} */
    const corners = region.boxes.flatMap(({ x, y, width, height }) => [[x, y], [x + width - 1, y + height - 1]]);
    this.fitRoute(corners.concat(region.wires.flat()));
  }

  /** @param {Point[]} others Cells to bring into view, beside what is drawn of the route. */
  fitRoute(others) {
    const { overlay, camera, world } = this;
    const [start, end] = overlay.leg;
    const points = others.concat(overlay.route?.cells.slice(start, end + 1).map((cell) => world.point(cell)) ?? []);
    if (points.length === 0) return;
    const { x, y, width, height } = span(points);
    const margin = 0.08 * Math.max(width, height) + 6;
    const box = { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
    camera.fit(camera.scaleFor(box) > camera.scaleFor(camera.whole) ? box : undefined);
  }

  refresh() {
    if (this.isStale) return;
    this.isStale = true;
    requestAnimationFrame(() => {
      this.isStale = false;
      this.painter.draw(this.overlay);
      this.host.dataset.drawn ??= String(Math.round(performance.now()));
    });
  }
}
