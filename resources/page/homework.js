/** @import { Step, Work } from "./types.js" */
/** @import { Shelf } from "./shelf.js" */
import { scoreOf } from "./hand_in.js";
import { valueOfReply } from "./reply.js";

/**
 * Throws if the step asks for a number and the answer cannot be read as one.
 * @param {Step} step
 * @param {string} answer
 */
export function isRightAnswer(step, answer) {
  if (step.number) return Math.abs(valueOfReply(answer) - step.number.value) <= step.number.tolerance;
  if (step.task) return answer === "done";
  return step.choices.some((choice) => choice.isRight && choice.plain === answer);
}

/**
 * Whether the step, as it is now, would mark this work as it was marked.
 * @param {Step} step
 * @param {Work} work
 */
function isMarkedAlike(step, work) {
  try {
    return isRightAnswer(step, work.answer) === (work.result === "right");
  } catch {
    return false;
  }
}

/** A student's answers and place. Each use reads them afresh, since another tab may have added to them. */
export class Homework {
  #steps;
  #shelf;
  #worksName;
  #placeName;

  /**
   * @param {string} title
   * @param {Step[]} steps
   * @param {Shelf} shelf
   */
  constructor(title, steps, shelf) {
    this.#steps = steps;
    this.#shelf = shelf;
    this.#worksName = `dikin: ${title}`;
    this.#placeName = `dikin place: ${title}`;
    this.#adoptWorksFiledByQuestion();
    this.#adoptWorksOfRewordedSteps();
  }

  /** All lessons share the student's name. */
  get student() {
    const saved = this.#shelf.read("dikin student");
    return typeof saved === "string" ? saved : "";
  }

  set student(name) {
    this.#shelf.write("dikin student", name);
  }

  /** The number of the step that the student was last at. */
  get place() {
    const saved = this.#shelf.read(this.#placeName);
    return Math.max(0, this.#steps.findIndex((step) => step.key === saved));
  }

  set place(index) {
    this.#shelf.write(this.#placeName, this.#steps[index].key);
  }

  /**
   * @param {Step} step
   * @returns {Work}
   */
  workOn(step) {
    return this.#read().get(step.key) ?? { question: step.question, answer: "", attempts: 0, result: "not answered" };
  }

  /** @param {Step} step */
  isSettled(step) {
    return ["right", "answer shown", "to be marked"].includes(this.workOn(step).result);
  }

  /**
   * Counts an attempt, unless the step is settled, or the same wrong answer comes twice, as from a double tap.
   * @param {Step} step
   * @param {string} answer
   * @param {Work["result"]} result
   */
  attempt(step, answer, result) {
    const before = this.workOn(step);
    const isRepeated = result === "wrong" && before.attempts > 0 && answer === before.answer;
    if (this.isSettled(step) || isRepeated) return;

    const attempts = before.attempts + 1;
    const givesUp = result === "wrong" && attempts >= (step.number?.attempts ?? Infinity);
    const work = { question: step.question, answer, attempts, result: givesUp ? "answer shown" : result };
    this.#write(this.#read().set(step.key, work));
  }

  /**
   * An answer in words can be changed at any time.
   * @param {Step} step
   * @param {string} answer
   */
  draft(step, answer) {
    const result = answer === "" ? "not answered" : "to be marked";
    this.#write(this.#read().set(step.key, { question: step.question, answer, attempts: 1, result }));
  }

  /** The score and the open questions. Empty if the lesson asks nothing. */
  summary() {
    const questions = this.#steps.filter((step) => step.prompt !== "");
    if (questions.length === 0) return "";
    let [score, points, unmarked] = [0, 0, 0];
    for (const step of questions) {
      const earned = scoreOf({ ...this.workOn(step), points: step.points });
      points += step.points;
      score += earned ?? 0;
      if (earned === null) unmarked += step.points;
    }

    const rounded = (/** @type {number} */ value) => Number(value.toPrecision(6));
    const open = questions.filter((step) => !this.isSettled(step)).map((step) => String(this.#steps.indexOf(step) + 1));
    const sentences = [`Your score is ${rounded(score)} out of ${rounded(points)}.`];
    if (unmarked > 0) sentences.push(`Your answers in words can earn ${rounded(unmarked)} more.`);
    if (open.length === 0) sentences.push("You have answered every question.");
    if (open.length === 1) sentences.push(`Step ${open[0]} is still open.`);
    if (open.length > 1) sentences.push(`Steps ${open.slice(0, -1).join(", ")} and ${open.at(-1)} are still open.`);
    return sentences.join(" ");
  }

  forget() {
    this.#write(new Map());
  }

  /** The questions in order, and then the answers to any that the author has changed since. */
  allWorks() {
    const current = this.#steps.filter((step) => step.prompt !== "").map((step) => ({ ...this.workOn(step), points: step.points }));
    const earlier = [...this.#read()]
      .filter(([key]) => !this.#steps.some((step) => step.key === key))
      .map(([, work]) => ({ ...work, question: `${work.question} (an earlier version)`, points: 0 }));
    return [...current, ...earlier];
  }

  /** @returns {Map<string, Work>} */
  #read() {
    const saved = this.#shelf.read(this.#worksName);
    const entries = Array.isArray(saved) ? saved.filter((entry) => typeof entry?.[1]?.answer === "string") : [];
    return new Map(entries.map(([key, work]) => [key, { question: key, ...work }]));
  }

  /** @param {Map<string, Work>} works */
  #write(works) {
    this.#shelf.write(this.#worksName, [...works]);
  }

  #adoptWorksOfRewordedSteps() {
    const works = this.#read();
    const isOrphan = (/** @type {string} */ key) => !this.#steps.some((step) => step.key === key);
    for (const step of this.#steps) {
      if (step.formerTitle === "" || works.has(step.key)) continue;
      const former = [...works].find(([key, work]) => isOrphan(key) && work.question.startsWith(`${step.formerTitle}: `));
      if (!former) continue;
      works.delete(former[0]);
      this.#write(works.set(step.key, former[1]));
    }
  }

  /**
   * The pages of version 0.2.0 file a work under its question's words, which stay the same when the lesson's numbers
   * change. Such a work passes to the first step that would mark it alike.
   */
  #adoptWorksFiledByQuestion() {
    const works = this.#read();
    for (const step of this.#steps) {
      const work = works.get(step.question);
      if (!work || works.has(step.key) || !isMarkedAlike(step, work)) continue;
      works.delete(step.question);
      this.#write(works.set(step.key, work));
    }
  }
}
