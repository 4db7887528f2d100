// What is drawn over a level: signs, the roles of its parts, a highlight and a route. None of it is
// filled in, so the blocks keep their colour.

/** @import { Region } from "./atlas.js" */
/** @import { Box, Point } from "./data.js" */
/** @import { Route } from "./gizmos/steer.js" */
/** @import { Painter } from "./paint.js" */
/** @import { Role } from "./shapes.js" */
import { INK } from "./look.js";

/** The most pushes of a route that get a number each. */
const MAX_NUMBERED = 40;
/** The most moves of a route that are drawn at once. */
const MAX_DRAWN = 50_000;
/** The order in which sites choose the places of their signs. */
const SORTS = ["corridor", "part", "crossover"];

/**
 * An outermost part, or a corridor that has a sign.
 * @typedef {object} Site
 * @property {Box} box
 * @property {string} sign
 * @property {"part" | "corridor" | "crossover"} sort
 * @property {[Box, Role][]} roles
 */

export class Overlay {
  constructor() {
    /** @type {Site[]} */
    this.sites = [];
    /** @type {Region | null} */
    this.region = null;
    /** @type {Box[]} */
    this.hovered = [];
    /** @type {Route | null} */
    this.route = null;
    /** How many of the route's moves have been made. */
    this.walked = 0;
    /** @type {Point[]} The blocks that are off their rings. */
    this.strays = [];
    /** @type {{ sign: string, x: number, y: number, length: number }[]} The signs that the last frame had room for. */
    this.shown = [];
  }

  /** @param {Painter} painter */
  draw(painter) {
    const sites = this.sites.filter(({ box }) => painter.shows(box));
    drawRoles(painter, sites);
    if (this.region) {
      const path = painter.outline(this.region.boxes);
      for (const wire of this.region.wires) wire.forEach((corner, k) => path[k > 0 ? "lineTo" : "moveTo"](...painter.middle(corner)));
      painter.stroke(path, [INK.black, 6], [INK.glow, 3]);
    }
    painter.stroke(painter.outline(this.hovered), [INK.black, 3], ["#fff", 1.2]);
    if (this.route) drawRoute(painter, this.route, this.leg);
    this.shown = drawSigns(painter, sites);
    for (const block of this.strays) {
      painter.stroke(painter.disc(painter.middle(block), Math.max(0.9 * painter.side, 9 * painter.unit)), ["#fff", 6], [INK.red, 3]);
    }
  }

  /** @returns {[number, number]} The times between which the route is drawn: it ends at its next stop. */
  get leg() {
    const { route, walked } = this;
    const stop = route?.stops.find(({ time }) => time > walked)?.time ?? route?.actions.length ?? 0;
    return [walked, Math.min(stop, walked + MAX_DRAWN)];
  }
}

/**
 * A solid frame round what holds a state, and a dashed one round what checks it.
 * @param {Painter} painter
 * @param {Site[]} sites
 */
function drawRoles(painter, sites) {
  const { pen, unit, camera } = painter;
  const large = sites.filter(({ box }) => Math.max(box.width, box.height) * camera.scale >= 16);
  /** @type {(wanted: Role) => Box[]} */
  const boxes = (wanted) => large.flatMap(({ roles }) => roles.filter(([, role]) => role === wanted).map(([box]) => box));
  const checks = painter.outline(boxes("check").filter((box) => Math.max(box.width, box.height) * camera.scale >= 9 && painter.shows(box)));
  pen.setLineDash([4 * unit, 3 * unit]);
  painter.stroke(checks, [INK.mint, camera.scale < 6 ? 1.2 : 2]);
  pen.setLineDash([]);
  // The frame lies on the wall round a board, and leaves its blocks in view.
  const rim = Math.max(0.5, 3 / camera.scale);
  const holders = boxes("state").map(({ x, y, width, height }) => ({ x: x - rim, y: y - rim, width: width + 2 * rim, height: height + 2 * rim }));
  painter.stroke(painter.outline(holders), ["#fff", 4], [INK.blue, 2.5]);
}

/**
 * @param {Painter} painter
 * @param {Route} route
 * @param {[number, number]} leg
 */
function drawRoute(painter, { cells, actions, shifts: all, stops }, [walked, end]) {
  const { pen, unit, side, world } = painter;
  const path = new Path2D();
  for (let k = walked; k <= end; k++) {
    if (k === walked || k === end || actions[k] !== actions[k - 1]) path.lineTo(...painter.middle(world.point(cells[k])));
  }
  painter.stroke(path, ["#fff", 4.5], [INK.plum, 2.5]);

  const start = stops.findLast(({ time }) => time <= walked)?.time ?? 0;
  const shifts = all.filter(({ time }) => start <= time && time < end);
  const isNumbered = shifts.length <= MAX_NUMBERED;
  const [pushes, pulls] = [new Path2D(), new Path2D()];
  /** @type {Map<string, [Point, number[]]>} The numbers of the pushes from each cell. */
  const numbers = new Map();
  for (const [k, { time, from, to, isPull }] of shifts.entries()) {
    if (time < walked || !painter.shows({ x: from[0], y: from[1], width: 1, height: 1 })) continue;
    const arrows = isPull ? pulls : pushes;
    const [[x, y], size] = [painter.middle(from), Math.max(0.3 * side, (isNumbered ? 5 : 2) * unit)];
    const [dx, dy] = [0, 1].map((axis) => Math.sign(to[axis] - from[axis]));
    const [u, v] = [x + (dx * side) / 2, y + (dy * side) / 2];
    arrows.moveTo(u + dx * size, v + dy * size);
    arrows.lineTo(u - (dx + dy * 1.4) * size * 0.6, v - (dy + dx * 1.4) * size * 0.6);
    arrows.lineTo(u - (dx - dy * 1.4) * size * 0.6, v - (dy - dx * 1.4) * size * 0.6);
    arrows.closePath();
    numbers.set(from.join(), [[x, y], [...(numbers.get(from.join())?.[1] ?? []), k + 1]]);
  }
  painter.badge(pushes, INK.plum);
  painter.badge(pulls, "#fff");
  painter.stroke(pulls, [INK.plum, 1.5]);
  if (!isNumbered || side < 14 * unit) return;
  pen.font = `600 ${Math.min(13 * unit, 0.55 * side)}px sans-serif`;
  for (const [point, all] of numbers.values()) {
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 4 * unit, fillStyle: INK.plum }).strokeText(all.join(), ...point);
    pen.fillText(all.join(), ...point);
  }
}

/**
 * Names each site where there is room: at its top if it can, and never under the star or the start.
 * @param {Painter} painter
 * @param {Site[]} sites
 * @returns {Overlay["shown"]}
 */
function drawSigns(painter, sites) {
  const { pen, unit, world } = painter;
  const [tall, mark] = [18 * unit, Math.max(painter.side, 20 * unit)];
  pen.font = `${13 * unit}px sans-serif`;
  const marks = [world.grid.goal, world.grid.agent].flatMap((cell) => (cell ? [painter.middle(cell)] : []));
  /** @type {Overlay["shown"]} */
  const drawn = [];
  for (const { box, sign, sort } of sites.toSorted((a, b) => SORTS.indexOf(a.sort) - SORTS.indexOf(b.sort))) {
    const [left, top, width, height] = painter.onCanvas(box);
    if (!sign || (sort !== "corridor" && Math.max(width, height) < 10 * unit)) continue;
    const length = pen.measureText(sign).width + 8 * unit;
    if (sort !== "corridor" && length > 3 * Math.max(width, height)) continue;
    // The sign of a part that is partly out of view stays in view.
    const x = (Math.max(0, left) + Math.min(pen.canvas.width, left + width)) / 2;
    const inset = height < 4 * tall ? -tall / 2 : tall / 2;
    const heights = [top + inset, top + height - inset, top + height / 2, top - tall / 2, top + height + tall / 2].map((y) => Math.max(tall / 2, y));
    /** @type {(y: number) => boolean} */
    const isFree = (y) =>
      drawn.every((other) => Math.abs(other.x - x) >= (length + other.length) / 2 || Math.abs(other.y - y) >= tall) &&
      marks.every(([u, v]) => Math.abs(u - x) >= (length + mark) / 2 || Math.abs(v - y) >= (tall + mark) / 2);
    const y = (sort === "corridor" ? heights.slice(2) : heights).find(isFree);
    if (y === undefined) continue;
    drawn.push({ x, y, length, sign });
    const [ground, ink] = sort === "crossover" ? ["#fff", INK.black] : [INK.black, "#fff"];
    Object.assign(pen, { fillStyle: ground }).fillRect(x - length / 2, y - tall / 2, length, tall);
    Object.assign(pen, { fillStyle: ink }).fillText(sign, x, y);
  }
  return drawn;
}
