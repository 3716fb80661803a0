import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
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
  // Threads take the files by their kind of site, and each loads the grammar at its first reference to an array.
  const sites = ["(int a) { UNUSED(a); }", "(int (&a)[2]) { UNUSED(a); }", "(int (&a)[2] __attribute__((unused))) {}"];
  // A marker is one only by the header that the macro names, which a worker finds out for all threads.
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

test("so is the patch, whose edits the threads work out ahead", () => {
  const cwd = largeTree();
  const [alone, shared] = ["1", "4"].map((jobs) => stdattr(["--format", "diff", "-j", jobs], { cwd }));
  // The noreturn fix edits the header too, which has no site of its own.
  expect(alone.stdout.match(/^\+\+\+ /gm)).toHaveLength(FILES + 2);
  expect(shared.stdout).toBe(alone.stdout);
});

test("a worker that dies in a file costs that file alone", () => {
  const copy = makeTree({ "package.json": '{ "type": "module" }' });
  cpSync(dirname(COMMAND), copy, { recursive: true });
  const dies = `import { parentPort as port } from "node:worker_threads";
    const post = port.postMessage.bind(port);
    port.postMessage = (reply) => (reply.kind === "search" ? process.exit(1) : post(reply));\n`;
  writeFileSync(join(copy, "worker.js"), dies + readFileSync(join(copy, "worker.js"), "utf8"));

  const run = spawnSync(process.execPath, [join(copy, "stdattr.js"), "--format", "json", "-j", "2"], {
    cwd: largeTree(),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const { findings, errors } = JSON.parse(run.stdout);
  // On a busy machine the main thread may be done before the worker has started.
  expect(errors.length).toBeLessThanOrEqual(1);
  expect(findings).toHaveLength(FILES + 1 - errors.length);
  expect(run.status).toBe(errors.length > 0 ? 2 : 0);
  expect(run.stderr).not.toMatch(/^\s+at /m);
});
