import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import type { Options } from "../../src/config/options.js";
import type { Family } from "./compilers.js";
import type { Files } from "./files.js";
import { withoutFiles } from "./apply-edits.js";

/** What a `fixture.json` may say. docs/contributing/testing.md describes each key. */
interface Description {
  readonly options?: Options;
  readonly expect?: "nothing" | readonly string[];
  /** The files that the migration deletes. */
  readonly gone?: readonly string[];
  readonly sdk?: readonly string[];
  readonly standard?: string;
  readonly cStandard?: string;
  readonly flags?: readonly string[];
  readonly configs?: readonly (readonly string[])[];
  readonly compilers?: readonly Family[];
  readonly codeMayDiffer?: boolean;
}

const KEYS = [
  "options",
  "expect",
  "gone",
  "sdk",
  "standard",
  "cStandard",
  "flags",
  "configs",
  "compilers",
  "codeMayDiffer",
];

export interface Fixture extends Description {
  /** `RULE/SCENARIO`. */
  readonly name: string;
  readonly input: Files;
  /** The whole tree after the migration. */
  readonly output: Files;
}

function filesIn(folder: string): Files {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }).sort() : [];
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]));
}

function readFixture(folder: string, name: string): Fixture {
  const path = join(folder, "fixture.json");
  const description: Description = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  const unknown = Object.keys(description).find((key) => !KEYS.includes(key));
  if (unknown) throw new Error(`${path}: unknown key "${unknown}"`);
  const { expect, gone = [] } = description;
  if (expect !== undefined && expect !== "nothing" && !(Array.isArray(expect) && expect.length > 0)) {
    throw new Error(`${path}: expect must be "nothing" or the ids of the reasons, such as ["lambda-capture"]`);
  }
  const input = filesIn(join(folder, "input"));
  const changed = filesIn(join(folder, "output"));
  if (Object.keys(changed).length === 0 && gone.length === 0 && !expect) {
    throw new Error(`${name} has no output, so its fixture.json must say what to "expect"`);
  }
  const stray = gone.find((file) => !(file in input) || file in changed);
  if (stray) throw new Error(`${path}: "${stray}" is gone, so it must be in input and not in output`);
  return { ...description, name, input, output: withoutFiles({ ...input, ...changed }, gone) };
}

/** Every fixture, by name. Tests and npm scripts start in the project's folder. */
export function readFixtures(root = "fixtures"): Fixture[] {
  const foldersIn = (folder: string) =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
  const names = foldersIn(root).flatMap((rule) => foldersIn(join(root, rule)).map((scenario) => `${rule}/${scenario}`));
  return names.sort().map((name) => readFixture(join(root, name), name));
}
