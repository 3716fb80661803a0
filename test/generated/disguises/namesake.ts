import { isKeyword } from "../../../src/lexer/words.js";
import type { Fixture } from "../../support/fixtures.js";
import type { Random } from "../../support/random.js";
import type { Disguised } from "./disguise.js";
import { isName, tokensOf } from "./tokens.js";

const HEADER = "unrelated.h";
/** What follows the macro's name. */
const DEFINITIONS = ["", " int", " void *", " 16", " other_name", "(...)", "(...) 0", "(...) __VA_ARGS__"];

/** Defines one of the fixture's names as a macro, in a header that nothing includes. Null when the choices do not fit. */
export function addNamesake(fixture: Fixture, random: Random): Disguised | null {
  const path = random.pick(Object.keys(fixture.input));
  const source = fixture.input[path].toString("latin1");
  // For a macro of an SDK, the project's definition is the one that counts.
  const isOwn = (word: string) => !word.startsWith("__") && !JSON.stringify(fixture.sdk ?? "").includes(word);
  const words = new Set(tokensOf(source).map(({ text }) => text));
  const names = [...words].filter((word) => isName(word) && !isKeyword(word) && isOwn(word));
  if (names.length === 0) return null;

  const definition = `#define ${random.pick(names)}${random.pick(DEFINITIONS)}`;
  const input = { ...fixture.input, [HEADER]: Buffer.from(`${definition}\n`) };
  return { fixture: { ...fixture, input }, description: `${fixture.name}, with \`${definition}\` out of reach` };
}
