// The one owner of the text and its history. Nothing else writes to the text area.

import { applied, difference, inverse, movedCaret } from "./edits.js";
import { History } from "./history.js";

/**
 * @import {Edit, Span} from "./edits.js"
 * @import {Change} from "./history.js"
 * @typedef {"key" | "paste" | "fix" | "history"} Cause
 * @typedef {(changes: Edit[][], cause: Cause) => void} Listener
 */

/** Keys that come within this many milliseconds of each other are undone together. */
const SAME_STEP = 1500;

/** An edit that changes more characters than this was pasted or cut. A phone's keyboard types whole words. */
const MAX_TYPED = 24;

export class Editor {
  #area;
  #onChange;
  #text;
  #history = new History();
  /** @type {Span | null} The selection before the input that is under way. */
  #selected = null;
  /** The last key's kind of input, its time, and where it left the caret. */
  #lastKey = null;

  /**
   * @param {HTMLTextAreaElement} area
   * @param {string} text
   * @param {Listener} onChange
   */
  constructor(area, text, onChange) {
    this.#area = area;
    this.#onChange = onChange;
    area.value = text;
    this.#text = area.value;
    area.addEventListener("beforeinput", (event) => this.#beforeInput(event));
    area.addEventListener("input", (event) => this.#input(event));
    area.addEventListener("keydown", (event) => this.#keyDown(event));
  }

  get text() {
    return this.#text;
  }

  /** @returns {Span} */
  get selection() {
    return { start: this.#area.selectionStart, end: this.#area.selectionEnd };
  }

  get canUndo() {
    return this.#history.canUndo;
  }

  get canRedo() {
    return this.#history.canRedo;
  }

  /** @type {(span: Span) => void} */
  select({ start, end }) {
    this.#area.setSelectionRange(start, end);
  }

  focus() {
    this.#area.focus({ preventScroll: true });
  }

  /**
   * Makes the `edits` as one step. The caret keeps its place among the words.
   * @type {(edits: Edit[]) => void}
   */
  fix(edits) {
    const before = this.selection;
    const caret = movedCaret(before.end, edits);
    const change = { edits, inverse: inverse(this.#text, edits), before, after: { start: caret, end: caret } };
    this.#history.record(change, false);
    this.#make([change], "fix");
  }

  /**
   * Does something that leaves the text as it is, as a step that can be undone.
   * @type {(effect: () => void, inverseEffect: () => void) => void}
   */
  act(effect, inverseEffect) {
    const change = { edits: [], inverse: [], before: this.selection, after: this.selection, effect, inverseEffect };
    this.#history.record(change, false);
    this.#make([change], "fix");
  }

  undo() {
    this.#make(this.#history.undo(), "history");
  }

  redo() {
    this.#make(this.#history.redo(), "history");
  }

  /** @type {(changes: Change[], cause: Cause) => void} */
  #make(changes, cause) {
    if (!changes.length) return;
    const edits = changes.map((change) => change.edits);
    this.#text = edits.reduce(applied, this.#text);
    this.#area.value = this.#text;
    this.select(changes.at(-1).after);
    this.#lastKey = null;
    this.#onChange(edits, cause);
    for (const { effect } of changes) effect?.();
  }

  /** @type {(event: InputEvent) => void} */
  #beforeInput(event) {
    const isHistory = event.inputType.startsWith("history") && event.cancelable;
    this.#selected = isHistory ? null : this.selection;
    if (!isHistory) return;
    event.preventDefault();
    // A browser has one history for the page, and comes here when another field's has run out.
    if (document.activeElement !== this.#area) return;
    if (event.inputType === "historyUndo") this.undo();
    else this.redo();
  }

  /** @type {(event: InputEvent) => void} */
  #input({ inputType = "", timeStamp }) {
    const before = this.#selected ?? { start: 0, end: this.#text.length };
    const after = this.selection;
    const edit = difference(this.#text, this.#area.value, before);
    const size = Math.max(edit.text.length, edit.end - edit.start);
    const isKey = size <= MAX_TYPED && !/Paste|Drop|Drag|Cut/.test(inputType);
    const last = this.#lastKey;
    const goesOn = isKey && last?.inputType === inputType && last.caret === before.start && timeStamp - last.timeStamp < SAME_STEP;
    const endsWord = inputType.startsWith("insert") && /\s/.test(edit.text);

    this.#history.record({ edits: [edit], inverse: inverse(this.#text, [edit]), before, after }, goesOn);
    this.#lastKey = isKey && !endsWord ? { inputType, timeStamp, caret: after.end } : null;
    this.#selected = null;
    this.#text = this.#area.value;
    this.#onChange([[edit]], isKey ? "key" : "paste");
  }

  /**
   * A browser sends no input for these keys while its own history is empty.
   * @type {(event: KeyboardEvent) => void}
   */
  #keyDown(event) {
    // On a layout without Latin letters, a shortcut goes by the key's place.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (!isShortcut || (letter !== "Z" && letter !== "Y")) return;
    event.preventDefault();
    if (letter === "Y" || event.shiftKey) this.redo();
    else this.undo();
  }
}
