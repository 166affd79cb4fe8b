// Which program to run, and whether it can.

import { execFile } from "node:child_process";

import type { ExtensionContext, WorkspaceConfiguration } from "vscode";

export interface Program {
  path: string;
  /** The flags that name the model, if there is one. */
  modelFlags: string[];
}

export function chosenProgram(context: ExtensionContext, settings: WorkspaceConfiguration): Program {
  const own = context.asAbsolutePath(process.platform === "win32" ? "dist/spelld.exe" : "dist/spelld");
  const model = settings.get<string>("model", "").trim();
  return {
    path: settings.get<string>("path", "").trim() || own,
    modelFlags: model ? ["--model", model] : [],
  };
}

/**
 * Has the program check one word, which also fetches its model. If that fails, this says why; a
 * language server that dies at its start would only show a closed pipe.
 */
export function whyItCannotStart({ path, modelFlags }: Program, signal: AbortSignal): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(path, ["explain", ...modelFlags, "word"], { signal }, (error, _, stderr) => {
      if (!error) resolve(undefined);
      else if (error.code === "ENOENT") resolve(`there is no program at ${path}`);
      else if (error.code === "EACCES") resolve(`${path} is not a program that may be run`);
      else resolve(stderr.trim().split("\n").at(-1) || error.message);
    });
  });
}
