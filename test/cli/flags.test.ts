import { expect, test } from "vitest";
import { FLAGS } from "../../src/cli/flags.js";
import { help } from "../../src/cli/help.js";
import { readFlags } from "../../src/cli/read-flags.js";
import { requestOf } from "../../src/cli/request.js";

const request = (line) => requestOf(readFlags(typeof line === "string" ? line.split(" ") : line));

test.each([
  ["--only a,b --only c src", { only: ["a", "b", "c"], paths: ["src"] }],
  ["--exclude {a,b}.cpp src 007", { exclude: ["{a,b}.cpp"], paths: ["src", "007"] }],
  ["-Iinclude -I sdk -I/opt/x -j4", { include: ["include", "sdk", "/opt/x"], jobs: 4 }],
  ["--define F(a,b)=a --define=G=1", { define: ["F(a,b)=a", "G=1"] }],
  ["--params unnamed --params attribute", { params: "attribute" }],
  ["-w src", { write: true, paths: ["src"] }],
  ["-- -odd.cpp --write", { write: false, paths: ["-odd.cpp", "--write"] }],
  ["--no-retire-macros", { retireMacros: false }],
  ["--since 1234e56", { since: "1234e56" }],
  ["--verify -p out", { verify: true, buildDir: "out" }],
  [['--verify-with="a b" "c"'], { verifyWith: '"a b" "c"' }],
  ["--macro A,B --macro LIB_*", { macro: ["A", "B", "LIB_*"] }],
  ["--clang-format-path bin/cf", { clangFormatPath: "bin/cf", clangFormat: undefined }],
  ["help", { paths: ["help"] }],
])("reads %s", (line, options) => {
  expect(request(line).options).toMatchObject(options);
});

test.each([
  ["--chekc", 'unknown option --chekc; did you mean "--check"?'],
  ["--stat", 'did you mean "--statistics"?'],
  ["--wirte", "unknown option --wirte; --help lists the options"],
  ["--verbose", "unknown option --verbose; --help lists the options"],
  ["--html", 'say "--format html"'],
  ["--format md", 'did you mean "markdown"?'],
  ["--format xml", '--format cannot be "xml"; it takes pretty, diff'],
  ["-q --statistics", "--quiet cannot be used with --statistics"],
  ["-only=noreturn", 'unknown option -only; did you mean "--only"?'],
  ["-wx", "unknown option -wx"],
  ["--dry-run", "a dry run is the default"],
  ["--format jsno", '--format cannot be "jsno"; did you mean "json"?'],
  ["--std", "--std needs a value"],
  ["--output --write", "--output needs a value"],
  ["--since=", "--since needs a value"],
  ["--check=yes", "--check takes no value"],
  ["-j 1.5", '--jobs cannot be "1.5"'],
  ["--check --write", "--check cannot be used with --write"],
  ["-i --format json", "--interactive cannot be used with --format"],
  ["--list-rules --list-macros", "--list-macros cannot be used with --list-rules"],
  ["--list-macros --write", "--list-macros cannot be used with --write"],
  ["--list-rules --format sarif", "--list-rules has no sarif format"],
  ["--stdin-filename a.cpp --write", "--stdin-filename cannot be used with --write"],
  ["--stdin-filename a.cpp src", "--stdin-filename cannot be used with paths"],
  ["-p build", "add --verify"],
])("refuses %s", (line, message) => {
  expect(() => request(line)).toThrow(message);
});

test("the command that applies the fixes keeps what chooses them, and drops the rest", () => {
  expect(
    request("src --check --statistics --format markdown -o a.md -j2 --since main -Isdk").applyCommand.join(" "),
  ).toBe("stdattr src --since main --include sdk --write");
});

test("the help fits 80 columns, and names every flag", () => {
  for (const flag of FLAGS.values()) {
    expect(help().replace(/\s+/g, " ")).toContain(flag.help.replace(/\s+/g, " "));
  }
  expect(
    Math.max(
      ...help()
        .split("\n")
        .map((line) => line.length),
    ),
  ).toBeLessThanOrEqual(80);
});
