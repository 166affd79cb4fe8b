// Findings, and how each is shown beside the text.

import { element } from "./page.js";

/**
 * @typedef {{text: string, confidence: number, replacement?: string}} Suggestion
 * @typedef {{start: number, end: number, word: string, kind: string, message: string,
 *            applied: boolean, suggestions: Suggestion[]}} Finding
 */

const CONTEXT = 40;

/**
 * The edit that takes a suggestion.
 * @type {(finding: Finding, suggestion: Suggestion) => import("./edits.js").Edit}
 */
export const editFor = ({ start, end }, { text, replacement }) => ({ start, end, text: replacement ?? text });

/** @type {(suggestion: Suggestion) => string} */
export const chance = ({ confidence }) => (confidence < 0.01 ? "under 1%" : `${Math.min(99, Math.round(confidence * 100))}%`);

/**
 * The first suggestion, and the others that have any chance.
 * @type {(finding: Finding) => Suggestion[]}
 */
export const likely = ({ suggestions }) => suggestions.filter(({ confidence }, place) => !place || confidence >= 0.01);

/**
 * `middle` between the words on each side of a finding.
 * @type {(text: string, finding: Finding, ...middle: Node[]) => HTMLElement}
 */
export function inContext(text, { start, end }, ...middle) {
  let before = text.slice(Math.max(0, start - CONTEXT), start).split("\n").at(-1);
  let after = text.slice(end, end + CONTEXT).split("\n")[0];
  if (before.length === CONTEXT) before = before.replace(/^\S*/, "…");
  if (after.length === CONTEXT) after = after.replace(/\S*$/, "…");
  return element("span", { className: "context" }, before, ...middle, after);
}

/**
 * Whether no letter has been typed against either end of a finding.
 * @type {(text: string, finding: Finding) => boolean}
 */
export const isWhole = (text, { start, end }) =>
  !/[\p{L}\p{N}]$/u.test(text.slice(Math.max(0, start - 2), start)) && !/^[\p{L}\p{M}\p{N}]/u.test(text.slice(end, end + 2));

/**
 * What to add to the writer's words: no possessive, and no capital that only opens a sentence.
 * @type {(text: string, finding: Finding) => string}
 */
export function baseForm(text, { start, word }) {
  const base = word.replace(/['’]s$/, "");
  const opensSentence = /(^|[.!?\n])[\s"“(]*$/.test(text.slice(Math.max(0, start - CONTEXT), start));
  return opensSentence && /^\p{Lu}\P{Lu}*$/u.test(base) ? base.toLowerCase() : base;
}
