import { fileKindOf } from "../../../src/files/file-kinds.js";
import type { Fixture } from "../../support/fixtures.js";
import type { Random } from "../../support/random.js";
import type { Disguised } from "./disguise.js";
import { tokensOf } from "./tokens.js";

/** Real code is full of macros that come to nothing in most builds: calling conventions, annotations and pragmas. */
const DECORATIONS = [
  { definition: "NOTHING", use: "NOTHING" },
  { definition: "nothing", use: "nothing" },
  { definition: "_Nothing_", use: "_Nothing_" },
  { definition: "NOTE(x)", use: "NOTE(8)" },
  { definition: "note_that(x)", use: "note_that(all)" },
  { definition: "NOTE_LINE(x)", use: "\nNOTE_LINE(all)\n" },
];

/** Puts a macro that expands to nothing before a few tokens of one file. Null when the choices do not fit. */
export function decorate(fixture: Fixture, random: Random): Disguised | null {
  const path = random.pick(Object.keys(fixture.input));
  let source = fixture.input[path].toString("latin1");
  const tokens = fileKindOf(path) !== null && !/^[\xef\xfe\xff]/.test(source) ? tokensOf(source) : [];
  if (tokens.length === 0) return null;

  const { definition, use } = random.pick(DECORATIONS);
  const chosen = random.shuffled(tokens).slice(0, random.between(1, 3));
  for (const { start } of chosen.sort((a, b) => b.start - a.start))
    source = `${source.slice(0, start)} ${use} ${source.slice(start)}`;
  const input = { ...fixture.input, [path]: Buffer.from(`#define ${definition}\n${source}`, "latin1") };
  return {
    fixture: { ...fixture, input },
    description: `${fixture.name}, ${path}: \`${use.trim()}\` at ${chosen.length} tokens`,
  };
}
