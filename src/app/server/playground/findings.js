// Findings, and how each is shown beside the text.

import { element } from "./page.js";

/**
 * @typedef {{text: string, confidence: number, replacement?: string}} Suggestion
 * @typedef {{start: number, end: number, word: string, kind: string, applied: boolean,
 *            suggestions: Suggestion[]}} Finding
 */

const CONTEXT = 40;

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
 * The findings of an `old` text that an edit has not touched, moved to where they `now` are.
 * @type {(findings: Finding[], old: string, now: string) => Finding[]}
 */
export function survivors(findings, old, now) {
  const shift = now.length - old.length;
  let [head, tail] = [0, old.length];
  while (head < old.length && old[head] === now[head]) head++;
  while (tail > head && tail + shift > head && old[tail - 1] === now[tail + shift - 1]) tail--;
  return findings.flatMap((finding) => {
    if (finding.end < head) return [finding];
    return finding.start > tail ? [{ ...finding, start: finding.start + shift, end: finding.end + shift }] : [];
  });
}
