import { Cache } from "../../model/cache.js";
import type { Reason } from "../../model/finding.js";
import { because } from "../../model/reasons.js";
import { areExclusive } from "../../lexer/token.js";
import type { View, ViewPosition } from "../../lexer/view.js";
import { isKeyword, isMemberAccess, looksLikeMacro, STATEMENT_WORDS } from "../../lexer/words.js";
import { classHeadOf, type Located, type Outline, parentOf, type Scope } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import type { ParsedFile } from "../parsed-file.js";
import { typeThatWouldDeclare } from "./bracketed-declarators.js";
import {
  type NameInCode,
  nameOf,
  nearestDeclarations,
  type Occurrences,
  occurrencesAround,
} from "./local-declarations.js";
import { isTypeName, type Named } from "./symbols.js";

/** A place that may declare a name, although the parse does not say so. */
interface PossibleDeclaration {
  readonly kind:
    /** The argument of an unknown macro, as in `DECLARE(int item)` or `FOREACH(item, all) {`. */
    | "macro"
    /** `Pair(level);`, `Pair (*make)();` or `Pair &&pair(make());`, if `Pair` is a type. */
    | "brackets"
    /** An enumerator, a class, a member of an anonymous union, or a name in a statement that did not parse. */
    | "unread";
  readonly position: ViewPosition;
  /** The macro, or the supposed type. */
  readonly word: string;
  /** The last position at which the name would be in scope. */
  readonly until: ViewPosition;
}

const AFTER_DECLARED_NAME = [";", "=", "(", "{", "[", ",", ")", ":", "}", "]"];
const possibleByName = new Cache<Occurrences, PossibleDeclaration[]>();

/** The `nearestDeclarations` of a word, when nothing else that the function declares can hide them; else null. */
export function provedDeclarations(use: Variant, file: ParsedFile): { found: Named[]; isComplete: boolean } | null {
  const { outline, position } = use;
  const nearest = nearestDeclarations(use, file);
  const outer = nearest.found.at(-1);
  const captures = occurrencesAround(use, file).others.filter((at) => isInitCapture(outline.view, at));
  for (let at: Located | null = outline.locate(position); at?.outline === outline; at = parentOf(at)) {
    const { kind, content } = at.scope;
    if (content.first <= (outer?.position ?? -1)) break;
    const lambda = kind === "lambda" ? outline.lambdaAt(content.first - 1) : null;
    const isCaptured = captures.some((one) => outline.view.parent(one) === lambda?.captures);
    if (isCaptured || (kind === "class" && outer)) return null;
  }
  return unseenDeclarationOf(use, outer, file) ? null : nearest;
}

function isInitCapture(view: View, position: ViewPosition): boolean {
  return view.text(view.parent(position)) === "[" && ["=", "(", "{"].includes(view.text(position + 1));
}

/** Why a use may mean a declaration nearer than `outer` that we cannot read; null when it cannot. */
export function unseenDeclarationOf(use: NameInCode, outer: Named | undefined, file: ParsedFile): Reason | null {
  const { outline, position } = use;
  const name = nameOf(use);
  const seenUntil = use.name ? position - 1 : position;
  const occurrences = occurrencesAround(use, file);
  const possible = possibleByName
    .get(outline, occurrences, () => {
      const members = occurrences.declarations.filter(({ declared }) => isInAnonymousUnion(declared.located.scope));
      return [...members.map((named) => named.position), ...occurrences.others]
        .sort((a, b) => a - b)
        .flatMap((at) => possibleDeclarationAt(at, outline) ?? []);
    })
    .findLast((one) => {
      if (one.position <= (outer?.position ?? -1) || one.position > seenUntil || one.until < seenUntil) return false;
      // A name cannot be declared twice in one block.
      const isSameBlock =
        outline.locate(one.position).statement.kind !== "control" &&
        outer &&
        "visible" in outer.declared &&
        one.until === Math.min(outer.declared.visible.last, endOfBlock(outer));
      if (isSameBlock || areExclusive(outline.view.at(one.position).branch, name.branch)) return false;
      return one.kind !== "brackets" || isTypeName(file, one.word);
    });
  if (!possible) return outer ? includedDeclarationOf(use, outer, file) : null;
  return possible.kind === "macro"
    ? because("declared-by-macro", `\`${possible.word}\` may declare \`${name.text}\``)
    : because("unparsed", `the declaration of \`${name.text}\` could not be read`);
}

/** A file that an inner block includes may declare the name again. */
function includedDeclarationOf(use: NameInCode, outer: Named, { lexed }: ParsedFile): Reason | null {
  const { view } = use.outline;
  const name = nameOf(use);
  const line = lexed.includesIn({ start: outer.token.end, end: name.start }).find(({ start }) => {
    const block = view.parent(view.positionFrom(start));
    return block > outer.position && use.position <= view.partner(block) && view.partner(block) <= endOfBlock(outer);
  });
  const fact =
    line && `the file that line ${lexed.source.lineAt(line.start).number} includes may declare \`${name.text}\``;
  return fact ? because("unparsed", fact, "Rewrite the site yourself.") : null;
}

/** A parameter shares its block with the outermost statements of the body. */
function endOfBlock({ declared }: Named): ViewPosition {
  return "visible" in declared ? declared.visible.last - Number(declared.role === "parameter") : -1;
}

function isInAnonymousUnion({ kind, owner }: Scope): boolean {
  const declaration = kind === "class" && owner?.statement.kind === "declaration" ? owner.statement.declaration : null;
  return declaration?.declarators.length === 0 && !declaration.classHead?.name;
}

function possibleDeclarationAt(position: ViewPosition, outline: Outline): PossibleDeclaration | null {
  const { view } = outline;
  const [previous, next] = [view.at(position - 1), view.text(position + 1)];
  if (!AFTER_DECLARED_NAME.includes(next) && !view.isWord(position + 1)) return null;
  if (isMemberAccess(previous.text) || STATEMENT_WORDS.has(previous.text)) return null;
  const { statement, scope } = outline.locate(position);
  const open = view.parent(position);
  const word = view.at(open - 1);
  const found = { position, word: word.text, until: scope.content.last };
  if (scope.kind === "enum" && ["{", ","].includes(previous.text))
    return { ...found, kind: "unread", until: scope.owner?.scope.content.last ?? -1 };
  // In `struct Box { … } BOX;` the last word was taken for a macro.
  const isGuessed = statement.kind === "declaration" && statement.declaration.guessedMacros.includes(position);
  if (isGuessed || classHeadOf(statement)?.name?.word === position) return { ...found, kind: "unread" };
  if (isInAnonymousUnion(scope)) return { ...found, kind: "unread", until: scope.owner?.scope.content.last ?? -1 };
  const isInCall = view.text(open) === "(" && word.kind === "word" && !isKeyword(word.text) && !outline.roles(word);
  if (isInCall && statement.kind === "control" && statement.clauses[0]?.keyword === "" && open === statement.first + 1)
    return { ...found, kind: "macro", until: statement.last };
  if (isInCall && previous.kind === "word") return { ...found, kind: looksLikeMacro(word.text) ? "macro" : "unread" };
  if (
    statement.kind === "unparsed" &&
    !["=", ";", "{", "}"].includes(previous.text) &&
    (open < statement.first || !isInCall)
  )
    return {
      ...found,
      kind: "unread",
      until: scope.kind === "block" || scope.kind === "function" ? found.until : statement.last,
    };
  const endOfScope = statement.kind === "control" ? statement.last : found.until;
  const type = typeThatWouldDeclare(position, outline);
  return type === null ? null : { ...found, kind: type ? "brackets" : "unread", word: type, until: endOfScope };
}
