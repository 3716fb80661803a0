// The long run: `npm run test:disguises -- [FIRST [LAST]] [--print] [--gained] [--jobs N]`.
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { hasCompilers } from "../../support/compilers.js";
import { seedsFrom } from "../../support/random.js";
import { describeFiles, disguisedFixture, LEAST_SHARE_REWRITTEN, trySeeds } from "./trial.js";

/** Among fewer, the share that was rewritten is chance. */
const ENOUGH_SEEDS = 50;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { print: { type: "boolean" }, gained: { type: "boolean" }, jobs: { type: "string" } },
});
const seeds = seedsFrom(positionals, 2000);

if (values.print) {
  for (const seed of seeds) {
    const { fixture, description } = await disguisedFixture(seed);
    console.log(`seed ${seed}: ${description}\n${describeFiles(fixture.input, fixture.input)}`);
  }
} else if (!hasCompilers) {
  process.exitCode = 2;
} else {
  const jobs = Number(values.jobs) || availableParallelism();
  const { rewritten, kept, invalid, broken, shareRewritten } = await trySeeds(seeds, jobs, console.log, values.gained);
  console.log(
    `${seeds.length} programs: ${broken} broken, ${rewritten} rewritten, ${kept} kept, ${invalid} not valid.`,
  );
  const keptTooMuch = !values.gained && seeds.length >= ENOUGH_SEEDS && !(shareRewritten >= LEAST_SHARE_REWRITTEN);
  if (keptTooMuch) console.log("Too few programs were rewritten.");
  process.exitCode = broken > 0 || keptTooMuch ? 1 : 0;
}
