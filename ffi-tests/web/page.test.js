// Uses the web example in headless Chromium. SCREENSHOT names a file for the picture in the README.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { env } from "node:process";
import { after, before, beforeEach, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import puppeteer from "puppeteer-core";

let server, browser, page, address;
const errors = [];

before(async () => {
  server = spawn("../../examples/web/run", ["0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  address = `${line}`.match(/http:\/\/127\.0\.0\.1:\d+/)[0];
  const args = ["--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  browser = await puppeteer.launch({ executablePath: env.CHROMIUM ?? "/usr/bin/chromium", args });
  page = await browser.newPage();
  page.on("pageerror", (error) => errors.push(error));
  await page.setViewport({ width: 600, height: 640 });
});

/** The page then has learnt nothing. */
async function open() {
  await page.goto(address);
  await page.waitForSelector("#text:enabled");
}

beforeEach(open);

after(async () => {
  await browser?.close();
  server.kill();
  assert.deepEqual(errors, []);
});

const text = () => page.$eval("#text", (box) => box.value);
const all = (selector) => page.$$eval(selector, (found) => found.map((one) => one.textContent));

async function tap(keys, offset) {
  for (const key of keys) await page.click(`#keys [aria-label="${key === " " ? "Space" : key}"]`, { offset });
}

/** Brings a mouse or a finger down, and through the keys of `word`, with a rest on each. */
async function trace(word, { down, move }) {
  let last;
  for (const key of word) {
    const { x, y, width, height } = await (await page.$(`#keys [aria-label="${key}"]`)).boundingBox();
    const next = [x + width / 2, y + height / 2];
    if (!last) await down(...next);
    for (let step = 1; last && step <= 4; step++) await move(...last.map((own, axis) => own + ((next[axis] - own) * step) / 4));
    await setTimeout(60);
    last = next;
  }
}

async function choose(tag) {
  await page.select("#language", tag);
  await page.waitForSelector(`#text[lang="${tag}"]`);
}

const mouse = () => ({
  down: (x, y) => page.mouse.move(x, y).then(() => page.mouse.down()),
  move: (x, y) => page.mouse.move(x, y),
});
const trail = () => page.$eval("#trail", (line) => line.points.length);

test("a mouse swipes words, with a trail and a strip on the way", async () => {
  await trace("thank", mouse());
  assert.ok((await trail()) > 2);
  assert.ok((await all("#strip button")).includes("Thank"));
  assert.equal(await text(), "");
  if (env.SWIPE_SCREENSHOT) await page.screenshot({ path: env.SWIPE_SCREENSHOT });
  await page.mouse.up();
  assert.equal(await trail(), 0);
  for (const word of ["you", "that"]) {
    await trace(word, mouse());
    await page.mouse.up();
  }
  assert.equal(await text(), "Thank you that");
  await tap(["Backspace", "a"]);
  assert.equal(await text(), "Thank you a");
});

test("a finger swipes too, and the strip has the other words", async () => {
  const { touchscreen } = page;
  await trace("good", { down: (x, y) => touchscreen.touchStart(x, y), move: (x, y) => touchscreen.touchMove(x, y) });
  await touchscreen.touchEnd();
  await page.waitForFunction(() => globalThis.document.querySelector("#text").value !== "");
  const [first, second] = await all("#strip button");
  assert.deepEqual([await text(), first], ["Good", "Good"]);
  await page.click("#strip button:nth-child(2)");
  assert.equal(await text(), `${second} `);
});

test("an emoji ends the strip", async () => {
  await page.type("#text", "I want pizza");
  await page.click("#strip button:last-child");
  assert.equal(await text(), "I want 🍕 ");
});

test("a space corrects, and a backspace undoes that for good", async () => {
  await page.type("#text", "😀 thank yuo ");
  assert.equal(await text(), "😀 thank you ");
  await page.keyboard.press("Backspace");
  await page.keyboard.type(" thank yuo ");
  assert.equal(await text(), "😀 thank yuo thank yuo ");
  assert.match((await all("#status"))[0], /took \d+ µs/);
});

test("the keys type, and a suggestion is taken", async () => {
  await tap(["Shift", ..."see you tpmor"]);
  assert.equal((await all("#strip button"))[0], "tomorrow");
  if (env.SCREENSHOT) await page.screenshot({ path: env.SCREENSHOT });
  await page.click("#strip button");
  await tap(".");
  assert.equal(await text(), "See you tomorrow. ");
});

test("where a key is tapped decides the word", async () => {
  for (const [x, word] of [[4, "tip"], [50, "top"]]) {
    await tap("a t");
    await tap("k", { x, y: 4 });
    await tap("p");
    assert.equal((await all("#strip button"))[0], word);
    await open();
  }
});

test("the language switches", async () => {
  await page.type("#text", "pemerin");
  await choose("id");
  assert.equal((await all("#strip button"))[0], "Pemerintah");
});

test("a pack is loaded when it is chosen, with its keys", async () => {
  const loaded = () => page.evaluate(() => globalThis.performance.getEntriesByType("resource").filter(({ name }) => name.endsWith("ru.tbk")).length);
  assert.equal(await loaded(), 0);
  await choose("ru");
  await trace("спасибо", mouse());
  await page.mouse.up();
  assert.deepEqual([await text(), await loaded()], ["Спасибо", 1]);
  if (env.PACK_SCREENSHOT) await page.screenshot({ path: env.PACK_SCREENSHOT });
});

test("the tagger tags each sentence, and markup stays text", async () => {
  assert.deepEqual(await all("#tags small"), ["PR", "ADV", "VB", "NN", "DT", "SYM"]);
  const markup = ` <img src=x onerror="throw 1"> <b>a</b>`;
  await page.type("#text", markup);
  await page.focus("#sentence");
  await page.keyboard.press("End");
  await page.keyboard.type(markup);
  assert.deepEqual(await all("img, b"), []);
  assert.ok((await all("#tags span")).some((word) => word.startsWith("onerror")));
});
