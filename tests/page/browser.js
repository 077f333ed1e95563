import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";
import { folder } from "./support.js";

/** @param {string} program */
function pathOf(program) {
  return execFileSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).trim();
}

export const isFirefox = process.env.DIKIN_BROWSER === "firefox";
const downloads = mkdtempSync(join(folder, "downloads-"));
const browser = isFirefox
  ? await firefox.launch({
      channel: "moz-firefox",
      executablePath: pathOf("firefox-esr"),
      firefoxUserPrefs: { "browser.download.folderList": 2, "browser.download.dir": downloads, "browser.download.alwaysOpenPanel": false },
    })
  : await chromium.launch({
      executablePath: pathOf("chromium"),
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
    });
after(() => browser.close());

/**
 * Opens a file, and fails on any error in the console and on any request for something else.
 * @param {string} name
 * @param {(page: import("playwright-core").Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} options
 */
export async function visit(name, use, options = {}) {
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

/** Playwright hears of no download from an ordinary Firefox, so the file is taken from its folder. */
async function nextDownloadOfFirefox() {
  for (let tries = 0; tries < 400; ++tries) {
    await sleep(50);
    const files = readdirSync(downloads).map((name) => join(downloads, name));
    if (files.length !== 1 || !files[0].endsWith(".csv") || statSync(files[0]).size === 0) continue;
    const text = readFileSync(files[0], "utf8");
    rmSync(files[0]);
    return text;
  }
  throw new Error("nothing was downloaded");
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} button
 */
export async function downloaded(page, button) {
  if (isFirefox) return page.click(button).then(nextDownloadOfFirefox);
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await file.path(), "utf8");
}

/**
 * @param {import("playwright-core").Page | import("playwright-core").FrameLocator} page
 * @param {string} selector
 * @param {string | RegExp} text
 */
export function shows(page, selector, text) {
  return page.locator(selector, { hasText: text }).first().waitFor();
}
