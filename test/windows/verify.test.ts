import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import type { JsonReport } from "../../src/index.js";
import { readTree } from "../support/command.js";
import { writeFiles } from "../support/files.js";
import { IS_WINE, Windows } from "./windows.js";

const windows = new Windows(inject("windowsHome"));

const SOURCES = {
  "stdattr.json": '{ "std": "c++17" }',
  "include/a.h": "_Check_return_ int save();\r\n",
  "src/a.cpp": '#include <sdk.h>\r\n#include "a.h"\r\nvoid f(int x) { (void)x; }\r\n',
};
/** The header's fix is the one that draws a warning. */
const VERIFIED = { ...SOURCES, "src/a.cpp": '#include <sdk.h>\r\n#include "a.h"\r\nvoid f(int /*x*/) {}\r\n' };

/** A folder outside the project, with a header and with `cl.cmd`, a compiler behind a batch file. */
function makeSdk(): string {
  const node = windows.nameOf(join(windows.tools, "node/bin/node.exe"));
  return windows.nameOf(
    windows.folderWith({
      "sdk.h": "",
      "cl.mjs": readFileSync(new URL("stand-in-compiler.js", import.meta.url)),
      "cl.cmd": `@"${node}" "%~dp0cl.mjs" %*\r\n`,
    }),
  );
}

async function expectOneFixHeldBack(root: string, args: readonly string[], cwd = root) {
  const run = await windows.stdattr([...args, "--write", "--format=json"], { cwd });
  expect(run.status, run.stderr).toBe(0);
  const { findings }: JsonReport = JSON.parse(run.stdout);
  expect(findings.map(({ path, reason }) => [path, reason?.id])).toEqual([
    ["include/a.h", expect.stringMatching(/^verify/)],
    ["src/a.cpp", undefined],
  ]);
  expect(readTree(root)).toMatchObject(VERIFIED);
}

describe("--verify runs a compiler behind a .cmd file", () => {
  async function verifyAs(name: string, root: string) {
    const sdk = makeSdk();
    const file = `${name}\\src\\a.cpp`;
    const command = `"${sdk}\\cl.cmd" /std:c++17 "/I${name}\\include" "/I${sdk}" /c "${file}"`;
    writeFiles(root, { "compile_commands.json": JSON.stringify([{ directory: name, file, command }]) });
    await expectOneFixHeldBack(root, [name, "--verify", "-p", name], windows.folderWith({}));
  }

  test("on a drive", async () => {
    const root = windows.folderWith(SOURCES);
    await verifyAs(windows.nameOf(root), root);
  });

  test.runIf(IS_WINE)("on a share", async () => {
    const root = windows.folderWith(SOURCES);
    await verifyAs(windows.share(root, "verified"), root);
  });
});

test("--verify-with gives its command to cmd.exe", async () => {
  const check = windows.folderWith({
    "check.cjs": 'process.exit(require("fs").readFileSync("include/a.h", "utf8").includes("nodiscard") ? 1 : 0);',
  });
  const [node, script] = [join(windows.tools, "node/bin/node.exe"), join(check, "check.cjs")];
  const command = `cd . && "${windows.nameOf(node)}" "${windows.nameOf(script)}"`;
  await expectOneFixHeldBack(windows.folderWith(SOURCES), ["--verify-with", command]);
});
