import { standaloneEdits } from "../../src/edit/standalone.js";
import { fixesOf } from "../../src/model/finding.js";
import type { Options } from "../../src/config/options.js";
import { fileKindOf } from "../../src/files/file-kinds.js";
import { UserError } from "../../src/files/user-error.js";
import { rules } from "../../transforms/index.js";
import { applyEdits } from "../support/apply-edits.js";
import type { Files } from "../support/files.js";
import { readFixtures } from "../support/fixtures.js";
import { filesAfter, migrateFiles } from "../support/migrate-files.js";
import { Random } from "../support/random.js";
import { mutate } from "./mutate.js";
import { PROJECT_FILES } from "./project-files.js";

export interface FuzzCase {
  readonly files: Files;
  readonly options: Options;
  /** The file that was broken. */
  readonly path: string;
}

const fixtures = readFixtures();
const sources = fixtures.flatMap(({ input }) => Object.values(input));
const projectFiles = Object.values(PROJECT_FILES).map((text) => Buffer.from(text));

/** A fixture with one broken file: one of its own, or a build file or `stdattr.json` put beside it. */
export function fuzzCase(seed: number): FuzzCase {
  const random = new Random(seed);
  const { input, options } = random.pick(fixtures);
  const isOwn = random.chance(75);
  const [path, content] = random.pick<[string, string | Buffer]>(Object.entries(isOwn ? input : PROJECT_FILES));
  const isCode = fileKindOf(path) !== null;
  const broken = mutate(random, Buffer.from(content), isCode, isCode ? sources : projectFiles);
  const everything = { enable: rules.map(({ name }) => name), retireMacros: true };
  return { files: { ...input, [path]: broken }, options: { ...options, ...(random.chance(40) && everything) }, path };
}

/** How the runner reports an exception that is no refusal. */
const CRASH = /could not be analysed/;

/** What went wrong, or null. Refusing the input in plain words is right; so is any output at all. */
export async function crashIn({ files, options }: FuzzCase): Promise<string | null> {
  try {
    const migration = await migrateFiles(files, options);
    filesAfter(files, migration);
    applyEdits(files, [...standaloneEdits(migration.files, fixesOf(migration.findings)).values()].flat());
    return migration.errors.find(({ message }) => CRASH.test(message))?.message ?? null;
  } catch (error) {
    if (!(error instanceof UserError)) return error instanceof Error ? `${error.stack}` : String(error);
    return /[\r\n]/.test(error.message) ? `a message of several lines: ${error.message}` : null;
  }
}

/** Cuts stretches from the broken file for as long as it crashes in the same way. */
export async function shrinkCase(original: FuzzCase, crash: string): Promise<FuzzCase> {
  const gist = (text: string | null) => text?.split("\n")[0]?.replace(/\d+/g, "");
  const withText = (text: string) => ({
    ...original,
    files: { ...original.files, [original.path]: Buffer.from(text, "latin1") },
  });
  let text = original.files[original.path]?.toString("latin1") ?? "";
  for (let size = text.length >> 1; size > 0; size >>= 1) {
    for (let at = 0; at < text.length;) {
      const shorter = text.slice(0, at) + text.slice(at + size);
      if (gist(await crashIn(withText(shorter))) === gist(crash)) text = shorter;
      else at += size;
    }
  }
  return withText(text);
}
