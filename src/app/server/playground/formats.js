// Tells a text's format by its marks. To take plain text for markup only hides a little of it, but
// to take code for prose would damage it.

const TAG = /<\/[a-z][\w-]*>|<(script|style|pre|code|html|body|br|img)\b[^>]*>|<!doctype html/i;
const LATEX = /\\(documentclass|begin|section|usepackage)[[{]/;
const MARKDOWN = [
  /^#{1,6} \S/m,
  // A fence, which may stand in a list or a quote.
  /^[ \t>]*([-*+] +|\d+[.)] +)?(```|~~~)/m,
  /^\|.*\|$/m,
  /\[[^[\]\n]+\]\([^()\s]+\)/,
  /\*\*\w[^*\n]*\*\*/,
  /`[^`\n]+`/,
];

/** @type {(text: string) => "plain" | "markdown" | "html" | "latex"} */
export function guessFormat(text) {
  const hasTags = TAG.test(text);
  if (hasTags && text.trimStart().startsWith("<") && !/```|~~~/.test(text)) return "html";
  if (LATEX.test(text) && !/```|~~~/.test(text)) return "latex";
  if (MARKDOWN.some((mark) => mark.test(text))) return "markdown";
  return hasTags ? "html" : "plain";
}
