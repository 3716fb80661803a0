import { expect, test } from "vitest";
import { loadGrammar, shapeByGrammar } from "../../src/syntax/grammar.js";
import { plainShape } from "../../src/syntax/parse-shape.js";

const PIECES = ["*", "&", "&&", "a", "()", "[]", "= 0"];

function* declarations(pieces: string[]): Generator<string[]> {
  yield pieces;
  if (pieces.length < 7) for (const piece of PIECES) yield* declarations([...pieces, piece]);
}

test("a plain declaration has the shape that the grammar gives it", async () => {
  await loadGrammar();
  let compared = 0;
  for (const pieces of ["int", "auto", "a"].flatMap((type) => [...declarations([type])])) {
    // A parameter's default value is cut off before it is parsed.
    for (const isParameter of pieces.at(-1) === "= 0" ? [false] : [false, true]) {
      const shape = plainShape(pieces, isParameter);
      if (!shape) continue;
      expect(shape, `${pieces.join(" ")}, ${isParameter}`).toEqual(shapeByGrammar(pieces, isParameter));
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(400);
});
