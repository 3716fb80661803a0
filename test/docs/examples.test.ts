import { describe, expect, test } from "vitest";
import { rules } from "../../transforms/index.js";
import { compile, type Compiler, compilers, hasCompilers } from "../support/compilers.js";
import { onDisk } from "../support/files.js";
import { filesAfter, migrateFiles } from "../support/migrate-files.js";
import { pages, read } from "./pages.js";

const STANDARD = "c++20";

/** A `diff` block in a page is a whole file, before and after a run with the default rules. */
const inPages = pages.flatMap((page) =>
  [...read(page).matchAll(/^```diff\n([^]*?)\n```/gm)].map(([, diff], index) => {
    const without = (sign: string) =>
      diff
        .split("\n")
        .flatMap((line) => (line.startsWith(sign) ? [] : line.slice(1)))
        .join("\n");
    return {
      name: `diff ${index + 1} in ${page}`,
      before: without("+"),
      after: without("-"),
      options: {},
      std: undefined,
      oldest: undefined,
    };
  }),
);
const ofRules = rules.map(({ name, example }) => ({ name, ...example, options: { only: [name] } }));

function isNewEnough({ family, version }: Compiler, oldest: readonly string[]) {
  return oldest.every((name) => !name.startsWith(`${family}-`) || version >= Number(name.slice(family.length + 1)));
}

describe.each([...ofRules, ...inPages])(
  "the example $name",
  ({ before, after, options, std = STANDARD, oldest = [] }) => {
    const files = { "a.cpp": Buffer.from(`${before}\n`) };

    test("is what stdattr does", async () => {
      const migration = await migrateFiles(files, { ...options, std, oldest });
      expect(filesAfter(files, migration)["a.cpp"].toString()).toBe(`${after}\n`);
    });

    test.skipIf(!hasCompilers)("compiles before and after", () =>
      onDisk({ ...files, "b.cpp": Buffer.from(`${after}\n`) }, async (root) => {
        for (const compiler of compilers.filter((one) => isNewEnough(one, oldest))) {
          const args = [`-std=${std}`, "-Wall", "-Wextra", "-fsyntax-only", "a.cpp", "b.cpp"];
          expect((await compile(compiler, args, root)).log).toBe("");
        }
      }),
    );
  },
);
