// What outlasts a reload. It stays in this browser.

const KEY = "spelld";

/** @type {{text?: string, language: string, format: string, words: string[], ignored: string[]}} */
export const saved = { language: "en", format: "plain", words: [], ignored: [] };

// Storage may be switched off or full, and the page works without it.
try {
  Object.assign(saved, JSON.parse(localStorage.getItem(KEY)));
} catch {}

/** @type {(changes: object) => void} */
export function save(changes) {
  Object.assign(saved, changes);
  try {
    localStorage.setItem(KEY, JSON.stringify(saved));
  } catch {}
}
