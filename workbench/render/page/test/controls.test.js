// Keys, pointers and the screen of a phone.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { finish, push1, read, visit, write } from "./browser.js";
import { ARROWS, PHONE, colourAt, control, count, exported, nextFrame, pick, pixelOf, press, reversed, settled, text, typeMoves, view } from "./user.js";

after(finish);

before(() => {
  push1("reduce swap.ncl -o swap --solve");
  push1("render swap -o swap.html");
});

/** A cell of floor and a crate, on the first board that holds the state of an outermost part. */
function holder(page, part) {
  return page.$eval("#play", ({ player: { overlay, world } }, part) => {
    const [{ x, y, width, height }] = overlay.sites[part].roles.find(([, role]) => role === "state");
    const cells = Array.from({ length: width * height }, (_, k) => [x + (k % width), y + Math.floor(k / width)]);
    return Object.fromEntries([["floor", 0], ["crate", 2]].map(([name, kind]) => [name, cells.find((cell) => world.cells[world.index(cell)] === kind)]));
  }, part);
}

const lookAt = (page, [x, y], scale) => page.$eval("#play", ({ player }, at) => player.camera.look(...at), [x, y, scale]);

test("the recording is played, scrubbed, taken over and exported", async () => {
  const solution = read("swap/solution.lurd").trim();
  await visit("swap.html", async (page) => {
    await press(page, "]", "]");
    assert.match(await text(page, ".caption"), /flip e3 \(2 of 2\) · the checking phase begins$/);
    assert.ok(await page.isVisible(".checking"));
    await page.locator("[type=range]").fill(String(solution.length));
    assert.match(await text(page, ".status"), /^Solved!/);
    assert.ok((await exported(page, "whole.lurd")) === solution);

    // The user takes over three moves from the end, and those moves outlast a look back.
    await press(page, ",", ",", ",", ...[...solution.slice(-3).toLowerCase()].map((letter) => ARROWS[letter]), "r");
    assert.deepEqual(await reversed(page), []);
    await press(page, "y");
    assert.match(await text(page, ".status"), /^Solved!.*the last 3 yours/);
    await exported(page, "own.lurd");
    assert.deepEqual(push1("project swap own.lurd").witness, ["e1", "e3"]);

    await press(page, "r", "Space");
    await page.waitForFunction(() => document.querySelector("[type=range]").value > 0);
    await press(page, "Space", "c");
    assert.equal(await text(page, "[data-do=toggle]"), "Play");
    const before = await view(page);
    await page.mouse.move(800, 300);
    await page.mouse.down();
    await page.mouse.move(800 - before.scale, 300);
    await page.mouse.up();
    assert.ok(Math.abs((await view(page)).x - before.x - 1) < 1e-6);
    await page.mouse.wheel(0, 400);
    await page.waitForFunction((scale) => document.querySelector("#play").player.camera.scale < scale, before.scale);
  });
});

test("lists and buttons give the keys back, unless keys are working them", async () => {
  const [first] = read("swap/solution.lurd");
  await visit("swap.html", async (page) => {
    for (const list of [".picker select", ".playback select"]) {
      await page.focus(list);
      await page.selectOption(list, { index: 1 });
      await press(page, ARROWS[first]);
      assert.match(await text(page, ".status"), /^1 move ·/);
      assert.equal(await page.$eval(list, (list) => list.selectedIndex), 1);
      await press(page, "r");
    }
    await control(page, "Next").click();
    await press(page, "Space");
    assert.equal(await text(page, "[data-do=toggle]"), "Pause");
    await press(page, "r");

    await page.focus(".picker select");
    await press(page, "ArrowDown", "ArrowDown");
    assert.equal(await page.inputValue(".picker select"), "edge e3");
    await press(page, "Enter", "Escape", ARROWS[first]);
    assert.match(await text(page, ".status"), /^1 move ·/);
    await press(page, "Control+z");
    assert.match(await text(page, ".status"), /^0 moves/);
    await press(page, "Control+Shift+Z");
    assert.match(await text(page, ".status"), /^1 move ·/);
  });
});

test("a reload keeps the user's moves, or warns if it cannot", async () => {
  await visit("swap.html", async (page) => {
    await pick(page, "edge e1");
    await press(page, "w", "z");
    const status = await text(page, ".status");
    await page.reload();
    assert.equal(await text(page, ".status"), `${status} · Your moves were kept`);
    await press(page, "y");
    assert.deepEqual(await reversed(page), ["e1"]);

    const isWarned = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
    assert.equal(await isWarned(), false);
    await page.evaluate(() => (Storage.prototype.setItem = () => { throw new Error("full"); }));
    assert.equal(await isWarned(), true);
  });
});

test("a tap on a far gadget asks what it is, and moves neither the agent nor the view", async () => {
  await visit("swap.html", async (page) => {
    await settled(page);
    const { floor, crate } = await holder(page, 1);
    await lookAt(page, floor, 20);
    const [before, status] = [await view(page), await text(page, ".status")];
    for (const cell of [crate, floor]) {
      await page.touchscreen.tap(...(await pixelOf(page, cell)));
      assert.equal(await text(page, ".place .headline"), "Holds the state of vertex v");
      assert.deepEqual([await view(page), await text(page, ".status")], [before, status]);
    }
    assert.equal(await page.inputValue(".picker select"), "vertex v");
    assert.equal(await colourAt(page, [crate[0] + 0.5, crate[1] + 0.3]), "236,184,92", "the highlight leaves a crate its colour");

    const start = await page.$eval("#play", ({ player: { world } }) => world.point(world.agent));
    await typeMoves(page, read("swap/solution.lurd").slice(0, 4));
    await page.touchscreen.tap(...(await pixelOf(page, start)));
    await control(page, "Walk here").tap();
    assert.match(await text(page, ".status"), new RegExp(`row ${start[1] + 1}, column ${start[0] + 1}$`));
  }, PHONE);
});

test("a phone has the graph, the level and the arrows in view, and the level fills its frame", async () => {
  await visit("swap.html", async (page) => {
    await nextFrame(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    for (const selector of [".planar", ".level .frame", ".pad"]) {
      const { y, height } = await page.locator(selector).boundingBox();
      assert.ok(y >= 0 && y + height <= PHONE.viewport.height, selector);
    }
    const filled = await page.$eval("#play", ({ player: { camera: { view, whole } } }) => {
      const along = (start, length) => (Math.min(view[start] + view[length], whole[length]) - Math.max(view[start], 0)) / view[length];
      return along("x", "width") * along("y", "height");
    });
    assert.ok(filled > 0.9, String(filled));
  }, PHONE);
});

test("a phone plays by buttons and taps, and zooms by a pinch", async () => {
  push1("render shove.xsb -o phone.html");
  await visit("phone.html", async (page) => {
    for (const name of ["Right", "Right", "Right"]) await control(page, name).tap();
    for (const cell of [[5, 6], [4, 6], [3, 6], [2, 5]]) await page.touchscreen.tap(...(await pixelOf(page, cell)));
    assert.match(await text(page, ".status"), /^Solved!/);
    const [before, session] = [await view(page), await page.context().newCDPSession(page)];
    for (const [type, gap] of [["touchStart", 80], ["touchMove", 60], ["touchMove", 40]]) {
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: [-gap, gap].map((x) => ({ x: 180 + x, y: 200 })) });
    }
    await page.waitForFunction((scale) => document.querySelector("#play").player.camera.scale < 0.6 * scale, before.scale);
  }, PHONE);
});

test("a board exports its moves, and they can be drawn and played again", async () => {
  write("latch.board", "#L##R##\n#-$---#\n#######\n");
  push1("render latch.board -o latch.html");
  await visit("latch.html", async (page) => {
    await press(page, "ArrowDown", "2");
    assert.match(await text(page, ".status"), /Walk to a port first$/);
    await typeMoves(page, "rlu");
    await control(page, "R").click();
    await typeMoves(page, "dl");
    assert.match(await text(page, ".status"), /^L→L ·/);
    assert.equal(await exported(page, "latch.txt"), "L>L dRlu\nR> dL");
  });
  push1("render latch.board --witness latch.txt -o again.html");
  await visit("again.html", async (page) => {
    await press(page, "]");
    assert.equal(await colourAt(page, [3.5, 1.3]), "236,184,92");
    await press(page, "]");
    assert.equal(await exported(page, "again.txt"), read("latch.txt").trim());
  });
});

test("names full of markup stay text", async () => {
  const names = ["</script><script>alert(1)</script>", "<img/src=x/onerror=alert(2)>", "\"'><svg/onload=alert(3)>&amp;", "<!--<script>", "]]></title><b>é"];
  const [u, v, e1, e2, e3] = names;
  write("markup.ncl", `edge ${e1} ${u} ${v} 2\nedge ${e2} ${u} ${v} 2\nedge ${e3} ${v} ${u} 2\nflip ${e1} ${e3}\n`);
  push1("reduce markup.ncl -o <b>&lt; --solve");
  write("<b>&lt;/kit/kit.net", `about half-closed ${v}\nabout half-open ${v}\n`);
  push1("render <b>&lt; -o markup.html");
  const isClean = async (page, scripts) => assert.deepEqual([await count(page, "img, b, [onload]"), await count(page, "script")], [0, scripts]);
  await visit("markup.html", async (page) => {
    assert.deepEqual([await page.title(), await text(page, "h1")], ["<b>&lt;", "<b>&lt;"]);
    assert.deepEqual((await page.locator(".planar text").allTextContents()).sort(), names.toSorted());
    await pick(page, `vertex ${v}`);
    await page.focus(".level .frame");
    await press(page, "i", "k");
    assert.match(await text(page, ".place .path"), /^Row/);
    assert.ok((await page.$eval("#play", ({ player }) => player.overlay.region.boxes.length)) > 0);
    await press(page, "]");
    assert.ok((await text(page, ".caption")).includes(`flip ${e1}`));
    assert.ok((await text(page, ".standing")).includes(`the last ${e1}`));
    await settled(page);
    const { floor } = await holder(page, 1);
    await lookAt(page, floor, 20);
    await page.mouse.move(...(await pixelOf(page, floor)));
    assert.ok((await text(page, ".place p:has(code)")).endsWith(` ${v}`));
    await isClean(page, 2);
  });
  push1("render markup.ncl -o markup.svg");
  await visit("markup.svg", async (page) => {
    assert.deepEqual((await page.locator("text").allTextContents()).sort(), names.toSorted());
    await isClean(page, 0);
  });
  const [one, other] = ["<b><!--&amp;\"", "<script>alert(4)"];
  write("markup.claims", `at ${u}\nboard ${one}\n#L#R#\n#---#\n#####\nend\ngizmo ${other} L R\n0:L>R:0\nend\nclaim equal ${one} ${other}\n`);
  push1("verify markup.claims -o claims.html", 1);
  await visit("claims.html", async (page) => {
    assert.deepEqual([await text(page, "h3"), await text(page, ".surprise .written")], [u, `equal ${one} ${other}`]);
    assert.equal(await text(page, "h4"), `On the board of ${one}`);
    await isClean(page, 2);
  });
});
