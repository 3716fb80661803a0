import { posix } from "node:path";
import type { Fixture } from "../../support/fixtures.js";
import type { Random } from "../../support/random.js";
import type { Disguised } from "./disguise.js";
import { tokensOf } from "./tokens.js";

const FIRST = '#include "first-part.h"\n';
const SECOND = '#include "second-part.h"\n';

/** The files that stand for one source file, by their paths from its folder. `""` is that file itself. */
const LAYOUTS: Record<string, (top: string, rest: string) => Record<string, string>> = {
  "in a header": (top, rest) => ({ "first-part.h": top, "": FIRST + rest }),
  "in a header's header": (top, rest) => ({ "first-part.h": top, "second-part.h": FIRST, "": SECOND + rest }),
  "in a header under an #if": (top, rest) => ({ "first-part.h": top, "": `#ifndef NEVER\n${FIRST}#endif\n${rest}` }),
  "in a header that a macro names": (top, rest) => ({
    "first-part.h": top,
    "": `#define FIRST_PART "first-part.h"\n#include FIRST_PART\n${rest}`,
  }),
  "before a fragment": (top, rest) => ({ "rest.inc": rest, "": `${top}#include "rest.inc"\n` }),
  "before a header": (top, rest) => ({ "second-part.h": rest, "": top + SECOND }),
  "in a header before another": (top, rest) => ({ "first-part.h": top, "second-part.h": rest, "": FIRST + SECOND }),
};

/** The offsets of the lines that start outside all brackets and `#if`s, after a whole declaration or directive. */
function cutsIn(source: string): number[] {
  const tokens = tokensOf(source);
  return [...source.matchAll(/(?<!\\)\n(?=.)/g)]
    .map(({ index }) => index + 1)
    .filter((cut) => {
      const above = tokens.filter(({ end }) => end <= cut).map(({ text }) => text);
      const count = (pattern: RegExp) => above.filter((text) => pattern.test(text)).length;
      const lines = (pattern: RegExp) => source.slice(0, cut).match(pattern)?.length ?? 0;
      return (
        /^[;}]?$/.test(above.at(-1) ?? "") &&
        count(/^[({]$/) === count(/^[)}]$/) &&
        lines(/^\s*#\s*if/gm) === lines(/^\s*#\s*endif/gm)
      );
    });
}

/** Moves the top or the rest of a source file into others that it includes. Null when the choices do not fit. */
export function split(fixture: Fixture, random: Random): Disguised | null {
  const path = random.pick(Object.keys(fixture.input));
  const source = fixture.input[path].toString("latin1");
  const cuts = /\.c(?:pp)?$/.test(path) && !/^[\xef\xfe\xff]/.test(source) ? cutsIn(source) : [];
  if (cuts.length === 0) return null;

  const cut = random.pick(cuts);
  const [name, layout] = random.pick(Object.entries(LAYOUTS));
  const files = Object.entries(layout(source.slice(0, cut), source.slice(cut))).map(([file, text]) => [
    file ? posix.join(posix.dirname(path), file) : path,
    Buffer.from(text, "latin1"),
  ]);
  const description = `${fixture.name}, ${path}: ${source.slice(0, cut).split("\n").length - 1} lines ${name}`;
  return { fixture: { ...fixture, input: { ...fixture.input, ...Object.fromEntries(files) } }, description };
}
