// The editor: underlines, and a panel of findings, each tied to the other.

import { inContext, likely, survivors } from "./findings.js";
import { closeMenu, moveInMenu, openMenu } from "./menu.js";
import { byId, call, element, keepFresh } from "./page.js";
import { save, saved } from "./saved.js";

/** @import {Finding, Suggestion} from "./findings.js" */

const PAGE = 100;

/** After this many milliseconds without a key, the last word counts as finished. */
const PAUSE = 2000;
const MARKDOWN = /^(#{1,6} \S|```|\|.*\|$)|\[[^\]\n]+\]\([^)\s]+\)|\*\*\w[^*\n]*\*\*|`[^`\n]+`/m;
const [text, underlines, list] = ["text", "underlines", "findings"].map(byId);

/** @type {{text: string, findings: Finding[]}} The text as last drawn, and its findings. */
let shown = { text: "", findings: [] };

/** How many findings the panel has room for, and where the one in hand starts. */
let [listed, current] = [PAGE, -1];

/** Where the word that is being typed ends, and the timer that will finish it. */
let typing = { end: -1, timer: 0 };

text.value = saved.text ?? text.value;
byId("format").value = saved.format;
draw([], "Checking…");
drawWords();

const check = keepFresh(async (signal) => {
  const { language, format, words, ignored } = saved;
  try {
    const reply = await call("correct", signal, { text: text.value, language, format, words, offsets: "utf16" });
    const findings = reply.misspellings.filter(({ word, end }) => !ignored.includes(word) && end !== typing.end);
    const tally = findings.length ? `${findings.length.toLocaleString("en")} to look at.` : "Nothing found.";
    draw(findings, reply.complete ? tally : `${findings.length ? tally : ""} Not all of it could be checked.`);
  } catch (error) {
    if (!signal.aborted) draw([], "Not checked.");
    throw error;
  }
});

keepFresh(async (signal) => {
  const { languages } = await call("languages", signal);
  byId("language").replaceChildren(...languages.map(({ name, tag }) => new Option(name, tag)), new Option("Detect", "auto"));
  byId("language").value = saved.language;
  if (!byId("language").value) change({ language: (byId("language").value = "en") });
});

/** @type {(changes: object) => void} */
function change(changes) {
  save(changes);
  drawWords();
  check();
}

/** @type {(findings: Finding[], tally: string) => void} */
function draw(findings, tally) {
  shown = { text: text.value, findings };
  const copy = new DocumentFragment();
  let done = 0;
  for (const { start, end, word, kind } of findings) {
    copy.append(shown.text.slice(done, start), element("mark", { className: kind }, word));
    done = end;
  }
  // The extra line keeps room for a last line that is still empty.
  underlines.replaceChildren(copy, `${shown.text.slice(done)}\n`);
  drawList();
  const words = shown.text.match(/\S*[\p{L}\p{N}]\S*/gu)?.length ?? 0;
  byId("count").textContent = `${words.toLocaleString("en")} ${words === 1 ? "word" : "words"}`;
  byId("tally").textContent = tally;
  byId("apply").disabled = byId("preview").disabled = !sure().length;
}

/** @type {() => void} */
function drawList() {
  const { findings } = shown;
  const row = (finding, index) => {
    const button = ({ label, detail, run }) => element("button", { className: detail ? "" : "quiet", onclick: run }, label);
    const context = inContext(shown.text, finding, element("b", {}, finding.word));
    const locate = element("button", { className: "locate", onclick: () => (takeUp(index), select(finding)) }, context);
    return element("li", { className: finding.kind }, locate, ...choices(finding, 3).map(button));
  };
  list.replaceChildren(...findings.slice(0, listed).map(row));
  Object.assign(byId("more"), { hidden: findings.length <= listed, textContent: `${listed} of ${findings.length} are listed. Show more` });
  highlight(findings.findIndex(({ start }) => start === current));
}

/** @type {() => void} */
function drawWords() {
  const chip = (field, note) => (word) => {
    const onclick = () => change({ [field]: saved[field].filter((other) => other !== word) });
    return element("li", {}, element("button", { onclick, ariaLabel: `Forget ${word}` }, `${word}${note} ×`));
  };
  const chips = [...saved.words.map(chip("words", "")), ...saved.ignored.map(chip("ignored", " (ignored)"))];
  byId("words").replaceChildren(...chips);
  byId("kept").hidden = !chips.length;
  byId("kept").firstElementChild.textContent = `Your words (${chips.length})`;
}

/** @type {(finding: Finding, most: number) => import("./menu.js").Choice[]} */
function choices(finding, most) {
  const { start, end, word, kind } = finding;
  const fix = ({ text: label, confidence, replacement }) => {
    const detail = confidence < 0.01 ? "under 1%" : `${Math.min(99, Math.round(confidence * 100))}%`;
    return { label, detail, run: () => replace(start, end, replacement ?? label) };
  };
  const keep = (label, field) => ({ label, run: () => change({ [field]: [...new Set([...saved[field], word])] }) });
  const isWord = kind === "non_word" && !/[\s<>*\\]/.test(word);
  return [...likely(finding).slice(0, most).map(fix), keep("Ignore", "ignored"), ...(isWord ? [keep("Add word", "words")] : [])];
}

/** @type {() => Finding[]} */
function sure() {
  return shown.findings.filter(({ applied }) => applied);
}

/** @type {(index: number) => void} */
function highlight(index) {
  for (const parent of [underlines, list]) {
    parent.querySelector(".current")?.classList.remove("current");
    parent.children[index]?.classList.add("current");
  }
}

/**
 * Brings a finding into view, in the text and in the panel.
 * @type {(index: number) => void}
 */
function takeUp(index) {
  current = shown.findings[index].start;
  if (index >= listed) {
    listed = index + PAGE;
    drawList();
  }
  highlight(index);
  for (const parent of [list, underlines]) parent.children[index].scrollIntoView({ block: "nearest" });
}

/** @type {(span: {start: number, end: number}) => void} */
function select({ start, end }) {
  text.setSelectionRange(start, end);
  text.focus({ preventScroll: true });
}

/** @type {(index: number) => void} */
function offer(index) {
  takeUp(index);
  openMenu(underlines.children[index], choices(shown.findings[index], 5));
}

/** @type {(start: number, end: number, replacement: string) => void} */
function replace(start, end, replacement) {
  select({ start, end });
  // Unlike `setRangeText`, this can be undone.
  if (!document.execCommand("insertText", false, replacement)) {
    text.setRangeText(replacement, start, end, "end");
    text.dispatchEvent(new Event("input"));
  }
}

/** @type {() => void} */
function applySure() {
  const fix = (result, { start, end, suggestions }) => result.slice(0, start) + suggestions[0].text + result.slice(end);
  const [{ scrollTop }, { selectionStart: caret }] = [byId("scroller"), text];
  replace(0, text.value.length, sure().reduceRight(fix, text.value));
  select({ start: caret, end: caret });
  byId("scroller").scrollTop = scrollTop;
}

/** @type {(isTyped: boolean) => void} */
function followTyping(isTyped) {
  clearTimeout(typing.timer);
  typing = { end: -1, timer: 0 };
  if (!isTyped || !/\p{L}$/u.test(text.value.slice(0, text.selectionEnd).slice(-2))) return;
  const finish = () => {
    followTyping(false);
    check();
  };
  typing = { end: text.selectionEnd, timer: setTimeout(finish, PAUSE) };
}

text.addEventListener("input", ({ inputType = "", data }) => {
  closeMenu();
  followTyping(data?.length === 1 || inputType.startsWith("deleteContent") || inputType === "insertCompositionText");
  if (inputType === "insertFromPaste" && saved.format === "plain" && MARKDOWN.test(text.value)) {
    save({ format: (byId("format").value = "markdown") });
    byId("notice").hidden = false;
  }
  draw(survivors(shown.findings, shown.text, text.value), "Checking…");
  save({ text: text.value });
  check();
});

text.addEventListener("click", () => {
  const { selectionStart: from, selectionEnd: to } = text;
  const index = shown.findings.findIndex(({ start, end }) => start <= from && to <= end);
  if (index >= 0) offer(index);
});

byId("correct-view").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.altKey || !shown.findings.length) return;
  event.preventDefault();
  const index = Math.max(0, shown.findings.findIndex(({ start, end }) => end >= text.selectionEnd && start !== current));
  select(shown.findings[index]);
  offer(index);
  moveInMenu(1);
});

byId("preview").addEventListener("click", () => {
  const row = (finding) => {
    const change = [element("del", {}, finding.word), " ", element("ins", {}, finding.suggestions[0].text)];
    return element("li", {}, inContext(shown.text, finding, ...change));
  };
  const [dialog, fixes] = [byId("changes"), sure()];
  dialog.querySelector("h2").textContent = `${fixes.length} sure ${fixes.length === 1 ? "fix" : "fixes"}`;
  dialog.querySelector("ul").replaceChildren(...fixes.map(row));
  dialog.returnValue = "";
  dialog.showModal();
});

byId("changes").addEventListener("close", ({ target }) => target.returnValue === "apply" && applySure());
byId("apply").addEventListener("click", applySure);
byId("more").addEventListener("click", () => ((listed += PAGE), drawList()));
byId("language").addEventListener("change", ({ target }) => change({ language: target.value }));
byId("format").addEventListener("change", ({ target }) => ((byId("notice").hidden = true), change({ format: target.value })));
byId("as-plain").addEventListener("click", () => {
  byId("format").value = "plain";
  byId("format").dispatchEvent(new Event("change"));
});
