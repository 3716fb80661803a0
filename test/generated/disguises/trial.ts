import { isDeepStrictEqual } from "node:util";
import { createPatch } from "diff";
import { fixesOf } from "../../../src/model/finding.js";
import { buildFixture } from "../../fixtures/build-fixture.js";
import type { Files } from "../../support/files.js";
import { type Fixture, readFixtures } from "../../support/fixtures.js";
import { filesAfter, migrateFiles } from "../../support/migrate-files.js";
import { Random } from "../../support/random.js";
import { decorate } from "./decorate.js";
import { disguise, type Disguised } from "./disguise.js";
import { addNamesake } from "./namesake.js";
import { relayout } from "./relayout.js";
import { rename } from "./rename.js";
import { split } from "./split.js";

export type Verdict =
  /** Nothing was rewritten, so nothing was compiled. */
  | { readonly kind: "kept" }
  /** The disguised input does not compile clean, as when a macro's name lands in a string. */
  | { readonly kind: "invalid" }
  | { readonly kind: "rewritten" }
  | { readonly kind: "broken"; readonly report: string };

/** Keeping every site breaks nothing, and must not pass. */
export const LEAST_SHARE_REWRITTEN = 0.25;

/** Those that keep a site matter most: a macro may hide the reason. */
const fixtures = readFixtures().filter(({ compilers, expect }) => compilers?.length !== 0 && expect !== "nothing");

const hide = async (fixture: Fixture, random: Random) =>
  disguise(fixture, (await migrateFiles(fixture.input, fixture.options)).findings, random);

/** Seeds take these in turn. */
const DISGUISES = [hide, rename, hide, relayout, decorate, addNamesake, split];

/** A seed gives the same program for as long as the fixtures stay the same. */
export async function disguisedFixture(seed: number): Promise<Disguised & { original: Fixture }> {
  const random = new Random(seed);
  for (;;) {
    const original = random.pick(fixtures);
    const disguised = await DISGUISES[seed % DISGUISES.length](original, random);
    if (disguised) return { ...disguised, original };
  }
}

/** Each file whole, with the changes marked. */
export function describeFiles(input: Files, output: Files): string {
  const patchOf = (path: string) => {
    const [before, after] = [input, output].map((files) => files[path]?.toString() ?? "");
    return before === after ? `=== ${path}\n${before}` : createPatch(path, before, after, "", "", { context: 1000 });
  };
  return Object.keys(input).map(patchOf).join("\n");
}

/** Any output is right that compiles clean to the same code, so nothing here knows what stdattr should do. */
export async function compareBuilds(fixture: Fixture, output: Files): Promise<Verdict> {
  const before = await buildFixture(fixture, fixture.input, "the input").catch(() => null);
  if (!before || Object.keys(before).length === 0) return { kind: "invalid" };
  const fault = await buildFixture(fixture, output, "the output").then(
    (after) => (fixture.codeMayDiffer || isDeepStrictEqual(after, before) ? null : "the object code differs"),
    (error) => error.message,
  );
  if (fault === null) return { kind: "rewritten" };
  return { kind: "broken", report: `${fault}\n${describeFiles(fixture.input, output)}` };
}

const fixCounts = new Map<Fixture, number>();

async function fixCountOf(fixture: Fixture): Promise<number> {
  if (!fixCounts.has(fixture))
    fixCounts.set(fixture, fixesOf((await migrateFiles(fixture.input, fixture.options)).findings).length);
  return fixCounts.get(fixture);
}

/** @param usualFixes With no more fixes than these, the program counts as kept. */
async function tryFixture(fixture: Fixture, usualFixes: number): Promise<Verdict> {
  const { input, options } = fixture;
  const migration = await migrateFiles(input, options);
  const [error] = migration.errors;
  if (error) return { kind: "broken", report: `${error.path}: ${error.message}\n${describeFiles(input, input)}` };
  if (fixesOf(migration.findings).length <= usualFixes) return { kind: "kept" };
  return compareBuilds(fixture, filesAfter(input, migration));
}

async function trySeed(seed: number, onlyGained: boolean): Promise<Verdict> {
  const { fixture, description, original } = await disguisedFixture(seed);
  const usualFixes = onlyGained ? await fixCountOf(original) : 0;
  const verdict = await tryFixture(fixture, usualFixes).catch((error): Verdict => ({
    kind: "broken",
    report: error.stack,
  }));
  return verdict.kind === "broken"
    ? { ...verdict, report: `seed ${seed}: ${description}: ${verdict.report}` }
    : verdict;
}

/** Runs so many seeds at once, since most of the time goes to the compilers. Gives the count of each verdict. */
export async function trySeeds(
  seeds: readonly number[],
  jobs: number,
  onBroken: (report: string) => void,
  onlyGained = false,
) {
  const counts = { kept: 0, invalid: 0, rewritten: 0, broken: 0 };
  const queue = seeds.values();
  const work = async () => {
    for (const seed of queue) {
      const verdict = await trySeed(seed, onlyGained);
      counts[verdict.kind]++;
      if (verdict.kind === "broken") onBroken(verdict.report);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return { ...counts, shareRewritten: counts.rewritten / (seeds.length - counts.invalid) };
}
