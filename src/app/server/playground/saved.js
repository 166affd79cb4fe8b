// What outlasts a reload. It stays in this browser. Its tabs share their words.

import { byId } from "./page.js";

/**
 * @import {Span} from "./edits.js"
 * @typedef {{text?: string, ignoredPlaces: Span[], language: string, profile: string,
 *            mode: string, chosenFormat: string, words: string[], source?: string, target?: string, metric?: string}} Saved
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
    if (storage === "localStorage") byId("unsaved").hidden = true;
  } catch {
    byId("unsaved").hidden = false;
  }
}

/** @type {Saved} A tab that is reloaded gets its own text and settings back, and a new tab the latest of any. */
export const saved = { ...DEFAULTS, ...read("localStorage"), ...read("sessionStorage") };

const { words: _shared, ...ofThisTab } = saved;
write("sessionStorage", ofThisTab);

/** @type {(words: string[]) => void} */
export function saveWords(words) {
  saved.words = words;
  write("localStorage", { words });
}

/** @type {(changes: Partial<Saved>) => void} */
export function saveInTab(changes) {
  Object.assign(saved, changes);
  write("localStorage", changes);
  write("sessionStorage", changes);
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
