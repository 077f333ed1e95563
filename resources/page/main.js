/** @import { PageData } from "./types.js" */
import { part, tellFailure } from "./elements.js";
import { Tutor } from "./lesson.js";
import { Player } from "./player.js";

try {
  /** @type {PageData} */
  const data = JSON.parse(part("data").textContent ?? "");
  if (data.steps) new Tutor(data.title, data.steps);
  if (data.run) {
    part("stage").append(part("plots-panel"));
    const player = new Player();
    player.load(data.run);
    player.arrange(null, []);
  }
} catch (error) {
  tellFailure(error);
}
