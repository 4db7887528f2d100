import assert from "node:assert/strict";
import { after, test } from "node:test";
import { file, finish, push1, read, visit, write } from "./browser.js";

after(finish);

const ARROWS = { l: "ArrowLeft", u: "ArrowUp", r: "ArrowRight", d: "ArrowDown" };
const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

const text = (root, selector) => root.locator(selector).first().textContent();
const count = (root, selector) => root.locator(selector).count();
const control = (root, name) => root.getByRole("button", { name, exact: true });
const nextFrame = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
const view = (page) => page.$eval("#play", ({ player: { camera } }) => ({ x: camera.x, y: camera.y, scale: camera.scale }));

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function exported(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("e")]);
  await download.saveAs(file(name));
  return read(name).trim();
}

/** Where the middle of a cell is in the window. */
function pixelOf(page, cell) {
  return page.$eval("#play", ({ player: { camera, frame } }, [x, y]) => {
    const { left, top, width, height } = frame.getBoundingClientRect();
    return [left + width / 2 + (x + 0.5 - camera.x) * camera.scale, top + height / 2 + (y + 0.5 - camera.y) * camera.scale];
  }, cell);
}

/** The colour on the canvas at a point, which is given in cells. */
async function colourAt(page, point) {
  await nextFrame(page);
  return page.$eval("#play", ({ player: { painter } }, [x, y]) => {
    const bytes = painter.pen.getImageData(painter.left + x * painter.side, painter.top + y * painter.side, 1, 1).data;
    return [...bytes.slice(0, 3)].join();
  }, point);
}

test("a solution is played by keys to the goal, undone, and exported for replay", async () => {
  const solution = push1("solve shove.xsb").witness;
  push1("render shove.xsb -o shove.html");
  await visit("shove.html", async (page) => {
    const [floor, brick, crate] = ["251,248,240", "158,88,70", "236,184,92"];
    const colours = () => Promise.all([[4.5, 2.35], [5.5, 2.35], [0.5, 0.3]].map((point) => colourAt(page, point)));
    assert.deepEqual(await colours(), [crate, floor, brick]);
    await press(page, "ArrowUp");
    assert.equal(await text(page, ".status"), "0 moves · row 3, column 3 · Blocked");
    await press(page, "ArrowRight", "ArrowRight", "ArrowLeft");
    assert.deepEqual(await colours(), [floor, crate, brick]);
    await press(page, "z", "Control+z");
    assert.deepEqual(await colours(), [crate, floor, brick]);

    await press(page, "r", ...[...solution.toLowerCase()].map((letter) => ARROWS[letter]));
    assert.match(await text(page, ".status"), /^Solved!/);
    await press(page, "z");
    assert.doesNotMatch(await text(page, ".status"), /Solved/);
    await press(page, "y");
    assert.equal(await exported(page, "shove.lurd"), solution);
    assert.equal(push1("replay shove.xsb shove.lurd").valid, true);
  });
});

/** Numbers below a bound, from a seed. */
function random(seed) {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

const RULES = ["push-1", "push-2f", "push-*w", "pushpush-1f", "pushpush-3w", "pull?-1f", "pull?-*w", "pull!-2w", "pushpull-2w", "sokoban"];

for (const [index, rules] of RULES.entries()) {
  test(`the page and Rust agree on a random walk under ${rules}`, async () => {
    const [next, width, height] = [random(77 + 1000 * index), 9, 7];
    const letters = `$$$$$${rules === "push-1" ? "-" : "#"}---------`;
    const cells = Array.from({ length: width * height }, () => letters[next(letters.length)]);
    Object.assign(cells, { 0: ".", 30: "-", 31: "@", 32: "-" });
    const walls = Array.from({ length: rules.endsWith("w") ? 8 : 0 }, (_, k) => {
      const [row, column] = [1 + next(height - 1), 1 + next(width - 1)];
      return `; wall ${row},${column} ${row + (k % 2)},${column + 1 - (k % 2)}\n`;
    });
    const level = (name, all) => `; rules: ${name}\n${walls.join("")}${all.join("").replace(/.{9}/g, "$&\n")}`;
    write("walk.xsb", level(rules, cells));
    push1("render walk.xsb -o walk.html");

    await visit("walk.html", async (page) => {
      const keys = Array.from({ length: 500 }, () => (next(8) ? [Object.keys(ARROWS)[next(4)], next(2) > 0] : ["z"]));
      const { refused, blocks } = await page.$eval("#play", ({ player: { world } }, [keys, arrows]) => {
        const [refused, made] = [[], []];
        for (const [letter, shiftKey] of keys) {
          document.body.dispatchEvent(new KeyboardEvent("keydown", { key: arrows[letter] ?? letter, shiftKey }));
          const move = shiftKey ? letter.toUpperCase() : letter;
          if (letter === "z") made.pop();
          else if (document.querySelector(".status").textContent.endsWith("Blocked")) refused.push([made.length, made.join("") + move]);
          else made.push(move);
        }
        return { refused, blocks: [...world.cells].map((kind) => kind === 1 || kind === 2) };
      }, [keys, ARROWS]);
      const moves = await exported(page, "walk.lurd");
      assert.ok(refused.length >= 20 && moves.replace(/[lurd]/g, "").length >= 3, "the walk is too dull to test anything");

      // Storage wherever the page has a block is covered only if Rust has the same blocks.
      const stored = cells.map((letter, k) => (blocks[k] ? { $: "*", "@": "+" }[letter] ?? "." : letter.replace(".", "-")));
      write("stored.xsb", level(rules === "sokoban" ? rules : `${rules}s`, stored));
      assert.equal(push1("replay stored.xsb walk.lurd").moves, moves.length);
      const place = (await text(page, ".status")).match(/row (\d+), column (\d+)/).slice(1);
      const goal = (place[0] - 1) * width + (place[1] - 1);
      const aimed = cells.map((letter, k) => (k === goal ? { $: "*", "@": "+" }[letter] ?? "." : letter.replace(".", "-")));
      write("aimed.xsb", level(rules.replace("sokoban", "push-1f"), aimed));
      assert.equal(push1("replay aimed.xsb walk.lurd").valid, true);
      for (const [legal, attempt] of refused.filter((_, k) => k % Math.ceil(refused.length / 40) === 0)) {
        write("refused.lurd", attempt);
        assert.match(push1("replay walk.xsb refused.lurd", 1).error, new RegExp(`\\b${legal + 1}: \`[lurd]\` from`));
      }
    });
  });
}

test("a recording keeps how many blocks each move pulls", async () => {
  write("pull.xsb", "; rules: pull?-3f\n$$$@---.\n");
  write("pull.lurd", "''R'RRr");
  push1("render pull.xsb --witness pull.lurd -o pull.html");
  await visit("pull.html", async (page) => {
    await press(page, "]");
    assert.equal(await exported(page, "pulled.lurd"), "''R'RRr");
  });
});

// What ties tiles and moves to the graph must hold for the paper's kit and for the default one.
for (const [kit, flag] of [["paper", " --kit paper"], ["default", ""]]) {
  test(`a level of the ${kit} kit is tied to its graph`, async () => {
    const { moves } = push1(`reduce swap.ncl -o ${kit} --solve${flag}`);
    push1(`render ${kit} -o ${kit}.html`);
    await visit(`${kit}.html`, async (page) => {
      const region = () => page.$eval("#play", ({ player }) => player.overlay.region);
      const chosen = () => page.$eval(".graph select", (list) => list.value);
      const seen = new Set();
      for (const label of ["vertex u", "vertex v", "edge e1", "edge e2", "edge e3"]) {
        await page.selectOption(".graph select", { label });
        const { boxes, wires } = await region();
        assert.ok((label.startsWith("edge") ? wires : boxes).length > 0, label);
        for (const piece of [...boxes, ...wires].map((piece) => JSON.stringify(piece))) assert.ok(!seen.has(piece) && seen.add(piece));
      }
      await page.click(".vertex.v1 circle", { force: true });
      assert.equal(await chosen(), "vertex v");
      const [{ x, y, width, height }] = (await region()).boxes;
      await nextFrame(page);
      await page.mouse.move(...(await pixelOf(page, [x + (width >> 1), y + (height >> 1)])));
      assert.match(await text(page, ".place"), /^Row \d+, column \d+: v\S* \(.+\)/);

      // A crate lies in an innermost tile, and floor in one or on a wire, however they are turned.
      const strays = await page.$eval("#play", ({ player: { world, atlas } }) => {
        const boards = atlas.data.tiles.filter((tile) => tile.parts.length + tile.wires.length === 0).map((tile) => `(${tile.name})`);
        const open = [];
        world.cells.forEach((kind, cell) => kind % 2 === 0 && open.push(cell));
        return open.filter((_, k) => k % Math.ceil(open.length / 3000) === 0).filter((cell) => {
          const last = atlas.locate(world.point(cell)).words.at(-1) ?? "";
          return !boards.some((name) => last.endsWith(name)) && !(world.cells[cell] === 0 && last.startsWith("wire "));
        });
      });
      assert.deepEqual(strays, []);

      await page.focus(".level .frame");
      const reversed = () => page.$$eval(".edge.reversed > title", (titles) => titles.map((title) => title.textContent.split(/[ ,]/)[1]));
      for (const [caption, edges] of [[/flip e1 \(1 of 2\)$/, ["e1"]], [/flip e3 \(2 of 2\)/, ["e1", "e3"]]]) {
        await press(page, "]");
        assert.match(await text(page, ".caption"), caption);
        assert.deepEqual(await reversed(), edges);
      }
      if (!(await text(page, ".caption")).includes("checking")) await press(page, "]");
      assert.match(await text(page, ".caption"), /the checking phase begins$/);
      assert.ok(await page.isVisible(".checking"));
      await page.locator("[type=range]").fill(String(moves));
      assert.match(await text(page, ".status"), /^Solved!/);
      assert.ok((await exported(page, "whole.lurd")) === read(`${kit}/solution.lurd`).trim());

      // The user takes over three moves from the end, and those moves outlast a look back.
      await page.focus(".level .frame");
      await press(page, ",", ",", ",", ...[...read("whole.lurd").trim().slice(-3).toLowerCase()].map((letter) => ARROWS[letter]), "r");
      assert.deepEqual(await reversed(), []);
      await press(page, "y");
      assert.match(await text(page, ".status"), /^Solved!.*the last 3 yours/);
      await exported(page, "own.lurd");
      assert.deepEqual(push1(`project ${kit} own.lurd`).witness, ["e1", "e3"]);

      await press(page, "r", "Space");
      await page.waitForFunction(() => document.querySelector("[type=range]").value > 0);
      await press(page, "Space", "c");
      assert.equal(await count(page, "[data-do=toggle]:text('Play')"), 1);
      const before = await view(page);
      await page.mouse.move(800, 300);
      await page.mouse.down();
      await page.mouse.move(800 - before.scale, 300);
      await page.mouse.up();
      assert.ok(Math.abs((await view(page)).x - before.x - 1) < 1e-6);
      await page.mouse.wheel(0, 400);
      await page.waitForFunction((scale) => document.querySelector("#play").player.camera.scale < scale, before.scale);
    });
    await visit(`${kit}.html`, async (page) => assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360), PHONE);
  });
}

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

test("a board is entered at its ports, and its traversals can be drawn again", async () => {
  write("latch.board", "#L##R##\n#-$---#\n#######\n");
  push1("render latch.board -o latch.html");
  await visit("latch.html", async (page) => {
    await press(page, "ArrowDown", "2");
    assert.match(await text(page, ".status"), /Walk to a port first$/);
    await press(page, ...[..."rrru"].map((letter) => ARROWS[letter]));
    await control(page, "L").click();
    await press(page, ...[..."du"].map((letter) => ARROWS[letter]));
    assert.equal(await exported(page, "latch.txt"), "L>R L>L");
    assert.ok(push1("render latch.board --witness latch.txt -o latch.svg").frames > 3);
  });
});

test("the report has every claim, and plays its counterexamples", async () => {
  const { claims } = push1("verify --kit paper -o report.html");
  await visit("report.html", async (page) => {
    assert.deepEqual(await page.locator(".claim > summary code").allTextContents(), claims.map((claim) => claim.claim));
    const verdicts = await page.locator(".verdict").allTextContents();
    assert.deepEqual(verdicts.map((verdict) => verdict.match(/[a-z]+/)[0]), claims.map((claim) => claim.verdict));
    for (const [k, { claim, counterexample }] of claims.entries()) {
      if (counterexample?.sequence) assert.ok(await count(page.locator(".claim").nth(k), ".stepper, .playback:not([hidden])"), claim);
    }
    const open = (words) => page.locator(".claim", { has: page.locator("summary", { hasText: words }) }).first();

    const placed = open("implies OR-a 10,6 11,6");
    await placed.locator("[type=range]").press("End");
    const crates = await placed.locator("[data-player]").evaluate(({ player: { world } }) =>
      [...world.cells.keys()].filter((cell) => world.cells[cell] === 2).map((cell) => world.point(cell).reverse().map((at) => at + 1)),
    );
    assert.ok((await text(placed, ".reason")).startsWith(`with blocks at ${crates.join("/")},`));
    const forbidden = open("impossible and-c b>x unless 13,3");
    await control(forbidden, "Next").click();
    assert.match(await text(forbidden, ".status"), /^b→x/);

    const toggle = open("sound toggle WIRE a");
    await control(toggle, "Next").click();
    assert.equal(await text(toggle, "output"), "2 of 3: in state 1, b→a");
    assert.equal(await count(toggle, ".state.s1.lit, .arrow.lit"), 2);

    await page.check("#faults");
    assert.equal(await count(page, ".claim:visible"), claims.filter((claim) => claim.verdict === "refuted").length);
    await page.uncheck("#faults");
    await page.fill("#find", "equal two-diodes");
    await page.click(".claim:visible > summary");
    await page.waitForSelector(".claim:visible figure svg");
    await page.fill("#find", "");
    await page.$$eval(".claim", (all) => all.forEach((claim) => (claim.open = true)));
    await page.waitForFunction(() => !document.querySelector("figure:not(:has(svg))"));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }, PHONE);
});

test("names full of markup stay text", async () => {
  const names = ["</script><script>alert(1)</script>", "<img/src=x/onerror=alert(2)>", "\"'><svg/onload=alert(3)>&amp;", "<!--<script>", "]]></title><b>é"];
  const [u, v, e1, e2, e3] = names;
  write("markup.ncl", `edge ${e1} ${u} ${v} 2\nedge ${e2} ${u} ${v} 2\nedge ${e3} ${v} ${u} 2\nflip ${e1} ${e3}\n`);
  push1("reduce markup.ncl -o <b>&lt; --solve");
  push1("render <b>&lt; -o markup.html");
  const isClean = async (page, scripts) => assert.deepEqual([await count(page, "img, b, [onload]"), await count(page, "script")], [0, scripts]);
  await visit("markup.html", async (page) => {
    assert.deepEqual([await page.title(), await text(page, "h1")], ["<b>&lt;", "<b>&lt;"]);
    assert.deepEqual((await page.locator(".graph text").allTextContents()).sort(), names.toSorted());
    await page.selectOption(".graph select", { label: `vertex ${v}` });
    await page.focus(".level .frame");
    await press(page, "i", "k");
    assert.match(await text(page, ".place"), /^Row/);
    assert.ok((await page.$eval("#play", ({ player }) => player.overlay.region.boxes.length)) > 0);
    await press(page, "]");
    assert.ok((await text(page, ".caption")).includes(`flip ${e1}`));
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
    assert.deepEqual([await text(page, "h2"), await text(page, ".surprise code")], [u, `equal ${one} ${other}`]);
    assert.equal(await text(page, "h3"), `On the board of ${one}`);
    await isClean(page, 2);
  });
});
