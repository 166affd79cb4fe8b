// Draws the underlines, and the panel of findings that goes with them.

import { inContext } from "./findings.js";
import { button } from "./menu.js";
import { byId, element } from "./page.js";

/**
 * @import {Finding} from "./findings.js"
 * @import {Choice} from "./menu.js"
 */

/** The panel lists so many findings more at a time. */
const PAGE = 100;

const underlines = byId("underlines");
const list = byId("findings");

export class View {
  #choicesFor;
  #onLocate;
  #text = "";
  /** @type {Finding[]} */
  #findings = [];
  #listed = PAGE;
  /** Where the finding in hand starts. */
  current = -1;

  /**
   * @param {(finding: Finding, most: number) => Choice[]} choicesFor
   * @param {(finding: Finding, event: MouseEvent) => void} onLocate
   */
  constructor(choicesFor, onLocate) {
    this.#choicesFor = choicesFor;
    this.#onLocate = onLocate;
    byId("more").addEventListener("click", () => {
      this.#listed += PAGE;
      this.#drawList();
    });
  }

  /** @type {(text: string, findings: Finding[]) => void} */
  draw(text, findings) {
    // Buttons that were drawn afresh would lose the focus, or a click that is under way.
    if (text === this.#text && JSON.stringify(findings) === JSON.stringify(this.#findings)) return;
    this.#text = text;
    this.#findings = findings;
    const copy = new DocumentFragment();
    let done = 0;
    for (const { start, end, word, kind } of findings) {
      copy.append(text.slice(done, start), element("mark", { className: kind }, word));
      done = end;
    }
    // The extra line keeps room for a last line that is still empty.
    underlines.replaceChildren(copy, `${text.slice(done)}\n`);
    this.#drawList();
  }

  /**
   * Brings a finding into view, in the text and in the panel, and returns its underline.
   * @type {(finding: Finding) => Element}
   */
  takeUp({ start }) {
    this.current = start;
    const index = this.#findings.findIndex((finding) => finding.start === start);
    if (index >= this.#listed) {
      this.#listed = index + PAGE;
      this.#drawList();
    }
    this.#highlight();
    scrollWithin(byId("list"), list.children[index].getBoundingClientRect());
    underlines.children[index].scrollIntoView({ block: "nearest" });
    return underlines.children[index];
  }

  /**
   * Scrolls the text to an offset.
   * @type {(offset: number) => void}
   */
  reveal(offset) {
    for (const node of underlines.childNodes) {
      const { length } = node.textContent;
      if (offset < length) {
        const range = new Range();
        range.setStart(node.firstChild ?? node, offset);
        range.setEnd(node.firstChild ?? node, offset + 1);
        return scrollWithin(byId("scroller"), range.getBoundingClientRect());
      }
      offset -= length;
    }
  }

  #drawList() {
    const findings = this.#findings;
    const focused = [...list.querySelectorAll("button")].indexOf(document.activeElement);
    list.replaceChildren(...findings.slice(0, this.#listed).map((finding) => this.#row(finding)));
    if (focused >= 0) (list.querySelectorAll("button")[focused] ?? byId("text")).focus({ preventScroll: true });
    byId("more").hidden = findings.length <= this.#listed;
    byId("more").textContent = `${this.#listed} of ${findings.length} are listed. Show more`;
    this.#highlight();
  }

  /** @type {(finding: Finding) => HTMLElement} */
  #row(finding) {
    const context = inContext(this.#text, finding, element("b", {}, finding.word));
    const locate = button(context, { className: "locate", title: finding.message }, (event) => this.#onLocate(finding, event));
    const choices = this.#choicesFor(finding, 3).map(({ label, detail, run }) => button(label, { className: detail ? "" : "quiet" }, run));
    return element("li", { className: finding.kind }, locate, ...choices);
  }

  #highlight() {
    const index = this.#findings.findIndex(({ start }) => start === this.current);
    for (const parent of [underlines, list]) {
      parent.querySelector(".current")?.classList.remove("current");
      parent.children[index]?.classList.add("current");
    }
  }
}

/**
 * Scrolls a `pane`, and not the page, until `box` is within it.
 * @type {(pane: HTMLElement, box: DOMRect) => void}
 */
function scrollWithin(pane, box) {
  const { top, bottom, height } = pane.getBoundingClientRect();
  if (box.top < top || box.bottom > bottom) pane.scrollTop += box.top - top - (height - box.height) / 2;
}
