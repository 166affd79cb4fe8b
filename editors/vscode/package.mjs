// Packs the extension, with the program inside, for the system that this runs on.
// `BINARY` names a program that is already built.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const ROOT = join(import.meta.dirname, "../..");
const PROGRAM = process.platform === "win32" ? "spelld.exe" : "spelld";
const LICENCES = ["LICENSE-APACHE", "LICENSE-CRATES", "LICENSE-MIT", "lexicon/README.md", "lexicon/licences"];

/** @type {() => string} */
function buildProgram() {
  const flags = ["--locked", "--profile", "dist", "--features", "model", "--target-dir", "target"];
  execFileSync("cargo", ["build", ...flags], { cwd: ROOT, stdio: "inherit" });
  return join(ROOT, "target/dist", PROGRAM);
}

/**
 * The licence of each package that one of the bundle's `inputs` comes from.
 * @type {(inputs: string[]) => string}
 */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((input) => input.match(/.*node_modules\/[^/]+/) ?? []));
  const notice = (folder) => {
    const name = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${folder}\n\n${readFileSync(join(folder, name), "utf8")}`;
  };
  return [...folders].sort().map(notice).join("\n\n");
}

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  external: ["vscode"],
  platform: "node",
  metafile: true,
});
cpSync(process.env.BINARY ?? buildProgram(), join("dist", PROGRAM));
for (const name of LICENCES) {
  cpSync(join(ROOT, name), join("dist/licences", name), { recursive: true });
}
writeFileSync("dist/licences/bundled.txt", notices(Object.keys(metafile.inputs)));
await createVSIX({
  packagePath: "spelld.vsix",
  target: `${process.platform}-${process.arch}`,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
