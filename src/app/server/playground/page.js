// What both views share: making elements, and the switch between the views.

/** @type {(id: string) => any} */
export const byId = (id) => document.getElementById(id);

/**
 * Strings among the children become text nodes, so users' text never becomes markup.
 * @type {(tag: string, properties: object, ...children: (Node | string)[]) => HTMLElement}
 */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/**
 * Such as "1 word" or "2,000 words".
 * @type {(count: number, one: string, many: string) => string}
 */
export const counted = (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** @type {() => void} */
function showView() {
  const current = location.hash === "#align" ? "#align" : "#correct";
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = String(link.hash === current);
    document.querySelector(`${link.hash}-view`).hidden = link.hash !== current;
  }
}

addEventListener("hashchange", showView);
showView();
