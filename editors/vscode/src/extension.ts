// Runs `spelld lsp`, and starts it again when its settings change.

import { type ExtensionContext, ProgressLocation, commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { type Program, chosenProgram, whyItCannotStart } from "./program";

const OPEN_SETTINGS = "Open Settings";

let client: LanguageClient | undefined;

/** Starts and stops take turns, and a new start calls off one that still waits for its model. */
let turn = Promise.resolve();
let latestStart = new AbortController();

export function activate(context: ExtensionContext): void {
  const restart = (): void => {
    latestStart.abort();
    latestStart = new AbortController();
    const { signal } = latestStart;
    turn = turn.then(stop).then(() => start(context, signal)).catch(report);
  };
  context.subscriptions.push(
    commands.registerCommand("spelld.restart", restart),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("spelld")) restart();
    }),
  );
  restart();
}

export function deactivate(): Promise<void> {
  latestStart.abort();
  return turn.then(stop);
}

async function start(context: ExtensionContext, signal: AbortSignal): Promise<void> {
  const settings = workspace.getConfiguration("spelld");
  const program = chosenProgram(context, settings);
  const progress = { location: ProgressLocation.Window, title: "Starting spelld" };
  const problem = await window.withProgress(progress, () => whyItCannotStart(program, signal));
  if (signal.aborted) return;
  if (problem) throw new Error(problem);
  client = clientOf(program, settings.get<string>("severity"));
  await client.start();
}

/** The server knows which kinds of file it can read, so it is offered them all. */
function clientOf({ path, modelFlags }: Program, severity: string | undefined): LanguageClient {
  return new LanguageClient(
    "spelld",
    "spelld",
    { command: path, args: ["lsp", ...modelFlags] },
    { documentSelector: [{ scheme: "file" }, { scheme: "untitled" }], initializationOptions: { severity } },
  );
}

async function stop(): Promise<void> {
  const last = client;
  client = undefined;
  if (last?.isRunning()) await last.dispose();
}

function report(error: unknown): void {
  const cause = error instanceof Error ? error.message : String(error);
  void window.showErrorMessage(`spelld cannot start: ${cause}`, OPEN_SETTINGS).then((choice) => {
    if (choice === OPEN_SETTINGS) void commands.executeCommand("workbench.action.openSettings", "spelld");
  });
}
