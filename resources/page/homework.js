/** @import { Step } from "./types.js" */

/** @typedef {{answer: string, attempts: number, result: "not answered" | "wrong" | "right" | "answer shown"}} Work */

/**
 * A spreadsheet would run =A1, and take 1/3 for a date. An apostrophe marks a cell as text.
 * @param {string} text
 * @param {boolean} isTyped
 */
function cellOf(text, isTyped = false) {
  const isRisky = /^[=+\-@\t\r]/.test(text) || (isTyped && /^[\d ]/.test(text));
  const cell = isRisky && !/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** A student's answers, which the browser keeps if it may. */
export class Homework {
  /** @type {Map<string, Work>} */
  #works = new Map();
  #title;

  /** @param {string} title */
  constructor(title) {
    this.#title = title;
    try {
      this.#works = new Map(JSON.parse(localStorage.getItem(`dikin: ${title}`) ?? "[]"));
    } catch {
      // A frame without storage keeps them until it is closed.
    }
  }

  /**
   * @param {Step} step
   * @returns {Work}
   */
  workOn(step) {
    return this.#works.get(step.question) ?? { answer: "", attempts: 0, result: "not answered" };
  }

  /** @param {Step} step */
  isSettled(step) {
    return ["right", "answer shown"].includes(this.workOn(step).result);
  }

  /**
   * Counts an attempt, unless the step is settled.
   * @param {Step} step
   * @param {string} answer
   * @param {Work["result"]} result
   */
  attempt(step, answer, result) {
    if (this.isSettled(step)) return;
    const attempts = this.workOn(step).attempts + 1;
    const givesUp = result === "wrong" && attempts >= (step.number?.attempts ?? Infinity);
    this.#works.set(step.question, { answer, attempts, result: givesUp ? "answer shown" : result });
    try {
      localStorage.setItem(`dikin: ${this.#title}`, JSON.stringify([...this.#works]));
    } catch {
      // As above.
    }
  }

  /** @param {Step[]} steps */
  csv(steps) {
    const rows = steps
      .filter((step) => step.prompt !== "")
      .map((step) => {
        const { answer, attempts, result } = this.workOn(step);
        return [cellOf(this.#title), cellOf(step.question), cellOf(answer, true), attempts, result].join(",");
      });
    return ["lesson,question,answer,attempts,result", ...rows, ""].join("\r\n");
  }
}
