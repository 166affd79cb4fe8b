// The menu that opens at a word.

import { byId, element } from "./page.js";

const menu = byId("menu");
const GAP = 6;
const MODIFIERS = ["Alt", "Control", "Meta", "Shift"];

/** @typedef {{label: string, detail?: string, run: (event: MouseEvent) => void}} Choice */

/**
 * The second click of a double one would land on whatever has taken the button's place.
 * @type {(label: string, properties: object, run: (event: MouseEvent) => void) => HTMLElement}
 */
export function button(label, properties, run) {
  return element("button", { ...properties, onclick: (event) => event.detail > 1 || run(event) }, label);
}

/**
 * Opens it below `anchor`, or above if the window ends there.
 * @type {(anchor: Element, message: string, choices: Choice[]) => void}
 */
export function openMenu(anchor, message, choices) {
  const item = ({ label, detail, run }) => {
    const choose = (event) => {
      closeMenu();
      run(event);
    };
    const node = button(label, { role: "menuitem", className: detail ? "" : "quiet" }, choose);
    node.append(element("small", {}, detail ?? ""));
    return node;
  };
  menu.replaceChildren(element("p", { className: "note" }, message), ...choices.map(item));
  menu.hidden = false;
  const { top, bottom, left } = anchor.getBoundingClientRect();
  const fitsBelow = bottom + menu.offsetHeight + 2 * GAP <= innerHeight;
  menu.style.top = `${Math.max(GAP, fitsBelow ? bottom + GAP : top - GAP - menu.offsetHeight)}px`;
  menu.style.left = `${Math.max(GAP, Math.min(left, innerWidth - menu.offsetWidth - GAP))}px`;
}

/** @type {() => void} */
export function closeMenu() {
  menu.hidden = true;
}

/** @type {(step: number) => void} */
export function moveInMenu(step) {
  const items = [...menu.querySelectorAll("button")];
  items.at((items.indexOf(document.activeElement) + step) % items.length).focus();
}

// Any key that is not the menu's own takes the writer away from its word.
addEventListener("keydown", (event) => {
  const hasFocus = menu.contains(document.activeElement);
  const isChoice = hasFocus && ["Enter", " "].includes(event.key);
  if (menu.hidden || isChoice || MODIFIERS.includes(event.key)) return;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step || event.key === "Escape") event.preventDefault();
  if (step) return moveInMenu(step);
  closeMenu();
  if (hasFocus) byId("text").focus({ preventScroll: true });
});

addEventListener("pointerdown", ({ target }) => menu.contains(target) || closeMenu());
for (const name of ["wheel", "resize", "hashchange"]) addEventListener(name, closeMenu);
