import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { structuredPatch } from "diff";
import { describe, expect, test } from "vitest";
import { diff } from "../../src/report/diff.js";
import { hunksOf } from "../../src/report/hunks.js";
import { patchOf } from "../../src/report/patch.js";
import { makeTree, readTreeBytes } from "../support/command.js";
import { Random } from "../support/random.js";
import { hasPrograms } from "../support/tools.js";
import { replacing, reportOf, sourceFile } from "./made-report.js";

const TOOLS = { "git apply": ["git", "apply", "--whitespace=nowarn"], "patch -p1": ["patch", "-p1", "--batch"] };

function apply([program, ...args], cwd, input) {
  execFileSync(program, args, { cwd, input, stdio: "pipe" });
}

const bytes = (text) => Buffer.from(text, "latin1");

function randomRewrite(random, path) {
  const piece = () => random.pick(["a", "b;", " ", "\n", "\n", "\n", "\r\n", "\r", "\xe9", "-- x\n", "\\"]);
  const text = (most) => Array.from({ length: random.below(most) }, piece).join("");
  const file = sourceFile(path, bytes(`int ${text(150)}`));
  const edits = [];
  for (let start = 1 + random.below(20); start <= file.text.length; start += 1 + random.below(50)) {
    const end = Math.min(file.text.length, start + random.below(6));
    edits.push({ path, start, end, text: text(3) });
    start = end;
  }
  const after = edits.reduceRight((t, edit) => t.slice(0, edit.start) + edit.text + t.slice(edit.end), file.text);
  return { file, edits, text: after, bytes: bytes(after) };
}

describe.each(Object.entries(TOOLS).filter(([, [program]]) => hasPrograms(program)))("%s", (_, tool) => {
  test.each([
    ["CRLF", "a.cpp", "a\r\nOLD\r\nb\r\n"],
    ["a lone CR", "a.cpp", "a\rOLD\rb\r"],
    ["mixed endings", "a.cpp", "a\r\nOLD\nb\rOLD\r\n"],
    ["no final newline on the edited line", "a.cpp", "a\nOLD"],
    ["no final newline in the context", "a.cpp", "OLD\na"],
    ["bytes that are not UTF-8", "a.cpp", "// \xe9\x83\x5c \x85\nOLD // \xff\n"],
    ["a BOM", "a.cpp", "\xef\xbb\xbfOLD\n"],
    ["a form feed and a closing Ctrl-Z", "a.cpp", "\f\nOLD\n\x1a"],
    ["spaces in the name", "my src/a b.cpp", "OLD\n"],
    ["accents in the name", "é/größe.cpp", "OLD\n"],
    ["both, and a quote", 'é t/a "b".cpp', "OLD\n"],
  ])("takes a patch with %s", (_, path, text) => {
    const root = makeTree({ [path]: bytes(text), "z.cpp": "OLD\n" });
    const files = [sourceFile(path, bytes(text)), sourceFile("z.cpp", "OLD\n")];
    const findings = files.flatMap((file) => replacing(file, "OLD", "NEW"));
    apply(tool, root, diff(reportOf(files, findings, { root })));
    expect(readTreeBytes(root)).toEqual({ [path]: bytes(text.replaceAll("OLD", "NEW")), "z.cpp": bytes("NEW\n") });
  });

  test.each(["", "my lib"])("deletes a file, with the root in '%s'", (folder) => {
    const top = makeTree({ [join(folder, "old one.h")]: "OLD\r\nlast", [join(folder, "z.cpp")]: "OLD\n" });
    execFileSync("git", ["init", "-q"], { cwd: top });
    const root = join(top, folder);
    const files = [sourceFile("old one.h", "OLD\r\nlast"), sourceFile("z.cpp", "OLD\n")];
    const findings = [
      ...replacing(files[0], "OLD", "NEW"),
      ...replacing(files[0], "last", "", { changes: [{ kind: "delete-file", path: "old one.h" }] }),
      ...replacing(files[1], "OLD", "NEW"),
    ];
    apply(tool, root, diff(reportOf(files, findings, { root })));
    expect(readTreeBytes(root)).toEqual({ "z.cpp": bytes("NEW\n") });
  });

  test("gives the edited bytes for random edits", () => {
    const random = new Random(1);
    const rewrites = Array.from({ length: 300 }, (_, index) => randomRewrite(random, `${index}.cpp`));
    const root = makeTree(Object.fromEntries(rewrites.map(({ file }) => [file.path, file.bytes])));
    apply(tool, root, Buffer.concat(rewrites.map((rewrite) => patchOf(rewrite))));
    expect(readTreeBytes(root)).toEqual(Object.fromEntries(rewrites.map((one) => [one.file.path, one.bytes])));
  });

  test("takes a patch in a root below the top of the repository", () => {
    const top = makeTree({ "my lib/a b.cpp": "OLD\n" });
    execFileSync("git", ["init", "-q"], { cwd: top });
    const root = join(top, "my lib");
    const file = sourceFile("a b.cpp", "OLD\n");
    apply(tool, root, diff(reportOf([file], replacing(file, "OLD", "NEW"), { root })));
    expect(readTreeBytes(root)).toEqual({ "a b.cpp": bytes("NEW\n") });
  });
});

test("hunks are those that a search for differences finds", () => {
  const random = new Random(2);
  const text = Array.from({ length: 400 }, (_, line) => `${line}${random.chance(15) ? " OLD" : ""}\n`).join("");
  const file = sourceFile("a.cpp", text);
  const edits = replacing(file, "OLD", "one\ntwo").map(({ fix }) => fix.changes[0]);
  const hunks = hunksOf({ file, edits }, { reader: "tool" });
  const lines = (hunk) => hunk.lines.map((line) => line.sign + line.text.trimEnd());
  expect(hunks.map((hunk) => ({ ...hunk, lines: lines(hunk) }))).toEqual(
    structuredPatch("a", "a", text, text.replaceAll("OLD", "one\ntwo"), "", "", { context: 3 }).hunks,
  );
});

test("one hunk can hold 200,000 edits", () => {
  const file = sourceFile("a.cpp", "OLD\n".repeat(200_000));
  const edits = replacing(file, "OLD", "NEW").map(({ fix }) => fix.changes[0]);
  expect(patchOf({ file, edits }).toString()).toContain("@@ -1,200000 +1,200000 @@\n-OLD\n-OLD\n");
});
