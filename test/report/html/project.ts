import { makeTree, stdattr } from "../../support/command.js";

const marked = (name: string) => `int ${name}(int used, int spare) {\n  UNUSED(spare);\n  return used;\n}\n`;

/** Seven sites with a fix and two that are kept, in several folders, of several macros and rules. */
export const PROJECT = {
  "compat.h": "#pragma once\n#define UNUSED(x) (void)(x)\n#define NORETURN __attribute__((noreturn))\n",
  "main.cpp": `#include "compat.h"\n${marked("start")}`,
  "src/core.cpp": `#include "../compat.h"\n${marked("core")}\nNORETURN void panic();\n`,
  "src/net/socket.cpp": `#include "../../compat.h"\n${marked("connect")}\nvoid close(int handle) {\n  (void)handle;\n}\n`,
  "src/net/poll.cpp": `#include "../../compat.h"\n${marked("poll")}\nint ticks;\n// Counts.\nvoid tick() {\n  UNUSED(ticks);\n}\n`,
  "ui kit/button.cpp": `#include "../compat.h"\n${marked("draw")}`,
  "ui kit/legacy.c": "void old(int flags) {\n  (void)flags;\n}\n",
};

/** The HTML report of these files, and the folder that they are in. */
export function htmlReportOf(files: Record<string, string | Buffer>, args: readonly string[] = []) {
  const root = makeTree(files);
  return { root, html: stdattr([...args, "--format", "html"], { cwd: root }).stdout };
}

export function dataIn(html: string) {
  return JSON.parse(/<script id="data" type="application\/json">(.*?)<\/script>/.exec(html)[1]);
}
