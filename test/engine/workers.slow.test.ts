import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, makeTree, stdattr } from "../support/command.js";

/** Enough to start workers for the scan and for the search. */
const FILES = 2400;

function largeTree() {
  const files = {
    "base.h": "#define UNUSED(x) (void)(x)\n#define NORETURN __attribute__((noreturn))\nvoid stop();\n",
    "names.h": '#define BASE "base.h"\n',
    "other.h": "#define UNUSED(x) log(x)\n",
    "stop.cpp": '#include "base.h"\nNORETURN void stop() { for (;;) {} }\n',
  };
  const sites = ["(int a) { UNUSED(a); }", "(int (&a)[2]) { UNUSED(a); }", "(int (&a)[2] __attribute__((unused))) {}"];
  // A marker is one only by the header that the macro names.
  const include = '#include "names.h"\n#include BASE\n';
  for (let i = 0; i < FILES; i++) {
    files[`part${i % 20}/f${i}.cpp`] = `${include}void f${i}${sites[i % sites.length]}\n`;
  }
  return makeTree(files);
}

test("the report is the same bytes with one thread and with four", () => {
  const cwd = largeTree();
  const [alone, shared] = ["1", "4"].map((jobs) => stdattr(["--format", "json", "-j", jobs], { cwd }));
  expect(JSON.parse(alone.stdout).findings.filter(({ fix }) => fix)).toHaveLength(FILES + 1);
  expect(shared.stdout).toBe(alone.stdout);
});

test("a worker that dies in a file costs that file alone", () => {
  const { findings, errors, status, stderr } = runWithDyingWorker("search", "process.exit(1)");
  expect(errors).toEqual([
    { path: expect.stringMatching(/\.cpp$/), message: expect.stringContaining("worker thread") },
  ]);
  expect(findings.map(({ path }) => path)).not.toContain(errors[0].path);
  expect(findings).toHaveLength(FILES);
  expect(status).toBe(2);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a worker that dies in the scan costs nothing", () => {
  const { findings, errors, status } = runWithDyingWorker("scan", "process.exit(1)");
  expect([findings.length, errors, status]).toEqual([FILES + 1, [], 0]);
});

test("a worker whose heap overflows is reported with advice", () => {
  const fill = "for (const held = []; ; ) held.push(new Array(1000).fill(0))";
  const { errors } = runWithDyingWorker("search", fill, ["--max-old-space-size=200"]);
  expect(errors).toEqual([{ path: expect.any(String), message: expect.stringMatching(/memory ran out.*-j 1/) }]);
});

test("a run that outgrows the heap says so, and writes nothing", () => {
  const functions = Array.from({ length: 200 }, (_, i) => `static void f${i}(int a) { (void)a; }\n`).join("");
  const cwd = makeTree(Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`f${i}.cpp`, functions])));
  const run = spawnSync(process.execPath, ["--max-old-space-size=64", COMMAND, "--write", "-j", "1"], { cwd });
  expect(String(run.stderr)).toMatch(
    /^stdattr: out of memory: .* 64 MB .*No file was changed.*--max-old-space-size.*\n$/,
  );
  expect(run.status).toBe(2);
  expect(readFileSync(join(cwd, "f0.cpp"), "utf8")).toBe(functions);
});

/** Runs a copy of the command whose worker dies at its first result of a kind. The main thread waits until it has one. */
function runWithDyingWorker(kind: string, death: string, nodeFlags: string[] = []) {
  const copy = makeTree({ "package.json": '{ "type": "module" }' });
  cpSync(dirname(COMMAND), copy, { recursive: true });
  const hook = join(copy, "hook.cjs");
  const reached = join(copy, "reached");
  writeFileSync(
    hook,
    `const { existsSync, writeFileSync } = require("node:fs");
    const { parentPort, Worker } = require("node:worker_threads");
    const sender = parentPort ?? Worker.prototype;
    const post = sender.postMessage;
    sender.postMessage = function (message) {
      if (parentPort && message.kind === "${kind}") {
        writeFileSync(${JSON.stringify(reached)}, "");
        ${death};
      }
      post.call(this, message);
      for (let tries = 0; message.kind === "${kind}" && tries < 6000 && !existsSync(${JSON.stringify(reached)}); tries++)
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    };`,
  );
  const args = [...nodeFlags, "--require", hook, join(copy, "stdattr.js"), "--format", "json", "-j", "2"];
  const run = spawnSync(process.execPath, args, { cwd: largeTree(), encoding: "utf8", maxBuffer: Infinity });
  expect(existsSync(reached), "a worker died").toBe(true);
  return { ...JSON.parse(run.stdout), status: run.status, stderr: run.stderr };
}
