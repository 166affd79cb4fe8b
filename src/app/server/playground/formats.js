// Tells a text's format by its marks. To take plain text for markup only hides a little of it, but
// to take code for prose would damage it. So a text may have several formats, and must suit them all.

const TAG = /<\/[a-z][\w-]*>|<(script|style|pre|code|html|body|br|img|p|div)\b[^>]*>|<!doctype html/i;
const WHOLE_PAGE = /^\s*<(!doctype html|html)/i;
const UNDERLINED = /^\S.*\n(={3,}|-{3,})[ \t]*$/m;

/** @type {Record<string, RegExp[]>} */
const MARKS = {
  markdown: [
    /^#{1,6} \S/m,
    // A fence, which may stand in a list or a quote.
    /^[ \t>]*([-*+] +|\d+[.)] +)?(```|~~~)/m,
    /^\|.*\|$/m,
    /\[[^[\]\n]+\]\([^()\s]+\)/,
    /\*\*\w[^*\n]*\*\*/,
    /`[^`\n]+`/,
    // Front matter.
    /^(---|\+\+\+)\n/,
    UNDERLINED,
    TAG,
  ],
  html: [TAG],
  latex: [/\\(documentclass|begin|section|usepackage)[[{]/],
  rst: [/^\.\. \S/m, /::\n\n[ \t]/, /:[a-z]+:`/, /^\S.*\n(~{4,}|\^{3,})[ \t]*$/m, UNDERLINED],
  asciidoc: [/^={1,5} \S/m, /^\[source[,\]]/m],
};

/** @type {(text: string) => string[]} */
export function guessFormats(text) {
  if (WHOLE_PAGE.test(text)) return ["html"];
  const formats = Object.keys(MARKS).filter((format) => MARKS[format].some((mark) => mark.test(text)));
  return formats.length ? formats : ["plain"];
}
