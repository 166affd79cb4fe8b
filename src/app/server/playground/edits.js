// Edits to a text, and how places move with them. A list of edits ascends, and none overlap.

/**
 * @typedef {{start: number, end: number}} Span
 * @typedef {Span & {text: string}} Edit
 */

/** @type {(edit: Edit) => number} */
const growth = ({ start, end, text }) => text.length - (end - start);

/** @type {(text: string, edits: Edit[]) => string} */
export function applied(text, edits) {
  let result = "";
  let done = 0;
  for (const edit of edits) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/**
 * What undoes these `edits` of `text`.
 * @type {(text: string, edits: Edit[]) => Edit[]}
 */
export function inverse(text, edits) {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += growth(edit);
    return { start, end: start + edit.text.length, text: text.slice(edit.start, edit.end) };
  });
}

/**
 * The edit that made `now` of `old`. It takes in all that was `selected`, even what came out the same.
 * @type {(old: string, now: string, selected: Span) => Edit}
 */
export function difference(old, now, selected) {
  const shift = now.length - old.length;
  let start = 0;
  while (start < selected.start && old[start] === now[start]) start++;
  let end = old.length;
  while (end > Math.max(selected.end, start - shift) && old[end - 1] === now[end + shift - 1]) end--;
  return { start, end, text: now.slice(start, end + shift) };
}

/**
 * Where the caret goes. From within an edit, it goes to the end of that.
 * @type {(caret: number, edits: Edit[]) => number}
 */
export function movedCaret(caret, edits) {
  const begun = edits.filter(({ start }) => start < caret);
  const shift = begun.reduce((sum, edit) => sum + growth(edit), 0);
  return Math.max(caret, begun.at(-1)?.end ?? 0) + shift;
}

/**
 * The `spans` that no edit cuts into, where they now are. They ascend.
 * @template {Span} S
 * @type {(spans: S[], edits: Edit[]) => S[]}
 */
export function movedSpans(spans, edits) {
  let next = 0;
  let shift = 0;
  return spans.flatMap((span) => {
    while (next < edits.length && edits[next].end <= span.start) shift += growth(edits[next++]);
    const isCut = next < edits.length && edits[next].start < span.end;
    return isCut ? [] : [{ ...span, start: span.start + shift, end: span.end + shift }];
  });
}
