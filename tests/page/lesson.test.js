import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { handInCsv } from "../../resources/page/hand_in.js";
import { valueOfReply } from "../../resources/page/reply.js";
import { downloaded, shows, visit } from "./browser.js";
import { dikin, fileWith, root } from "./support.js";

/** @param {string} start */
function lesson(start) {
  const lessons = join(root, "resources/lessons");
  return join(lessons, readdirSync(lessons).find((name) => name.startsWith(start)));
}

/**
 * Writes twins.html, whose two steps have the same words and ask for the given values of μ.
 * @param {number} first
 * @param {number} second
 */
function renderTwins(first, second) {
  const steps = [first, second].map((mu) => `step Same\nat mu ${mu}\nask What is μ?\nanswer mu\n`).join("");
  dikin("render", fileWith("twins.lesson", `lesson Twins\nproblem\n  max x\n  0 <= x <= 1\n${steps}`), "--out", "twins.html");
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} reply
 * @param {string} feedback
 */
async function answer(page, reply, feedback) {
  await page.fill("#reply", reply);
  await page.click("#check");
  await shows(page, "#feedback", feedback);
}

/**
 * The hand-in file, with the name that the page asks for if it has none.
 * @param {import("playwright-core").Page} page
 */
async function handInFile(page) {
  if ((await page.inputValue("#student")) === "") {
    await page.click("#hand-in");
    await page.fill("#student", "Student A");
  }
  return downloaded(page, "#hand-in");
}

/**
 * The five columns that the file has had since version 0.2.0.
 * @param {string} csv
 */
function firstColumns(csv) {
  return csv.replace(/(,[^,\r\n]*){4}\r\n/g, "\r\n");
}

/**
 * Those columns' rows, each without the lesson's title.
 * @param {import("playwright-core").Page} page
 */
async function handedIn(page) {
  const [header, ...rows] = firstColumns(await handInFile(page)).split("\r\n").slice(0, -1);
  assert.equal(header, "\uFEFFlesson,question,answer,attempts,result");
  return rows.map((row) => row.slice(row.indexOf(",") + 1));
}

test("points, an answer in words and the student's name reach the table of marks", async () => {
  const steps = "step Number\npoints 4\nask What is μ?\nanswer 2\nstep Why\npoints 3\nwrite Explain it.\nstep More\nask Again?\nanswer 1\nrecap All.\n";
  dikin("render", fileWith("marked.lesson", `lesson Marked\nproblem\n  max x\n  0 <= x <= 1\n${steps}`), "--out", "marked.html");
  await visit("marked.html", async (page) => {
    await answer(page, "5", "Not yet");
    await answer(page, "2", "Right");
    await page.click("#next");
    await page.locator("#words").pressSequentially("=So, it is.");
    await page.reload();
    await shows(page, "#feedback", "your lecturer will mark it");
    await page.click("#next");
    await page.click("#next");
    await shows(page, "#summary", "Your score is 2 out of 8. Your answers in words can earn 3 more. Step 3 is still open.");
    const table = String(dikin("marks", fileWith("answers.csv", await handInFile(page))));
    assert.match(table, /\r\nStudent A,[^,]*answers.csv,\d{4}-\d\d-\d\d \d\d:\d\d,2,8,1,2,,"'=So, it is.",\r\n/);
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
    await shows(page, "#step", "4 of");
    await shows(page, "#feedback", "The answer is 0.006");
    assert.ok(await page.isHidden("#unsaved"));
    const ends = firstColumns(await handInFile(page)).trim().split("\r\n").map((row) => row.split(",").slice(-3).join());
    assert.deepEqual(ends, ["answer,attempts,result", "The slack tends to 0 there.,2,right", '7/2",2,right', "done,1,right", "'-1/3,2,answer shown"]);
  });
});

test("a task that needs the program says so, also in a frame with no storage", async () => {
  dikin("render", lesson("02"), "--out", "centre.html");
  fileWith("site.html", '<iframe src="centre.html" sandbox="allow-scripts" width="1100" height="650"></iframe>');
  await visit("site.html", async (page) => {
    const frame = page.frameLocator("iframe");
    await shows(frame, "#unsaved", "does not let the page save");
    await frame.locator("#next").click();
    await shows(frame, "#needs-program", "needs the program");
    await frame.locator("#outcome").click();
    await shows(frame, "#feedback", "stays well away");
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

test("every number gets its own verdict, and a double tap is one attempt", () => {
  renderTwins(2, 3);
  return visit("twins.html", async (page) => {
    await answer(page, "2", "✓ Right");
    await answer(page, "5", "The answer is 2");
    await page.click("#next");
    await page.fill("#reply", "2");
    await page.dblclick("#check");
    await shows(page, "#feedback", "Try once more");
    await answer(page, "4", "The answer is 3");
    await answer(page, "3", "It still counts as an answer that was shown");
    assert.deepEqual(await handedIn(page), ["Same: What is μ?,2,1,right", "Same: What is μ?,4,2,answer shown"]);
  });
});

test("two tabs keep each other's answers, and both start again", () => {
  renderTwins(2, 3);
  return visit("twins.html", async (page) => {
    const other = await page.context().newPage();
    await other.goto(page.url());
    await other.click("#next");
    await answer(page, "2", "✓ Right");
    await answer(other, "3", "✓ Right");
    assert.deepEqual(await handedIn(other), ["Same: What is μ?,2,1,right", "Same: What is μ?,3,1,right"]);

    await other.click("#restart");
    await other.click("#keep-answers");
    await shows(other, "#feedback", "✓ Right");
    await other.click("#restart");
    await other.click("#forget-answers");
    await shows(other, "#step", "1 of 2");
    await page.locator("#feedback:empty").waitFor({ state: "attached" });
    assert.deepEqual(await handedIn(page), Array(2).fill("Same: What is μ?,,0,not answered"));
  });
});

test("an answer does not count once the step asks for another number", () => {
  renderTwins(2, 3);
  return visit("twins.html", async (page) => {
    await answer(page, "2", "✓ Right");
    renderTwins(5, 3);
    await page.reload();
    assert.deepEqual((await handedIn(page)).map((row) => row.split("?")[1]), [
      ",,0,not answered",
      ",,0,not answered",
      " (an earlier version),2,1,right",
    ]);
  });
});

test("the answers that a page of the release saved are kept, and marked again", async () => {
  const sample = (name) => readFileSync(join(root, "tests/data", name), "utf8");
  const text = sample("format-2/everything.lesson");
  const released = sample("progress-1/page-answers.csv");
  const handInWith = async (lessonText) => {
    let csv;
    dikin("render", fileWith("own.lesson", lessonText), "--out", "own.html");
    await visit("own.html", async (page) => {
      const saved = sample("progress-1/page-answers.txt");
      await page.evaluate((value) => localStorage.setItem("dikin: Everything a lesson can say", value), saved);
      await page.reload();
      csv = firstColumns(await handInFile(page));
    });
    return csv;
  };
  assert.equal(await handInWith(text), `\uFEFF${released}`);
  const reworded = text.replace("ask What is the optimal value?", "formerly A number\nask Which value is best?");
  assert.equal(await handInWith(reworded), `\uFEFF${released}`);
  assert.match(await handInWith(text.replace("x + y <= 3", "x + y <= 2")), /value\?,,0,not answered[^]*value\? \(an earlier version\),3,2,right/);
});

test("the answers that a page of version 0.3.0 saved are kept", async () => {
  dikin("render", join(root, "tests/data/format-3/everything.lesson"), "--out", "points.html");
  await visit("points.html", async (page) => {
    const saved = readFileSync(join(root, "tests/data/progress-2/page-answers.txt"), "utf8");
    await page.evaluate((value) => localStorage.setItem("dikin: Homework with points", value), saved);
    await page.reload();
    assert.equal(firstColumns(await handInFile(page)), firstColumns(readFileSync(join(root, "tests/data/progress-2/page-answers.csv"), "utf8")));
  });
});

test("no cell of a hand-in file becomes a formula where cells split at semicolons", () => {
  const work = { question: "a; -b", answer: "x;=1+1;", attempts: 1, result: "wrong", points: 2 };
  assert.equal(handInCsv("@T", [work], "=A1", new Date(2026, 0, 2, 3, 4)).split("\r\n")[1], "'@T,a; '-b,x;'=1+1;,1,wrong,'=A1,2026-01-02 03:04,2,0");
});

test("replies are read as the program reads them", () => {
  const replies = { "0,5": 0.5, "-2^2": -4, "2^-1": 0.5, "1 - 1/4": 0.75, "27%": 0.27, "2(1+2)": 6, "−√4": -2, "1e-3": 0.001, "ln 1": 0, "3sqrt(4)": 6 };
  for (const [reply, value] of Object.entries(replies)) assert.equal(valueOfReply(reply), value, reply);
  for (const reply of ["1,500", "1/0", "(1", "1 2", "x", "1/2(3)", "constructor"]) assert.throws(() => valueOfReply(reply), Error, reply);
});
