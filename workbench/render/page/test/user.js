// What a user does with a page, and sees on it.

import assert from "node:assert/strict";
import { file, push1, read } from "./browser.js";

export const ARROWS = { l: "ArrowLeft", u: "ArrowUp", r: "ArrowRight", d: "ArrowDown" };
export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

export const text = (root, selector) => root.locator(selector).first().textContent();
export const count = (root, selector) => root.locator(selector).count();
export const control = (root, name) => root.getByRole("button", { name, exact: true });
export const nextFrame = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
export const view = (page) => page.$eval("#play", ({ player: { camera } }) => ({ x: camera.x, y: camera.y, scale: camera.scale }));

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function exported(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("e")]);
  await download.saveAs(file(name));
  return read(name).trim();
}

/** Where the middle of a cell is in the window. */
export function pixelOf(page, cell) {
  return page.$eval("#play", ({ player: { camera, frame } }, [x, y]) => {
    const { left, top, width, height } = frame.getBoundingClientRect();
    return [left + width / 2 + (x + 0.5 - camera.x) * camera.scale, top + height / 2 + (y + 0.5 - camera.y) * camera.scale];
  }, cell);
}

/** The colour on the canvas at a point, which is given in cells. */
export async function colourAt(page, point) {
  await nextFrame(page);
  return page.$eval("#play", ({ player: { painter } }, [x, y]) => {
    const bytes = painter.pen.getImageData(painter.left + x * painter.side, painter.top + y * painter.side, 1, 1).data;
    return [...bytes.slice(0, 3)].join();
  }, point);
}

/** Waits until the page has ended every search. */
export async function settled(page) {
  await page.waitForSelector("#play:not([aria-busy=true])");
  await nextFrame(page);
}

/** Presses the arrow key of each move in LURD, with Shift for a capital. It is quicker than `press`. */
export function typeMoves(page, moves) {
  return page.evaluate(([moves, arrows]) => {
    for (const letter of moves) {
      const key = arrows[letter.toLowerCase()];
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey: letter !== letter.toLowerCase() }));
    }
  }, [moves, ARROWS]);
}

export const pick = (page, label) => page.selectOption(".picker select", { label });

/** The names of the edges of a graph that are drawn reversed. */
export function reversed(page, graph = ".planar") {
  return page.$$eval(`${graph} .edge.reversed > title`, (titles) => titles.map((title) => title.textContent.split(/[ ,]/)[1]));
}

/** What the marks at the ends of the edges say. */
export const ends = (page) => page.locator(".end:not(.unknown) title").allTextContents();

/** Numbers below a bound, from a seed. */
export function random(seed) {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

/** Walks the route to the goal. Rust must agree that all the moves up to there solve the level. */
export async function win(page, folder) {
  await control(page, "Route to the goal").click();
  assert.match(await text(page, ".advice"), /^To (reach the goal|cover every ring): [\d,]+ moves?, with/);
  await control(page, "Walk it").click();
  await settled(page);
  assert.match(await text(page, ".status"), /^Solved!/);
  assert.equal(await text(page, ".loss"), "");
  await exported(page, "won.lurd");
  push1(`project ${folder} won.lurd`);
}
