// Measures how fast the page of a large level opens, pans and scrubs, beside that of a tiny one.

import fs from "node:fs";
import { file, finish, push1, visit } from "./browser.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** In milliseconds: until the first frame, and the usual frame while it pans at each scale or scrubs. */
async function measure(page) {
  return page.$eval("#play", async ({ player }) => {
    const frame = () => new Promise(requestAnimationFrame);
    const open = Number(player.host.dataset.drawn);
    const pace = async (change) => {
      const gaps = [];
      for (let k = 0, then = await frame(); k < 60; k++) {
        change(k);
        const now = await frame();
        gaps.push(now - then);
        then = now;
      }
      return gaps.reduce((sum, gap) => sum + gap) / gaps.length;
    };
    const { camera, moves: { recorded } } = player;
    const pans = [];
    for (const scale of [camera.scale, 0.5, 1, 4, 8, 24]) {
      camera.look(...player.agent, scale);
      pans.push(await pace((k) => camera.pan(k < 30 ? 9 : -9, k < 30 ? 5 : -5)));
    }
    camera.fit();
    return { open, pan: Math.max(...pans), scrub: await pace((k) => player.seek(Math.floor((recorded.length * ((k * 37) % 60)) / 60))) };
  });
}

const PAGES = [{ name: "shove", source: "shove.xsb --witness shove.lurd", cells: 90, moves: push1("solve shove.xsb -o shove.lurd").witness.length }];
for (const vertices of [4, 20]) {
  const name = `g${vertices}`;
  push1(`generate --vertices ${vertices} --seed 1 -o ${name}.ncl --witness ${name}.txt`);
  const { width, height, moves } = push1(`reduce ${name}.ncl --kit paper --witness ${name}.txt -o ${name}`);
  PAGES.push({ name, source: name, cells: width * height, moves });
}
const rows = [];
for (const { name, source, cells, moves } of PAGES) {
  push1(`render ${source} -o ${name}.html`);
  const runs = [];
  for (let k = 0; k < 3; k++) runs.push(await visit(`${name}.html`, measure));
  const [open, pan, scrub] = ["open", "pan", "scrub"].map((key) => median(runs.map((run) => run[key])));
  const [megabytes, ratio] = [fs.statSync(file(`${name}.html`)).size / 1e6, open / (rows[0]?.["open, ms"] ?? open)];
  const round = (value) => Number(value.toPrecision(2));
  rows.push({ cells, moves, MB: round(megabytes), "open, ms": round(open), "× tiny": round(ratio), "pan, ms": round(pan), "scrub, ms": round(scrub) });
}
console.table(rows);
await finish();
