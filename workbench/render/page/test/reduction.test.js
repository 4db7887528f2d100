// Carrying out the reduction by hand.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { finish, push1, read, visit, write } from "./browser.js";
import { control, count, ends, exported, nextFrame, pick, pixelOf, press, random, reversed, settled, text, typeMoves, win } from "./user.js";

after(finish);

const KITS = [...push1("reduce swap.ncl -o none --kit none", 2).error.match(/\((.*)\)/)[1].matchAll(/`(.*?)`/g)].map((found) => found[1]);
const built = new Map();

/** Reduces an example, once, and returns the name of its folder and of its page. */
function build(source, kit) {
  const key = `${source} --kit ${kit}`;
  if (!built.has(key)) {
    built.set(key, `level${built.size}`);
    push1(`reduce ${key} -o ${built.get(key)} --solve`);
    push1(`render ${built.get(key)} -o ${built.get(key)}.html`);
  }
  return [built.get(key), `${built.get(key)}.html`];
}

/** Picks an edge and walks its route. */
async function walk(page, edge) {
  await pick(page, `edge ${edge}`);
  assert.match(await text(page, ".advice"), new RegExp(`^To (flip|open) ${edge}: [\\d,]+ moves, with`));
  await control(page, "Walk it").click();
  await settled(page);
}

/** Steps through the recording. Each stop must be the next flip, at the moment when the level makes it. */
async function checkPlayback(page, witness) {
  for (const [k, edge] of witness.entries()) {
    await press(page, "]");
    assert.match(await text(page, ".caption"), new RegExp(`· flip ${edge} \\(${k + 1} of ${witness.length}\\)`));
  }
  // The page's script finds flips in the blocks, and knows nothing of the recording's marks.
  const found = await page.$eval("#play", ({ player }) => {
    const { moves, guide } = player;
    const times = moves.recording.marks.map(([time]) => time);
    player.seek(0);
    for (const { action, count } of moves.recorded.past(times.at(-1))) for (let k = 0; k < count; k++) moves.add(action);
    const names = (time) => moves.journal.at(time).flips.map((edge) => guide.logic.graph.edges[edge].name);
    const all = times.map((time) => [names(time - 1), names(time)]);
    player.seek(0);
    return all;
  });
  assert.deepEqual(found, witness.map((_, k) => [witness.slice(0, k), witness.slice(0, k + 1)]));
}

/** What the page says of a crate in the last piece of a part that has a role. */
async function pointAt(page, part, role) {
  const cell = await page.$eval("#play", ({ player }, [part, role]) => {
    const [{ x, y, width, height }] = player.overlay.sites[part].roles.findLast((entry) => entry[1] === role);
    const cells = Array.from({ length: width * height }, (_, k) => [x + (k % width), y + Math.floor(k / width)]);
    const cell = cells.find((cell) => player.world.cells[player.world.index(cell)] === 2);
    player.camera.look(...cell, 12);
    return cell;
  }, [part, role]);
  await page.mouse.move(...(await pixelOf(page, cell)));
  return page.locator(".place p").allTextContents();
}

test("the kits are listed", () => assert.ok(["compact", "paper", "sokoban", "pushpull-1f"].every((kit) => KITS.includes(kit))));

// The route `single-use` starts from a formula, and under gravity a page shows no routes.
for (const kit of KITS.filter((name) => name !== "push-1-np" && !name.endsWith("g"))) {
  test(`with the kit ${kit}, playback shows the witness, and routes solve the graph and the level`, async () => {
    const [folder, name] = build("swap.ncl", kit);
    await visit(name, async (page) => {
      await checkPlayback(page, read(`${folder}/ncl.witness`).trim().split("\n"));
      await settled(page);
      const [headline, purpose] = await pointAt(page, 0, "state");
      assert.equal(headline, "Holds the state of vertex u");
      // Not every kit has `about` lines.
      if (!purpose.startsWith("Row")) assert.match(purpose, /^\S+ (Half of an OR|The three blocks of an OR|A door|A locking 2-toggle)/);

      assert.ok((await ends(page)).includes("e3 is closed at u"));
      await pick(page, "edge e3");
      assert.equal(await text(page, ".advice"), "e3 may not flip now: vertex u needs it.");
      assert.equal(await page.isVisible("[data-do=walk]"), false);
      for (const edge of ["e1", "e3"]) await walk(page, edge);
      assert.deepEqual(await reversed(page), ["e1", "e3"]);
      assert.ok((await ends(page)).includes("e3 is open at u"));
      assert.match(await text(page, ".standing"), /^2 flips made, the last e3. The graph is solved/);
      assert.equal(await text(page, ".loss"), "");
      await exported(page, "own.lurd");
      push1(`render ${folder}/level.xsb --witness own.lurd -o own.svg --frames 0 --crop 1,1-2,2`);
      await win(page, folder);
    });
  });
}

test("a graph of twenty vertices has its flips in order, legible labels, and routes for any legal flips", async () => {
  const [folder, name] = build("twenty.ncl", "compact");
  const witness = read(`${folder}/ncl.witness`).trim().split("\n");
  await visit(name, async (page) => {
    await settled(page);
    const sizes = await page.$$eval(".planar text", (all) => all.map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a));
    assert.ok(Math.min(...sizes) >= 10.5, String(Math.min(...sizes)));
    const signs = await page.$eval("#play", ({ player }) => player.overlay.shown.map(({ sign }) => sign));
    assert.ok(signs.filter((sign) => /^v\d+$/.test(sign)).length >= 15 && signs.some((sign) => /^✕ e\d+$/.test(sign)), String(signs));
    await checkPlayback(page, witness);

    // A tile may want an edge open that ends pointing at it. Opening that is no flip.
    for (const edge of witness) await walk(page, edge);
    const spare = await page.$eval("#play", ({ player: { guide: { logic } } }) => {
      return logic.graph.edges.find((_, edge) => logic.tips(edge).some((end) => end.isSpare)).name;
    });
    await walk(page, spare);
    assert.match(await text(page, ".standing"), new RegExp(`^${witness.length} flips made.*The graph is solved`));
    await win(page, folder);

    const next = random(5);
    const flips = await page.$eval("#play", ({ player }, draws) => {
      const { guide } = player;
      player.seek(0);
      const wanted = draws.map((draw) => {
        const free = [...guide.logic.graph.edges.keys()].filter((edge) => guide.logic.mayFlip(edge, guide.progress.reversed));
        player.choose({ kind: "edge", index: free[draw % free.length] }, true);
        player.walkRoute();
        return free[draw % free.length];
      });
      return [wanted, guide.progress.flips];
    }, Array.from({ length: 40 }, () => next(1000)));
    assert.deepEqual(flips[1], flips[0]);
  });
});

test("the graph follows keys, and undoing them", async () => {
  const [folder, name] = build("swap.ncl", "compact");
  await visit(name, async (page) => {
    assert.match(await text(page, ".lesson"), /^Goal: walk the agent to the star.*push one block at a time.*weight 2.*The checking phase\. After the flips/);
    const dashed = () => page.$$eval(".planar .edge", (all) => all.map((edge) => [...edge.querySelectorAll("[stroke-dasharray]")].some((path) => path.getBoundingClientRect().height > 0)));
    assert.deepEqual(await dashed(), [true, false, true]);
    const time = await page.$eval("#play", ({ player }) => player.moves.recording.marks[0][0]);
    await settled(page);
    assert.ok((await ends(page)).includes("e1 is closed at v"));
    await typeMoves(page, read(`${folder}/solution.lurd`).slice(0, time));
    assert.deepEqual([await reversed(page), await dashed()], [["e1"], [false, false, true]]);
    assert.ok((await ends(page)).includes("e1 is open at v"));
    assert.match(await text(page, ".standing"), /^1 flip made, the last e1\. To reverse: e3\./);
    assert.doesNotMatch(await text(page, ".caption"), /next/);
    await press(page, "z");
    assert.deepEqual(await reversed(page), []);

    // No moment of a solution is called lost, though its checks wreck every tile.
    const rest = read(`${folder}/solution.lurd`).trim().slice(time - 1);
    for (let at = 0; at < rest.length; at += 900) {
      await typeMoves(page, rest.slice(at, at + 900));
      await settled(page);
      assert.equal(await text(page, ".loss"), "");
    }
    assert.equal(await text(page, ".standing"), "2 flips made, the last e3. The graph is solved, and so is the level.");
  });
});

test("a route is drawn, shortens as it is followed, is found anew after a detour, and can be watched", async () => {
  const [, name] = build("swap.ncl", "compact");
  await visit(name, async (page) => {
    const left = async () => Number((await text(page, ".advice")).match(/^To flip e1: (\d+) moves, with \d+ push/)[1]);
    await page.click(".planar .edge.e0 text", { force: true });
    await nextFrame(page);
    const { letters, plum } = await page.$eval("#play", ({ player: { overlay, painter: { pen } } }) => {
      const { data } = pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
      const plum = data.filter((red, k) => k % 4 === 0 && red === 160 && data[k + 1] === 20).length;
      return { letters: overlay.route.actions.map((action) => "lurd"[action]).join(""), plum };
    });
    assert.ok(plum > letters.length);
    await typeMoves(page, letters.slice(0, 5));
    assert.equal(await left(), letters.length - 5);
    await typeMoves(page, { l: "r", r: "l", u: "d", d: "u" }[letters[4]]);
    await settled(page);
    assert.equal(await left(), letters.length - 4);

    const [before, atOnce] = await page.$eval("#play", ({ player }) => {
      const before = player.moves.own.time;
      player.walkRoute();
      return [before, player.moves.own.time];
    });
    assert.ok(atOnce < before + letters.length - 4, "the walk is shown step by step");
    await page.waitForFunction((time) => document.querySelector("#play").player.moves.own.time > time, atOnce);
    await press(page, "z");
    assert.equal(await page.$eval("#play", ({ player }) => player.walking), 0);
  }, { reducedMotion: "no-preference" });
});

for (const kit of ["compact", "paper"]) {
  test(`with the kit ${kit}, parts say what they are for, and a fatal move is called so`, async () => {
    await visit(build("swap.ncl", kit)[1], async (page) => {
      await settled(page);
      const [headline, ...purposes] = await pointAt(page, 0, "check");
      assert.equal(headline, "Checks vertex u");
      assert.equal(purposes.length, 3);
      assert.match(purposes[0], kit === "paper" ? /^S\w+ \w+.*: a / : /^test Drops the agent/);
      assert.equal((await pointAt(page, 2, "state"))[0].replace(/e\d$/, ""), "Holds the state of the crossover on edge ");
      const seen = new Set();
      for (const label of ["vertex u", "vertex v", "edge e1", "edge e2", "edge e3"]) {
        await pick(page, label);
        const { boxes, wires } = await page.$eval("#play", ({ player }) => player.overlay.region);
        assert.ok((label.startsWith("edge") ? wires : boxes).length > 0, label);
        for (const piece of [...boxes, ...wires].map((piece) => JSON.stringify(piece))) assert.ok(!seen.has(piece) && seen.add(piece));
      }

      // The agent follows a route until just after one of its pushes, and then blunders on in a straight line.
      await walk(page, "e1");
      await pick(page, "edge e3");
      await page.$eval("#play", ({ player }) => {
        const { moves, guide, overlay: { route } } = player;
        const start = moves.own.time;
        const blunders = route.shifts.flatMap(({ time }) => [1, 2, 3].flatMap((late) => [0, 1, 2, 3].map((action) => [time + late, action])));
        for (const [time, action] of blunders) {
          moves.own.seek(start);
          for (const step of [...route.actions.slice(0, time), ...Array(6).fill(action)]) moves.add(step);
          const search = guide.judge.examine(guide.progress.passed);
          let step = search.next();
          while (!step.done) step = search.next();
          if (step.value?.kind === "broken") break;
        }
        player.moved({});
      });
      await settled(page);
      assert.match(await text(page, ".loss"), /^The level can no longer be solved: .* can no longer pass its check/);
      await press(page, "r");
      assert.equal(await text(page, ".loss"), "");

      // Flipping e3 as if another edge had flipped already closes that one at u as well as at v.
      const shut = (await ends(page)).find((end) => end.endsWith("closed at v")).split(" ")[0];
      await page.$eval("#play", ({ player }, shut) => {
        const { journal } = player.moves;
        const edge = player.guide.logic.graph.edges.findIndex(({ name }) => name === shut);
        [0, 1, 2, 3].some((action) => player.moves.add(action));
        journal.progress.reversed[edge] = true;
        journal.progress.heads[edge].fill(0);
        player.choose({ kind: "edge", index: 2 }, true);
        journal.rewind();
      }, shut);
      await press(page, "w");
      await settled(page);
      assert.match(await text(page, ".loss"), new RegExp(`: ${shut} is closed at both ends`));
    });
  });
}

test("the solver agrees with every position that is called lost", async () => {
  const [folder, name] = build("swap.ncl", "sokoban");
  const rows = read(`${folder}/level.xsb`).split("\n").filter((row) => row && !row.startsWith(";"));
  const next = random(3);
  const verdicts = await visit(name, (page) => page.$eval("#play", async ({ player }, trials) => {
    const { moves, world, guide } = player;
    const all = [];
    for (const [share, ...actions] of trials) {
      player.seek(Math.floor((moves.recorded.length * share) / 100));
      actions.forEach((action) => moves.add(action));
      const search = guide.judge.examine(new Set());
      let step = search.next();
      while (!step.done) step = search.next();
      all.push({ isLost: step.value !== null, cells: [...world.cells], agent: world.agent, width: world.width });
    }
    return all;
  }, Array.from({ length: 60 }, () => [next(100), ...Array.from({ length: 12 }, () => next(4)).flatMap((action) => [action, action])])));
  const lost = verdicts.filter(({ isLost }) => isLost);
  assert.ok(lost.length >= 3 && lost.length <= verdicts.length - 3, `${lost.length} are lost`);
  for (const { cells, agent, width } of lost.slice(0, 8)) {
    const letter = (old, cell) => (old === "#" ? old : (".*+".includes(old) ? ".*+" : "-$@")[cell === agent ? 2 : Math.sign(cells[cell])]);
    write("lost.xsb", `; rules: sokoban\n${rows.map((row, y) => [...row].map((old, x) => letter(old, y * width + x)).join("")).join("\n")}\n`);
    push1("solve lost.xsb", 1);
  }
});

test("a formula is shown with its values, and its clauses and variables can be picked", async () => {
  await visit(build("true.qdimacs", "sokoban")[1], async (page) => {
    assert.match((await text(page, ".formula")).replace(/ = (true|false)| unset| ✓/g, ""), /^∀x1∃x21\(x1 ∨ ¬x2\)∧2\(¬x1 ∨ x2\)$/);
    assert.match(await text(page, ".lesson summary"), /exactly when the formula is true/);
    // For all x there is a y that equals it, so both such assignments satisfy the clauses at some time.
    const satisfying = await page.$eval("#play", ({ player }) => {
      const seen = new Set();
      for (const [time] of player.moves.recording.marks) {
        player.seek(time);
        if (document.querySelector(".clauses").textContent.split("✓").length === 3) seen.add(document.querySelector(".prefix").textContent);
      }
      return [...seen].sort();
    });
    assert.deepEqual(satisfying, ["∀x1 = false∃x2 = false", "∀x1 = true∃x2 = true"]);

    const regions = [];
    for (const [button, label] of [[0, "variable 1"], [1, "variable 2"], [2, "clause 1"], [3, "clause 2"]]) {
      await page.locator(".formula button").nth(button).click();
      assert.equal(await page.inputValue(".picker select"), label);
      assert.ok((await count(page, ".planar .chosen")) > 0, label);
      regions.push(await page.$eval("#play", ({ player: { overlay: { region } } }) => [...region.boxes, ...region.wires]));
    }
    assert.equal(new Set(regions.filter((region) => region.length > 0).map((region) => JSON.stringify(region))).size, 4);
    const [{ x, y, width, height }] = regions[3];
    await nextFrame(page);
    await page.mouse.move(...(await pixelOf(page, [x + (width >> 1), y + (height >> 1)])));
    assert.match(await text(page, ".place .headline"), /\(clause 2\)$/);
    assert.ok((await page.$eval("#play", ({ player }) => player.overlay.shown.map(({ sign }) => sign))).includes("clause 2"));
  });
});

test("a graph that had to be made planar AND/OR is shown as it was given, and follows the level", async () => {
  const [folder, name] = build("majority.gorp", "sokoban");
  await visit(name, async (page) => {
    assert.deepEqual([await page.isVisible(".given"), await page.isVisible(".planar")], [true, false]);
    const flips = [];
    for (let before = [], k = read(`${folder}/ncl.witness`).trim().split("\n").length; k > 0; k--) {
      await press(page, "]");
      const now = await reversed(page, ".given");
      flips.push(...now.filter((edge) => !before.includes(edge)), ...before.filter((edge) => !now.includes(edge)));
      before = now;
    }
    assert.deepEqual(flips, read(`${folder}/graph.witness`).trim().split("\n"));
    await page.click(".given .vertex.v0 circle", { force: true });
    assert.ok((await page.$eval("#play", ({ player }) => player.overlay.region.boxes.length)) > 0);
    await control(page, "Planar AND/OR").click();
    assert.ok(await page.locator(".planar .vertex.chosen").first().isVisible());
  });
});
