// The language, the profile, the mode and the format.

import { guessFormat } from "./formats.js";
import { byId } from "./page.js";
import { save, saved } from "./saved.js";
import { Task, call } from "./server.js";

/** What each choice is saved as. */
const FIELDS = { language: "language", profile: "profile", mode: "mode", format: "chosenFormat" };

export class Settings {
  #onChange;
  /** The writer has turned down the guess at this text's format. */
  #isPlain = false;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    byId("format").value = saved.chosenFormat;
    byId("mode").value = saved.mode;
    for (const [id, field] of Object.entries(FIELDS)) {
      byId(id).addEventListener("change", ({ target }) => {
        save({ [field]: target.value });
        onChange();
      });
    }
    byId("as-plain").addEventListener("click", () => {
      this.#isPlain = true;
      onChange();
      byId("text").focus();
    });
    new Task((signal) => this.#listChoices(signal)).now();
  }

  /** A text that has been pasted gets a guess of its own. */
  guessAgain() {
    this.#isPlain = false;
  }

  /**
   * The fields of a request for `text`. If its format is a guess, the page says so.
   * @type {(text: string) => {language: string, profile?: string, mode: string, format: string}}
   */
  fieldsFor(text) {
    // The stray marks of a scan, and the operators of a query, only look like markup.
    const guess = this.#isPlain || saved.mode !== "prose" ? "plain" : guessFormat(text);
    const isGuessed = saved.chosenFormat === "auto";
    byId("notice").hidden = !isGuessed || guess === "plain";
    byId("guess").textContent = byId("format").querySelector(`[value=${guess}]`).text;
    const { language, profile, mode } = saved;
    return { language, profile: profile || undefined, mode, format: isGuessed ? guess : saved.chosenFormat };
  }

  /** @type {(signal: AbortSignal) => Promise<void>} */
  async #listChoices(signal) {
    const [{ languages }, { profiles }] = await Promise.all([call("languages", signal), call("profiles", signal)]);
    this.#offer("language", [...languages.map(({ name, tag }) => new Option(name, tag)), new Option("Detect", "auto")]);
    this.#offer("profile", [new Option("None", ""), ...profiles.map(({ name }) => new Option(name, name))]);
    byId("profile").parentElement.hidden = !profiles.length;
  }

  /**
   * If the server no longer has the saved choice, the first is taken.
   * @type {(field: "language" | "profile", options: HTMLOptionElement[]) => void}
   */
  #offer(field, options) {
    byId(field).replaceChildren(...options);
    if (!options.some(({ value }) => value === saved[field])) {
      save({ [field]: options[0].value });
      this.#onChange();
    }
    byId(field).value = saved[field];
  }
}
