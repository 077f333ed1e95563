import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), "dikin-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** @param {string[]} words */
export function dikin(...words) {
  return execFileSync(join(root, "build/dikin"), words, { encoding: "utf8", cwd: folder });
}

/**
 * @param {string} name
 * @param {string} text
 */
export function fileWith(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** @param {string} name */
export function example(name) {
  return join(root, "resources/examples", `${name}.dikin`);
}

/** Markup of every kind in its title and its names. */
export const HOSTILE_TITLE = String.raw`</script><img src=x onerror=alert(1)> %1 $x$ \end{document} 50% & #_^~ é 日`;
export const HOSTILE = `title ${HOSTILE_TITLE}
max "<b>a_$" + "\\y}"
"<!--%": "<b>a_$" + "\\y}" <= 3
0 <= "<b>a_$", "\\y}" <= 2
options theta = 0.99
`;
