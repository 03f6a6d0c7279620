// Uses a report as a reviewer would. tests/cli/report.rs writes the pages into the current
// folder, and passes the path of xsdinfer.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { after, afterEach, beforeEach, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  assert.ok(found, "no Chromium is on PATH");
  return found;
}

const [address, loopAddress] = ["review.html", "loop.html"].map((name) => pathToFileURL(name).href);
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});

/** @type {import("playwright-core").Page} */
let page;
/** @type {string[]} Console messages, exceptions, dialogs and requests. */
let incidents;

beforeEach(async () => {
  incidents = [];
  page = await browser.newPage({ viewport: { width: 1300, height: 800 }, colorScheme: "light" });
  page.on("console", (message) => incidents.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => incidents.push(`exception: ${error}`));
  page.on("dialog", (dialog) => {
    incidents.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  page.on("request", (request) => {
    if (![address, loopAddress].includes(request.url())) incidents.push(`request: ${request.url()}`);
  });
  await page.goto(address);
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(incidents, []);
});

after(() => browser.close());

/**
 * Waits until the one visible section has this heading.
 * @param {string} heading
 */
async function expectSection(heading) {
  await page.getByRole("heading", { level: 1, name: heading, exact: true }).waitFor();
  assert.equal(await page.locator("main > section:visible").count(), 1);
}

/** @param {string} query */
async function search(query) {
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  return page.locator("#results code").allTextContents();
}

test("it opens with the checks, which link to cards", async () => {
  await expectSection("What to check first");
  await page.locator("#overview .check").getByRole("link", { name: "line/count" }).first().click();
  await expectSection("count");
  await page.goBack();
  await expectSection("What to check first");
});

test("a search finds names and attributes, and links lead on", async () => {
  assert.deepEqual(await search("@UNIT"), ["count"]);
  assert.deepEqual(await search("no such thing"), []);
  await page.keyboard.press("Escape");
  assert.deepEqual(await search("lin"), ["line", "order"]);
  await page.keyboard.press("Enter");
  await expectSection("line");
  await page.locator(".card:target svg a", { hasText: "count" }).click();
  await expectSection("count");
  await page.locator(".card:target .uses a").click();
  await expectSection("line");
});

test("the tree follows the keyboard", async () => {
  const shownRows = () => page.locator("#tree a:visible").count();
  const all = await shownRows();
  for (const key of ["t", "ArrowDown", "ArrowLeft"]) await page.keyboard.press(key);
  assert.equal(await shownRows(), all - 1);
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await expectSection("count");
  await page.keyboard.press("o");
  await expectSection("What to check first");
});

test("a script in a sample stays text", async () => {
  assert.deepEqual(await search("<script>"), ["count", "note"]);
  await page.locator("#results a", { hasText: "note" }).click();
  await expectSection("note");
  assert.match(await page.locator(".card:target").innerText(), /<script>alert\(1\)<\/script>/);
  assert.equal(await page.locator("script").count(), 1);
  assert.equal(await page.locator("img, [onerror]").count(), 0);
});

test("the theme follows the system, and the switch", async () => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
  await page.locator("#theme").click();
  assert.equal(await background(), light);
});

test("a narrow window has the tree behind a button, and does not scroll sideways", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  const excess = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  assert.equal(await excess(), 0);
  await page.getByRole("button", { name: "Structure" }).click();
  await page.getByRole("treeitem", { name: "order" }).click();
  await expectSection("order");
  assert.equal(await page.locator("#side").isVisible(), false);
  assert.equal(await excess(), 0);
});

/**
 * The button of a choice, under the first thing to check that has it.
 * @param {string} subject
 * @param {string} label
 */
function choice(subject, label) {
  const lead = page.locator(".lead").getByText(subject, { exact: true });
  return page.locator("#overview .check", { has: lead }).getByRole("button", { name: label }).first();
}

/** Saves the rules, runs the first command that the page shows, and returns its schema. */
async function followThePage() {
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#save").press("Enter")]);
  await download.saveAs(download.suggestedFilename());
  const command = await page.locator(".command").first().innerText();
  const PATH = `${dirname(process.argv[2])}${delimiter}${process.env.PATH}`;
  execSync(command, { env: { ...process.env, PATH }, stdio: "pipe" });
  return readFileSync("schema.xsd", "utf8");
}

test("choices become a rules file, with which the command shown writes another schema", async () => {
  await page.goto(loopAddress);
  const before = await followThePage();
  for (const part of [/"emial"/, /value="round"/, /"count" type="xs:string"/]) assert.match(before, part);

  await choice("p/emial", "Refuse it").click();
  await choice("p/form", "Allow any word").press("Space");
  await choice("p/count", "Settle on any text").click();
  await choice("p/count", "Allow xs:int, and").click();
  await choice("r/p", "Make id optional").click();
  await choice("r/p", "Make form optional").click();
  await choice("r/p", "Make form optional").click();
  assert.equal(await page.locator("#to-decisions").innerText(), "4 decided");
  assert.equal(await page.locator("#rules b").count(), 0);

  const after = await followThePage();
  assert.ok(readFileSync("given.toml", "utf8").startsWith("# <b>Mine</b>\n"));
  assert.doesNotMatch(after, /"emial"|value="round"|"count" type="xs:string"|"form".*minOccurs/);
  assert.match(after, /"id" type="xs:\w+" minOccurs="0"/);
  assert.match(after, /"head" type="xs:long"/);
  assert.match(after, /enumeration value="&\S+;\] \[\[rule\]\] &\S+;b/);
});

test("a choice undoes those that its rule would contradict", async () => {
  await page.goto(loopAddress);
  await choice("p/form", "Allow any word").click();
  await choice("r/p", "Allow any children").click();
  assert.match(await page.locator("#progress").innerText(), /^1 decided. That undid p\/form: Allow any word/);
  await choice("p/count", "Settle on any text").click();
  assert.doesNotMatch(await page.locator("#rules").innerText(), /"open"|enumeration/);
});

test("a choice on a card shows in the overview", async () => {
  await page.goto(loopAddress);
  await page.locator("#overview .check").getByRole("link", { name: "p/form" }).click();
  await page.locator(".card:target").getByRole("button", { name: "Allow any word" }).click();
  await page.keyboard.press("d");
  assert.equal(await choice("p/form", "Allow any word").getAttribute("aria-pressed"), "true");
  assert.match(await page.locator("#rules").innerText(), /enumeration = false$/);
});
