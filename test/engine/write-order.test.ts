import { expect, test } from "vitest";
import type { Fix } from "../../src/model/finding.js";
import { independentGroups, writeSteps } from "../../src/engine/write-order.js";
import { stamp } from "./stamp.js";

const order = (...fixes: Fix[]) =>
  writeSteps(fixes).map(({ path, only }) => (only ? `${path}(${only.map((fix) => fix.id).join()})` : path));

test("files are written in the order of a fix's changes", () => {
  expect(order(stamp("1", ["a"]), stamp("2", ["z", "m", "a"]))).toEqual(["z", "m", "a"]);
});

test("a fix is written after those that it requires, or with them", () => {
  expect(order(stamp("define", ["h"], ["1", "2"]), stamp("1", ["h"]), stamp("2", ["z"]))).toEqual(["z", "h"]);
});

test("a file is written twice when the fixes disagree on the order", () => {
  expect(order(stamp("define", ["h"], ["use"]), stamp("use", ["h", "c"]))).toEqual(["h(use)", "c", "h"]);
  expect(order(stamp("1", ["a", "b"]), stamp("2", ["b", "a"]))).toEqual(["a(1)", "b", "a"]);
});

test("fixes that require one another are still written", () => {
  expect(order(stamp("1", ["a"], ["2"]), stamp("2", ["b"], ["1"]))).toEqual(["a", "b"]);
});

test("fixes are grouped by the files that they share and by what they require", () => {
  const fixes = [
    stamp("1", ["a"]),
    stamp("2", ["b"]),
    stamp("3", ["c"]),
    stamp("4", ["c", "a"]),
    stamp("5", ["d"], ["2"]),
    stamp("6", ["e"]),
  ];
  expect(independentGroups(fixes).map((group) => group.map((fix) => fix.id).join())).toEqual(["1,3,4", "2,5", "6"]);
});
