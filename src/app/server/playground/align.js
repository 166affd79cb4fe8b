// Two strings, their alignment, and the table that finds it.

import { byId, element } from "./page.js";
import { saveInTab, saved } from "./saved.js";
import { Task, call } from "./server.js";

/** @typedef {{op: string, source: string, target: string, source_index: number, target_index: number}} Operation */

const MAX_TABLE = 60;
/** The server's usual limit, and the symbols that one reply's alignments may have together. */
const MAX_ALIGNMENTS = 1000;
const MAX_SYMBOLS = 30_000;
const FIELDS = ["source", "target", "metric"];
const LABELS = { match: "same", substitute: "sub", insert: "ins", delete: "del", transpose: "swap" };
const COSTS = {
  levenshtein: "To insert, delete or substitute a letter costs 1.",
  indel: "To insert or delete a letter costs 1, so to substitute one costs 2.",
  osa: "To insert, delete or substitute a letter costs 1, and so does a swap of two neighbours.",
  keyboard: "Each edit or swap costs 1, but to substitute a neighbouring key costs 0.5.",
};

/** @type {(symbols: string) => string} */
const visible = (symbols) => symbols.replaceAll(" ", "␣") || "–";

/** @type {Operation[][]} The best alignments, and which of them is shown. */
let alignments = [];
let current = 0;
let areAllShown = true;

const aligning = new Task("align-view", align, clear);

/** @type {(signal: AbortSignal) => Promise<void>} */
async function align(signal) {
  if (byId("align-view").hidden) return;
  const [source, target, metric] = FIELDS.map((id) => byId(id).value);
  byId("costs").textContent = COSTS[metric];
  byId("align-view").ariaBusy = "true";
  const rows = [...source];
  const columns = [...target];
  // The server is also asked what each substitution costs, since that depends on the keys.
  const fits = Math.max(rows.length, columns.length) <= MAX_TABLE;
  const pairs = fits ? rows.flatMap((from) => columns.map((to) => [from, to])) : [];
  const most = Math.min(MAX_ALIGNMENTS, Math.floor(MAX_SYMBOLS / (rows.length + columns.length + 1)));
  const [reply, { results }] = await Promise.all([
    call("align", signal, { source, target, metric, matrix: fits, max_alignments: fits ? most : 1 }),
    call("distance", signal, { pairs, metric }),
  ]);
  byId("distance").textContent = `Distance ${reply.distance}${fits ? `, with ${ways(reply.count, reply.count_capped)}` : ""}`;
  byId("table").hidden = !fits;
  Object.assign(byId("too-long"), { hidden: fits, textContent: `The table is drawn only for up to ${MAX_TABLE} characters.` });
  if (fits) drawTable(rows, columns, reply.matrix, arrowsIn(rows, columns, reply.matrix, metric, results));
  alignments = reply.alignments.map(({ operations }) => operations);
  areAllShown = alignments.length === reply.count;
  showAlignment(0);
  byId("align-view").ariaBusy = "false";
}

/** @type {() => void} */
function clear() {
  byId("distance").textContent = "Not aligned.";
  byId("align-view").ariaBusy = "false";
  byId("operations").replaceChildren();
  for (const id of ["stepper", "table", "too-long"]) byId(id).hidden = true;
}

/**
 * It goes round from the last to the first.
 * @type {(index: number) => void}
 */
function showAlignment(index) {
  current = (index + alignments.length) % alignments.length;
  const operations = alignments[current];
  byId("operations").replaceChildren(...operations.map(column));
  byId("stepper").hidden = alignments.length < 2;
  byId("which").textContent = `${current + 1} of ${areAllShown ? "" : "the first "}${alignments.length}`;
  if (byId("table").hidden) return;
  const { rows } = byId("matrix");
  for (const cell of byId("matrix").querySelectorAll(".path")) cell.className = "";
  // The first row and the first column are headings.
  for (const { source_index, target_index } of operations) rows[source_index + 1].cells[target_index + 1].className = "path";
  rows[rows.length - 1].lastElementChild.className = "path";
}

/**
 * What draws the arrows of a cell. `results` has the cost of each substitution, row by row.
 * @type {(rows: string[], columns: string[], matrix: number[][], metric: string,
 *         results: {distance: number}[]) => (i: number, j: number) => HTMLElement[]}
 */
function arrowsIn(rows, columns, matrix, metric, results) {
  const maySwap = metric === "osa" || metric === "keyboard";
  return (i, j) => {
    const swaps = maySwap && rows[i - 1] === columns[j - 2] && rows[i - 2] === columns[j - 1];
    const moves = [
      ["diagonal", "↖", matrix[i - 1]?.[j - 1] + results[(i - 1) * columns.length + j - 1]?.distance],
      ["up", "↑", matrix[i - 1]?.[j] + 1],
      ["left", "←", matrix[i][j - 1] + 1],
      ["swap", "⇄", swaps ? matrix[i - 2]?.[j - 2] + 1 : NaN],
    ];
    const cheapest = moves.filter(([, , cost]) => cost === matrix[i][j]);
    return cheapest.map(([className, arrow]) => element("i", { className, ariaHidden: "true" }, arrow));
  };
}

/** @type {(count: number, isCapped: boolean) => string} */
function ways(count, isCapped) {
  if (count === 1) return "one best alignment";
  // A larger number has lost its last digits on the way here.
  const number = Number.isSafeInteger(count) ? count.toLocaleString("en") : count.toExponential(1);
  return `${isCapped ? "more than " : Number.isSafeInteger(count) ? "" : "about "}${number} equally good alignments`;
}

/** @type {(operation: Operation) => HTMLElement} */
function column({ op, source, target }) {
  const [top, bottom] = [source, target].map((symbols) => element("span", {}, visible(symbols)));
  return element("li", { className: op }, top, element("small", {}, LABELS[op]), bottom);
}

/**
 * @type {(rows: string[], columns: string[], matrix: number[][], arrows: (i: number, j: number) => HTMLElement[]) => void}
 */
function drawTable(rows, columns, matrix, arrows) {
  const heading = (scope, symbol) => element("th", { scope }, symbol ? visible(symbol) : "");
  const row = (costs, i) => {
    const cell = (cost, j) => element("td", {}, `${cost}`, ...arrows(i, j));
    return element("tr", {}, heading("row", rows[i - 1]), ...costs.map(cell));
  };
  const head = element("tr", {}, ...["", "", ...columns].map((symbol) => heading("col", symbol)));
  byId("matrix").replaceChildren(head, ...matrix.map(row));
}

for (const id of FIELDS) {
  byId(id).value = saved[id] ?? byId(id).value;
  byId(id).addEventListener("input", () => {
    saveInTab({ [id]: byId(id).value });
    aligning.soon();
  });
}
byId("previous").addEventListener("click", () => showAlignment(current - 1));
byId("next").addEventListener("click", () => showAlignment(current + 1));
addEventListener("hashchange", () => aligning.now());
aligning.now();
