import { fileKindOf } from "../../../src/files/file-kinds.js";
import type { Fixture } from "../../support/fixtures.js";
import type { Random } from "../../support/random.js";
import type { Disguised } from "./disguise.js";
import { tokensOf } from "./tokens.js";

const DIGRAPHS = { "{": "<%", "}": "%>", "[": "<:", "]": ":>" };

/** Each gives the new text of one token. */
const CHANGES: Record<string, (text: string) => string> = {
  "a line break": (text) => `\n${text}`,
  "a block comment": (text) => ` /* note; ( */ ${text}`,
  "a line comment": (text) => ` // note; {\n${text}`,
  "a line splice": (text) => `\\\n${text}`,
  "a directive": (text) => `\n#undef NEVER\n${text}`,
  "dead code": (text) => `\n#if 0\n) } other;\n#endif\n${text}`,
  "an empty #if": (text) => `\n#ifdef NEVER\n#endif\n${text}`,
  "an #if": (text) => `\n#ifndef NEVER\n${text}\n#endif\n`,
  "both branches": (text) => `\n#ifdef NEVER\n${text}\n#else\n${text}\n#endif\n`,
  "a digraph": (text) => (Object.hasOwn(DIGRAPHS, text) ? ` ${DIGRAPHS[text]} ` : text),
};

/** Changes how some tokens of one file are laid out, and not what they are. Null when the choices do not fit. */
export function relayout(fixture: Fixture, random: Random): Disguised | null {
  const path = random.pick(Object.keys(fixture.input));
  let source = fixture.input[path].toString("latin1");
  const tokens = fileKindOf(path) !== null && !/^[\xef\xfe\xff]/.test(source) ? tokensOf(source) : [];
  if (tokens.length === 0) return null;

  const [name, change] = random.pick(Object.entries(CHANGES));
  const count =
    name.includes("#if") || name === "both branches" ? random.between(1, 3) : random.between(1, tokens.length);
  const chosen = random.shuffled(tokens).slice(0, count);
  for (const { text, start, end } of chosen.sort((a, b) => b.start - a.start))
    source = source.slice(0, start) + change(text) + source.slice(end);
  const input = { ...fixture.input, [path]: Buffer.from(source, "latin1") };
  return {
    fixture: { ...fixture, input },
    description: `${fixture.name}, ${path}: ${name} at ${chosen.length} tokens`,
  };
}
