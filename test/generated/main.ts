// The long run: `npm run test:generated -- [FIRST [LAST]] [--print] [--shrink N]`. See docs/contributing/testing.md.
import { parseArgs } from "node:util";
import { hasCompilers } from "../support/compilers.js";
import { seedsFrom } from "../support/random.js";
import { describeFault, describeProgram } from "./describe.js";
import { check, type CompileFault, LEAST_SHARE_REWRITTEN } from "./oracle.js";
import { generate } from "./program.js";
import { shrink } from "./shrink.js";

const BATCH = 100;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { print: { type: "boolean" }, shrink: { type: "string", default: "1" } },
});
const seeds = seedsFrom(positionals, 2000);

if (values.print) {
  for (const seed of seeds) console.log(describeProgram(generate(seed)));
  process.exit(0);
}
if (!hasCompilers) process.exit(2);

const faultsByKind = new Map<string, CompileFault[]>();
const keptByReason = new Map<string, number>();
let rewritten = 0;
let kept = 0;
let failed = 0;
for (let at = 0; at < seeds.length; at += BATCH) {
  const outcome = await check(seeds.slice(at, at + BATCH).map(generate));
  for (const fault of outcome.faults) faultsByKind.set(fault.kind, [...(faultsByKind.get(fault.kind) ?? []), fault]);
  for (const id of outcome.kept) keptByReason.set(id, (keptByReason.get(id) ?? 0) + 1);
  rewritten += outcome.rewritten;
  kept += outcome.kept.length;
  failed += outcome.faults.length;
  for (const { program, kind, detail } of outcome.faults) console.log(`seed ${program.seed}: ${kind}\n  ${detail}`);
  console.error(`${Math.min(at + BATCH, seeds.length)} of ${seeds.length} programs, ${failed} failed`);
}

const reasons = [...keptByReason].sort(([, a], [, b]) => b - a).map(([id, count]) => `${id} ${count}`);
console.log(`${seeds.length - failed} of ${seeds.length} programs passed.`);
console.log(`${rewritten} sites were rewritten and ${kept} kept: ${reasons.join(", ")}.`);
for (const faults of faultsByKind.values()) {
  for (const fault of faults.slice(0, Number(values.shrink))) console.log(`\n${describeFault(await shrink(fault))}`);
}
const keptTooMuch = seeds.length >= BATCH && rewritten < LEAST_SHARE_REWRITTEN * (rewritten + kept);
if (keptTooMuch) console.log("Too few sites were rewritten.");
process.exitCode = failed > 0 || keptTooMuch ? 1 : 0;
