// Turns ways through gizmos into moves on the level.

/** @import { Point } from "../data.js" */
/** @import { Piece } from "../piece.js" */
/** @import { Tile } from "../shapes.js" */
/** @import { Gizmo } from "./gizmo.js" */
/** @import { Reader } from "./reader.js" */
/** @import { Visit, Way } from "./search.js" */
import { Tape } from "../tape.js";
import { DX, DY } from "../world.js";
import { GaveUp, attempt, exits, standing, trail } from "./search.js";

/**
 * @typedef {object} Route
 * @property {number[]} actions
 * @property {number[]} cells That of the agent before each action, and after the last.
 * @property {{ time: number, from: Point, to: Point, isPull: boolean }[]} shifts Each move of a block.
 * @property {{ time: number, part: number }[]} stops If it is shown a piece at a time: when each ends, and in which outermost part.
 */

/** @typedef {{ piece: Piece, net: number, at: Point }} Post A cell on a net of a piece, in that piece's own terms. */

/**
 * The directions along a net's corridors from one of their cells to another.
 * @param {Tile} tile
 * @param {number} net
 * @param {Point} from
 * @param {Point} to
 * @returns {number[]}
 */
function alongCorridors(tile, net, from, to) {
  const pitch = tile.size[0] + 8;
  /** @type {(point: Point) => number} */
  const index = ([x, y]) => y * pitch + x;
  const strides = DX.map((dx, k) => index([dx, DY[k]]));
  const floor = new Set();
  for (const [, corners] of tile.wires.filter((wire) => wire[0] === net)) {
    for (let k = 1; k < corners.length; k++) {
      const [a, b] = [corners[k - 1], corners[k]].map(index);
      const stride = corners[k - 1][1] === corners[k][1] ? 1 : pitch;
      for (let cell = Math.min(a, b); cell <= Math.max(a, b); cell += stride) floor.add(cell);
    }
  }
  const toward = new Map([[index(to), -1]]);
  for (const cell of toward.keys()) {
    strides.forEach((stride, direction) => {
      if (floor.has(cell + stride) && !toward.has(cell + stride)) toward.set(cell + stride, direction ^ 2);
    });
  }
  if (!toward.has(index(from))) throw new GaveUp();
  const directions = [];
  for (let cell = index(from), next; (next = toward.get(cell) ?? -1) >= 0; cell += strides[next]) directions.push(next);
  return directions;
}

/**
 * The pin of a location in the piece round it, and then each through which its net leads further out.
 * @param {Piece} piece
 * @param {number} location
 * @returns {Post[]}
 */
function postsOf(piece, location) {
  const { parent, part } = piece;
  if (!parent || !part || location >= part.nets.length) return [];
  const net = part.nets[location];
  return [{ piece: parent, net, at: parent.fromLevel(piece.toLevel(piece.tile.pins[location])) }, ...postsOf(parent, net)];
}

export class Steerer {
  /** @param {Reader} reader */
  constructor(reader) {
    this.reader = reader;
    this.trial = new Tape(reader.world);
    /** @type {Route} */
    this.route = { actions: [], cells: [reader.world.agent], shifts: [], stops: [] };
    /** @type {Map<string, number[]>} */
    this.corridors = new Map();
    /** @type {Map<string, Visit | undefined>} */
    this.crossings = new Map();
    const piece = reader.drawn.locate(reader.agent);
    const net = piece.netAt(reader.agent) ?? Infinity;
    /** @type {Post[]} Where the agent is, whenever it is on a corridor. */
    this.posts = [{ piece, net, at: piece.fromLevel(reader.agent) }, ...postsOf(piece, net)];
  }

  /**
   * The moves that a plan makes. They are made under the plain rules, and taken back.
   * @param {Reader} reader
   * @param {(steerer: Steerer) => void} plan
   * @returns {Route | undefined} Nothing if the plan fails, which does not show that there is no route.
   */
  static routeOf(reader, plan) {
    const [steerer, { world }] = [new Steerer(reader), reader];
    const { trial, route } = steerer;
    try {
      return attempt(() => {
        plan(steerer);
        route.shifts = trial.shiftTimes.map((time, k) => {
          const [from, to] = trial.shifts.slice(2 * k, 2 * k + 2);
          return { time, from: world.point(from), to: world.point(to), isPull: to === route.cells[time] };
        });
        return route;
      });
    } finally {
      trial.seek(0);
    }
  }

  /**
   * @param {Piece} piece
   * @param {number[]} actions In the piece's own directions.
   */
  make(piece, actions) {
    const turned = DX.map((_, direction) => piece.turned(direction));
    for (const own of actions) {
      const action = own - (own & 3) + turned[own & 3];
      if (!this.trial.add(action)) throw new GaveUp();
      this.route.actions.push(action);
      this.route.cells.push(this.reader.world.agent);
    }
  }

  /**
   * @param {Post} post
   * @param {Point} from
   * @param {Point} to
   */
  along({ piece, net }, from, to) {
    const key = [piece.part?.tile, from, to].join();
    const directions = this.corridors.get(key) ?? alongCorridors(piece.tile, net, from, to);
    this.corridors.set(key, directions);
    this.make(piece, directions);
  }

  /**
   * Walks out to the first piece in which the agent shares a net with its aim, across that, and in again.
   * @param {Post[]} aim
   */
  walkTo(aim) {
    const { posts } = this;
    /** @type {(post: Post) => number} */
    const match = ({ piece, net }) => aim.findIndex((other) => other.piece === piece && other.net === net);
    const top = posts.findIndex((post) => match(post) >= 0);
    if (top < 0) throw new GaveUp();
    const down = match(posts[top]);
    for (const post of posts.slice(0, top)) this.along(post, post.at, post.piece.tile.pins[post.net]);
    this.along(posts[top], posts[top].at, aim[down].at);
    for (const post of aim.slice(0, down).reverse()) this.along(post, post.piece.tile.pins[post.net], post.at);
    this.posts = aim;
  }

  /**
   * Makes each move that leads to a position in a gizmo.
   * @param {Gizmo} gizmo
   * @param {Visit} last
   * @param {number} flags Those of the search that found it.
   */
  follow(gizmo, last, flags) {
    const [first, ...rest] = trail(last);
    if (!gizmo.kind.floor) {
      for (const { move } of [first, ...rest]) if (move && typeof move !== "number") this.cross(gizmo.children[move.child], move, flags);
    } else if (rest.length > 0) {
      const { piece } = gizmo;
      if (first.spot < gizmo.kind.width) this.walkTo(postsOf(piece, first.spot));
      this.make(piece, rest.map(({ move }) => Number(move)));
      this.posts = postsOf(piece, last.spot);
    }
  }

  /**
   * Takes a way through a gizmo, by the fewest moves within it that leave the state which the way names.
   * @param {Gizmo} gizmo
   * @param {Way} way
   * @param {number} flags
   */
  cross(gizmo, { from, to, state }, flags) {
    const { reader, crossings } = this;
    const [contents, inner] = [reader.contents(gizmo), gizmo.inner(flags)];
    const search = () => {
      for (const exit of exits(from === null ? reader.positions(gizmo, inner) : [standing(contents, from)], inner)) {
        if (exit.spot === to && exit.state.settled === state) return exit;
      }
    };
    const key = [contents.code, from, to, state.code, inner].join();
    const last = crossings.get(key) ?? search();
    if (!last) throw new GaveUp();
    crossings.set(key, last);
    this.follow(gizmo, last, inner);
  }
}
