/** @import { Run } from "./types.js" */
import { byId, download, part, tellFailure } from "./elements.js";
import { drawFrame, filmOf, lastCommonTime, svgElement, unpack } from "./picture.js";

const STOPS_PER_SECOND = 1.1;
const STEPPING_PACE = 2.6;

/** Keeps the pictures, the sentence, Explain and the charts on one playhead. */
export class Player {
  /** @type {Run | undefined} */
  #run;
  #time = 0;
  /** @type {{goal: number, pace: number, isPlaying: boolean} | undefined} */
  #motion;
  /** @type {Set<string>} */
  #switchedOff = new Set();
  /** @type {string[]} */
  #withheld = [];
  /** @type {Promise<string[]>} */
  #explanations = Promise.resolve([]);
  #shownStop = -1;
  #drawings = 0;
  #playhead = byId("playhead", HTMLInputElement);
  #besideView = byId("beside-view", HTMLSelectElement);
  #angle = byId("angle", HTMLSelectElement);

  /** @param {(stop: number) => void} onStop Told of each stop that the playhead reaches. */
  constructor(onStop = () => {}) {
    this.onStop = onStop;
    part("play").onclick = () => this.#togglePlaying();
    part("back").onclick = () => this.#step(-1);
    part("forward").onclick = () => this.#step(1);
    part("csv").onclick = () => download(this.#run?.csvName ?? "", this.#run?.csv ?? "");
    this.#playhead.oninput = () => this.#seek(this.#playhead.valueAsNumber);
    this.#besideView.onchange = this.#angle.onchange = () => this.#draw();
    document.addEventListener("keydown", (event) => this.#press(event));
  }

  /** @param {Run} run */
  load(run) {
    this.#run = run;
    this.#shownStop = -1;
    this.#explanations = /** @type {Promise<string[]>} */ (unpack(run.explanations));
    this.#switchedOff = new Set(run.layers.filter((layer) => !layer.isOn).map((layer) => layer.key));
    this.#playhead.max = String(this.#last);
    this.#besideView.replaceChildren(...run.views.map((view, index) => new Option(index === 0 ? "nothing" : view.title)));
    // On a phone, two views would leave no room for Explain. A lesson may need both, and has no list to choose from.
    const isCramped = matchMedia("(max-width: 700px)").matches && part("main").className !== "course";
    this.#besideView.selectedIndex = run.hasBeside && !isCramped ? 1 : 0;
    this.#angle.selectedIndex = 0;
    part("text").textContent = run.text;
    part("layers").replaceChildren(...run.layers.map((layer) => this.#switchFor(layer)));
    part("charts").replaceChildren(...run.charts.map((chart) => svgElement("svg", { role: "img", "aria-label": chart.title })));
    this.#seek(run.first);
  }

  /**
   * @param {string[] | null} parts Null for all.
   * @param {string[]} withheld
   */
  arrange(parts, withheld) {
    const run = this.#run;
    if (!run) return;
    const has = (/** @type {string[]} */ ...names) =>
      names.some((name) => !withheld.includes(name) && (parts?.includes(name) ?? name !== "size"));
    const shown = {
      transport: has("playback", "mu") && this.#last > 0,
      counter: has("counter", "mu"),
      sentence: has("sentence", "result"),
      "explain-panel": has("explain"),
      "plots-panel": has("plots", "size") && run.charts.length > 0,
      "text-panel": has("text"),
      "beside-choice": parts === null && run.views.length > 1,
      "angle-choice": run.views.some((view) => view.angles.length > 1),
      layers: parts === null && withheld.length === 0,
      csv: run.csv !== "",
    };
    for (const [id, isShown] of Object.entries(shown)) part(id).hidden = !isShown;
    part("panels").hidden = !shown["explain-panel"] && !shown["plots-panel"] && !shown["text-panel"];
    this.#withheld = withheld;
    this.#draw();
  }

  get #last() {
    return (this.#run?.stops.length ?? 1) - 1;
  }

  /** @param {Run["layers"][number]} layer */
  #switchFor({ key, title, isOn, swatch }) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: isOn });
    box.onchange = () => {
      if (!this.#switchedOff.delete(key)) this.#switchedOff.add(key);
      this.#draw();
    };
    const icon = svgElement("svg", { "aria-hidden": "true" });
    filmOf(swatch).then((film) => drawFrame(icon, swatch, film, 0, new Set()), tellFailure);
    const label = document.createElement("label");
    label.append(box, icon, title);
    return label;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { target, key } = event;
    const isTyping = target instanceof HTMLElement && target.matches("select, textarea, #reply, #student");
    const isControl = target instanceof HTMLElement && target.matches("button, summary, [type=checkbox]");
    if (isTyping || (key === " " && isControl) || event.ctrlKey || event.altKey || event.metaKey || part("transport").hidden) return;
    const action = new Map([
      [" ", () => this.#togglePlaying()],
      ["ArrowLeft", () => this.#step(-1)],
      ["ArrowRight", () => this.#step(1)],
      ["Home", () => this.#seek(0)],
      ["End", () => this.#seek(this.#last)],
    ]).get(key);
    if (!action) return;
    event.preventDefault();
    action();
  }

  /** @param {number} time */
  #seek(time) {
    this.#motion = undefined;
    this.#time = time;
    this.#draw();
  }

  /** @param {number} direction */
  #step(direction) {
    const from = this.#motion && !this.#motion.isPlaying ? this.#motion.goal : this.#time;
    const goal = Math.max(0, Math.min(this.#last, direction > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1));
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) this.#seek(goal);
    else this.#moveTo(goal, STEPPING_PACE * Math.max(1, Math.abs(goal - this.#time)), false);
  }

  #togglePlaying() {
    if (this.#motion?.isPlaying) return this.#seek(this.#time);
    if (this.#time >= this.#last) this.#time = 0;
    this.#moveTo(this.#last, STOPS_PER_SECOND * Math.max(1, this.#last / 60), true);
  }

  /**
   * @param {number} goal
   * @param {number} pace In stops per second.
   * @param {boolean} isPlaying
   */
  #moveTo(goal, pace, isPlaying) {
    const motion = (this.#motion = { goal, pace, isPlaying });
    let before = performance.now();
    const advance = () => {
      if (this.#motion !== motion) return;
      const now = performance.now();
      const stride = (pace * Math.min(now - before, 250)) / 1000;
      before = now;
      this.#time = Math.max(this.#time - stride, Math.min(this.#time + stride, goal));
      if (this.#time === goal) this.#motion = undefined;
      else requestAnimationFrame(advance);
      this.#draw();
    };
    advance();
  }

  #draw() {
    const run = this.#run;
    if (!run) return;
    const stop = Math.floor(this.#time);
    this.#playhead.valueAsNumber = this.#time;
    this.#playhead.setAttribute("aria-valuetext", run.stops[stop].counter);
    part("play").textContent = this.#motion?.isPlaying ? "Pause" : "Play";
    part("counter").textContent = run.stops[stop].counter;
    part("sentence").textContent = run.stops[stop].sentence;
    this.#drawPictures(run, stop).catch(tellFailure);
  }

  /**
   * @param {Run} run
   * @param {number} stop
   */
  async #drawPictures(run, stop) {
    const drawing = ++this.#drawings;
    const views = [...new Set([0, this.#besideView.selectedIndex])].map((index) => run.views[index].angles);
    const tracks = [...views.map((angles) => angles[this.#angle.selectedIndex] ?? angles[0]), ...run.charts.map((chart) => chart.track)];
    const [explanations, ...unpacked] = await Promise.all([this.#explanations, ...tracks.map(filmOf)]);
    if (drawing !== this.#drawings) return;
    const hidden = new Set([...this.#switchedOff, ...this.#withheld]);
    const places = [byId("picture", SVGSVGElement), byId("beside", SVGSVGElement)];
    places[1].toggleAttribute("hidden", views.length < 2);
    const time = lastCommonTime(tracks.slice(0, views.length), this.#time);
    views.forEach((_, k) => drawFrame(places[k], tracks[k], unpacked[k], time, hidden));
    if (this.#shownStop === stop) return;
    this.#shownStop = stop;
    part("explain").innerHTML = explanations[stop] ?? "";
    part("charts").querySelectorAll("svg").forEach((svg, k) => {
      drawFrame(svg, tracks[views.length + k], unpacked[views.length + k], stop, new Set());
    });
    this.onStop(stop);
  }
}
