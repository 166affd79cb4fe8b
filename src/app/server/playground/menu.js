// The menu that opens at a word.

import { byId, element } from "./page.js";

const menu = byId("menu");
const GAP = 6;

/** @typedef {{label: string, detail?: string, run: () => void}} Choice */

/**
 * Opens it below `anchor`, or above if the window ends there.
 * @type {(anchor: Element, choices: Choice[]) => void}
 */
export function openMenu(anchor, choices) {
  const item = ({ label, detail, run }) => {
    const properties = { role: "menuitem", className: detail ? "" : "quiet", onclick: () => (closeMenu(), run()) };
    return element("button", properties, label, element("small", {}, detail ?? ""));
  };
  menu.replaceChildren(...choices.map(item));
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
  const items = [...menu.children];
  items.at((items.indexOf(document.activeElement) + step) % items.length).focus();
}

addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (menu.hidden || !(step || event.key === "Escape")) return;
  event.preventDefault();
  if (step) return moveInMenu(step);
  closeMenu();
  byId("text").focus({ preventScroll: true });
});

addEventListener("pointerdown", ({ target }) => menu.contains(target) || closeMenu());
for (const name of ["wheel", "resize", "hashchange"]) addEventListener(name, closeMenu);
