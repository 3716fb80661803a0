import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stdattr } from "../support/command.js";
import { git, makeRepository, write } from "./pull-requests/repository.js";

const before = (comment: string) => `// ${comment}\nvoid f(int x) { (void)x; }\n`;
const after = (comment: string) => `// ${comment}\nvoid f(int /*x*/) {}\n`;
const wide = (mark: string) => (text: string) => Buffer.from(mark + text, "utf16le");
const narrow = (text: string) => Buffer.from(text, "latin1");

function patchUnder(encoding: string, bytes: Buffer) {
  const cwd = makeRepository({ ".gitattributes": `*.cpp working-tree-encoding=${encoding}\n`, "src/é.cpp": bytes });
  return { cwd, ...stdattr(["--format", "diff"], { cwd }) };
}

test.each([
  ["UTF-16LE-BOM", "é表", wide("\ufeff")],
  ["UTF-16", "é表", wide("\ufeff")],
  ["UTF-16LE", "é表", wide("")],
  ["ISO-8859-1", "caf\xe9", narrow],
  ["CP1251", "\xe4\xe0", narrow],
  ["SHIFT_JIS", "\x93\xfa\x96\x7b", narrow],
  ["GBK", "\xd6\xd0\xce\xc4", narrow],
])("git applies the patch under working-tree-encoding=%s", (encoding, comment, encode) => {
  const { cwd, bytes, status } = patchUnder(encoding, encode(before(comment)));
  expect(status).toBe(0);
  write(cwd, { "all.patch": bytes });
  git(cwd, "apply", "all.patch");
  expect(readFileSync(join(cwd, "src/é.cpp"))).toEqual(encode(after(comment)));
});

test("says why a file is left out when converters disagree on its text", () => {
  const { stdout, stderr } = patchUnder("SHIFT_JIS", narrow(before("C:\\dir")));
  expect(stdout).toBe("");
  expect(stderr).toMatch(/é\.cpp.*not in the patch.*SHIFT_JIS \(working-tree-encoding\)/);
});
