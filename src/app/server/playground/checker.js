// Asks the server about the text, so that the marks hold still while the writer types.

import { call } from "./server.js";

/**
 * @import {Finding} from "./findings.js"
 * @typedef {{misspellings: Finding[], complete: boolean, estimated_error_rate: number}} Reply
 */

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

  /**
   * Only what is found in each of the `formats` counts, and it is sure only if it is in each.
   * @type {(fields: object, formats: string[], signal: AbortSignal) => Promise<Reply>}
   */
  async check(fields, formats, signal) {
    const held = this.#errorRate;
    const request = { ...fields, cursor: this.#cursor, error_rate: held, apply: false, offsets: "utf16" };
    const replies = await Promise.all(formats.map((format) => call("correct", signal, { ...request, format })));
    const reply = replies.reduce(common);
    const estimate = reply.estimated_error_rate;
    const hasChanged = held !== undefined && Math.max(held / estimate, estimate / held) > CLEAR_CHANGE;
    if (held === undefined || hasChanged) this.#errorRate = estimate;
    return hasChanged ? this.check(fields, formats, signal) : reply;
  }
}

/** @type {(first: Reply, second: Reply) => Reply} */
function common(first, second) {
  const others = new Map(second.misspellings.map((finding) => [finding.start, finding]));
  const misspellings = first.misspellings.flatMap((finding) => {
    const other = others.get(finding.start);
    return other?.end === finding.end ? [{ ...finding, applied: finding.applied && other.applied }] : [];
  });
  return { ...first, misspellings, complete: first.complete && second.complete };
}
