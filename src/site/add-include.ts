import type { Change } from "../finding/change.js";
import type { Reason } from "../finding/finding.js";
import { targetOf } from "../project/includes.js";
import { includeGuardOf } from "../project/macros/macro-table.js";
import type { ParsedFile } from "../project/parsed-file.js";
import { isInclude } from "../syntax/lexer.js";
import { type Directive, liesIn, type Token } from "../syntax/token.js";
import type { Context } from "./context.js";
import { insertionOf } from "./include-place.js";
import { keep } from "./transform.js";

/** The change that makes a standard header available at a token: none when it is, or the reason why it cannot be. */
export function includeFor(header: string, use: Token, context: Context): Change[] | Reason {
  const present = context.remember(linesIncluding, header);
  if (present.some((line) => line.start < use.start && liesIn(use.branch, line.branch))) return [];
  const insertion = context.remember(insertionOf, header);
  if (!insertion || insertion.start > use.start) {
    const fact = `there is no place above this line for #include <${header}>`;
    return keep("no-std-ignore-here", fact, "Add the include yourself and run again.");
  }
  const includer = context.remember(scopedIncluder, context.file);
  if (includer) {
    const fact = `${includer} includes this file inside braces, where #include <${header}> cannot go`;
    return keep("no-std-ignore-here", fact);
  }
  return [{ kind: "replace", path: context.file.path, ...insertion, end: insertion.start }];
}

function linesIncluding(header: string, { file }: Context): Directive[] {
  return file.lexed.directives.filter((line) => isInclude(line) && targetOf(line) === `<${header}`);
}

/** A file that includes this one inside a namespace, a class, a function or a linkage block; null when none does. */
function scopedIncluder(file: ParsedFile): string | null {
  const { project } = file;
  const { includes } = project;
  const fragments = new Set([file.id]);
  for (const id of fragments) {
    for (const from of includes.includersOf(id)) {
      const includer = project.consult(from);
      const lines = includer.lexed.directives.filter(
        (line) => isInclude(line) && includes.resolve(from, targetOf(line)).includes(id),
      );
      if (lines.some((line) => isInsideBraces(line, includer))) return includer.path;
      // A header with a guard is meant to stand at file scope.
      const isGuarded =
        includeGuardOf(includer.lexed) !== null ||
        includer.lexed.directives.some(({ tokens }) => tokens[0]?.text === "once");
      if (!isGuarded && !includes.isUnit(from)) fragments.add(from);
    }
  }
  return null;
}

function isInsideBraces(line: Directive, includer: ParsedFile): boolean {
  let depth = 0;
  for (const token of includer.lexed.tokens.slice(0, line.before)) {
    const macro = token.kind === "word" && token.startsLine ? includer.macroAt(token) : null;
    const hidden = macro?.definitions.find(({ body }) => body.length > 0)?.body ?? [token];
    for (const { text } of hidden) depth += Number(text === "{") - Number(text === "}");
  }
  return depth > 0;
}
