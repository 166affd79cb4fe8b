// Runs `spelld lsp`, and starts it again when its settings change.

import { type ExtensionContext, type WorkspaceConfiguration, ProgressLocation, commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { type Program, chosenProgram, pathIn, whyItCannotStart } from "./program";
import { type Status, StatusItem } from "./status";

const OPEN_SETTINGS = "Open Settings";

/** Files, new buffers, the box for a commit's message, and the cells of notebooks. */
const SCHEMES = ["file", "untitled", "vscode-scm", "vscode-notebook-cell"];

let client: LanguageClient | undefined;

/** Starts and stops take turns, and a new start calls off one that still waits for its model. */
let turn = Promise.resolve();
let latestStart = new AbortController();

export function activate(context: ExtensionContext): void {
  const statusItem = new StatusItem();
  const restart = (): void => {
    statusItem.clear();
    latestStart.abort();
    latestStart = new AbortController();
    const { signal } = latestStart;
    turn = turn.then(stop).then(() => start(context, statusItem, signal)).catch(report);
  };
  context.subscriptions.push(
    statusItem,
    workspace.onDidGrantWorkspaceTrust(restart),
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

async function start(context: ExtensionContext, statusItem: StatusItem, signal: AbortSignal): Promise<void> {
  const settings = workspace.getConfiguration("spelld");
  const program = chosenProgram(context, settings);
  const progress = { location: ProgressLocation.Window, title: "Starting spelld" };
  const problem = await window.withProgress(progress, () => whyItCannotStart(program, signal));
  if (signal.aborted) return;
  if (problem) throw new Error(problem);
  client = clientOf(program, settings);
  client.onNotification("spelld/status", (status: Status) => {
    statusItem.update(status);
  });
  await client.start();
}

/** The server knows which kinds of file it can read, so it is offered them all. */
function clientOf({ path, modelFlags }: Program, settings: WorkspaceConfiguration): LanguageClient {
  const dictionaries = pathIn(settings, "dictionaries");
  const initializationOptions = {
    severity: settings.get<string>("severity"),
    languages: settings.get<string[]>("languages"),
    dictionaries: dictionaries ? [dictionaries] : [],
    trusted: workspace.isTrusted,
    status: true,
  };
  return new LanguageClient(
    "spelld",
    "spelld",
    { command: path, args: ["lsp", ...modelFlags] },
    { documentSelector: SCHEMES.map((scheme) => ({ scheme })), initializationOptions },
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
