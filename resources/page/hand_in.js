/** @import { GradedWork } from "./types.js" */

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
 * All the points at the first attempt, and half of them at the second. An answer in words has no score yet.
 * @param {GradedWork} work
 */
export function scoreOf({ result, attempts, points }) {
  if (result === "to be marked") return null;
  if (result !== "right" || attempts > 2) return 0;
  return attempts === 2 ? points / 2 : points;
}

/** @param {string} student */
export function handInName(student) {
  const words = `answers ${student.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")}`.slice(0, 60);
  return `${words.trim().replace(/ +/g, "-")}.csv`;
}

/**
 * The file that the window hands in too. Without its byte order mark, Excel would garble φ and μ.
 * @param {string} title
 * @param {GradedWork[]} works
 * @param {string} student
 * @param {Date} now
 */
export function handInCsv(title, works, student, now) {
  const localTime = new Date(now.getTime() - now.getTimezoneOffset() * 60000);
  const date = localTime.toISOString().slice(0, 16).replace("T", " ");
  const rows = works.map((work) => {
    const answerCells = [cellOf(title), cellOf(work.question), cellOf(work.answer, true), work.attempts, work.result];
    return [...answerCells, cellOf(student, true), date, work.points, scoreOf(work)].join(",");
  });
  return ["\uFEFFlesson,question,answer,attempts,result,student,date,points,score", ...rows, ""].join("\r\n");
}
