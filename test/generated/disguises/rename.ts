import { isKeyword } from "../../../src/lexer/words.js";
import type { Fixture } from "../../support/fixtures.js";
import type { Random } from "../../support/random.js";
import type { Disguised } from "./disguise.js";
import { isName, tokensOf } from "./tokens.js";

/** A name may look like a macro, a type or another compiler's keyword, and a macro may look like none. */
const SPELLINGS: ((name: string) => string)[] = [
  (name) => name.toUpperCase(),
  (name) => `${name.toUpperCase()}_VALUE`,
  (name) => `${name.toUpperCase()}_API`,
  (name) => `__${name}`,
  (name) => `_${name[0].toUpperCase()}${name.slice(1)}_`,
  (name) => `${name}_t`,
  (name) => `${name.toLowerCase()}_x`,
];
/** Each is a keyword in some places, or to some compilers and libraries. */
const PLAIN_WORDS = ["final", "override", "module", "import", "signals", "slots", "emit", "foreach", "restrict", "out"];
/** What the compiler or the library defines. */
const FOREIGN =
  /^(?:_|std$|main$|size_t$|gnu$|clang$|(?:maybe_)?unused$|deprecated$|noreturn$|nodiscard$|fallthrough$|warn_unused_result$)/;

/** Gives some names of the fixture other spellings, in all its files. Null when it has no name of its own. */
export function rename(fixture: Fixture, random: Random): Disguised | null {
  const sources = Object.entries(fixture.input).map(([path, bytes]) => [path, bytes.toString("latin1")]);
  const outside = JSON.stringify([fixture.options, fixture.sdk, fixture.flags, fixture.configs]);
  const words = new Set(sources.flatMap(([, source]) => tokensOf(source).map(({ text }) => text)));
  const names = [...words].filter(
    (word) => isName(word) && !isKeyword(word) && !FOREIGN.test(word) && !RegExp(`\\b${word}\\b`).test(outside),
  );
  if (names.length === 0) return null;

  const common = random.chance(60) ? random.pick(SPELLINGS) : null;
  const spellings = new Map<string, string>();
  for (const name of random.shuffled(names).slice(0, random.between(1, names.length))) {
    const spelling = common?.(name) ?? (random.chance(25) ? random.pick(PLAIN_WORDS) : random.pick(SPELLINGS)(name));
    if (!words.has(spelling)) spellings.set(name, spelling);
    words.add(spelling);
  }
  const renamed = (source: string) =>
    source.replace(/#\s*include.*|#\s*pragma\s+\w+|\w+/g, (word) => spellings.get(word) ?? word);
  const input = Object.fromEntries(sources.map(([path, source]) => [path, Buffer.from(renamed(source), "latin1")]));
  const description = `${fixture.name}, renamed: ${[...spellings.values()].join(" ")}`;
  return { fixture: { ...fixture, input }, description };
}
