import { skipAttribute } from "../../lexer/attributes.js";
import { spell, type Token } from "../../lexer/token.js";
import type { TokenRange, View, ViewPosition } from "../../lexer/view.js";
import { isKeyword, isMemberAccess, looksLikeMacro } from "../../lexer/words.js";
import { readName } from "../../parser/names.js";
import type { Declared } from "../../parser/declared.js";
import { type Located, type Outline, parentOf } from "../../parser/outline.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import type { Named } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import { withBases } from "./classes.js";
import { ownDerivations, resolveType, type Typed } from "./types.js";
import { MEMBER_TYPE, QUALIFIERS, VOLATILE_TYPES, volatileWords } from "./volatile-aliases.js";
import { possiblyVolatile, possiblyVolatileAliases } from "./volatile-declarations.js";

const DEDUCES = /^(?:auto|__auto_type|decltype|_*typeof_*)$/;
/** Past so many aliases or references, the answer is that it may be volatile. */
const MOST_FOLLOWED = 200;

/** The declarations that one question has come to. Aliases in templates lead back to one another. */
type Followed = Set<string>;

/** Whether naming the object may be an access to volatile memory, which a compiler must not drop. */
export function mayBeVolatile(typed: Typed, followed: Followed = new Set()): boolean {
  const { declared, declarator } = typed;
  const { view } = declared.located.outline;
  const { first, type, declarators, last } = declared.declaration;
  const isAlias = view.text(declared.declaration.front) === "using";
  const nameAt = isAlias
    ? last + 1
    : (declarator?.name?.first ?? (declarator && declarator.bindings >= 0 ? declarator.bindings : last + 1));
  let star = nameAt - 1;
  while (declarator && star >= declarator.first && view.text(star) !== "*") star--;
  const own = { first: star + 1, last: nameAt - 1 };
  // In C, `int p[volatile]` is a volatile pointer.
  const isInBound = view.text(nameAt + 1) === "[" && hasQualifier(view, view.inside(nameAt + 1));
  if (ownDerivations(typed).length > 0) return isInBound || hasQualifier(view, own);

  const specifiers = { first, last: isAlias ? last : (declarators[0]?.first ?? last + 1) - 1 };
  if (hasQualifier(view, specifiers) || hasQualifier(view, own)) return true;
  if (!type) return false;
  if (DEDUCES.test(view.text(type.first))) return mayBeDeducedVolatile(typed, followed);
  if (mayTakeVolatileArgument(typed, type, followed)) return true;
  const name = readName(view, type.first);
  if (!name) return false;
  if ([name.text, ...name.qualifiers].some((word) => VOLATILE_TYPES.has(word))) return true;
  return possiblyVolatileAliases(name, typed).some((alias) =>
    follow(alias, followed, () => mayBeVolatile(alias, followed)),
  );
}

function follow(
  { file, declared, declarator }: Omit<Typed, "depth">,
  followed: Followed,
  test: () => boolean,
): boolean {
  const { view } = declared.located.outline;
  // Each variant of a declaration counts, and one macro may make several.
  const key = `${file.id} ${view.at(declared.declaration.first).start} ${declarator?.name?.text} ${spell(view.slice(declared.declaration))}`;
  return !followed.has(key) && (followed.add(key).size > MOST_FOLLOWED || test());
}

/** What stands in template arguments or in a class's braces qualifies something else. */
function hasQualifier(view: View, { first, last }: TokenRange): boolean {
  for (
    let at = first;
    at <= last;
    at = view.text(at) === "{" || view.text(at) === "<" ? view.skipWithAngles(at) : at + 1
  )
    if (isQualifier(view.text(at))) return true;
  return false;
}

function isQualifier(word: string): boolean {
  return QUALIFIERS.has(word) || (/volatile/i.test(word) && looksLikeMacro(word));
}

function mayBringVolatile(word: string, { project }: ParsedFile): boolean {
  const isAlias = volatileWords(project).aliases.has(word) && !MEMBER_TYPE.test(word);
  return isAlias || isQualifier(word) || VOLATILE_TYPES.has(word);
}

/** An alias template or a trait may come to its argument, as `remove_pointer_t<volatile int *>` does. A class never does. */
function mayTakeVolatileArgument(typed: Typed, type: TokenRange, followed: Followed): boolean {
  const { view } = typed.declared.located.outline;
  const last = type.first + view.slice(type).findLastIndex(({ text }) => text === ">");
  const values = { first: view.seek(type, "<"), last };
  const isSource = ({ text }: Token): boolean =>
    DEDUCES.test(text) ? namesVolatile(values, typed, followed) : mayBringVolatile(text, typed.file);
  return (
    values.first >= 0 && view.slice(values).some(isSource) && resolveType(typed).some(({ kind }) => kind !== "class")
  );
}

/** `auto &status = port->status;` is volatile if what it is bound to is. A copy never is. */
function mayBeDeducedVolatile(typed: Typed, followed: Followed): boolean {
  const { declared, declarator } = typed;
  const { view } = declared.located.outline;
  const { first, type } = declared.declaration;
  const isCopy =
    /^(?:auto|__auto_type)$/.test(view.text(type?.first ?? -1)) && !declarator?.derivations.includes("reference");
  const isBinding = declarator !== undefined && declarator.bindings >= 0;
  if (isCopy && !isBinding && declarator) return false;
  // With `typeof(x)`, the initialiser has no say.
  const isOfType = type && !isBinding && !view.holds(type, "auto");
  return namesVolatile(isOfType ? { first, last: type.last } : withRange(declared), typed, followed);
}

/** The range of a `for` is no part of its variable's declaration. */
function withRange({ declaration: { first, last }, located }: Declared): TokenRange {
  const { view } = located.outline;
  return { first, last: view.text(last + 1) === ":" ? view.partner(view.parent(first)) : last };
}

/** There each member is volatile. */
function isInVolatileFunction(located: Located | null): boolean {
  if (!located) return false;
  const { statement, outline } = located;
  const open = statement.kind === "function" ? statement.declaration.declarators[0]?.parameterLists[0] : undefined;
  const qualifiers = open !== undefined &&
    statement.kind === "function" && { first: outline.view.skip(open), last: statement.headEnd };
  return (qualifiers && outline.view.seek(qualifiers, "volatile") >= 0) || isInVolatileFunction(parentOf(located));
}

/** Whether some tokens of a declaration may name something volatile. */
function namesVolatile(
  { first, last }: TokenRange,
  { file, declared, declarator }: Typed,
  followed: Followed,
): boolean {
  const { outline } = declared.located;
  const { view } = outline;
  // The word may be a pointer that is followed, so a qualifier at any level counts.
  const isSource = (named: Named): boolean => {
    const { declaration, located } = named.declared;
    const specifiers = { first: declaration.first, last: (declaration.declarators[0] ?? named.declarator).first - 1 };
    return (
      located.outline.view.slice(specifiers).some(({ text }) => mayBringVolatile(text, file)) ||
      mayBeVolatile({ ...named, depth: 0 }, followed) ||
      hasQualifier(located.outline.view, named.declarator) ||
      isDeducedFromVolatile(named) ||
      hasVolatileMember(named)
    );
  };
  // A copy of a pointer keeps what that points to.
  const isDeducedFromVolatile = (named: Named): boolean => {
    const { declaration, located } = named.declared;
    const isDeduced = DEDUCES.test(located.outline.view.text(declaration.type?.first ?? -1));
    return isDeduced && namesVolatile(withRange(named.declared), { ...named, depth: 0 }, followed);
  };
  if (isInVolatileFunction(declared.located)) return true;
  for (let at = first; at <= last; at = Math.max(at + 1, skipAttribute(view, at))) {
    const word = view.text(at);
    if (mayBringVolatile(word, file) || view.expanded.unexpanded.has(view.at(at))) return true;
    const isName = view.isWord(at) && !isKeyword(word) && skipAttribute(view, at) === at;
    if (!isName || declarator?.name?.word === at) continue;
    if (
      declarationsOfWord(at, outline, file).some(
        (one) => one.declared !== declared && follow(one, followed, () => isSource(one)),
      )
    )
      return true;
  }
  return false;
}

function declarationsOfWord(position: ViewPosition, outline: Outline, file: ParsedFile): Named[] {
  const { view } = outline;
  const locals = isMemberAccess(view.text(position - 1)) ? null : nearestDeclarations({ outline, position }, file);
  return locals?.isComplete ? locals.found : [...(locals?.found ?? []), ...possiblyVolatile(view.text(position), file)];
}

/** Whether something is of a class with a volatile member, which a structured binding or one of its functions may give. */
function hasVolatileMember(named: Named): boolean {
  const { words } = volatileWords(named.file.project);
  return withBases({ ...named, declarator: undefined, depth: 0 }).some((type) => {
    const own = type.kind === "class" ? type.definition : null;
    const whole = own?.file.variants.withMembers(own.located);
    return whole === null || whole?.outline.view.slice(whole.statement).some(({ text }) => words.has(text));
  });
}
