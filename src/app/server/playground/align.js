// Two strings, their alignment, and the table that finds it.

import { byId, call, element, keepFresh } from "./page.js";

/** @typedef {{op: string, source: string, target: string, source_index: number, target_index: number}} Operation */

const MAX_TABLE = 60;
const LABELS = { match: "same", substitute: "sub", insert: "ins", delete: "del", transpose: "swap" };

/** @type {(symbols: string) => string} */
const visible = (symbols) => symbols.replaceAll(" ", "␣") || "–";

const align = keepFresh(async (signal) => {
  const [source, target, metric] = ["source", "target", "metric"].map((id) => byId(id).value);
  const [rows, columns] = [[...source], [...target]];
  // The server is also asked what each substitution costs, since that depends on the keys.
  const fits = Math.max(rows.length, columns.length) <= MAX_TABLE;
  const pairs = fits ? rows.flatMap((from) => columns.map((to) => [from, to])) : [];
  const [{ distance, count, count_capped, matrix, alignments }, { results }] = await Promise.all([
    call("align", signal, { source, target, metric, matrix: fits, max_alignments: fits ? 2 : 1 }),
    call("distance", signal, { pairs, metric }),
  ]);
  byId("distance").textContent = `Distance ${distance}${fits ? `, with ${ways(count, count_capped)}` : ""}`;
  byId("operations").replaceChildren(...alignments[0].operations.map(column));
  byId("table").hidden = !fits;
  Object.assign(byId("too-long"), { hidden: fits, textContent: `The table is drawn only for up to ${MAX_TABLE} characters.` });
  if (!fits) return;

  const maySwap = metric === "osa" || metric === "keyboard";
  const arrows = (i, j) => {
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
  drawTable(rows, columns, matrix, alignments[0].operations, arrows);
});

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
 * @type {(rows: string[], columns: string[], matrix: number[][], operations: Operation[],
 *         arrows: (i: number, j: number) => HTMLElement[]) => void}
 */
function drawTable(rows, columns, matrix, operations, arrows) {
  const path = new Set(operations.map(({ source_index, target_index }) => `${source_index},${target_index}`));
  path.add(`${rows.length},${columns.length}`);
  const heading = (scope, symbol) => element("th", { scope }, symbol ? visible(symbol) : "");
  const row = (costs, i) => {
    const cell = (cost, j) => element("td", { className: path.has(`${i},${j}`) ? "path" : "" }, `${cost}`, ...arrows(i, j));
    return element("tr", {}, heading("row", rows[i - 1]), ...costs.map(cell));
  };
  const head = element("tr", {}, ...["", "", ...columns].map((symbol) => heading("col", symbol)));
  byId("matrix").replaceChildren(head, ...matrix.map(row));
}

for (const id of ["source", "target", "metric"]) byId(id).addEventListener("input", align);
