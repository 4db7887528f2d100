// Shows a route, shortens it as the user follows it, and finds it anew after a detour.

/** @import { Route } from "./gizmos/steer.js" */
/** @import { Moves } from "./history.js" */
/** @import { Overlay } from "./overlay.js" */
import { counted, find, say } from "./dom.js";

/** How many milliseconds the agent must stand still before any search is made. */
export const STILL = 120;

/**
 * Something that the user wants to do.
 * @typedef {object} Errand
 * @property {string} aim Such as `flip e1`.
 * @property {() => Route | undefined} plan
 * @property {() => boolean} isDone
 */

/**
 * How the position has changed: by one move of the user's, along the route, or by a jump in time.
 * @typedef {{ isStep?: boolean, walked?: number, isJump?: boolean }} Change
 */

export class Pilot {
  /**
   * @param {HTMLElement} bar
   * @param {{ moves: Moves, overlay: Overlay, title: (part: number) => string }} parts
   * @param {() => void} changed
   */
  constructor(bar, { moves, overlay, title }, changed) {
    this.bar = bar;
    this.moves = moves;
    this.overlay = overlay;
    this.title = title;
    this.changed = changed;
    /** @type {Errand | null} */
    this.errand = null;
    /** Whether the search for its route came to nothing. */
    this.hasFailed = false;
    this.timer = 0;
  }

  /** @param {Errand | null} errand */
  begin(errand) {
    clearTimeout(this.timer);
    this.errand = errand;
    this.overlay.route = errand?.plan() ?? null;
    this.overlay.walked = 0;
    this.hasFailed = errand !== null && this.overlay.route === null;
    this.changed();
  }

  /** @returns {number[]} What is left of the route. */
  get remaining() {
    return this.overlay.route?.actions.slice(this.overlay.walked) ?? [];
  }

  /** @returns {boolean} Whether the user's last move did what the route's next does. A pull has several keys. */
  get isFollowed() {
    const [{ route, walked }, { own, world }] = [this.overlay, this.moves];
    if (!route || world.agent !== route.cells[walked + 1]) return false;
    const wanted = route.shifts.filter(({ time }) => time === walked).flatMap(({ from, to }) => [world.index(from), world.index(to)]);
    return wanted.join() === own.lastShifts.join();
  }

  /** @param {Change} change */
  moved({ isStep = false, walked, isJump = false }) {
    const { overlay } = this;
    if (walked !== undefined) overlay.walked = walked;
    else if (isStep && this.isFollowed) overlay.walked++;
    else overlay.route = null;
    const isWalked = overlay.walked === overlay.route?.actions.length;
    if (isWalked) overlay.route = null;
    if (isJump || isWalked || (!overlay.route && this.errand?.isDone())) this.errand = null;
    this.hasFailed = false;
    clearTimeout(this.timer);
    if (this.errand && !overlay.route) this.timer = setTimeout(() => this.begin(this.errand), STILL);
  }

  /**
   * @param {Route} route
   * @returns {string} How far it is, and what comes next.
   */
  describe({ actions, shifts, stops }) {
    const { walked } = this.overlay;
    const left = shifts.filter(({ time }) => time >= walked);
    const pulls = left.filter(({ isPull }) => isPull).length;
    const efforts = [left.length > pulls && counted(left.length - pulls, "push", "pushes"), pulls > 0 && counted(pulls, "pull", "pulls")];
    const words = `${counted(actions.length - walked, "move", "moves")}, with ${efforts.filter(Boolean).join(" and ") || "no block to move"}.`;
    if (left[0]?.time === walked && left[0].isPull && !this.moves.world.grid.rules.mustPull) return `${words} Pull now: hold Shift, or tick Pull.`;
    const next = stops.find(({ time }) => time > walked);
    return next ? `${words} Next: ${this.title(next.part)}.` : words;
  }

  /**
   * @param {string} idle What to say if there is no errand.
   * @param {boolean} mayEnd Whether to offer the route to the goal.
   */
  speak(idle, mayEnd) {
    const { bar, errand, overlay: { route } } = this;
    const failure = this.hasFailed ? `No route to ${errand?.aim} was found from here.` : idle;
    say(bar, ".advice", route ? `To ${errand?.aim}: ${this.describe(route)}` : failure);
    find(bar, "[data-do=walk]", HTMLElement).hidden = !route;
    find(bar, "[data-do=goal]", HTMLElement).hidden = !mayEnd || errand !== null;
  }
}
