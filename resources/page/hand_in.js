/** @import { Work } from "./types.js" */

/**
 * A spreadsheet would run =A1, and take 1/3 for a date. An apostrophe marks a cell as text.
 * @param {string} text
 * @param {boolean} isTyped
 */
function cellOf(text, isTyped = false) {
  const isNumber = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text);
  const isRisky = /^[=+\-@\t\r]/.test(text) || (isTyped && /^[\d ]/.test(text));
  const marked = isRisky && !isNumber ? `'${text}` : text;

  // A spreadsheet that splits at semicolons finds the formula =1+1 in "x;=1+1;", whatever quotes stand round it.
  const cell = marked.replace(/([;\t\r\n][ "]*)([=+\-@])/g, "$1'$2");
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/**
 * The file that the window hands in too. Without its byte order mark, Excel would garble φ and μ.
 * @param {string} title
 * @param {Work[]} works
 */
export function handInCsv(title, works) {
  const rows = works.map(({ question, answer, attempts, result }) =>
    [cellOf(title), cellOf(question), cellOf(answer, true), attempts, result].join(","),
  );
  return ["\uFEFFlesson,question,answer,attempts,result", ...rows, ""].join("\r\n");
}
