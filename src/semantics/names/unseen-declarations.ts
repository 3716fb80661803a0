import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import type { Reason } from "../../model/finding.js";
import { because } from "../../model/reasons.js";
import { areExclusive, type Token } from "../../lexer/token.js";
import { isKeyword, looksLikeMacro, TYPE_WORDS } from "../../lexer/words.js";
import { type Located, outermost, type Outline } from "../../parser/outline.js";
import type { Statement } from "../../parser/statements.js";
import { declaredBy } from "../macros/body-words.js";
import { type Occurrences, occurrencesAround } from "./local-declarations.js";
import type { Named } from "./symbols.js";
import type { ParsedFile } from "../parsed-file.js";

const asTypeName = wordsBetween({
  before: /\b(?:class|struct|union|using|typename)\s+|\btypedef\b[^;]{0,200}\W|\}\s*/,
  after: /\s*[{:;=,>]/,
});

/** A place that may declare a name without our seeing it. `word` is the macro, or the supposed type. */
interface PossibleDeclaration {
  readonly kind:
    /** A macro whose body or argument declares the name. */
    | "macro"
    /** An unknown macro with a block after it, as `FOREACH(item, all) {`. */
    | "block-head"
    /** `Pair(level);`, if `Pair` is a type. */
    | "brackets"
    /** The name follows what looks like a type, in a statement that did not parse. */
    | "unread";
  readonly position: number;
  readonly word: Token;
}

const AFTER_DECLARED_NAME = [";", "=", "(", "{", "[", ",", ")", ":"];
const possibleByName = new Cache<Occurrences, PossibleDeclaration[]>();
const declaringMacros = new Cache<Statement, Map<string, PossibleDeclaration[]>>();
const typeNames = new Cache<string, boolean>();

/** Why a use may mean a declaration nearer than `outer` that we cannot read; null when it cannot. */
export function unseenDeclarationOf(
  name: Token,
  located: Located,
  outer: Named | undefined,
  file: ParsedFile,
): Reason | null {
  const { outline } = located;
  const { view } = outline;
  const position = view.find(name);
  const from = outer ? view.find(outer.token) : -1;
  const possible = possibleDeclarationsOf(name.text, located, file).findLast((one) => {
    const isBetween = from < one.position && one.position < position;
    return (
      isBetween &&
      !areExclusive(view.at(one.position).branch, name.branch) &&
      reaches(one, position, outline, outer, file)
    );
  });
  if (!possible) return null;
  if (possible.kind === "macro" || possible.kind === "block-head")
    return because("declared-by-macro", `\`${possible.word.text}\` may declare \`${name.text}\``);
  return because("unparsed", `the declaration of \`${name.text}\` could not be read`);
}

/** Whether the name would be in scope at a position, if this did declare it. */
function reaches(
  possible: PossibleDeclaration,
  position: number,
  outline: Outline,
  outer: Named | undefined,
  file: ParsedFile,
): boolean {
  const located = outline.locate(possible.position);
  const { scope, statement } = located;
  if (possible.kind === "block-head") {
    const next = located.sibling(located.index + 1);
    return next?.kind === "block" && position <= next.last;
  }
  const end = statement.kind === "function" ? statement.last : scope.content.last;
  // A name cannot be declared twice in one block.
  if (position > end || scope === outer?.declared.located.scope) return false;
  return possible.kind !== "brackets" || (scope.kind === "block" && namesType(possible.word, file));
}

function possibleDeclarationsOf(name: string, located: Located, file: ParsedFile): PossibleDeclaration[] {
  const occurrences = occurrencesAround(located, name, file);
  return possibleByName.get(located.outline, occurrences, () => {
    const written = occurrences.others.flatMap(
      (position) => possibleDeclarationAt(position, located.outline, file) ?? [],
    );
    const whole = outermost(located);
    const macros = declaringMacros.get(whole.outline, whole.statement, () => macrosDeclaringIn(whole, file));
    return [...written, ...(macros.get(name) ?? [])].sort((a, b) => a.position - b.position);
  });
}

function possibleDeclarationAt(position: number, outline: Outline, file: ParsedFile): PossibleDeclaration | null {
  const { view } = outline;
  const [previous, next] = [view.at(position - 1), view.text(position + 1)];
  const open = view.parent(position);
  const word = view.at(open - 1);
  if (previous.kind === "word") {
    const mayBeType = TYPE_WORDS.has(previous.text) || (!isKeyword(previous.text) && !file.macroAt(previous));
    const isUnread = mayBeType && !view.at(position).startsLine && AFTER_DECLARED_NAME.includes(next);
    const isInMacro =
      view.text(open) === "(" && word.kind === "word" && (looksLikeMacro(word.text) || file.macroAt(word) !== null);
    return isUnread ? { kind: isInMacro ? "macro" : "unread", position, word } : null;
  }
  const isArgument = view.text(open) === "(" && ["(", ","].includes(previous.text) && [")", ","].includes(next);
  if (!isArgument || word.kind !== "word" || isKeyword(word.text) || file.useAt(word)) return null;
  const macro = file.macroAt(word);
  const place = (): number => view.split({ first: open + 1, last: position }, ",").length - 1;
  if (macro)
    return declaredBy(macro).byArgument.size > 0 && declaredBy(macro).byArgument.has(place())
      ? { kind: "macro", position, word }
      : null;
  const { statement } = outline.locate(position);
  if (statement.kind === "macro" && looksLikeMacro(word.text)) return { kind: "block-head", position, word };
  const isWholeStatement = statement.first === position - 2 && statement.last === position + 2;
  return isWholeStatement ? { kind: "brackets", position, word } : null;
}

/** The macros in a function that declare a name of their own, by that name. */
function macrosDeclaringIn(
  { outline: { view }, statement }: Located,
  file: ParsedFile,
): Map<string, PossibleDeclaration[]> {
  const macros = new Map<string, PossibleDeclaration[]>();
  for (let position = statement.first; position <= statement.last; position++) {
    if (!view.isWord(position) || !file.project.table.mayBeMacro(view.text(position))) continue;
    const word = view.at(position);
    const macro = file.useAt(word) ? null : file.macroAt(word);
    for (const name of macro ? declaredBy(macro).names : []) {
      macros.set(name, [...(macros.get(name) ?? []), { kind: "macro", position, word }]);
    }
  }
  return macros;
}

function namesType({ text }: Token, { project, id }: ParsedFile): boolean {
  const pattern = asTypeName(text);
  const isTypeIn = (file: number): boolean =>
    typeNames.get(project, `${file} ${text}`, () => project.files.mayMatch(file, pattern));
  return project.mentioningInReach(id, text).some(isTypeIn);
}
