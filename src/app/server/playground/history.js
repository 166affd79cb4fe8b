// What undo and redo go through. A browser's own history loses text once a script has edited it.

/**
 * @import {Edit, Span} from "./edits.js"
 * @typedef {{edits: Edit[], inverse: Edit[], before: Span, after: Span,
 *            effect?: () => void, inverseEffect?: () => void}} Change With the selection at each end.
 */

const MAX_STEPS = 500;

export class History {
  /** @type {Change[][]} The changes of one step are undone together. */
  #past = [];
  /** @type {Change[][]} */
  #future = [];

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** @type {(change: Change, continuesStep: boolean) => void} */
  record(change, continuesStep) {
    if (continuesStep && this.canUndo) this.#past.at(-1).push(change);
    else this.#past.push([change]);
    if (this.#past.length > MAX_STEPS) this.#past.shift();
    this.#future = [];
  }

  /** @returns {Change[]} What to do, in order, to take back the last step. */
  undo() {
    const step = this.#past.pop();
    if (!step) return [];
    this.#future.push(step);
    const reversed = ({ edits, inverse, before, after, inverseEffect }) => ({
      edits: inverse,
      inverse: edits,
      before: after,
      after: before,
      effect: inverseEffect,
    });
    return step.toReversed().map(reversed);
  }

  /** @returns {Change[]} */
  redo() {
    const step = this.#future.pop();
    if (!step) return [];
    this.#past.push(step);
    return step;
  }
}
