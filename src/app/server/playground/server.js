// Calls to the server, and what is said when one fails.

import { byId } from "./page.js";

/** In milliseconds: the pause in typing before a request, the wait for its reply, and that before a retry. */
const DELAY = 120;
const PATIENCE = 12000;
const RETRY = 3000;

/** A failure that may pass by itself. */
class Outage extends Error {}

/** @type {Map<Task, string>} Why each task's last run failed. */
const problems = new Map();

let key = "";

/**
 * GETs a route, or POSTs `body` to it.
 * @type {(route: string, signal: AbortSignal, body?: object) => Promise<any>}
 */
export async function call(route, signal, body) {
  if (/[^ -~]/.test(key)) throw new Error("An API key has only ASCII characters.");
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), PATIENCE);
  let response;
  let text;
  try {
    response = await fetch(route, {
      method: body ? "POST" : "GET",
      headers: { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) },
      body: JSON.stringify(body),
      signal: AbortSignal.any([signal, timeout.signal]),
    });
    text = await response.text();
  } catch {
    throw new Outage(timeout.signal.aborted ? "The server did not answer in time." : "The server cannot be reached.");
  } finally {
    clearTimeout(timer);
  }
  signal.throwIfAborted();
  askForKey(response.status === 401);
  if (response.status === 401) throw new Error(key ? "That is not this server's API key." : "This server needs its API key.");
  return read(response, text);
}

/** @type {(isNeeded: boolean) => void} */
function askForKey(isNeeded) {
  // The form is about to go, so the focus returns to the view's first field.
  if (!isNeeded && byId("unlock").contains(document.activeElement)) {
    document.querySelector("section:not([hidden]) :is(textarea, input)").focus();
  }
  byId("unlock").hidden = !isNeeded;
}

/**
 * A proxy may answer in place of the server, with anything.
 * @type {(response: Response, text: string) => object}
 */
function read({ ok, status }, text) {
  let reply = null;
  try {
    reply = JSON.parse(text);
  } catch {}
  if (ok && reply) return reply;
  const message = typeof reply?.detail === "string" ? reply.detail : `The server answered with status ${status}.`;
  throw status >= 500 ? new Outage(message) : new Error(message);
}

/** Work that is done again when its input changes, and after an outage. A newer run cancels an older one. */
export class Task {
  #work;
  #onFailure;
  #latest = new AbortController();
  #timer = 0;
  /** Whether a run is waiting or under way, and whether another is to follow it. */
  #isBusy = false;
  #isOutdated = false;

  /**
   * @param {string} view The id of the view in which its failure is shown.
   * @param {(signal: AbortSignal) => Promise<void>} work
   * @param {() => void} [onFailure] Takes away what the last good run showed.
   */
  constructor(view, work, onFailure = () => {}) {
    this.view = view;
    this.#work = work;
    this.#onFailure = onFailure;
  }

  /** Runs it after a pause in typing. */
  soon(delay = DELAY) {
    this.#cancel();
    this.#timer = setTimeout(() => this.now(), delay);
  }

  /** Runs it after any run that has been asked for, so that steady typing still gets answers. */
  next() {
    if (this.#isBusy) this.#isOutdated = true;
    else this.soon();
  }

  /** @returns {Promise<boolean>} Whether this run came to its end. */
  async now() {
    this.#cancel();
    const { signal } = this.#latest;
    let isOutage = false;
    try {
      await this.#work(signal);
      problems.delete(this);
    } catch (error) {
      if (signal.aborted) return false;
      // A reply that lacks a field fails in the code that reads it.
      problems.set(this, error instanceof TypeError ? "The server's answer is not one of spelld's." : error.message);
      this.#onFailure();
      isOutage = error instanceof Outage;
    }
    this.#isBusy = false;
    if (isOutage) this.soon(RETRY);
    else if (this.#isOutdated) this.soon();
    showProblem();
    return !problems.has(this);
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#latest.abort();
    this.#latest = new AbortController();
    this.#isBusy = true;
    this.#isOutdated = false;
  }
}

/** @type {() => void} */
function showProblem() {
  const [, problem] = [...problems].find(([task]) => !byId(task.view).hidden) ?? [];
  Object.assign(byId("problem"), { textContent: problem ?? "", hidden: !problem });
}

/** @type {(event: Event) => void} */
function useKey(event) {
  event.preventDefault();
  key = byId("key").value.trim();
  for (const task of problems.keys()) task.now();
}

byId("unlock").addEventListener("submit", useKey);
byId("key").addEventListener("change", useKey);
addEventListener("hashchange", showProblem);
