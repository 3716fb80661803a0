import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { COMMAND, makeTree, readTree } from "../support/command.js";

const BEFORE = "void f(int (*x)[2]) {\n  (void)x;\n}\n";
const AFTER = "void f(int (* /*x*/)[2]) {\n}\n";
const LIBRARY = new URL("../../dist/index.js", import.meta.url).href;

function nodeWithin(megabytes: number, args: string[], cwd: string, input = "") {
  const limited = ["-c", `ulimit -v ${megabytes * 1024} && exec "$@"`, "sh", process.execPath, ...args];
  return spawnSync("sh", limited, { cwd, input, encoding: "utf8" });
}

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  test("the command rewrites files, with workers asked for", () => {
    const cwd = makeTree({ "a.cpp": BEFORE });
    expect(nodeWithin(2048, [COMMAND, "--write", "--jobs", "4"], cwd)).toMatchObject({ status: 0, stderr: "" });
    expect(readTree(cwd)).toEqual({ "a.cpp": AFTER });
  });

  test("it reads standard input, and gives its exit status", () => {
    const run = nodeWithin(4096, [COMMAND, "--check", "--stdin-filename", "a.cpp"], makeTree({}), BEFORE);
    expect(run).toMatchObject({ status: 1, stdout: expect.stringContaining("/*x*/") });
  });

  test("the library names flags with which it works", () => {
    const cwd = makeTree({ "a.cpp": BEFORE });
    const script = `import("${LIBRARY}").then(({ migrate }) => migrate({ write: true })).catch((e) => console.log(e.message))`;
    const [, flags] = nodeWithin(4096, ["-e", script], cwd).stdout.trim().split("start Node.js with ");
    expect(nodeWithin(4096, [...flags.split(" "), "-e", script], cwd).stdout).toBe("");
    expect(readTree(cwd)).toEqual({ "a.cpp": AFTER });
  });
});
