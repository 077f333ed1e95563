// What the program writes into a page. Fields that are called html are markup in which users' text is already escaped.

/**
 * Frames of one view.
 * @typedef {object} Track
 * @property {number} width
 * @property {number} height
 * @property {number} unitsPerPixel
 * @property {number} framesPerStop
 * @property {string} packed A Film as JSON, deflated and in base 64.
 */

/** @typedef {[layer: string, isLabel: boolean, shape: number, line: string, width: number, dashes: string, fill: string, size: number]} Style */
/** @typedef {[style: number, moves: number[], text?: string]} Mark Each point is given by its move from the one before. */
/** @typedef {{styles: Style[], frames: Mark[][]}} Film */

/**
 * @typedef {object} Run
 * @property {string} text
 * @property {string} csv
 * @property {string} csvName
 * @property {{sentence: string, counter: string}[]} stops Where the playhead can rest.
 * @property {number} first The stop that is shown first.
 * @property {string} explanations Packed: html for each stop.
 * @property {{key: string, title: string, isOn: boolean, swatch: Track}[]} layers
 * @property {{title: string, angles: Track[]}[]} views The stage comes first.
 * @property {boolean} hasBeside Whether the second view is shown at first.
 * @property {{title: string, track: Track}[]} charts
 */

/**
 * @typedef {object} Step
 * @property {string} key Changes whenever the step would ask for another answer.
 * @property {string} title
 * @property {string} question For the file that is handed in.
 * @property {string} formerTitle Its title before it was reworded, or empty.
 * @property {number} points
 * @property {boolean} isFreeText
 * @property {string[]} paragraphs These, and the next seven, are html.
 * @property {string} prompt
 * @property {string} hint
 * @property {string} right
 * @property {string} rightTooLate After the answer has been shown.
 * @property {string} wrong
 * @property {string} shown
 * @property {string} written
 * @property {{html: string, plain: string, isRight: boolean, feedback: string}[]} choices
 * @property {{value: number, tolerance: number, attempts: number}} [number]
 * @property {{stops: number[], outcome: string}} [task] With no stops at which it is done, it needs the program.
 * @property {string[] | null} parts What the step shows; null for everything.
 * @property {string[]} withheld Parts and layers that wait for the answer.
 * @property {Run} run
 */

/**
 * A student's work on one step.
 * @typedef {object} Work
 * @property {string} question
 * @property {string} answer
 * @property {number} attempts
 * @property {"not answered" | "wrong" | "right" | "answer shown" | "to be marked"} result
 */

/** @typedef {Work & {points: number}} GradedWork With the points that its question is worth. */

/** @typedef {{title: string, run?: Run, steps?: Step[]}} PageData */

export {};
