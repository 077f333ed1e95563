import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { dikin, example, folder } from "./support.js";

test("a video has the size and the duration that were asked for, and a second of rest at each end", () => {
  for (const name of ["run.mp4", "run.webm"]) {
    dikin("render", example("01-workshop"), "--out", name, "--size", "401x300", "--range", "0:6", "--duration", "2");
    const asked = ["-v", "error", "-of", "json", "-show_entries", "stream=width,height:format=duration", name];
    const { streams, format } = JSON.parse(execFileSync("ffprobe", asked, { cwd: folder, encoding: "utf8" }));
    assert.deepEqual([streams[0].width, streams[0].height], [400, 300]);
    assert.ok(Math.abs(format.duration - 4) < 0.1, format.duration);
  }
});
