// The Correct view: ties the editor, the checks and the findings together.

import { Checker } from "./checker.js";
import { Editor } from "./editor.js";
import { movedSpans } from "./edits.js";
import { baseForm, chance, editFor, inContext, isWhole, likely } from "./findings.js";
import { button, closeMenu, moveInMenu, openMenu } from "./menu.js";
import { byId, counted, element } from "./page.js";
import { onWordsFromOtherTab, saveInTab, saveWords, saved } from "./saved.js";
import { Task } from "./server.js";
import { Settings } from "./settings.js";
import { View } from "./view.js";

/**
 * @import {Edit, Span} from "./edits.js"
 * @import {Listener} from "./editor.js"
 * @import {Finding} from "./findings.js"
 * @import {Choice} from "./menu.js"
 */

/** @type {Finding[]} Those of the last check that no edit has touched since. */
let findings = [];
let tally = "Checking…";

/** @type {Edit[][]} Those since the latest check began. */
let unchecked = [];

/** @type {Span[]} The places at which the writer has turned down a finding. */
let ignored = saved.ignoredPlaces;

const editor = new Editor(byId("text"), saved.text ?? byId("text").defaultValue, followChange);
const checker = new Checker();
const settings = new Settings(checkAfresh);
const view = new View(choicesFor, locate);
const checking = new Task("correct-view", check, () => show([], "Not checked."));

/** @type {(signal: AbortSignal) => Promise<void>} */
async function check(signal) {
  const { text } = editor;
  unchecked = [];
  const fields = { text, words: saved.words, ...settings.fields };
  const { misspellings, complete } = await checker.check(fields, settings.formatsOf(text), signal);
  if (unchecked.length) return show(afterChanges(misspellings, unchecked), "Checking…");
  findings = misspellings;
  const count = shown().length;
  const summary = count ? `${count.toLocaleString("en")} to look at.` : "";
  const ifNone = checker.isTyping ? "Nothing so far." : "Nothing found.";
  show(findings, complete ? summary || ifNone : `${summary} Not all of it could be checked.`);
  // A screen reader is told only of a new count, and not of each check.
  const news = summary || "Nothing found.";
  if (byId("news").textContent !== news) byId("news").textContent = news;
}

/** @type {(before: Finding[], changes: Edit[][]) => Finding[]} */
function afterChanges(before, changes) {
  return changes.reduce(movedSpans, before).filter((finding) => isWhole(editor.text, finding));
}

/** @type {() => void} */
function checkAfresh() {
  checker.forgetWriter();
  show(findings, "Checking…");
  checking.soon();
}

/** @type {Listener} */
function followChange(changes, cause) {
  closeMenu();
  byId("done").textContent = "";
  ignored = changes.reduce(movedSpans, ignored);
  saveInTab({ text: editor.text, ignoredPlaces: ignored });
  if (cause === "key") checker.typeAt(editor.selection.end, () => checking.now());
  else checker.finishWord();
  if (cause === "paste") {
    checker.forgetWriter();
    settings.guessAgain();
  }
  unchecked.push(...changes);
  show(afterChanges(findings, changes), "Checking…");
  if (cause === "key") checking.next();
  else checking.soon();
}

/** @type {() => Finding[]} */
function shown() {
  const isIgnored = ({ start, end }) => ignored.some((place) => place.start === start && place.end === end);
  return findings.filter((finding) => !isIgnored(finding) && !saved.words.includes(finding.word));
}

/** @type {() => Finding[]} */
const sure = () => shown().filter(({ applied }) => applied);

/** @type {(latest: Finding[], status: string) => void} */
function show(latest, status) {
  findings = latest;
  tally = status;
  view.draw(editor.text, shown());
  drawKept();
  const words = editor.text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word));
  byId("count").textContent = counted(words.length, "word", "words");
  byId("tally").textContent = tally;
  byId("undo").disabled = !editor.canUndo;
  byId("redo").disabled = !editor.canRedo;
  // A word that has not been checked yet may need a fix.
  const mayHaveFixes = sure().length > 0 || checker.isTyping || tally === "Checking…";
  byId("apply").disabled = !mayHaveFixes;
  byId("preview").disabled = !mayHaveFixes;
}

/** @type {() => void} */
function drawKept() {
  const chip = (word, note, forget) => element("li", {}, button(`${word}${note} ×`, { ariaLabel: `Forget ${word}` }, action(forget)));
  const ofWord = (word) => chip(word, "", () => setWords(saved.words.filter((other) => other !== word)));
  const ofPlace = (place) => chip(editor.text.slice(place.start, place.end), " (ignored)", () => setIgnored(ignored.filter((other) => other !== place)));
  const chips = [...saved.words.map(ofWord), ...ignored.map(ofPlace)];
  byId("words").replaceChildren(...chips);
  byId("kept").hidden = !chips.length;
  byId("kept").firstElementChild.textContent = `Your words (${chips.length})`;
}

/** @type {(words: string[]) => void} */
function setWords(words) {
  saveWords(words);
  checkAfresh();
}

/** @type {(places: Span[]) => void} */
function setIgnored(places) {
  ignored = places.toSorted((a, b) => a.start - b.start);
  saveInTab({ text: editor.text, ignoredPlaces: ignored });
  show(findings, "Checking…");
  checking.soon();
}

/**
 * Does `work`, and goes back to the text. After a tap it does not, since a keyboard would cover the page.
 * @type {(work: () => void) => (event: MouseEvent) => void}
 */
function action(work) {
  return (event) => {
    work();
    if (event.pointerType !== "touch") editor.focus();
  };
}

/** @type {(finding: Finding, most: number) => Choice[]} */
function choicesFor(finding, most) {
  const { start, end, word, kind } = finding;
  const take = (suggestion) => {
    editor.select({ start: end, end });
    editor.fix([editFor(finding, suggestion)]);
    view.reveal(start);
  };
  const choices = likely(finding).slice(0, most).map((it) => ({ label: it.text, detail: chance(it), run: action(() => take(it)) }));
  choices.push({ label: "Ignore", run: action(() => ignore({ start, end })) });
  if (kind === "non_word" && !/[\s<>*\\]/.test(word)) {
    choices.push({ label: "Add word", run: action(() => addWord(baseForm(editor.text, finding))) });
  }
  return choices;
}

/** @type {(place: Span) => void} */
function ignore(place) {
  const others = () => ignored.filter(({ start }) => start !== place.start);
  editor.act(
    () => setIgnored([...others(), place]),
    () => setIgnored(others()),
  );
}

/** @type {(word: string) => void} */
function addWord(word) {
  const others = () => saved.words.filter((other) => other !== word);
  editor.act(
    () => setWords([...others(), word]),
    () => setWords(others()),
  );
}

/** @type {(finding: Finding, event: MouseEvent) => void} */
function locate(finding, event) {
  view.takeUp(finding);
  action(() => editor.select(finding))(event);
}

/** @type {(finding: Finding) => void} */
function offer(finding) {
  openMenu(view.takeUp(finding), finding.message, choicesFor(finding, 5));
}

/**
 * Checks the text to its last word. It is false if that failed, or if the text has changed since.
 * @type {() => Promise<boolean>}
 */
function checkAll() {
  checker.finishWord();
  return checking.now();
}

/** @type {(fixes: Finding[]) => void} */
function applyFixes(fixes) {
  if (fixes.length) editor.fix(fixes.map((finding) => editFor(finding, finding.suggestions[0])));
  byId("done").textContent = fixes.length ? `Made ${counted(fixes.length, "fix", "fixes")}.` : "No fix is sure enough.";
}

/** @type {() => void} */
function preview() {
  const row = (finding) => {
    const change = [element("del", {}, finding.word), " ", element("ins", {}, finding.suggestions[0].text)];
    return element("li", {}, inContext(editor.text, finding, ...change));
  };
  const dialog = byId("changes");
  const fixes = sure();
  dialog.querySelector("h2").textContent = counted(fixes.length, "sure fix", "sure fixes");
  dialog.querySelector("ul").replaceChildren(...fixes.map(row));
  dialog.returnValue = "";
  dialog.onclose = () => {
    if (dialog.returnValue !== "apply") return;
    applyFixes(fixes);
    // The button that opened the dialog is about to be disabled.
    if (matchMedia("(pointer: fine)").matches || !navigator.maxTouchPoints) editor.focus();
  };
  dialog.showModal();
}

/** @type {() => Promise<void>} */
async function copy() {
  try {
    await navigator.clipboard.writeText(editor.text);
    byId("done").textContent = "Copied.";
  } catch {
    // A page on plain HTTP has no clipboard.
    editor.select({ start: 0, end: editor.text.length });
    editor.focus();
    byId("done").textContent = document.execCommand("copy") ? "Copied." : "The text is selected, for you to copy.";
  }
}

/** @type {(step: "undo" | "redo") => (event: MouseEvent) => void} */
const travel = (step) =>
  action(() => {
    editor[step]();
    view.reveal(editor.selection.end);
  });

byId("text").addEventListener("click", () => {
  const { start, end } = editor.selection;
  const finding = shown().find((it) => it.start <= start && end <= it.end);
  if (finding) offer(finding);
});

addEventListener("keydown", async (event) => {
  if (event.key !== "Enter" || !event.altKey || byId("correct-view").hidden || byId("changes").open) return;
  event.preventDefault();
  if (checker.isTyping || tally === "Checking…") await checkAll();
  const all = shown();
  const next = all.find(({ start, end }) => end >= editor.selection.end && start !== view.current) ?? all[0];
  if (!next) return;
  editor.select(next);
  offer(next);
  moveInMenu(1);
});

byId("apply").addEventListener("click", async (event) => {
  if (event.detail <= 1 && (await checkAll())) action(() => applyFixes(sure()))(event);
});
byId("preview").addEventListener("click", async () => (await checkAll()) && preview());
byId("undo").addEventListener("click", travel("undo"));
byId("redo").addEventListener("click", travel("redo"));
byId("copy").addEventListener("click", copy);
onWordsFromOtherTab(checkAfresh);

show([], "Checking…");
checking.now();
