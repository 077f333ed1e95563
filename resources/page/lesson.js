/** @import { Step } from "./types.js" */
import { byId, download, part } from "./elements.js";
import { handInCsv, handInName } from "./hand_in.js";
import { Homework, isRightAnswer } from "./homework.js";
import { Player } from "./player.js";
import { Shelf } from "./shelf.js";

/** Leads through the steps, and marks the answers. */
export class Tutor {
  #steps;
  #homework;
  #index;
  #shownAttempts = 0;
  #player = new Player((stop) => this.#watchTask(stop));
  #reply = byId("reply", HTMLInputElement);
  #words = byId("words", HTMLTextAreaElement);
  #student = byId("student", HTMLInputElement);

  /**
   * @param {string} title
   * @param {Step[]} steps
   */
  constructor(title, steps) {
    this.#steps = steps;
    this.#homework = new Homework(title, steps, new Shelf(() => (part("unsaved").hidden = false)));
    this.#index = this.#homework.place;
    part("lesson").hidden = false;
    part("main").className = "course";
    part("previous").onclick = () => this.#turnTo(this.#index - 1);
    part("next").onclick = () => this.#turnTo(this.#index + 1);
    part("hint").onclick = () => this.#say(this.#step.hint, "");
    part("hand-in").onclick = () => this.#handIn(title);
    this.#student.value = this.#homework.student;
    this.#words.oninput = () => this.#homework.draft(this.#step, this.#words.value.trim());
    part("words-done").onclick = () => this.#showWork();
    part("check").onclick = () => this.#checkNumber();
    part("outcome").onclick = () => {
      this.#homework.attempt(this.#step, "needs the program", "answer shown");
      this.#showWork();
    };
    this.#reply.onkeydown = (event) => {
      if (event.key === "Enter") this.#checkNumber();
    };
    this.#offerFreshStart();
    addEventListener("storage", () => this.#followOtherTab());
    this.#show();
  }

  /** @param {string} title */
  #handIn(title) {
    const student = this.#student.value.trim().replace(/\s+/g, " ");
    part("name-question").hidden = false;
    if (student === "") return this.#student.focus();
    this.#homework.student = student;
    download(handInName(student), handInCsv(title, this.#homework.allWorks(), student, new Date()));
  }

  /** The question is asked in the page itself, since a sandboxed frame may open no dialog. */
  #offerFreshStart() {
    const question = part("restart-question");
    part("restart").onclick = () => {
      question.hidden = false;
      part("keep-answers").focus();
    };
    part("keep-answers").onclick = () => {
      question.hidden = true;
      part("restart").focus();
    };
    part("forget-answers").onclick = () => {
      this.#homework.forget();
      this.#turnTo(0);
    };
  }

  #followOtherTab() {
    const work = this.#homework.workOn(this.#step);
    if (work.attempts === this.#shownAttempts) return;
    this.#reply.value = this.#words.value = work.answer;
    this.#showWork();
  }

  get #step() {
    return this.#steps[this.#index];
  }

  /** @param {number} index */
  #turnTo(index) {
    this.#index = index;
    this.#homework.place = index;
    this.#show();
    part("step").focus();
  }

  #show() {
    const step = this.#step;
    part("step").textContent = `${this.#index + 1} of ${this.#steps.length}: ${step.title}`;
    part("paragraphs").innerHTML = step.paragraphs.map((paragraph) => `<p>${paragraph}</p>`).join("");
    part("prompt").innerHTML = step.prompt;
    part("choices").replaceChildren(...step.choices.map((choice) => this.#buttonFor(choice)));
    part("restart-question").hidden = true;
    part("number").hidden = !step.number;
    part("free-text").hidden = !step.isFreeText;
    part("name-question").hidden = true;
    part("needs-program").hidden = step.task?.stops.length !== 0;
    part("hint").hidden = step.hint === "" || !(step.isFreeText || step.task?.stops.length);
    byId("previous", HTMLButtonElement).disabled = this.#index === 0;
    byId("next", HTMLButtonElement).disabled = this.#index + 1 === this.#steps.length;
    this.#reply.value = this.#words.value = this.#homework.workOn(step).answer;
    this.#player.load(step.run);
    this.#showWork();
  }

  /** @param {Step["choices"][number]} choice */
  #buttonFor(choice) {
    const button = Object.assign(document.createElement("button"), { type: "button", innerHTML: choice.html });
    button.onclick = () => {
      this.#homework.attempt(this.#step, choice.plain, choice.isRight ? "right" : "wrong");
      this.#showWork(choice.plain);
    };
    return button;
  }

  /**
   * @param {string} html
   * @param {string} tone
   */
  #say(html, tone) {
    part("feedback").innerHTML = html;
    part("feedback").className = tone;
  }

  /** @param {string} [chosen] Otherwise the choice that counts. */
  #showWork(chosen) {
    const step = this.#step;
    const { answer, attempts, result } = this.#homework.workOn(step);
    this.#shownAttempts = attempts;
    const choice = step.choices.find((each) => each.plain === (chosen ?? answer));
    step.choices.forEach((each, k) => part("choices").children[k].setAttribute("aria-pressed", String(each === choice)));
    const feedback = {
      "not answered": "",
      wrong: step.wrong,
      right: step.right,
      "answer shown": step.task?.outcome ?? step.shown,
      "to be marked": step.written,
    };
    if (choice) this.#say(choice.feedback, choice.isRight ? "right" : "wrong");
    else this.#say(feedback[result], result);
    part("summary").textContent = this.#index + 1 === this.#steps.length ? this.#homework.summary() : "";
    this.#player.arrange(step.parts, this.#homework.isSettled(step) ? [] : step.withheld);
  }

  #checkNumber() {
    const step = this.#step;
    const typed = this.#reply.value.trim();
    if (!step.number || typed === "") return;
    try {
      const isRight = isRightAnswer(step, typed);
      this.#homework.attempt(step, typed, isRight ? "right" : "wrong");
      this.#showWork();

      // The record of a settled step no longer changes, but each number still gets its own verdict.
      const { result } = this.#homework.workOn(step);
      if (result === "right" && !isRight) this.#say(step.shown, "wrong");
      if (result === "answer shown" && isRight) this.#say(step.rightTooLate, "right");
    } catch (error) {
      this.#say("", "");
      const cause = error instanceof Error ? error.message : String(error);
      part("feedback").textContent = `That cannot be read: ${cause}. Type a number or a formula, such as 1/2.`;
    }
  }

  /** @param {number} stop */
  #watchTask(stop) {
    if (!this.#step.task?.stops.includes(stop) || this.#homework.isSettled(this.#step)) return;
    this.#homework.attempt(this.#step, "done", "right");
    this.#showWork();
  }
}
