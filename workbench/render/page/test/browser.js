// Runs the command in a folder of its own, and opens its pages in Chromium with no network.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
const TARGET = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
const PUSH1 = process.env.PUSH1 ?? path.join(TARGET, "debug", "push1");

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const paths = process.env.PATH.split(path.delimiter).flatMap((folder) => names.map((name) => path.join(folder, name)));
  return process.env.CHROMIUM ?? paths.find(fs.existsSync) ?? assert.fail("install Chromium, or set CHROMIUM to its path");
}

const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "push1-page-"));
fs.cpSync(path.join(ROOT, "examples"), folder, { recursive: true });
fs.cpSync(path.join(ROOT, "workbench/chain/kits/paper"), path.join(folder, "boards"), { recursive: true });

export const file = (name) => path.join(folder, name);
export const read = (name) => fs.readFileSync(file(name), "utf8");
export const write = (name, text) => fs.writeFileSync(file(name), text);

/** The JSON of a command line, which must exit with `status` unless that is null. */
export function push1(line, status = 0) {
  const run = spawnSync(PUSH1, [...line.split(" "), "--json"], { cwd: folder, encoding: "utf8" });
  assert.ifError(run.error);
  if (status !== null) assert.equal(run.status, status, `${line}: ${run.stdout}${run.stderr}`);
  return JSON.parse(run.stdout);
}

/** Runs `use` on a page, which must raise no error, open no dialog and fetch nothing. */
export async function visit(name, use, options = {}) {
  const context = await browser.newContext({ offline: true, viewport: { width: 1280, height: 800 }, reducedMotion: "reduce", ...options });
  const [page, url, faults] = [await context.newPage(), pathToFileURL(file(name)).href, []];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url() === url || /^(data|blob):/.test(request.url()) || faults.push(request.url()));
  try {
    await page.goto(url);
    assert.deepEqual(faults, []);
    if (name.endsWith(".html")) await page.waitForSelector("[data-drawn], #report", { state: "attached" });
    const result = await use(page);
    assert.deepEqual(faults, []);
    return result;
  } finally {
    await context.close();
  }
}

export async function finish() {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
}
