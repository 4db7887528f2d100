// Files of rules, and gravity.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { finish, push1, read, visit, write } from "./browser.js";
import { ARROWS, exported, nextFrame, press, random, reversed, text } from "./user.js";

after(finish);

const cells = (page) => page.$eval("#play", ({ player: { world } }) => world.cells.reduce((hash, kind) => (Math.imul(hash, 31) + kind) | 0, 0));

test("a file of rules plays its recording beside the graph, and leaves free play to PuzzleScript", async () => {
  push1("reduce swap.ncl -o gates --solve --kit kits/gates");
  push1("render gates -o gates.html");
  await visit("gates.html", async (page) => {
    const start = await cells(page);
    await press(page, "ArrowRight");
    assert.match(await text(page, ".status"), /^0 moves .* load the level's file in PuzzleScript/);
    assert.equal(await page.isVisible(".pad"), false);
    await press(page, "]");
    assert.deepEqual(await reversed(page), ["e1"]);
    assert.notEqual(await cells(page), start);
    await press(page, "]", "]", "c");
    await nextFrame(page);
    assert.match(await text(page, ".status"), /^Solved!/);
    await press(page, ",");
    assert.doesNotMatch(await text(page, ".status"), /Solved/);
    await press(page, "r");
    assert.deepEqual([await cells(page), await reversed(page)], [start, []]);
  });
});

test("a level of a game looks on the page as Rust draws it, after each key", async () => {
  write("locked.txt", read("games/keys.txt").replace(/#{7}\n[^]*/, "########\n#K.P.LG#\n########\n"));
  const { witness } = push1("solve locked.txt");
  write("keys.lurd", witness);
  push1("render locked.txt --witness keys.lurd -o keys.html");
  await visit("keys.html", async (page) => {
    for (const time of [witness.length, witness.length >> 1, 0]) {
      push1(`render locked.txt --witness keys.lurd --frames ${time} -o frame.svg`);
      const wrong = await page.$eval("#play", ({ player }, [time, svg]) => {
        player.seek(time);
        const { world } = player;
        const pen = document.createElement("canvas").getContext("2d");
        const shapes = [...svg.matchAll(/<path d="(.*?)" fill="(.*?)"/g)].map(([, path, fill]) => [new Path2D(path), fill]);
        const colour = (x, y) => shapes.find(([path]) => pen.isPointInPath(path, x, y))?.[1];
        return [...world.cells].filter((kind, cell) => {
          const [x, y] = world.point(cell);
          return world.grid.sprites[kind].some((own, k) => own !== colour(25 * x + 5 * (k % 5) + 2, 25 * y + 5 * Math.floor(k / 5) + 2));
        }).length;
      }, [time, read("frame.svg")]);
      assert.equal(wrong, 0, `after ${time} keys`);
    }
  });
});

test("under gravity the graph follows the recording, and the user can take over", async () => {
  push1("reduce swap.ncl -o heavy --solve --kit pull!-1fg");
  push1("render heavy -o heavy.html");
  const solution = read("heavy/solution.lurd").trim();
  await visit("heavy.html", async (page) => {
    await press(page, "]", "]");
    assert.deepEqual(await reversed(page), ["e1", "e3"]);
    assert.equal(await page.isVisible("[data-do=goal]"), false);
    await press(page, "]", ",", ARROWS[solution.at(-1).toLowerCase()]);
    assert.match(await text(page, ".status"), /^Solved!.*the last 1 yours/);
  });
});

for (const rules of ["push-2fg", "pull?-1fg", "pushpush-1fg"]) {
  test(`the page and Rust agree on how blocks fall under ${rules}`, async () => {
    const rows = ["---$-----", "-$-$--$--", "-#-$-@#$-", "--$#---#-", "$-#--$---", "$---$$-#."];
    write("fall.xsb", `; rules: ${rules}\n${rows.join("\n")}\n`);
    push1("render fall.xsb -o fall.html");
    const next = random(rules.length);
    await visit("fall.html", async (page) => {
      const keys = Array.from({ length: 400 }, () => [Object.values(ARROWS)[next(4)], next(2) > 0]);
      const { blocks, falls } = await page.$eval("#play", ({ player: { world, moves } }, keys) => {
        for (const [key, shiftKey] of keys) document.body.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey }));
        const falls = moves.own.shiftTimes.filter((time, k, all) => all[k - 1] === time).length;
        return { blocks: [...world.cells].map((kind) => kind === 2), falls };
      }, keys);
      assert.ok(falls > 0, "the walk is too dull to test anything");
      const moves = await exported(page, "fall.lurd");
      const stored = [...rows.join("")].map((letter, k) => (blocks[k] ? { $: "*", "@": "+" }[letter] ?? "." : letter.replace(".", "-")));
      write("fallen.xsb", `; rules: ${rules}s\n${stored.join("").replace(/.{9}/g, "$&\n")}`);
      assert.equal(push1("replay fallen.xsb fall.lurd").moves, moves.length);
    });
  });
}
