import { expect, test } from "vitest";
import { git } from "../report/pull-requests/repository.js";
import { discoverIn, fates, treeOf } from "../support/discovery.js";

const FILES = ["", "lib/", "lib/own/", "src/lib/", "a b/", "(x)/"].flatMap((folder) => [
  `${folder}a.cpp`,
  `${folder}b.h`,
]);

test.each<Record<string, string>>([
  { ".gitattributes": "lib/** linguist-vendored\n" },
  { ".gitattributes": "lib/* linguist-vendored=true\nlib linguist-vendored\nsrc/ linguist-vendored\n" },
  { ".gitattributes": "\ufeff# note\r\n**/lib/** text linguist-vendored\r\nlib/own/** -linguist-vendored\r\n" },
  { ".gitattributes": "*.h linguist-vendored\n", "lib/.gitattributes": "/b.h !linguist-vendored\n" },
  { ".gitattributes": '"a b/*" linguist-vendored\n(x)/[ab].h linguist-vendored\n{a,b}.h linguist-vendored\n' },
  { ".gitattributes": "/[!a].h\tlinguist-vendored\nlib/** linguist-vendored\n*.cpp linguist-vendored=false\n" },
])("the vendored files are those that git says, with %j", (attributes) => {
  const top = treeOf(FILES, attributes);
  git(top, "init");
  const marked = FILES.filter((path) =>
    /: (?:set|true)$/.test(git(top, "check-attr", "linguist-vendored", path).trim()),
  );
  const found = Object.entries(fates(top)).flatMap(([path, fate]) => (fate === "vendored" ? path : []));
  expect(found).toEqual(marked.sort());
});

test("naming a marked folder lifts the lines for all of it, and no others", () => {
  const top = treeOf(["stdattr.json", "lib/a.cpp", "lib/a.pb.cc", "lib/Makefile", "Makefile"], {
    ".gitattributes": "lib/** linguist-vendored\nlib/*.pb.cc linguist-generated\n",
  });
  expect(discoverIn(top)).toMatchObject({
    buildFiles: ["Makefile"],
    vendored: [{ path: "lib", evidence: "gitattributes" }],
  });
  expect(fates(top, { paths: ["lib"] })).toEqual({ "lib/a.cpp": "rewrite", "lib/a.pb.cc": "generated" });
});

test("a project can claim a folder with a third-party name", () => {
  const top = treeOf(["external/a.cpp", "deps/b.cpp"], { ".gitattributes": "external/** -linguist-vendored\n" });
  expect(fates(top)).toEqual({ "external/a.cpp": "rewrite", "deps/b.cpp": "vendored" });
});
