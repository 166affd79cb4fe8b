// Which program to run, and whether it can.

import { type ExecFileException, execFile } from "node:child_process";
import { homedir } from "node:os";

import type { ExtensionContext, WorkspaceConfiguration } from "vscode";

/** How long a program may take to say its version, in milliseconds. */
const PATIENCE = 20_000;

interface Outcome {
  error: ExecFileException | null;
  stdout: string;
  stderr: string;
}

export interface Program {
  path: string;
  /** The flags that name the model, if there is one. */
  modelFlags: string[];
}

/** A setting that may start with `~` for the home folder. */
export function pathIn(settings: WorkspaceConfiguration, name: string): string {
  return settings.get<string>(name, "").trim().replace(/^~(?=$|[/\\])/, () => homedir());
}

export function chosenProgram(context: ExtensionContext, settings: WorkspaceConfiguration): Program {
  const own = context.asAbsolutePath(process.platform === "win32" ? "dist/spelld.exe" : "dist/spelld");
  const model = pathIn(settings, "model");
  return {
    path: pathIn(settings, "path") || own,
    modelFlags: model ? ["--model", model] : [],
  };
}

/**
 * Has the program check one word, which also fetches its model. If that fails, this says why; a
 * language server that dies at its start would only show a closed pipe.
 */
export async function whyItCannotStart({ path, modelFlags }: Program, signal: AbortSignal): Promise<string | undefined> {
  const { error, stdout } = await run(path, ["--version"], AbortSignal.any([signal, AbortSignal.timeout(PATIENCE)]));
  if (error?.code === "ENOENT") return `there is no program at ${path}`;
  if (error?.code === "EACCES") return `${path} is not a program that may be run`;
  if (!stdout.startsWith("spelld ")) return `${path} is not spelld`;
  const check = await run(path, ["explain", ...modelFlags, "word"], signal);
  if (!check.error) return undefined;
  return check.stderr.trim().split("\n").at(-1) || check.error.message;
}

function run(path: string, flags: string[], signal: AbortSignal): Promise<Outcome> {
  return new Promise((resolve) => {
    execFile(path, flags, { signal }, (error, stdout, stderr) => {
      resolve({ error, stdout, stderr });
    });
  });
}
