import { beforeAll, expect, test } from "vitest";
import { loadGrammar, shapeByGrammar } from "../../src/parser/grammar.js";
import { isPlainlyNoDeclaration, plainShape } from "../../src/parser/plain-shapes.js";

const PIECES = ["*", "&", "&&", "a", "()", "[]", "= 0", ","];
const GROUPS = ["( * a )", "( * * a )"];

const opened = (pieces: string[]) => pieces.flatMap((piece) => (GROUPS.includes(piece) ? piece.split(" ") : piece));

/** Every type with up to so many pieces after it. */
function masked(pieces: string[], most: number): string[][] {
  const all = [["int"], ["auto"], ["a"]];
  for (const one of all) if (one.length <= most) all.push(...pieces.map((piece) => [...one, piece]));
  return all;
}

beforeAll(loadGrammar);

test("a plain declaration has the shape that the grammar gives it", () => {
  let compared = 0;
  for (const pieces of masked([...PIECES, ...GROUPS], 5).map(opened)) {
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

test.each([
  ["declaration", false, 4000],
  ["parameter", true, 10],
])("the grammar refuses what is plainly no %s", (_, isParameter, least) => {
  const all = masked([...PIECES, "(", ")", "[a]"], 4);
  const refused = all.filter((pieces) => isPlainlyNoDeclaration(pieces, isParameter));
  expect(refused.length).toBeGreaterThan(least);
  expect(refused.filter((pieces) => shapeByGrammar(pieces, isParameter))).toEqual([]);
});
