import { expect, test } from "vitest";
import { generate } from "./program.js";

test("a seed always gives the same program", () => {
  expect(generate(7)).toEqual(generate(7));
  expect(generate(7).files).not.toEqual(generate(8).files);
});
