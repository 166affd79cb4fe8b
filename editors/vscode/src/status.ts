// The item in the status bar, which says how the active document was checked.

import { type Disposable, StatusBarAlignment, window, workspace } from "vscode";

/** What the server says after each check. */
export interface Status {
  uri: string;
  /** Those that it was checked in. */
  languages?: string[];
  /** What it is, if that is why it was not checked. */
  skipped?: string;
  /** What is wrong with the settings. */
  problem: string | null;
}

export class StatusItem implements Disposable {
  readonly #item = window.createStatusBarItem("spelld.status", StatusBarAlignment.Right);
  readonly #statuses = new Map<string, Status>();
  readonly #listeners = [
    window.onDidChangeActiveTextEditor(() => {
      this.#draw();
    }),
    workspace.onDidCloseTextDocument(({ uri }) => this.#statuses.delete(uri.toString())),
  ];

  constructor() {
    this.#item.name = "spelld";
    this.#item.command = { title: "Settings", command: "workbench.action.openSettings", arguments: ["spelld.languages"] };
  }

  update(status: Status): void {
    this.#statuses.set(status.uri, status);
    this.#draw();
  }

  clear(): void {
    this.#statuses.clear();
    this.#draw();
  }

  dispose(): void {
    for (const part of [this.#item, ...this.#listeners]) part.dispose();
  }

  #draw(): void {
    const status = this.#statuses.get(window.activeTextEditor?.document.uri.toString() ?? "");
    if (!status) {
      this.#item.hide();
      return;
    }
    const { languages = [], skipped, problem } = status;
    const outcome = languages.length ? languages.join(", ") : `not checked${skipped ? ` (${skipped})` : ""}`;
    this.#item.text = `${problem ? "$(warning) " : ""}spelld: ${outcome}`;
    this.#item.tooltip = problem ?? "Click to choose your languages.";
    this.#item.show();
  }
}
