// Finds the state diagram of a board by playing every move in the npm package `puzzlescript`.
// Usage: node run_puzzlescript.mjs FOLDER GAME LEVEL [shared], where FOLDER holds `node_modules`.
// The search from each state and port plays its own moves, unless they are `shared`.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";

const [folder, file, number, shared] = process.argv.slice(2);
const require = createRequire(`${folder}/`);
const { Parser } = require("puzzlescript");
const { LevelEngine } = require("puzzlescript/lib/engine");

const { data } = Parser.parse(`${readFileSync(file, "utf8")}\n`);
const engine = new LevelEngine(data);
engine.setLevel(number - 1);
const rows = engine.getCurrentLevel().getCells();
const [cells, width, height] = [rows.flat(), rows[0].length, rows.length];
const sprites = data.objects;
const bit = (name) => 1 << sprites.findIndex((sprite) => sprite.getName() === name);
const [player, port] = [bit("Player"), bit("Port")];

// A position has a mask of objects for each cell.
const read = () =>
  cells.map((cell) => cell.getSprites().reduce((mask, it) => mask | (1 << sprites.indexOf(it)), 0));
let shown = read();

function play(position, key) {
  position.forEach((mask, at) => {
    if (mask !== shown[at]) {
      cells[at].fromSnapshot(new Set(sprites.filter((_, index) => (mask >> index) & 1)));
    }
  });
  engine.press(key);
  do engine.tick();
  while (engine.hasAgain());
  engine.undoStack.length = 0;
  shown = read();
  return shown;
}

function clockwise(at) {
  const [x, y] = [at % width, Math.floor(at / width)];
  return y === 0 || x === width - 1 ? x + y : 2 * (width + height - 2) - x - y;
}

const drawn = shown.map((mask) => mask & ~player);
const ports = [...drawn.keys()].filter((at) => drawn[at] & port);
ports.sort((a, b) => clockwise(a) - clockwise(b));
const names = ports.map((_, index) => String.fromCharCode(97 + index));

const known = new Map();
function node(position) {
  const key = String.fromCharCode(...position);
  if (!known.has(key)) known.set(key, { position });
  return known.get(key);
}

function successors(from) {
  if (shared && from.next) return from.next;
  from.next = ["UP", "DOWN", "LEFT", "RIGHT"]
    .map((key) => play(from.position, key))
    .filter((to) => ports.every((at) => (to[at] & ~player) === drawn[at]))
    .map(node);
  return from.next;
}

const start = process.hrtime.bigint();
const [states, transitions] = [[node(drawn)], {}];
for (const [state, { position }] of states.entries()) {
  transitions[state] = [];
  for (const [entry, at] of ports.entries()) {
    const reached = new Set([node(position.with(at, position[at] | player))]);
    for (const here of reached) {
      successors(here).forEach((next) => reached.add(next));
      const exit = ports.findIndex((cell) => here.position[cell] & player);
      if (exit < 0) continue;
      const left = node(here.position.map((mask) => mask & ~player));
      left.state ??= left === states[0] ? 0 : states.push(left) - 1;
      transitions[state].push([names[entry], names[exit], left.state]);
    }
  }
}
const seconds = Number(process.hrtime.bigint() - start) / 1e9;
const diagram = { type: "Transitions", locations: names, states: [...states.keys()], transitions };
process.stdout.write(JSON.stringify({ seconds, positions: known.size - states.length, diagram }));
