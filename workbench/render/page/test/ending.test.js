// Playing to the end: after the user's own flips, after a recording, and where there is no end.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { finish, push1, read, visit } from "./browser.js";
import { ARROWS, PHONE, colourAt, control, nextFrame, pick, pixelOf, press, reversed, settled, text, typeMoves, win } from "./user.js";

after(finish);

function build(line, folder, status = 0) {
  push1(`reduce ${line} -o ${folder}`, status);
  push1(`render ${folder} -o ${folder}.html`);
}

before(() => build("swap.ncl --solve", "swap"));

async function flip(page, ...edges) {
  for (const edge of edges) {
    await pick(page, `edge ${edge}`);
    await press(page, "w");
  }
  await settled(page);
}

/** The rest of the route that is shown, in LURD with a capital for each pull. */
function letters(page) {
  return page.$eval("#play", ({ player: { pilot } }) => pilot.remaining.map((action) => (action > 3 ? "LURD" : "lurd")[action & 3]).join(""));
}

const seek = (page, time) => page.$eval("#play", ({ player }, time) => player.seek(time), time);

test("the route to the goal names each check, and is found anew wherever the user leaves it", async () => {
  await visit("swap.html", async (page) => {
    assert.equal(await page.isVisible("[data-do=goal]"), false);
    await flip(page, "e1", "e3");
    await press(page, "g");
    const named = new Set();
    for (let rounds = 0; !(await text(page, ".status")).startsWith("Solved"); rounds++) {
      assert.ok(rounds < 40, "the route goes round in circles");
      named.add((await text(page, ".advice")).match(/^To reach the goal: .*?(?:Next: (.*))?\.$/)[1]);
      const ahead = await letters(page);
      await typeMoves(page, ahead.slice(0, 97));
      if (ahead.length <= 97) continue;
      await press(page, "z");
      await page.waitForSelector("[data-do=walk]");
      await settled(page);
      assert.equal(await text(page, ".loss"), "");
    }
    assert.ok(named.has("vertex u") && named.has("vertex v"), [...named].join());
    assert.deepEqual(await reversed(page), ["e1", "e3"]);
  });
});

test("a folder without a solution has the route to the goal too", async () => {
  build("detour.ncl", "bare");
  await visit("bare.html", async (page) => {
    await flip(page, ...push1("solve detour.ncl").witness);
    await win(page, "bare");
  });
});

for (const kit of ["pull!-1f", "pushpull-1f"]) {
  test(`with the kit ${kit}, routes lead through a longer solution, though its parts need foresight`, async () => {
    build(`detour.ncl --solve --kit ${kit}`, "long");
    await visit("long.html", async (page) => {
      await flip(page, ...read("long/ncl.witness").trim().split("\n"));
      await win(page, "long");
    });
  });
}

test("taking over the recording loses no flip, and the level can be won from there", async () => {
  const solution = read("swap/solution.lurd").trim();
  await visit("swap.html", async (page) => {
    const marks = await page.$eval("#play", ({ player }) => player.moves.recording.marks.map(([time]) => time));
    for (const time of [250, 800, ...[1, 2, 3, 4, 5, 6, 7].map((k) => Math.floor((k * marks[1]) / 8))].filter((time) => time < marks[1])) {
      await seek(page, time);
      await typeMoves(page, solution.slice(time, marks[1]));
      assert.match(await text(page, ".standing"), /^2 flips made, the last e3\. The graph is solved/, `from move ${time}`);
    }
    await win(page, "swap");
    await seek(page, 800);
    await typeMoves(page, solution.slice(800));
    assert.match(await text(page, ".status"), /^Solved!/);
    assert.deepEqual(await reversed(page), ["e1", "e3"]);
    for (const share of [0.1, 0.4, 0.7, 0.99]) {
      await seek(page, Math.floor(marks[1] + share * (solution.length - marks[1])));
      await win(page, "swap");
    }
  });
});

test("under Sokoban a stray block is circled, and the route puts it on its ring", async () => {
  build("twenty.ncl --solve --kit sokoban", "stored");
  await visit("stored.html", async (page) => {
    await flip(page, ...read("stored/ncl.witness").trim().split("\n"));
    const [, row, column] = (await text(page, ".standing")).match(/off (?:its|their) rings?, and .* circled.* row (\d+), column (\d+), in /);
    await page.$eval("#play", ({ player }, cell) => player.camera.look(...cell, 24), [column - 1, row - 1]);
    assert.equal(await colourAt(page, [column - 0.5, row - 0.65]), "236,184,92", "it is a crate");
    assert.equal(await colourAt(page, [column - 1.4, row - 0.5]), "214,55,38", "it has a red circle");
    await win(page, "stored");
  });
});

test("the route `single-use` has a route to the goal", async () => {
  build("three.cnf --solve --kit push-1-np", "once");
  await visit("once.html", async (page) => {
    await win(page, "once");
    await seek(page, read("once/solution.lurd").length >> 1);
    await win(page, "once");
  });
});

test("a level without a solution says so and why, and blames no move", async () => {
  build("frozen.ncl", "frozen");
  build("false.qdimacs --kit sokoban", "false");
  await visit("frozen.html", async (page) => {
    assert.match(await text(page, ".answer"), /^This level has no solution: no series of legal flips reverses.* none can ever flip\.$/);
    assert.match(await text(page, ".standing"), /May flip now: none\.$/);
    await page.$eval("#play", ({ player }) => {
      for (let seed = 7, k = 0; k < 100_000; k++) {
        seed = (seed * 48271) % 2147483647;
        for (let run = 0; run < 5; run++) player.moves.add(seed % 4);
      }
      player.moved({});
    });
    await settled(page);
    assert.ok(await page.$eval("#play", ({ player }) => player.moves.own.shifted > 0));
    assert.equal(await text(page, ".loss"), "");
  });
  await visit("false.html", async (page) => assert.match(await text(page, ".answer"), /no solution: the formula is false/));
  await visit("swap.html", async (page) => assert.equal(await page.isVisible(".answer"), false));
});

test("a route with pulls can be followed by keys, and tells pulls from pushes", async () => {
  build("swap.ncl --solve --kit pushpull-1f", "pulls");
  await visit("pulls.html", async (page) => {
    await pick(page, "edge e1");
    assert.match(await text(page, ".advice"), /with \d+ push(es)? and \d+ pulls?\./);
    assert.ok(await page.isVisible(".pulling"));
    const route = await letters(page);
    const first = route.search(/[A-Z]/);
    await typeMoves(page, route.slice(0, first));
    assert.match(await text(page, ".advice"), /Pull now: hold Shift/);
    await press(page, `Shift+${ARROWS[route[first].toLowerCase()]}`);
    assert.equal(await letters(page), route.slice(first + 1));
    await typeMoves(page, route.slice(first + 1));
    assert.deepEqual(await reversed(page), ["e1"]);
  });
});

test("a fresh start puts the user's moves aside, and they outlast a reload", async () => {
  const solution = read("swap/solution.lurd");
  await visit("swap.html", async (page) => {
    await flip(page, "e1");
    const status = await text(page, ".status");
    assert.ok(await control(page, "Earlier moves").isDisabled());
    await press(page, "r", ARROWS[solution[0]], "]");
    const time = await page.$eval("#play", ({ player }) => player.moves.recorded.time);
    await press(page, ARROWS[solution[time].toLowerCase()]);
    const latest = await text(page, ".status");
    await page.reload();
    await press(page, "b");
    assert.match(await text(page, ".status"), /^1 move ·/);
    await control(page, "Earlier moves").click();
    assert.deepEqual([await text(page, ".status"), await reversed(page)], [status, ["e1"]]);
    await press(page, "b");
    assert.equal(await text(page, ".status"), latest);
  });
});

test("every variable has a sign, none lies under the star, and the goal's latch is explained", async () => {
  build("true.qdimacs --solve", "true");
  for (const name of ["swap.html", "true.html"]) {
    await visit(name, async (page) => {
      await nextFrame(page);
      const { signs, star: [u, v] } = await page.$eval("#play", ({ player: { overlay, painter, world } }) => {
        return { signs: overlay.shown, star: painter.middle(world.grid.goal) };
      });
      assert.ok(signs.every(({ x, y, length }) => Math.abs(x - u) >= length / 2 + 10 || Math.abs(y - v) >= 19));
      const wanted = name === "swap.html" ? ["u", "v"] : ["x1", "x2"];
      assert.deepEqual(wanted.filter((word) => signs.some(({ sign }) => sign === word)), wanted);
      if (name === "true.html") assert.match(await text(page, ".standing"), /mark:r3.*, a latch that can turn only while the circuit shows the formula true/);
    });
  }
});

test("a phone has the graph and the playback buttons on one screen, and no button ever moves", async () => {
  for (const name of ["swap.html", "true.html"]) {
    await visit(name, async (page) => {
      const boxes = () => Promise.all([".planar", "[data-do=next]", ".pad", "[data-do=restart]"].map((it) => page.locator(it).boundingBox()));
      await nextFrame(page);
      const first = await boxes();
      for (const { y, height } of first.slice(0, 3)) assert.ok(y >= 0 && y + height <= PHONE.viewport.height, `${name} ${y + height}`);
      const [x, y] = await page.$eval("#play", ({ player: { world } }) => world.point(world.agent));
      await page.touchscreen.tap(...(await pixelOf(page, [x + 3, y + 3])));
      assert.ok(await page.isVisible(".place .headline"));
      assert.deepEqual(await boxes(), first);
      for (const step of [() => page.selectOption(".picker select", { index: 1 }), () => control(page, "Next").tap(), () => control(page, "Left").tap()]) {
        await step();
        assert.deepEqual(await boxes(), first);
      }
    }, PHONE);
  }
});
