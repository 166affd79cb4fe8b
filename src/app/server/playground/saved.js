// What outlasts a reload. It stays in this browser, and its tabs share it.

/**
 * @import {Span} from "./edits.js"
 * @typedef {{text?: string, ignoredPlaces: Span[], language: string, profile: string,
 *            mode: string, chosenFormat: string, words: string[]}} Saved
 */

const KEY = "spelld";

/** @type {Saved} */
const DEFAULTS = { ignoredPlaces: [], language: "en", profile: "", mode: "prose", chosenFormat: "auto", words: [] };

/**
 * Storage may be switched off or full, and the page works without it.
 * @type {(storage: "localStorage" | "sessionStorage") => Partial<Saved>}
 */
function read(storage) {
  try {
    return { ...JSON.parse(window[storage].getItem(KEY)) };
  } catch {
    return {};
  }
}

/**
 * Only the `changes` are written, so that what another tab has saved stays.
 * @type {(storage: "localStorage" | "sessionStorage", changes: Partial<Saved>) => void}
 */
function write(storage, changes) {
  try {
    window[storage].setItem(KEY, JSON.stringify({ ...read(storage), ...changes }));
  } catch {}
}

/** @type {Saved} A tab that is reloaded gets its own text back, and a new tab the latest of any. */
export const saved = { ...DEFAULTS, ...read("localStorage"), ...read("sessionStorage") };

/** @type {(changes: Partial<Saved>) => void} */
export function save(changes) {
  Object.assign(saved, changes);
  write("localStorage", changes);
}

/** @type {(text: string, ignoredPlaces: Span[]) => void} */
export function saveText(text, ignoredPlaces) {
  save({ text, ignoredPlaces });
  write("sessionStorage", { text, ignoredPlaces });
}

/** @type {(listener: () => void) => void} */
export function onWordsFromOtherTab(listener) {
  addEventListener("storage", () => {
    const { words = [] } = read("localStorage");
    if (JSON.stringify(words) === JSON.stringify(saved.words)) return;
    saved.words = words;
    listener();
  });
}
