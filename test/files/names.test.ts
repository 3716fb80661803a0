import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { makeTree, readTree, stdattr } from "../support/command.js";

const MARKER = "#define SHUT_UP_UNUSED(x) (void)(x)\n";
const before = (include: string) => `#include ${include}\nvoid f(int x) {\n  SHUT_UP_UNUSED(x);\n}\n`;
const after = (include: string) => `#include ${include}\nvoid f(int /*x*/) {\n}\n`;

function migrated(cwd: string, ...args: string[]) {
  expect(stdattr(["--write", ...args], { cwd }).status).toBe(0);
  return readTree(cwd);
}

test("an #include with Windows habits finds its header, whatever the names", () => {
  const include = '"..\\En Tête\\COMPAT.h"';
  // A rival definition, so that only the right header can show the macro to be a marker.
  const rival = "#define SHUT_UP_UNUSED(x) report(x)\n";
  const cwd = makeTree({ "en tête/Compat.H": MARKER, "old/compat.h": rival, "dé jà/MAIN.CPP": before(include) });
  expect(migrated(cwd)["dé jà/MAIN.CPP"]).toBe(after(include));
});

test("-I finds a header with no extension, and leaves the folder alone", () => {
  const files = { "app/a.cpp": before("<Lib/Global>"), "sdk/Lib/Global": MARKER, "sdk/b.hpp": before("<Lib/Global>") };
  expect(migrated(makeTree(files), "app", "-I", "sdk")).toEqual({ ...files, "app/a.cpp": after("<Lib/Global>") });
});

test.each([
  ["include/lib", "../src", "<lib/shared.h>"],
  ["include/api.h", "../src/shared.h", "<api.h>"],
])("a header that a C file reaches through the link %s is C", (link, target, include) => {
  const files = {
    "src/shared.h": "void old(void) __attribute__((deprecated));\n",
    "src/a.cpp": '#include "shared.h"\n',
    "tool/b.c": `#include ${include}\n`,
  };
  const cwd = makeTree(files);
  mkdirSync(join(cwd, "include"));
  symlinkSync(target, join(cwd, link));
  expect(migrated(cwd)).toEqual(files);
  expect(migrated(makeTree(files))["src/shared.h"]).toContain("[[deprecated]]");
});

test("the example shows a diff and a kept site", () => {
  const { status, stdout } = stdattr(["example"], { cwd: fileURLToPath(new URL("../..", import.meta.url)) });
  expect(status).toBe(0);
  expect(stdout).toContain("+[[noreturn]] void halt(const char* why);");
  expect(stdout).toContain("UNUSED(status_register);");
});
