// The language, the profile, the mode and the format.

import { guessFormats } from "./formats.js";
import { byId } from "./page.js";
import { saveInTab, saved } from "./saved.js";
import { Task, call } from "./server.js";

/** What each choice is saved as. */
const FIELDS = { language: "language", profile: "profile", mode: "mode", format: "chosenFormat" };

/** A request that names no language gets the language of its profile. */
const OF_PROFILE = "";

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
        saveInTab({ [field]: target.value });
        if (id === "format") this.#isPlain = false;
        if (id === "profile") this.#followProfile();
        onChange();
      });
    }
    byId("as-plain").addEventListener("click", () => {
      this.#isPlain = true;
      byId("format").value = "plain";
      onChange();
      byId("text").focus();
    });
    new Task("correct-view", (signal) => this.#listChoices(signal)).now();
  }

  /** A text that has been pasted gets a guess of its own. */
  guessAgain() {
    this.#isPlain = false;
    byId("format").value = saved.chosenFormat;
  }

  /** @returns {{language?: string, profile?: string, mode: string}} Those of a request. */
  get fields() {
    const { language, profile, mode } = saved;
    return { language: language || undefined, profile: profile || undefined, mode };
  }

  /**
   * If they are a guess, the page says so.
   * @type {(text: string) => string[]}
   */
  formatsOf(text) {
    const isGuessed = saved.chosenFormat === "auto";
    // The stray marks of a scan, and the operators of a query, only look like markup.
    const guesses = this.#isPlain || saved.mode !== "prose" ? ["plain"] : guessFormats(text);
    byId("notice").hidden = !isGuessed || guesses[0] === "plain";
    byId("guess").textContent = guesses.map((guess) => byId("format").querySelector(`[value=${guess}]`).text).join(" or ");
    return isGuessed ? guesses : [saved.chosenFormat];
  }

  /** A profile brings its own language, unless the writer has chosen another than the default. */
  #followProfile() {
    if (saved.language !== "en" && saved.language !== OF_PROFILE) return;
    saveInTab({ language: saved.profile ? OF_PROFILE : "en" });
    byId("language").value = saved.language;
  }

  /** @type {(signal: AbortSignal) => Promise<void>} */
  async #listChoices(signal) {
    const [{ languages }, { profiles }] = await Promise.all([call("languages", signal), call("profiles", signal)]);
    const ofProfile = profiles.length ? [new Option("The profile's", OF_PROFILE)] : [];
    this.#offer("language", [...languages.map(({ name, tag }) => new Option(name, tag)), ...ofProfile, new Option("Detect", "auto")]);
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
      saveInTab({ [field]: options[0].value });
      this.#onChange();
    }
    byId(field).value = saved[field];
  }
}
