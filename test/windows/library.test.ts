import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test, vi } from "vitest";
import { type JsonReport, migrate } from "../../src/index.js";
import { shown } from "../fixtures/check-output.js";
import { allFixtures, byName } from "../fixtures/selection.js";
import { readTreeBytes } from "../support/command.js";
import { onDisk } from "../support/files.js";
import { Windows } from "./windows.js";

// Advice quotes an option for the user's shell, so the host is made to quote as Windows does.
vi.mock("../../src/files/shell-line.js", async (original) => {
  const module = await original<typeof import("../../src/files/shell-line.js")>();
  return { ...module, shellLine: (words: readonly string[]) => module.shellLine(words, "win32") };
});

const windows = new Windows(inject("windowsHome"));

describe("a fixture", () => {
  // No clang-format for Windows is at hand.
  const fixtures = allFixtures.filter(({ options }) => !options?.clangFormat);
  const folders = new Map<string, string>();
  let reports: Record<string, JsonReport>;

  // One process takes them all, since each start under Wine costs a second.
  beforeAll(async () => {
    const runs = fixtures.map(({ name, input, options }) => {
      const folder = windows.folderWith(input);
      folders.set(name, folder);
      return [name, { ...options, cwd: windows.nameOf(folder), write: true }];
    });
    const cwd = windows.folderWith({});
    const source = `import { writeFileSync } from "node:fs";
      import { migrate } from "stdattr";
      const reports = {};
      for (const [name, options] of ${JSON.stringify(runs)}) {
        reports[name] = await migrate(options).catch((error) => ({ errors: [error.stack] }));
      }
      writeFileSync("reports.json", JSON.stringify(reports));`;
    expect(await windows.script(source, { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
    reports = JSON.parse(readFileSync(join(cwd, "reports.json"), "utf8"));
  });

  test.each(byName(fixtures))("%s is written and reported as on the host", async (name, { input, output, options }) => {
    expect(reports[name].errors).toEqual([]);
    expect(shown(readTreeBytes(folders.get(name)))).toEqual(shown(output));
    const { findings } = await onDisk(input, (cwd) => migrate({ ...options, cwd, write: true, jobs: 1 }));
    expect(reports[name].findings).toEqual(JSON.parse(JSON.stringify(findings)));
  });
});

test("unsaved content is migrated with the macros of its project", async () => {
  const cwd = windows.folderWith({ "stdattr.json": "{}", "include/compat.h": "#define MARK_USED(x) (void)(x)\r\n" });
  const source = `import { migrateContent } from "stdattr";
    const { bytes, report } = await migrateContent("src\\\\new.cpp", "void f(int x) { MARK_USED(x); }\\r\\n");
    process.stdout.write(report.findings[0].path + ": " + Buffer.from(bytes));`;
  expect((await windows.script(source, { cwd })).stdout).toBe("src/new.cpp: void f(int /*x*/) {}\r\n");
});
