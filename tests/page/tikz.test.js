import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { HOSTILE, dikin, example, fileWith, folder } from "./support.js";

/**
 * The words of the one page that pdfLaTeX makes of it, without their spaces.
 * @param {string} name
 */
function typeset(name) {
  const options = { cwd: folder, encoding: "utf8" };
  const log = execFileSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", `${name}.tex`], options);
  assert.match(log, /\(1 page/);
  return execFileSync("pdftotext", [`${name}.pdf`, "-"], options).replace(/\s/g, "");
}

test("a flat figure compiles alone and inside a document", () => {
  dikin("render", example("01-workshop"), "--out", "flat.tex", "--at", "3");
  assert.match(typeset("flat"), /3x\+2y≤18/);
  fileWith("notes.tex", String.raw`\documentclass{article}\usepackage{tikz}\begin{document}Before\par\noindent\input{flat}\par After\end{document}`);
  assert.match(typeset("notes"), /Before.*Workshop.*After/);
});

test("a figure can be input into a document that loads the standalone package", () => {
  dikin("render", example("01-workshop"), "--out", "inner.tex");
  for (const command of [String.raw`\input{inner}`, String.raw`\includestandalone{inner}`]) {
    fileWith("outer.tex", String.raw`\documentclass{article}\usepackage{standalone,tikz}\begin{document}Before\par\noindent${command}\par After\end{document}`);
    assert.match(typeset("outer"), /Before.*Workshop.*After/);
  }
});

test("a solid figure compiles, also with a curved side and a view beside it", () => {
  dikin("render", example("08-cut-cube"), "--out", "solid.tex", "--at", "2");
  assert.match(typeset("solid"), /x\+y\+z≤2\.4/);
  dikin("render", example("28-elliptope"), "--out", "curved.tex", "--at", "end", "--dark", "--beside", "dikin");
  assert.match(typeset("curved"), /Dikin.sframe/);
});

test("titles and names stay text", () => {
  dikin("render", fileWith("hostile.dikin", HOSTILE), "--out", "hostile.tex", "--size", "1200x500");
  assert.ok(typeset("hostile").includes(String.raw`%1$x$\end{document}50%&#`));
});

test("a figure with labels and styles of one's own compiles in Beamer, and takes a point of the solid", () => {
  const lines = String.raw`style slide
label "$\mathcal{C} \subset \mathbb{R}^3$, 5% \input{x}" at (0.5, 0.5, 0.5)
arrow from (0, 0, 1) to optimum
style path colour navy dashed
`;
  dikin("render", fileWith("own.dikin", `max x + y + z\n0 <= x, y, z <= 1\n${lines}`), "--out", "own.tex", "--size", "10.5x7cm");
  const added = String.raw`\node at \dikinpoint{1}{0}{0} {Corner};\end{tikzpicture}`;
  fileWith("own.tex", readFileSync(join(folder, "own.tex"), "utf8").replace(String.raw`\end{tikzpicture}`, added));
  fileWith("talk.tex", String.raw`\documentclass{beamer}\usepackage{tikz}\begin{document}\begin{frame}\input{own}\end{frame}\end{document}`);
  assert.ok(readFileSync(join(folder, "own.tex"), "utf8").includes(String.raw`\mathcal{C}`));
  const words = typeset("talk");
  assert.ok(words.includes(String.raw`5%\input{x}`) && words.includes("Corner"), words);
});
