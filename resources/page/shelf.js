/**
 * The browser's storage, which all tabs share. Where the browser refuses it, as in a sandboxed frame, things are kept
 * until the page is closed.
 */
export class Shelf {
  /** @type {Map<string, string>} */
  #unsaved = new Map();
  #onRefusal;

  /** @param {() => void} onRefusal */
  constructor(onRefusal) {
    this.#onRefusal = onRefusal;
  }

  /**
   * @param {string} name
   * @returns {unknown} Null if nothing readable is there.
   */
  read(name) {
    try {
      return JSON.parse(this.#unsaved.get(name) ?? localStorage.getItem(name) ?? "null");
    } catch (error) {
      if (!(error instanceof SyntaxError)) this.#onRefusal();
      return null;
    }
  }

  /**
   * @param {string} name
   * @param {unknown} value
   */
  write(name, value) {
    const text = JSON.stringify(value);
    try {
      localStorage.setItem(name, text);
      this.#unsaved.delete(name);
    } catch {
      this.#unsaved.set(name, text);
      this.#onRefusal();
    }
  }
}
