import { callAt } from "../lexer/calls.js";
import type { Token } from "../lexer/token.js";
import { BEFORE_STATEMENT, isKeyword } from "../lexer/words.js";
import type { Definition } from "../preprocessor/definition.js";
import { hasEmptyTemplate, passingOf } from "../semantics/macros/empty-functions.js";
import { meaningsAnywhere } from "../semantics/macros/vocabulary.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import type { Project } from "../semantics/project.js";

const OPEN = "(".charCodeAt(0);
const LONGEST_BODY = 40;

/** The macros and function templates that may only discard their arguments, whatever their names. */
export function findMarkerCandidates(project: Project): Set<string> {
  const { files, tree } = project;
  const found = new Set(castingMacros(project));
  const answers = new Map<string, boolean>();
  for (const id of tree.files.keys()) {
    if (!files.isRewritable(id)) continue;
    const file = project.consult(id);
    for (const word of calledAsStatements(file)) {
      if (found.has(word.text)) continue;
      const discards = answers.get(word.text) ?? onlyDiscards(project, word.text);
      answers.set(word.text, discards);
      if (discards && file.variants.isInBody(word)) found.add(word.text);
    }
  }
  return found;
}

/** These count wherever they are used, be it in an expression or in another macro. */
function castingMacros({ table }: Project): string[] {
  const definitions = table.definitionsMentioning(new Set(["void", "sizeof"]));
  const casts = ({ parameters, body }: Definition): boolean =>
    body.length < LONGEST_BODY && body.some(({ text }) => parameters?.includes(text));
  return definitions.filter(casts).map(({ name }) => name);
}

function onlyDiscards(project: Project, name: string): boolean {
  const macro = project.scopes.anywhere(name);
  if (macro) return macro.source === "project" && meaningsAnywhere(project, name).some((one) => one.isCandidate);
  return hasEmptyTemplate(project, name) && passingOf(project, name) !== "acts";
}

/** The names of the macros, and of the `void` functions that are given only names, with which a statement starts. */
function* calledAsStatements({ lexed: { tokens }, project: { table, index } }: ParsedFile): Generator<Token> {
  const symbols = tokens.symbols();
  for (let open = symbols.indexOf(OPEN); open >= 0; open = symbols.indexOf(OPEN, open + 1)) {
    let first = open - 1;
    if (tokens.kind(first) !== "word" || isKeyword(tokens.text(first))) continue;
    while (tokens.text(first - 1) === "::") first -= tokens.kind(first - 2) === "word" ? 2 : 1;
    const word = BEFORE_STATEMENT.has(tokens.text(first - 1)) ? tokens.get(open - 1) : undefined;
    if (!word) continue;
    const marksNames = (): boolean => callAt(tokens, open)?.values.every((value) => value.length === 1) ?? false;
    const mayDiscard = table.mayBeMacro(word.text) || (index.declaringVoid(word.text).length > 0 && marksNames());
    if (mayDiscard && tokens.text(open + 1) !== ")") yield word;
  }
}
