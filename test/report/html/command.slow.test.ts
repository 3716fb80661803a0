import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filterCommand } from "../../../src/report/html/page/filter-command.js";
import { type Filter, NO_FILTER, select } from "../../../src/report/html/page/filter.js";
import { COMMAND, makeTree, stdattr } from "../../support/command.js";
import { dataIn, htmlReportOf, PROJECT } from "./project.js";

const CONFIGURED = { ...PROJECT, "stdattr.json": "{}" };
const describeSites = (sites) => sites.map(({ path, rule }) => `${path} ${rule}`).sort();

/** The page's command for a filter. A shell runs it, and it must rewrite the sites that the page shows and no others. */
function commandFor(filter: Partial<Filter>, { files = CONFIGURED, args = [], folder = "" } = {}) {
  const cwd = join(makeTree(files), folder);
  const data = dataIn(stdattr([...args, "--format", "html"], { cwd }).stdout);
  const selection = select(data, { ...NO_FILTER, ...filter });
  const command = filterCommand(data, data.command, selection);
  if (command.kind === "none") return command.why;

  const script = `stdattr() { "$NODE" "$COMMAND" "$@" --format json; }; ${command.line}`;
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  const { findings } = JSON.parse(execFileSync("sh", ["-c", script], { cwd, env, encoding: "utf8", stdio: "pipe" }));
  const shown = selection.sites.filter(({ reason }) => !reason);
  expect(shown).not.toEqual([]);
  expect(describeSites(findings.filter(({ fix }) => fix))).toEqual(describeSites(shown));
  return command.line;
}

test.each([
  [{}, "stdattr --write"],
  [{ path: "src/" }, "stdattr src --write"],
  [{ path: "src/*" }, "stdattr src --exclude ./src/net/ --write"],
  [{ path: "./*" }, "stdattr --exclude ./src/ --exclude './ui kit/' --write"],
  [{ path: "ui kit/button.cpp" }, "stdattr 'ui kit/button.cpp' --write"],
  [{ path: "src/", macro: "UNUSED" }, "stdattr src --macro UNUSED --write"],
  [{ rule: "noreturn" }, "stdattr --only noreturn --write"],
  [{ macro: "(void)" }, "stdattr --only void-cast --write"],
])("%j", (filter, line) => {
  expect(commandFor(filter)).toBe(line);
});

describe("keeps what the run was given", () => {
  test("but for the options that the filter replaces", () => {
    const args = ["--params", "unnamed", "--enable", "likely", "--macro", "*U*"];
    expect(commandFor({ rule: "unused-marker", macro: "UNUSED" }, { args })).toBe(
      "stdattr --only unused-marker --macro UNUSED --params unnamed --write",
    );
  });

  test("and does not widen its paths", () => {
    expect(commandFor({ path: "src/" }, { args: ["src/net/poll.cpp", "main.cpp"] })).toBe(
      "stdattr src/net/poll.cpp --write",
    );
  });

  test("and its working folder", () => {
    expect(commandFor({ path: "src/net/" }, { args: [".."], folder: "ui kit" })).toBe("stdattr ../src/net --write");
  });
});

test("uses globs where a path would move the root away from the headers", () => {
  expect(commandFor({ path: "src/*" }, { files: PROJECT })).toBe(
    "stdattr --exclude '**' --exclude '!./src/' --exclude ./src/net/ --write",
  );
});

test("names that a shell or the command would act on stay names", () => {
  const files = { ...CONFIGURED, "-$(touch made) it's/a.cpp": "void f(int a) { (void)a; }\n" };
  expect(commandFor({ path: "-$(touch made) it's/" }, { files })).toContain("'./-$(touch made) it'");
});

test("says when a fix needs an edit outside the filter", () => {
  const { html } = htmlReportOf({
    "stdattr.json": "{}",
    "include/die.h": "void die() __attribute__((noreturn));\n",
    "src/die.cpp": '#include "../include/die.h"\n__attribute__((noreturn)) void die() { throw 1; }\n',
  });
  const data = dataIn(html);
  const dependent = (path: string) => filterCommand(data, data.command, select(data, { ...NO_FILTER, path })).dependent;
  expect(["", "src/", "include/"].map(dependent)).toEqual([0, 1, 1]);
});

test("there is none where options cannot say it", () => {
  expect(commandFor({ search: "connect" })).toMatch(/^No option selects by a search/);
  const files = { ...PROJECT, "[a]/a.cpp": "void f(int a, int b) {\n  (void)a;\n  static_cast<void>(b);\n}\n" };
  expect(commandFor({ path: "[a]/" }, { files })).toMatch(/^No option selects just this path/);
  expect(commandFor({ macro: "(void)" }, { files })).toMatch(/^This spelling is no macro/);
});
