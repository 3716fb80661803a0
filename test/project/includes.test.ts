import { expect, test } from "vitest";
import { IncludeGraph } from "../../src/project/includes.js";
import { scanFiles } from "../../src/project/scan-files.js";
import { joinScans } from "../../src/project/tree-scan.js";
import { WordIndex } from "../../src/project/word-index.js";
import { Random } from "../support/random.js";

function graphOf(files: Record<string, string>) {
  const paths = Object.keys(files);
  const index = new WordIndex(joinScans([scanFiles(paths, 0, (path) => Buffer.from(files[path]))]));
  return new IncludeGraph({ files: paths.map((path) => ({ path })), includeFolders: [] }, index, () => []);
}

test("a name in quotes means the file beside it, and else every file whose path ends so", () => {
  const graph = graphOf({ "a/main.c": "", "a/x.h": "", "b/sub/y.h": "", "b/x.h": "", "c/sub/y.h": "" });
  const targets = ['"x.h', '"X.H', '"./x.h', '"..\\b\\x.h', "<x.h", '"sub/y.h', '"none.h'];
  expect(targets.map((target) => graph.resolve(0, target))).toEqual([[1], [1], [1], [3], [1, 3], [2, 4], []]);
});

test("reach is the same in whatever order it is asked for, through cycles too", () => {
  for (let seed = 0; seed < 50; seed++) {
    const random = new Random(seed);
    const all = [...Array(20).keys()];
    const edges = all.map(() => all.filter(() => random.chance(8)));
    const graph = graphOf(
      Object.fromEntries(all.map((file) => [`f${file}.h`, edges[file].map((to) => `#include "f${to}.h"\n`).join("")])),
    );
    for (const from of all) {
      const reached = new Set([from]);
      for (const at of reached) for (const next of edges[at]) reached.add(next);
      expect(new Set(all.filter((to) => graph.reaches(from, to)))).toEqual(reached);
      expect(new Set(all.filter((to) => graph.reaching(to).includes(from)))).toEqual(reached);
    }
  }
});
