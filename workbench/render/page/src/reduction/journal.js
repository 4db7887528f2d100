// Follows the user's own moves, and finds the flips that they make.

/** @import { Circuit, Terminal } from "./circuit.js" */
/** @import { Logic } from "./logic.js" */

/**
 * Something that the agent did, after a number of its own moves. That is not positive for a move of
 * the recording. A stretch is *forced* to turn once its other end is closed.
 * @typedef {{ time: number } & (
 *   | { kind: "reached", net: number }
 *   | { kind: "entered" | "turned" | "forced", end: Terminal }
 *   | { kind: "passed", part: number }
 * )} Entry
 */

/** How far the reduction has come. The two sides of a stretch are 0 and 1, and it starts pointing at 1. */
export class Progress {
  /**
   * @param {Logic} logic
   * @param {number[]} flips Those made so far.
   * @param {number | null} net The outermost net that the agent is on.
   */
  constructor(logic, flips, net) {
    this.logic = logic;
    this.flips = [...flips];
    this.net = net;
    this.reversed = logic.stretches.map(() => false);
    for (const edge of flips) this.reversed[edge] = !this.reversed[edge];
    /** For each stretch: the side that it points at, and that by which the agent last came onto it. */
    this.heads = logic.stretches.map((all, edge) => all.map(() => Number(!this.reversed[edge])));
    this.entrances = logic.stretches.map((all) => all.map(() => -1));
    /** @type {Set<number>} The tiles whose check the agent has passed. */
    this.passed = new Set();
  }

  /** @param {Entry} entry */
  apply(entry) {
    if (entry.kind === "reached") this.net = entry.net;
    else if (entry.kind === "passed") this.passed.add(entry.part);
    else if (entry.kind === "entered") this.entrances[entry.end.of][entry.end.stretch] = entry.end.side;
    else this.turn(entry.end, entry.kind === "forced");
  }

  /**
   * Whether going through an edge's head now only readies it for the checks, and is no flip.
   * @param {number} edge
   * @returns {boolean}
   */
  isSpare(edge) {
    const { logic } = this;
    return logic.tips(edge).some((end) => end.isSpare) && logic.wrongEdges(this.reversed).length === 0;
  }

  /**
   * Makes a stretch point away from an end. An edge flips when all its stretches have.
   * @param {Terminal} end
   * @param {boolean} isForced
   */
  turn({ of: edge, stretch, side }, isForced) {
    if (!isForced && this.logic.stretches[edge][stretch][side].isSpare && this.isSpare(edge)) return;
    this.heads[edge][stretch] = 1 - side;
    if (this.heads[edge].every((head) => head === Number(this.reversed[edge]))) {
      this.reversed[edge] = !this.reversed[edge];
      this.flips.push(edge);
    }
  }
}

export class Journal {
  /** @param {Circuit} circuit */
  constructor(circuit) {
    this.circuit = circuit;
    /** @type {{ flips: number[], net: number | null }} How things stood before the user's first move. */
    this.base = { flips: [], net: null };
    /** @type {Entry[]} */
    this.entries = [];
    /** The progress after the first `applied` of those. */
    this.progress = new Progress(circuit.logic, [], null);
    this.applied = 0;
    /** The piece that held the agent before its move. */
    this.piece = circuit.atlas.level;
  }

  /**
   * @param {number[]} flips Those that a recording has made.
   * @param {number | null} net The outermost net that the agent is on.
   */
  restart(flips, net) {
    this.base = { flips, net };
    this.entries = [];
    this.rewind();
  }

  rewind() {
    this.progress = new Progress(this.circuit.logic, this.base.flips, this.base.net);
    this.applied = 0;
  }

  /**
   * @param {number} time A number of the user's moves.
   * @returns {Progress}
   */
  at(time) {
    if (this.entries[this.applied - 1]?.time > time) this.rewind();
    while (this.entries[this.applied]?.time <= time) this.progress.apply(this.entries[this.applied++]);
    return this.progress;
  }

  /**
   * Notes a move that has just been made. It takes the place of any later ones.
   * @param {number} time The number of the user's moves, with this one.
   * @param {number} from The cell that the agent left.
   */
  note(time, from) {
    const { reader } = this.circuit;
    this.at(time - 1);
    this.entries.length = this.applied;
    this.piece = this.piece.locate(reader.world.point(from));
    const { piece } = this;
    if (!piece.isBoard || piece.holds(reader.agent)) return;
    const [x, y] = piece.fromLevel(reader.agent);
    const wire = piece.widest(piece.tile.pins.findIndex(([u, v]) => u === x && v === y));
    if (piece.outermost && wire.piece === this.circuit.atlas.level) this.pass(time, piece.outermost.position, wire.net);
  }

  /**
   * The agent has come through an outermost part to a net.
   * @param {number} time
   * @param {number} part
   * @param {number} net
   */
  pass(time, part, net) {
    const { circuit, entries } = this;
    const { net: from, heads, entrances, reversed } = this.progress;
    for (const end of circuit.terminals[part]) {
      const { of: edge, stretch, side } = end;
      const own = circuit.net(part, end.edge);
      const head = heads[edge][stretch];
      const [ahead, behind] = [head, 1 - head].map((k) => circuit.logic.stretches[edge][stretch][k]);
      const wentThrough = head === side && from === own && net !== own && entrances[edge][stretch] === 1 - side;
      // With both ends open a stretch may point either way, and so points against the agent's last walk.
      const isForced = circuit.isOpen(behind) === false;
      const hasOpened = circuit.isOpen(ahead) && (wentThrough || isForced);
      // On its last way through a tile, the agent may begin the check, which cuts the edge for good.
      const hasCut = wentThrough && !circuit.isNormal(ahead.part) && circuit.logic.mayFlip(edge, reversed);
      if (hasOpened || hasCut) entries.push({ time, kind: isForced ? "forced" : "turned", end: { ...end, side: head } });
      if (net === own && from !== own) entries.push({ time, kind: "entered", end });
    }
    const exit = circuit.duty(part)?.exit ?? null;
    if (exit !== null && circuit.net(part, exit) === net) entries.push({ time, kind: "passed", part });
    entries.push({ time, kind: "reached", net });
  }
}
