import { posix } from "node:path";
import { fileKindOf } from "../../../src/files/file-kinds.js";
import type { Finding } from "../../../src/model/finding.js";
import type { Fixture } from "../../support/fixtures.js";
import type { Random } from "../../support/random.js";
import { FORMS } from "./forms.js";
import { isName, type Token, tokensOf } from "./tokens.js";

/** Some look like a constant, an export macro, a marker or no macro at all: the name must not decide. */
const NAMES = ["HIDDEN", "LIB_API", "BEGIN_PART", "PART_UNUSED", "Hidden", "hidden_part"];
const HEADER = "hidden-parts.h";
const MOST_TOKENS = 6;

export interface Disguised {
  /** Its input is the same program as the original's. */
  readonly fixture: Fixture;
  readonly description: string;
}

/** Tokens that can bear on a site: those near one, and the other uses of a name on its line. */
function tokensAround(tokens: readonly Token[], lines: readonly number[]): Token[] {
  const names = new Set(
    tokens.filter(({ line, text }) => lines.includes(line) && isName(text)).map(({ text }) => text),
  );
  return tokens.filter(({ line, text }) => names.has(text) || lines.some((site) => Math.abs(site - line) <= 2));
}

/** A few tokens of one line, or at times whole declarations, with no comment between them. */
function runFrom(first: Token, tokens: readonly Token[], source: string, random: Random): Token[] {
  const isWholeLine = random.chance(30);
  const run = [isWholeLine ? tokens.find(({ line }) => line === first.line) : first];
  const rest = tokens.slice(tokens.indexOf(run[0]) + 1);
  for (const token of isWholeLine ? rest : rest.slice(0, random.below(MOST_TOKENS))) {
    if (!/^[ \t]*$/.test(source.slice(run.at(-1).end, token.start))) break;
    run.push(token);
  }
  return run;
}

/** A definition cannot go before a byte order mark, or into UTF-16. */
const canTakeDefinitions = (path: string, source: string) =>
  fileKindOf(path) !== null && !/^[\xef\xfe\xff]/.test(source);

/** Hides a few tokens of the fixture's input behind a macro. Null when the choices do not fit. */
export function disguise(fixture: Fixture, findings: readonly Finding[], random: Random): Disguised | null {
  const path =
    findings.length > 0 && random.chance(85) ? random.pick(findings).path : random.pick(Object.keys(fixture.input));
  const source = fixture.input[path]?.toString("latin1") ?? "";
  const tokens = canTakeDefinitions(path, source) ? tokensOf(source) : [];
  if (tokens.length === 0) return null;

  const lines = findings.filter((finding) => finding.path === path).map(({ line }) => line);
  const near = tokensAround(tokens, lines);
  const run = runFrom(random.pick(near.length > 0 && random.chance(85) ? near : tokens), tokens, source, random);
  const texts = run.map(({ text }) => text);
  const [formName, form] = random.pick(Object.entries(FORMS));
  const hidden = form(random.pick(NAMES), texts);
  if (!hidden) return null;

  const isInHeader = random.chance(25);
  const definitions = hidden.definitions.map((line) => `${line}\n`).join("");
  const [before, after] = [source.slice(0, run[0].start), source.slice(run.at(-1).end)];
  const code = before.replace(/[\w"']$/, "$& ") + hidden.use + after.replace(/^[\w"']/, " $&");
  const input = {
    ...fixture.input,
    [path]: Buffer.from((isInHeader ? `#include "${HEADER}"\n` : definitions) + code, "latin1"),
    ...(isInHeader && { [posix.join(posix.dirname(path), HEADER)]: Buffer.from(definitions, "latin1") }),
  };
  const description = `${fixture.name}, ${path}:${run[0].line}: \`${texts.join(" ")}\` ${formName}`;
  return { fixture: { ...fixture, input }, description };
}
