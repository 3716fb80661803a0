import { expect, test } from "vitest";
import { mapFiles } from "../support/files.js";
import { migrateFiles } from "../support/migrate-files.js";

const SITE = "void f(int x) { (void)x; }\n";
const run = (files: Record<string, string>, options = {}) =>
  migrateFiles(
    mapFiles(files, (text) => Buffer.from(text)),
    options,
  );

test("names the outermost folders of other people's code, and the rewritten ones with a licence", async () => {
  const sources = ["a", "src/thirdparty/b", "src/thirdparty/deps/c", "sci/lex/d", "zlib/src/e", "sub/f"];
  const migration = await run({
    ...Object.fromEntries(sources.map((path) => [`${path}.cpp`, SITE])),
    ".gitattributes": "sci/** linguist-vendored\n",
    ".gitmodules": "path = sub\n",
    "vendor/notes.md": "",
    LICENSE: "",
    "zlib/COPYING.txt": "",
    "clean/LICENSE": "",
    "clean/g.cpp": "",
  });
  expect(migration.vendoredFolders).toEqual([
    { path: "sci", evidence: "gitattributes", files: 1 },
    { path: "src/thirdparty", evidence: "name", files: 2 },
    { path: "sub", evidence: "submodule", files: 1 },
  ]);
  expect(migration.licensedFolders).toEqual([{ path: "zlib", licence: "COPYING.txt" }]);
});

test("counts templates and binary files, and takes a binary file for an error only when it is named", async () => {
  const files = { "a.cpp.in": SITE, "config.h.cmake": "", "srgb.icc": "\0\0\fHLino\x02\x10\0\0mntr" };
  expect(await run(files)).toMatchObject({ errors: [], findings: [], searched: 0, exempt: { template: 2, binary: 1 } });
  expect((await run(files, { paths: ["srgb.icc"] })).errors).toMatchObject([{ path: "srgb.icc" }]);
  expect((await run(files, { paths: ["a.cpp.in"] })).findings).toHaveLength(1);
});
