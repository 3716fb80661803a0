import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { runCodemod } from "../../src/config/run-codemod.js";
import { rules } from "../../transforms/index.js";
import { generate, PROBE, SDK } from "../generated/program.js";
import { makeTree } from "../support/command.js";
import { compilers } from "../support/compilers.js";
import { writeDatabase } from "./project.js";

const SEEDS = [1, 2, 3, 4];

describe.skipIf(compilers.length === 0)("a generated program", () => {
  it.each(SEEDS)("with seed %i raises no alarm", async (seed) => {
    const { files, options, standard } = generate(seed);
    const own = Object.entries(files).filter(([path]) => path !== SDK && path !== PROBE);
    const root = makeTree(Object.fromEntries(own.map(([path, text]) => [path, text.replace(/[«»]/g, "")])));
    const sdk = join(makeTree({}), SDK);
    writeFileSync(sdk, files[SDK] ?? "");
    const levels = ["-O0 -g", "-O2 -DFEATURE -DCHECKED"];
    const flags = (index: number) => `-std=${standard} -Wall -Wextra ${levels[(seed + index) % 2]} -include ${sdk}`;
    writeDatabase(
      root,
      compilers.map(({ command }, index) => `${command} ${flags(index)} -c main.cpp`),
    );

    const { migration, verification } = await runCodemod({ ...options, cwd: root, verify: true, jobs: 1 }, rules);
    expect(
      migration.findings.flatMap(({ path, line, reason }) =>
        reason?.id.startsWith("verify") ? `${path}:${line} ${reason.message}` : [],
      ),
    ).toEqual([]);
    expect(verification).toMatchObject({ skippedUnits: [], checkedUnits: compilers.length });
  });
});
