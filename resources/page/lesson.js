/** @import { Step } from "./types.js" */
import { byId, download, part } from "./elements.js";
import { Homework } from "./homework.js";
import { Player } from "./player.js";
import { valueOfReply } from "./reply.js";

/** Leads through the steps, and marks the answers. */
export class Tutor {
  #steps;
  #homework;
  #index = 0;
  #player = new Player((stop) => this.#watchTask(stop));
  #reply = byId("reply", HTMLInputElement);

  /**
   * @param {string} title
   * @param {Step[]} steps
   */
  constructor(title, steps) {
    this.#steps = steps;
    this.#homework = new Homework(title);
    part("lesson").hidden = false;
    part("main").className = "course";
    part("previous").onclick = () => this.#turn(-1);
    part("next").onclick = () => this.#turn(1);
    part("hint").onclick = () => this.#say(this.#step.hint, "");
    part("hand-in").onclick = () => download("answers.csv", this.#homework.csv(steps));
    part("check").onclick = () => this.#checkNumber();
    part("outcome").onclick = () => {
      this.#homework.attempt(this.#step, "needs the program", "answer shown");
      this.#showWork();
    };
    this.#reply.onkeydown = (event) => {
      if (event.key === "Enter") this.#checkNumber();
    };
    this.#show();
  }

  get #step() {
    return this.#steps[this.#index];
  }

  /** @param {number} direction */
  #turn(direction) {
    this.#index += direction;
    this.#show();
    part("step").focus();
  }

  #show() {
    const step = this.#step;
    part("step").textContent = `${this.#index + 1} of ${this.#steps.length}: ${step.title}`;
    part("paragraphs").innerHTML = step.paragraphs.map((paragraph) => `<p>${paragraph}</p>`).join("");
    part("prompt").innerHTML = step.prompt;
    part("choices").replaceChildren(...step.choices.map((choice) => this.#buttonFor(choice)));
    part("number").hidden = !step.number;
    part("needs-program").hidden = step.task?.stops.length !== 0;
    part("hint").hidden = step.hint === "" || !step.task?.stops.length;
    byId("previous", HTMLButtonElement).disabled = this.#index === 0;
    byId("next", HTMLButtonElement).disabled = this.#index + 1 === this.#steps.length;
    this.#reply.value = this.#homework.workOn(step).answer;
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
    const { answer, result } = this.#homework.workOn(step);
    const choice = step.choices.find((each) => each.plain === (chosen ?? answer));
    step.choices.forEach((each, k) => part("choices").children[k].setAttribute("aria-pressed", String(each === choice)));
    const feedback = { "not answered": "", wrong: step.wrong, right: step.right, "answer shown": step.task?.outcome ?? step.shown };
    if (choice) this.#say(choice.feedback, choice.isRight ? "right" : "wrong");
    else this.#say(feedback[result], result);
    this.#player.arrange(step.parts, this.#homework.isSettled(step) ? [] : step.withheld);
  }

  #checkNumber() {
    const { number } = this.#step;
    const typed = this.#reply.value.trim();
    if (!number || typed === "") return;
    try {
      const isRight = Math.abs(valueOfReply(typed) - number.value) <= number.tolerance;
      this.#homework.attempt(this.#step, typed, isRight ? "right" : "wrong");
      this.#showWork();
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
