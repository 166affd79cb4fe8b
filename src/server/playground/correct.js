// The editor: underlines, a menu of suggestions, and a list of findings.

import { byId, call, element, keepFresh } from "./page.js";

/**
 * @typedef {{text: string, confidence: number}} Suggestion
 * @typedef {{start: number, end: number, word: string, kind: string, applied: boolean,
 *            suggestions: Suggestion[]}} Finding
 */

const MAX_LISTED = 50;
const [text, underlines, menu] = ["text", "underlines", "menu"].map(byId);

/** @type {{text: string, findings: Finding[]}} The text as last drawn, and its findings. */
let shown = { text: "", findings: [] };

const check = keepFresh(async (signal) => {
  const request = { text: text.value, language: byId("language").value, format: byId("format").value };
  const { misspellings } = await call("correct", signal, { ...request, offsets: "utf16" });
  draw(misspellings);
});

keepFresh(async (signal) => {
  const { languages } = await call("languages", signal);
  byId("language").replaceChildren(...languages.map(({ name, tag }) => new Option(name, tag)));
});

/** @type {(findings: Finding[]) => void} */
function draw(findings) {
  shown = { text: text.value, findings };
  const copy = new DocumentFragment();
  let done = 0;
  for (const { start, end, word, kind } of findings) {
    copy.append(text.value.slice(done, start), element("mark", { className: kind }, word));
    done = end;
  }
  // The extra line keeps room for a last line that is still empty.
  underlines.replaceChildren(copy, `${text.value.slice(done)}\n`);

  const row = (finding) => {
    const button = (suggestion) => element("button", { onclick: () => choose(finding, suggestion) }, suggestion.text);
    const buttons = finding.suggestions.slice(0, 3).map(button);
    return element("li", { className: finding.kind }, element("s", {}, finding.word), ...buttons);
  };
  byId("findings").replaceChildren(...findings.slice(0, MAX_LISTED).map(row));
  byId("tally").textContent = findings.length ? `${findings.length} to look at.` : "Nothing found.";
  byId("apply").disabled = !findings.some((finding) => finding.applied);
}

/**
 * The findings that an edit has not touched, moved to where they now are.
 * @type {() => Finding[]}
 */
function survivors() {
  const [old, now] = [shown.text, text.value];
  const shift = now.length - old.length;
  let [head, tail] = [0, old.length];
  while (head < old.length && old[head] === now[head]) head++;
  while (tail > head && tail + shift > head && old[tail - 1] === now[tail + shift - 1]) tail--;
  return shown.findings.flatMap((finding) => {
    if (finding.end < head) return [finding];
    return finding.start > tail ? [{ ...finding, start: finding.start + shift, end: finding.end + shift }] : [];
  });
}

/** @type {(start: number, end: number, replacement: string) => void} */
function replace(start, end, replacement) {
  text.focus();
  text.setSelectionRange(start, end);
  // Unlike `setRangeText`, this can be undone.
  if (!document.execCommand("insertText", false, replacement)) {
    text.setRangeText(replacement, start, end, "end");
    text.dispatchEvent(new Event("input"));
  }
}

/** @type {(finding: Finding, suggestion: Suggestion) => void} */
function choose({ start, end }, suggestion) {
  replace(start, end, suggestion.text);
}

/** @type {(index: number) => void} */
function openMenu(index) {
  const finding = shown.findings[index];
  menu.hidden = !finding?.suggestions.length;
  if (menu.hidden) return;
  const item = (suggestion) => {
    const confidence = element("small", {}, `${Math.round(suggestion.confidence * 100)}%`);
    const properties = { role: "menuitem", onclick: () => choose(finding, suggestion) };
    return element("button", properties, suggestion.text, confidence);
  };
  menu.replaceChildren(...finding.suggestions.map(item));
  const mark = underlines.children[index];
  menu.style.top = `${mark.offsetTop + mark.offsetHeight + 8}px`;
  menu.style.left = `${Math.min(mark.offsetLeft, underlines.offsetWidth - menu.offsetWidth)}px`;
}

text.addEventListener("input", () => {
  menu.hidden = true;
  draw(survivors());
  check();
});

text.addEventListener("click", () => {
  const { selectionStart: from, selectionEnd: to } = text;
  openMenu(shown.findings.findIndex(({ start, end }) => start <= from && to <= end));
});

byId("editor").addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Enter" && event.altKey) {
    openMenu(Math.max(0, shown.findings.findIndex(({ end }) => end >= text.selectionStart)));
    menu.firstChild?.focus();
  } else if (step && !menu.hidden) {
    const items = [...menu.children];
    items.at((items.indexOf(document.activeElement) + step) % items.length).focus();
  } else if (event.key === "Escape" && !menu.hidden) {
    menu.hidden = true;
    text.focus();
  } else {
    return;
  }
  event.preventDefault();
});

addEventListener("click", ({ target }) => (menu.hidden ||= !byId("editor").contains(target)));

byId("apply").addEventListener("click", () => {
  const fix = (result, { start, end, suggestions }) => result.slice(0, start) + suggestions[0].text + result.slice(end);
  replace(0, text.value.length, shown.findings.filter(({ applied }) => applied).reduceRight(fix, text.value));
});

byId("language").addEventListener("change", check);
byId("format").addEventListener("change", check);
