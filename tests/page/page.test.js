import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { downloaded, isFirefox, shows, visit } from "./browser.js";
import { HOSTILE, HOSTILE_TITLE, dikin, example, fileWith, folder } from "./support.js";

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
    await page.selectOption("#beside-view", "Logit coordinates");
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
    await (isFirefox ? page.click("#forward") : page.tap("#forward")); // Only Chromium can imitate a touch.
    await page.locator("#sentence", { hasNotText: sentence }).waitFor();
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 360);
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

test("between two stops, the views move at the same moments", () =>
  visit("run.html", async (page) => {
    const pictures = async (time) => {
      await page.locator("#playhead").fill(time.toFixed(2).replace(/\.?0+$/, ""));
      await page.evaluate(() => new Promise((done) => setTimeout(done, 30)));
      return [await page.innerHTML("#picture"), await page.innerHTML("#beside")];
    };
    for (const [view, caption] of [[1, "Dikin's frame"], ["Logit coordinates", "logit x"]]) {
      await page.selectOption("#beside-view", view === 1 ? { index: 1 } : view);
      await shows(page, "#beside text", caption);
      let before = await pictures(3);
      for (let time = 3.04; time < 4.02; time += 0.04) {
        const now = await pictures(time);
        assert.equal(now[0] === before[0], now[1] === before[1], `${caption} at ${time}`);
        before = now;
      }
    }
  }));

test("formulas keep their height, whichever of the page's fonts the computer lacks", () =>
  visit("run.html", async (page) => {
    await shows(page, "#explain math", "μ");
    const heights = await page.$$eval("#explain math", (formulas) => {
      const fonts = getComputedStyle(formulas[0]).fontFamily.split(",");
      return fonts.map((_, lacking) => {
        for (const formula of formulas) formula.style.fontFamily = fonts.slice(lacking).join();
        return document.getElementById("explain").scrollHeight;
      });
    });
    assert.ok(Math.max(...heights) < 1.3 * Math.min(...heights), String(heights));
  }));

test("on a phone, the sentence and Explain are on the first screen with the picture", async () => {
  const check = async (page) => {
    await shows(page, "#sentence", /./);
    const [picture, sentence, explain] = await Promise.all(["#picture", "#sentence", "#explain"].map((id) => page.locator(id).boundingBox()));
    assert.ok(picture.y >= 0 && picture.height > 180 && sentence.y > picture.y);
    assert.ok(explain.y + 200 < 700, `Explain begins at ${explain.y}`);
  };
  await visit("run.html", check, { viewport: { width: 360, height: 700 } });
});
