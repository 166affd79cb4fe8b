// Asks the server about the text, so that the marks hold still while the writer types.

import { call } from "./server.js";

/** @import {Finding} from "./findings.js" */

/** After this many milliseconds without a key, the last word counts as finished. */
const PAUSE = 2000;

/** The error rate is held until the text's own is this many times higher or lower. */
const CLEAR_CHANGE = 2;

export class Checker {
  /** @type {number | undefined} */
  #cursor;
  /** @type {number | undefined} */
  #errorRate;
  #timer = 0;

  /**
   * The word at the `cursor` is not judged until `onPause` is called.
   * @type {(cursor: number, onPause: () => void) => void}
   */
  typeAt(cursor, onPause) {
    this.finishWord();
    this.#cursor = cursor;
    this.#timer = setTimeout(() => {
      this.finishWord();
      onPause();
    }, PAUSE);
  }

  finishWord() {
    clearTimeout(this.#timer);
    this.#cursor = undefined;
  }

  get isTyping() {
    return this.#cursor !== undefined;
  }

  /** For another text, or other settings. */
  forgetWriter() {
    this.#errorRate = undefined;
  }

  /** @type {(fields: object, signal: AbortSignal) => Promise<{misspellings: Finding[], complete: boolean}>} */
  async check(fields, signal) {
    const held = this.#errorRate;
    const reply = await call("correct", signal, { ...fields, cursor: this.#cursor, error_rate: held, apply: false, offsets: "utf16" });
    const estimate = reply.estimated_error_rate;
    const hasChanged = held !== undefined && Math.max(held / estimate, estimate / held) > CLEAR_CHANGE;
    if (held === undefined || hasChanged) this.#errorRate = estimate;
    return hasChanged ? this.check(fields, signal) : reply;
  }
}
