// The report, as a referee reads it.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { finish, push1, visit } from "./browser.js";
import { PHONE, control, count, text } from "./user.js";

after(finish);

let claims, statements;
before(() => ({ claims, statements } = push1("verify -o report.html")));

const statement = (page, name) => page.locator(".statement", { has: page.locator("h3", { hasText: name }) });

/** Opens the first claim with these words. */
async function open(page, words) {
  const claim = page.locator(".claim", { has: page.locator("summary", { hasText: words }) }).first();
  await claim.locator("> summary").click();
  await claim.locator("figure svg").first().waitFor();
  return claim;
}

test("the report opens with the paper and its outcome, and has each statement above each claim", async () => {
  await visit("report.html", async (page) => {
    assert.match(await text(page, "h1 + p"), /Pushing Blocks without Fixed Walls.*arXiv 2508\.19759/);
    assert.match(await text(page, ".outcome"), /^The main theorem.*survives.* False as printed: Lemma 4\.5\. Not refuted, .*Theorem 4\.4/);
    const headings = await page.locator(".statement h3").allTextContents();
    assert.deepEqual(headings.map((heading) => heading.split(" ", 2).join(" ")), statements.map(({ name }) => name));
    const numbered = headings.map((heading) => heading.match(/^(?:Lemma|Theorem|Corollary) (\S+)/)?.[1]).filter(Boolean);
    const run = (section, last) => Array.from({ length: last }, (_, k) => `${section}.${k + 1}`);
    assert.deepEqual(numbered, [...run(3, 5), ...run(4, 8), ...run(5, 9), "6.1"]);
    assert.match(await text(statement(page, "Theorem 4.4"), ".verdict"), /^its proof fails as printed; proved once repaired$/);
    assert.match(await statement(page, "Theorem 4.4").textContent(), /Push1\.gorp_theorem.*Repair\./s);
    assert.equal(await text(statement(page, "Lemma 5.2"), ".verdict"), "holds");
    assert.equal(await text(statement(page, "Lemma 3.1"), ".verdict"), "tested");
    assert.equal(new Set(statements.flatMap(({ errata }) => errata)).size, new Set(claims.map(({ place }) => place).filter((place) => /^Erratum/.test(place))).size);

    assert.deepEqual(await page.locator(".claim > summary .written").allTextContents(), claims.map((claim) => claim.claim));
    const verdicts = await page.locator(".claim .verdict").allTextContents();
    assert.deepEqual(verdicts.map((verdict) => verdict.match(/[a-z]+/)[0]), claims.map((claim) => claim.verdict));
    assert.equal(await count(page, "section > h3:not(:has(small))"), 0, "every claim bears on a statement");
    assert.doesNotMatch(await text(page, "#report"), /as stated/i);

    for (const words of ["Theorem 4.4", "thm. 4.4", "4.4"]) {
      await page.fill("#find", words);
      assert.ok(await statement(page, "Theorem 4.4 its proof fails as printed").isVisible());
      assert.match(await text(page, "section:visible h3"), /Theorem 4\.4 as repaired/);
    }
    await page.fill("#find", "no such words");
    assert.equal(await text(page, "#nothing"), "Nothing matches “no such words”.");
    await page.fill("#find", "Lemma 5.4 holds");
    await statement(page, "Lemma 5.4").locator(".erratum a").click();
    assert.ok(await page.locator(".claim[open]", { hasText: "implies OR-a 10,6 11,6" }).isVisible());
    await page.check("#faults");
    assert.equal(await count(page, ".claim:visible"), claims.filter((claim) => claim.verdict === "refuted").length);
    assert.equal(await count(page, ".statement:visible"), statements.filter(({ errata }) => errata.length > 0).length);
  });
});

test("each counterexample is drawn and played", async () => {
  await visit("report.html", async (page) => {
    const cycle = statement(page, "Theorem 4.4");
    const halves = () => cycle.locator(".half").evaluateAll((all) => all.map((half) => half.classList[1][0]).join(""));
    const [seen, places] = [[], new Set()];
    for (let k = 0; k < 4; k++) {
      seen.push(await halves());
      places.add(await cycle.locator(".agent circle").first().getAttribute("cy"));
      await control(cycle, "Next").click();
    }
    assert.deepEqual([seen, places.size], [["oioi", "oioi", "iioo", "ioio"], 3]);
    const order = statement(page, "Lemma 4.5");
    const labels = await control(order, "Play").evaluate((toggler) => [0, 1].map(() => (toggler.click(), toggler.textContent)));
    assert.deepEqual(labels, ["Pause", "Play"]);
    assert.equal(await count(order, ".unsatisfied"), 1);

    const merged = await open(page, "closed-as-printed AND-ab");
    const captions = [];
    for (const player of await merged.locator("[data-player]").all()) {
      await control(player, "Next").click();
      captions.push((await text(player, ".caption")).split(" · ")[1]);
    }
    assert.deepEqual(captions, ["b→b moves a block (1 of 2)", "b→b moves no block (1 of 2)"]);
    assert.match(await text(merged, "output"), /run \[b>b x>b\], in state 0, b→b$/);
    const numbers = await merged.locator("[data-sort=board] text").allTextContents();
    assert.deepEqual(["8", "15", "16"].map((number) => numbers.filter((own) => own === number).length), [2, 1, 0]);
    assert.match(await text(merged, "[data-sort=diagram] .legend"), /Each box is a state/);

    const placed = await open(page, "implies OR-a 10,6 11,6");
    await placed.locator("[type=range]").press("End");
    const crates = await placed.locator("[data-player]").evaluate(({ player: { world } }) =>
      [...world.cells.keys()].filter((cell) => world.cells[cell] === 2).map((cell) => world.point(cell).reverse().map((at) => at + 1)),
    );
    assert.ok((await text(placed, ".reason")).startsWith(`with blocks at ${crates.join("/")},`));
    const forbidden = await open(page, "impossible and-c b>x unless 13,3");
    await control(forbidden, "Next").click();
    assert.match(await text(forbidden, ".status"), /^b→x/);
    const toggle = await open(page, "sound toggle WIRE a");
    await control(toggle, "Next").click();
    assert.equal(await text(toggle, "output"), "2 of 3: in state 1, b→a");
    assert.equal(await count(toggle, ".state.s1.lit, .arrow.lit"), 2);

    await page.$$eval(".claim", (all) => all.forEach((claim) => (claim.open = true)));
    await page.waitForFunction(() => !document.querySelector("figure:not(:has(svg))"));
    for (const [k, { claim, counterexample }] of claims.entries()) {
      const isPlayable = counterexample?.sequence || (counterexample && claim.startsWith("theorem"));
      if (isPlayable) assert.ok(await count(page.locator(".claim").nth(k), ".stepper, .playback:not([hidden])"), claim);
    }
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }, PHONE);
});

test("each claim is in words, and links lead both ways and back to the same place and filter", async () => {
  await visit("report.html", async (page) => {
    const words = await page.locator(".claim .words").allTextContents();
    assert.equal(words.length, claims.length);
    assert.deepEqual(words.filter((sentence, k) => sentence.includes(claims[k].claim) || /^The theorem \S+ holds/.test(sentence)), []);
    assert.doesNotMatch(await text(page, "#report"), /Line \d+/);
    for (const [query, heading] of [["main theorem", /^Theorem 6\.1/], ["errata", /\S/]]) {
      await page.fill("#find", query);
      assert.match(await text(page, ".statement:visible h3"), heading);
    }

    await page.fill("#find", "reconstruct");
    const link = statement(page, "Lemma 5.4").locator("> .facts a").first();
    await link.scrollIntoViewIfNeeded();
    const top = await page.evaluate(() => scrollY);
    await link.click();
    const claim = page.locator(".claim[open]").first();
    assert.match(await text(claim, ".facts"), /It bears on Lemma 5\.4.* line \d+ of paper\.claims\.$/);
    assert.equal(await page.inputValue("#find"), "");
    await claim.locator(".facts a").first().click();
    assert.ok(Math.abs((await statement(page, "Lemma 5.4").boundingBox()).y) < 5);
    await page.evaluate(() => history.go(-2));
    await page.waitForFunction((top) => document.querySelector("#find").value === "reconstruct" && scrollY === top, top);
    assert.ok(top > 0);
  });
});

test("the errata are shown to their point", async () => {
  await visit("report.html", async (page) => {
    const dominant = await open(page, "dominant crossover 3,4/3,7 3,7/3,9 3,4/3,9 3,6/3,7");
    assert.equal((await dominant.locator("figcaption").allTextContents()).filter((caption) => /^Useful state \d does not allow/.test(caption)).length, 4);
    const lasts = [];
    for (const player of await dominant.locator("[data-player]").all()) {
      await player.locator("[type=range]").press("End");
      lasts.push((await text(player, ".status")).split(" · ")[0].split(" ").at(-1));
    }
    assert.deepEqual(lasts, ["a→y", "b→a"]);
    assert.match(await text(await open(page, "closed-as-printed AND-ab"), ".conclusion"), /^Conclusion\. The language counts/);
    assert.match(await text(page, ".erratum:has-text('Erratum 3')"), /So Lemma 4\.8 cannot be applied/);

    // Where a claim counts more states than its diagram has, the caption says why.
    const counted = await open(page, "has 10 states");
    assert.match(await text(counted, "[data-sort=diagram] figcaption"), /with 6 states\. Its minimal deterministic automaton has 10, since/);

    await page.$$eval(".claim.refuted", (all) => all.forEach((claim) => (claim.open = true)));
    await page.waitForFunction(() => !document.querySelector(".refuted figure:not(:has(svg))"));
    const overlaps = await page.$$eval(":is([data-sort=halves], [data-sort=graph]) svg", (pictures) => pictures.flatMap((svg) => {
      const labels = [...svg.querySelectorAll("text, .agent")].map((label) => [label.textContent, label.getBBox()]);
      const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y + 1 < b.y + b.height && b.y + 1 < a.y + a.height;
      return labels.flatMap(([name, box], k) => labels.slice(0, k).filter((other) => meet(box, other[1])).map(([other]) => `${name} on ${other}`));
    }));
    assert.deepEqual(overlaps, []);
  });
});

test("on a phone a swipe on a board scrolls the report", async () => {
  await visit("report.html", async (page) => {
    const frame = (await open(page, "implies OR-a 10,6 11,6")).locator(".level .frame");
    await frame.evaluate((element) => element.scrollIntoView({ block: "center" }));
    const [top, session] = [await page.evaluate(() => scrollY), await page.context().newCDPSession(page)];
    for (const [type, y] of [["touchStart", 380], ["touchMove", 340], ["touchMove", 280], ["touchMove", 220]]) {
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: 180, y }] });
    }
    await page.waitForFunction((top) => scrollY > top + 50, top);
  }, PHONE);
});

test("a kit's report opens with its theorem, and draws each tile as cells", async () => {
  const { theorem, claims } = push1("verify --kit compact -o kit.html");
  await visit("kit.html", async (page) => {
    const opening = (await text(page, "h1 + .outcome")).replace("Theorem. ", "").slice(0, -1);
    assert.ok(theorem.text.replaceAll("`", "").startsWith(`Theorem: ${opening}; what remains trusted`), opening);
    const tiles = page.locator(".claim", { hasText: "is a tile for" });
    assert.equal(await tiles.count(), claims.filter(({ claim }) => claim.startsWith("tile ")).length);
    for (const tile of await tiles.all()) assert.equal(await count(tile, "[data-sort=cells]"), 1);
    const labels = await (await open(page, "tile OR-a-to-c")).locator("[data-sort=cells] text").allTextContents();
    assert.deepEqual(labels.sort(), [..."abciox"]);
    assert.match(await page.getAttribute("[data-sort=cells] svg", "aria-label"), /^(29 × 36|36 × 29) cells/, "it is the kit's stored drawing, with a rim");
  });
});
