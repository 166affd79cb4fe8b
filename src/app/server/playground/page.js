// What both views share: the switch between them, and calls to the server.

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
 * GETs a route, or POSTs `body` to it.
 * @type {(route: string, signal: AbortSignal, body?: object) => Promise<any>}
 */
export async function call(route, signal, body) {
  const key = byId("key").value.trim();
  const request = fetch(route, {
    method: body ? "POST" : "GET",
    headers: { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) },
    body: JSON.stringify(body),
    signal,
  });
  const response = await request.catch(() => Promise.reject(new Error("The server cannot be reached.")));
  byId("unlock").hidden = response.status !== 401;
  const reply = await response.json().catch(() => ({ detail: `The server answered with status ${response.status}.` }));
  if (reply.detail) throw new Error(reply.detail);
  return reply;
}

/**
 * Runs `refresh` now, and returns a function that runs it again after a pause in typing. A newer
 * run cancels an older one.
 * @type {(refresh: (signal: AbortSignal) => Promise<void>) => () => void}
 */
export function keepFresh(refresh) {
  let controller = new AbortController();
  const again = () => {
    controller.abort();
    const { signal } = (controller = new AbortController());
    setTimeout(async () => {
      let problem = "";
      await refresh(signal).catch((error) => (problem = error.message));
      if (!signal.aborted) Object.assign(byId("problem"), { textContent: problem, hidden: !problem });
    }, 120);
  };
  byId("unlock").addEventListener("submit", again);
  again();
  return again;
}

/** @type {() => void} */
function showView() {
  const current = location.hash === "#align" ? "#align" : "#correct";
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = String(link.hash === current);
    document.querySelector(`${link.hash}-view`).hidden = link.hash !== current;
  }
}

byId("unlock").addEventListener("submit", (event) => event.preventDefault());
addEventListener("hashchange", showView);
showView();
