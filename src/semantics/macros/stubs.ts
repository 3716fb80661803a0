// `#define sigpipe_ignore(x)` reads like a marker, and stands in for a function in the builds that lack that.
import { wordsBetween } from "../../files/word-pattern.js";
import { followsVoid, parametersAfter } from "../../lexer/calls.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import { looksLikeMacro } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import type { Lookup, Macro } from "../../preprocessor/macro-scope.js";
import { macrosFrom } from "../../preprocessor/macro-summary.js";
import { isPlainMarkerName, saysUnused } from "../../project/marker-names.js";
import type { ParsedFile } from "../parsed-file.js";
import { passingOf } from "./empty-functions.js";
import { mayBeMissing } from "./ladders.js";

const asFunctionName = wordsBetween({ before: /[\w$]\s+|[*&>]\s*/, after: /\s*\(/ });

type Result = "void" | "value";

const stubs = new Cache<Macro, boolean>();
const resultTypes = new Cache<string, Result[]>();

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
  const typesIn = (other: number): Result[] =>
    resultTypes.get(project, `${other} ${name}`, () =>
      project.files.mayMatch(other, asFunctionName(name)) ? resultsOf(name, project.files.consult(other)) : [],
    );
  const types = project.mentioningInReach(id, name).flatMap(typesIn);
  if (types.length === 0 && !(definitions.some(({ parameters }) => parameters) && mayBeMissing(macro))) return false;
  const passing = passingOf(project, name, id);
  // The search passes over a declaration at which the macro seems to be in force. No wrapper has a parameter after `void`.
  return passing ? passing === "acts" : types.includes("void");
}

function isAlwaysInForce({ name, definitions }: Macro, { project, id }: ParsedFile): boolean {
  return (
    definitions.some(({ origin }) => origin.kind === "file" && origin.file === id && origin.branches.length === 0) &&
    project.table.linesFor(name, id).every((line) => line.name === "define")
  );
}

/** Wherever the name seems to be declared as a function, whether that has a result. */
function resultsOf(name: string, file: LexedFile): Result[] {
  const { tokens } = file;
  const declared = file.occurrences(name).filter(({ index }) => parametersAfter(tokens, index));
  return declared.map(({ index }) => (followsVoid(tokens, index) ? "void" : "value"));
}
