import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { valueOfReply } from "../../resources/page/reply.js";
import { HOSTILE, HOSTILE_TITLE, dikin, example, fileWith, folder, root } from "./support.js";

const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});
after(() => browser.close());

/**
 * Opens a file, and fails on any error in the console and on any request for something else.
 * @param {string} name
 * @param {(page: import("playwright-core").Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} options
 */
async function visit(name, use, options = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(20000);
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
  await page.goto(pathToFileURL(join(folder, name)).href);
  await use(page);
  assert.deepEqual(faults, []);
  await context.close();
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} button
 */
async function downloaded(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await file.path(), "utf8");
}

/**
 * @param {import("playwright-core").Page | import("playwright-core").FrameLocator} page
 * @param {string} selector
 * @param {string | RegExp} text
 */
function shows(page, selector, text) {
  return page.locator(selector, { hasText: text }).first().waitFor();
}

/** @param {string} start */
function lesson(start) {
  const lessons = join(root, "resources/lessons");
  return join(lessons, readdirSync(lessons).find((name) => name.startsWith(start)));
}

const workshop = example("01-workshop");
dikin("render", workshop, "--out", "run.html");

test("the opening example plays, steps and scrubs, with the program's numbers", async () => {
  assert.ok(statSync(join(folder, "run.html")).size < 2e6);
  const csv = dikin("solve", workshop, "--csv", "-");
  const [names, ...rows] = csv.trim().split("\r\n").map((line) => line.split(","));
  const number = (event, name, digits) => String(Number(Number(rows.at(event)[names.indexOf(name)]).toPrecision(digits)));
  await visit("run.html", async (page) => {
    await shows(page, "#picture text", "machine: 3x + 2y ≤ 18");
    const [picture, chart] = [await page.innerHTML("#picture"), await page.innerHTML("#charts svg")];
    await page.click("#play");
    await shows(page, "#counter", /step [2-9] /);
    await page.click("#play");
    assert.notEqual(await page.innerHTML("#picture"), picture);
    assert.notEqual(await page.innerHTML("#charts svg"), chart);
    await page.locator("#playhead").fill("4");
    await shows(page, "#explain", number(4, "decrement", 4));
    await shows(page, "#sentence", number(4, "decrement", 3));
    await page.keyboard.press("ArrowLeft");
    await shows(page, "#explain", number(3, "decrement", 4));
    await page.keyboard.press("End");
    await shows(page, "#sentence", `the objective is ${number(-1, "objective", 9)}`);
    assert.equal(await downloaded(page, "#csv"), csv);
    assert.equal(await page.textContent("#text"), readFileSync(workshop, "utf8"));
  });
});

test("layers switch, and another view comes beside", () =>
  visit("run.html", async (page) => {
    await shows(page, "#beside text", "Dikin's frame");
    await page.getByLabel("Dikin ellipsoid").press("Space");
    await page.locator("#picture [data-layer=ellipsoid]").first().waitFor({ state: "detached" });
    await page.getByLabel("Forces").check();
    await shows(page, "#picture text", "λ");
    await page.selectOption("#beside-view", "Logit chart");
    await shows(page, "#beside text", "logit x");
    assert.ok(await page.isHidden("#angle"));
  }));

test("a solid is seen from several angles, and fits a phone", async () => {
  dikin("render", example("08-cut-cube"), "--out", "solid.html", "--theta", "0.95");
  const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
  await visit("solid.html", async (page) => {
    await shows(page, "#text", "theta = 0.95");
    for (const angle of ["the left", "the right", "above"]) {
      const outline = await page.getAttribute("#picture polygon[data-layer=region]", "points");
      await page.selectOption("#angle", angle);
      await page.locator(`#picture polygon[points="${outline}"]`).first().waitFor({ state: "detached" });
    }
    const sentence = await page.textContent("#sentence");
    await page.tap("#forward");
    await page.locator("#sentence", { hasNotText: sentence }).waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }, phone);
});

test("titles and names stay text", async () => {
  dikin("render", fileWith("hostile.dikin", HOSTILE), "--out", "hostile.html");
  await visit("hostile.html", async (page) => {
    await shows(page, "#explain", "<b>a_$");
    await shows(page, "#picture text", "<!--%");
    assert.equal(await page.title(), HOSTILE_TITLE);
    assert.equal(await page.locator("img, b").count(), 0);
  });
});

test("a lesson is answered, remembered and handed in", async () => {
  dikin("render", lesson("01"), "--out", "lesson.html");
  await visit("lesson.html", async (page) => {
    await page.click("text=The objective is large");
    await shows(page, "#feedback.wrong", "gets smaller towards the left");
    await page.click("text=The slack tends to 0");
    await page.click("#next");
    await shows(page, "#picture text", "x ≥ 1");
    assert.equal(await page.locator("#picture [data-layer=path]").count(), 0);
    for (const [reply, words] of [["<i>", "cannot be read"], ["2", "Solve the equation"], ["1 + 0,7/2", "✓ Right"]]) {
      await page.fill("#reply", reply);
      await page.keyboard.press("Enter");
      await shows(page, "#feedback", words);
    }
    await shows(page, "#picture text", "x(μ)");
    await page.click("#next");
    await page.keyboard.press("End");
    await shows(page, "#feedback", "✓ Done");
    await page.click("#next");
    for (const reply of ["1", "-1/3"]) {
      await page.fill("#reply", reply);
      await page.click("#check");
    }
    await shows(page, "#feedback", "The answer is 0.006");
    await page.reload();
    await shows(page, "#feedback", "✓ Right");
    const ends = (await downloaded(page, "#hand-in")).trim().split("\r\n").map((row) => row.split(",").slice(-3).join());
    assert.deepEqual(ends, ["answer,attempts,result", "The slack tends to 0 there.,2,right", '7/2",2,right', "done,1,right", "'-1/3,2,answer shown"]);
  });
});

test("a task that needs the program says so, also in a frame with no storage", async () => {
  dikin("render", lesson("02"), "--out", "centre.html");
  fileWith("site.html", '<iframe src="centre.html" sandbox="allow-scripts" width="1100" height="650"></iframe>');
  await visit("site.html", async (page) => {
    const frame = page.frameLocator("iframe");
    await frame.locator("#next").click();
    await shows(frame, "#needs-program", "needs the program");
    await frame.locator("#outcome").click();
    await shows(frame, "#feedback", "keeps its distance");
  });
});

test("every lesson, and one of the first format, shows all its steps", async () => {
  const released = join(root, "tests/data/format-1");
  const files = [...readdirSync(join(root, "resources/lessons")).map(lesson), join(released, readdirSync(released).find((name) => name.endsWith(".lesson")))];
  for (const file of files) {
    dikin("render", file, "--out", "each.html");
    await visit("each.html", async (page) => {
      for (let isLast = false; !isLast; ) {
        await page.locator("#picture *").first().waitFor({ state: "attached" });
        assert.doesNotMatch(await page.innerText("#lesson"), /[\\$]|NaN|undefined/, file);
        assert.ok(await page.isHidden("#failure"), file);
        isLast = await page.isDisabled("#next");
        if (!isLast) await page.dispatchEvent("#next", "click");
      }
    });
  }
});

test("replies are read as the program reads them", () => {
  const replies = { "0,5": 0.5, "-2^2": -4, "2^-1": 0.5, "1 - 1/4": 0.75, "27%": 0.27, "2(1+2)": 6, "−√4": -2, "1e-3": 0.001, "ln 1": 0, "3sqrt(4)": 6 };
  for (const [reply, value] of Object.entries(replies)) assert.equal(valueOfReply(reply), value, reply);
  for (const reply of ["1,500", "1/0", "(1", "1 2", "x", "1/2(3)", "constructor"]) assert.throws(() => valueOfReply(reply), Error, reply);
});
