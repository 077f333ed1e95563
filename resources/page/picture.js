/** @import { Film, Mark, Style, Track } from "./types.js" */

const SVG = "http://www.w3.org/2000/svg";
const [LINE, AREA, DOT] = [0, 1, 2];

/**
 * @param {string} packed
 * @returns {Promise<unknown>}
 */
export function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** @type {WeakMap<Track, Promise<Film>>} */
const films = new WeakMap();

/** @param {Track} track */
export function filmOf(track) {
  const film = films.get(track) ?? /** @type {Promise<Film>} */ (unpack(track.packed));
  films.set(track, film);
  return film;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function svgElement(tag, attributes) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/**
 * @param {Mark} mark
 * @param {Style} style
 * @param {number} unitsPerPixel
 */
function elementsOf([, moves, text], [layer, , shape, line, width, dashes, fill, size], unitsPerPixel) {
  const points = [];
  for (let k = 0, x = 0, y = 0; k < moves.length; k += 2) {
    x += moves[k] / unitsPerPixel;
    y += moves[k + 1] / unitsPerPixel;
    points.push([x, y]);
  }
  const ink = { "data-layer": layer, stroke: line, "stroke-width": width, "stroke-dasharray": dashes || "none", fill };
  if (shape === LINE || shape === AREA) {
    return [svgElement(shape === LINE ? "polyline" : "polygon", { ...ink, "stroke-linejoin": "round", points: points.join(" ") })];
  }
  if (shape === DOT) return points.map(([cx, cy]) => svgElement("circle", { ...ink, cx, cy, r: size }));
  const [[left, top], [right, bottom]] = points;
  const label = svgElement("text", { x: (left + right) / 2, y: (top + bottom) / 2 + 0.36 * size, "font-size": size, fill: line });
  label.textContent = text ?? "";
  return fill === "none" ? [label] : [svgElement("rect", { x: left, y: top, width: right - left, height: bottom - top, fill }), label];
}

/**
 * @param {number} a
 * @param {number} b
 * @returns {number}
 */
function greatestCommonDivisor(a, b) {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/**
 * The last time, up to the given one, at which every track has a frame. At any other, they would show different iterates.
 * @param {Track[]} tracks
 * @param {number} time
 */
export function lastCommonTime(tracks, time) {
  const framesPerStop = tracks.map((track) => track.framesPerStop).reduce(greatestCommonDivisor);
  return Math.floor(time * framesPerStop) / framesPerStop;
}

/**
 * Shows the frame of a track that is nearest to a time, which counts the stops.
 * @param {SVGElement} svg
 * @param {Track} track
 * @param {Film} film
 * @param {number} time
 * @param {Set<string>} hiddenLayers
 */
export function drawFrame(svg, track, film, time, hiddenLayers) {
  const frame = film.frames[Math.min(Math.round(time * track.framesPerStop), film.frames.length - 1)];
  const isShown = (/** @type {Style} */ [layer, isLabel]) => !hiddenLayers.has(layer) && !(isLabel && hiddenLayers.has("labels"));
  svg.setAttribute("viewBox", `0 0 ${track.width} ${track.height}`);
  svg.replaceChildren(
    ...frame.filter(([style]) => isShown(film.styles[style])).flatMap((mark) => elementsOf(mark, film.styles[mark[0]], track.unitsPerPixel)),
  );
}
