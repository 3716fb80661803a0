// `#define sigpipe_ignore(x)` reads like a marker, and stands in for a function in the builds that lack that.
import { wordsBetween } from "../../files/word-pattern.js";
import { followsVoid, parametersAfter } from "../../lexer/calls.js";
import { looksLikeMacro, STATEMENT_WORDS } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import type { Lookup, Macro } from "../../preprocessor/macro-scope.js";
import { macrosFrom } from "../../preprocessor/macro-summary.js";
import { isPlainMarkerName, saysUnused } from "../../project/marker-names.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { passingOf } from "./empty-functions.js";
import { mayBeMissing } from "./ladders.js";

const asFunctionName = wordsBetween({ before: /[\w$]\s+|[*&>]\s*|\w\s*\(/, after: /\)?\s*\(|\s+[\w$]/ });

/** A wrapper has a type before it too, but never `void`. */
type DeclarationKind = "function" | "function or wrapper";

const stubs = new Cache<Macro, boolean>();
const declarationsByFile = new Cache<string, DeclarationKind[]>();

/** Whether the use of a macro with a marker's name may, in some configuration, call a function that does something. */
export function mayBeStub(macro: Macro, lookup: Lookup, file: ParsedFile): boolean {
  const { name, source } = macro;
  return stubs.get(file, macro, () => {
    if (source !== "reach" || !saysUnused(name)) return false;
    // A name in lower case is that of a function, which may be declared out of sight.
    if (!looksLikeMacro(name) && !isPlainMarkerName(name) && mayBeMissing(macro))
      return [null, "acts"].includes(passingOf(file.project, name, file.id));
    return [...macrosFrom([name], lookup, "words")].some((one) => standsInForFunction(one, file));
  });
}

function standsInForFunction(macro: Macro, file: ParsedFile): boolean {
  const { name, source, definitions } = macro;
  const { project, id } = file;
  if (source !== "reach" || isAlwaysInForce(macro, file)) return false;
  const declarationsIn = (other: number): DeclarationKind[] =>
    declarationsByFile.get(project, `${other} ${name}`, () =>
      project.files.mayMatch(other, asFunctionName(name)) ? declarationsOf(name, other, project) : [],
    );
  const declarations = project.mentioningInReach(id, name).flatMap(declarationsIn);
  if (declarations.length === 0 && !(definitions.some(({ parameters }) => parameters) && mayBeMissing(macro)))
    return false;
  const passing = passingOf(project, name, id);
  // The search passes over a declaration at which the macro seems to be in force.
  return passing ? passing === "acts" : declarations.includes("function");
}

function isAlwaysInForce({ name, definitions }: Macro, { project, id }: ParsedFile): boolean {
  return (
    definitions.some(({ origin }) => origin.kind === "file" && origin.file === id && origin.branches.length === 0) &&
    project.table.linesFor(name, id).every((line) => line.name === "define")
  );
}

/** The places at which the name seems to be declared as a function. */
function declarationsOf(name: string, id: number, { files, table }: Project): DeclarationKind[] {
  const file = files.consult(id);
  const { tokens } = file;
  // The brackets in `void (trace)(int level)` keep a macro of that name from expanding.
  const isInBrackets = (index: number): boolean =>
    tokens.kind(index - 2) === "word" && [-1, 1, 2].map((step) => tokens.text(index + step)).join("") === "()(";
  return file.occurrences(name).flatMap(({ index }) => {
    const type = tokens.text(index - 2);
    if (isInBrackets(index)) return STATEMENT_WORDS.has(type) || looksLikeMacro(type) ? [] : "function";
    // A macro may bring the brackets, as in `void trace PARAMS((int level))`.
    if (tokens.kind(index + 1) === "word" && table.mayBeMacro(tokens.text(index + 1))) return "function or wrapper";
    if (!parametersAfter(tokens, index)) return [];
    return followsVoid(tokens, index) ? "function" : "function or wrapper";
  });
}
