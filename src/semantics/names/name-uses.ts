import { spell, type Token } from "../../lexer/token.js";
import type { TokenRange, ViewPosition } from "../../lexer/view.js";
import { isMemberAccess, plainSpelling } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import { lookupWithin, PossibleNames } from "../../preprocessor/closed-uses.js";
import type { MacroOf } from "../../preprocessor/macro-variants.js";
import { pragmasAround, pragmaWords } from "../flow/pragmas.js";
import { isUnknownMacro, unknownMacrosIn } from "../macros/unknown-macros.js";
import { doubtfulTypeOf, nearestDeclarations } from "./local-declarations.js";
import { isDeclared, type Named } from "./symbols.js";
import { passedOverDefinitions } from "../macros/out-of-reach.js";

/** Everything that uses a declared name, or may. */
export interface Uses {
  /** Its occurrences in the code, those that macros make included. */
  readonly tokens: readonly Token[];
  /** What may use it without our seeing how, as the start of a sentence. */
  readonly hidden: string | null;
  /** The unknown macros that may use it. */
  readonly unknownMacros: readonly Token[];
}

/**
 * @param declarations One declaration, in each variant that shows it.
 * @param spelling The name to look for, when it is not the declaration's own.
 */
export function usesOf(declarations: readonly Named[], ignored: ReadonlySet<Token>, spelling?: string): Uses {
  const tokens = new Set<Token>();
  const unknownMacros = new Set<Token>();
  let hidden: string | null = null;
  for (const named of declarations) {
    const { file, declared } = named;
    const { outline } = declared.located;
    const name = spelling ?? named.token.text;
    for (const position of positionsUsing(named, name)) tokens.add(outline.view.at(position));
    // An argument that a macro drops is still code in the eyes of its writer, and the macro may get a definition that keeps it.
    const { start, end } = outline.view.span(visibleRangeOf(named));
    for (const token of outline.view.expanded.fixedArguments.keys()) {
      const isDropped = token.text === name && start <= token.start && token.end <= end && outline.view.find(token) < 0;
      if (isDropped && !isMemberAccess(file.lexed.tokens.text(token.index - 1))) tokens.add(token);
    }
    for (const macro of unknownMacrosIn(outline, visibleRangeOf(named), file)) unknownMacros.add(macro);
    hidden ??= directiveUsing(named, name, ignored);
  }
  if (mayBePasted(spelling ?? declarations[0]?.token.text ?? "", declarations))
    hidden ??= "a macro may paste its name together";
  const isUse = (token: Token): boolean => !ignored.has(token) && token !== declarations[0]?.token;
  // Following every definition of a large macro is dear, and adds nothing to a use that is always there.
  const isUsed = [...tokens].some((token) => isUse(token) && token.branch === declarations[0]?.token.branch);
  for (const named of isUsed ? [] : declarations) {
    hidden ??= possibleMacroNaming(named, spelling ?? named.token.text);
    for (const [macro, mentions] of unexpandedIn(named)) {
      if (mentions.has(spelling ?? named.token.text)) hidden ??= `the body of \`${macro.text}\` names it`;
      const unknown = mentions.unknown.find(
        (text) => !named.file.project.table.isNumeric(text) && !isDeclared(named.file, text),
      );
      if (unknown) unknownMacros.add({ ...macro, text: unknown, origin: { use: macro, copyOf: null } });
    }
  }
  return {
    tokens: [...tokens].filter(isUse).sort((a, b) => a.start - b.start),
    hidden,
    unknownMacros: [...unknownMacros],
  };
}

const mentionsByUse = new Cache<string, PossibleNames>();

/** The macros that stand as calls where a name is visible. */
function unexpandedIn(named: Named): [Token, PossibleNames][] {
  const { file, declared } = named;
  const { view } = declared.located.outline;
  const { start, end } = view.span(visibleRangeOf(named));
  const macroOf: MacroOf = (word) => (file.project.table.isNumeric(word.text) ? null : file.macroOf(word));
  const uses = [...view.expanded.unexpanded.values()].filter(({ name }) => start <= name.start && name.start < end);
  return uses.map(({ name, tokens }) => [
    name.origin?.use ?? name,
    mentionsByUse.get(
      file,
      `${name.start} ${spell(tokens)}`,
      () => new PossibleNames(tokens, lookupWithin(name, macroOf)),
    ),
  ]);
}

/** A word that was read as a name or a keyword may be a macro all the same, such as one that an includer defines. */
function possibleMacroNaming(named: Named, name: string): string | null {
  const { file, declared } = named;
  const words = declared.located.outline.view.slice(scopeOf(named)).filter(({ kind }) => kind === "word");
  const namesIt = (text: string): boolean => {
    const definitions = text === name ? [] : passedOverDefinitions(text, words[0]?.start ?? 0, file);
    return definitions.some(
      (one) =>
        new PossibleNames(one.peekAtBody(), file.project.scopes.anywhere).has(name) || one.mentions(new Set([name])),
    );
  };
  const macro = [...new Set(words.map(({ text }) => text))].find(namesIt);
  return macro ? `\`${macro}\` may be a macro that names it` : null;
}

/** Each definition of each macro is in some variant, but not each pair. So the halves of two pasted words may meet too. */
function mayBePasted(name: string, declarations: readonly Named[]): boolean {
  if (declarations.length < 2) return false;
  const byUse = new Map<number, Set<string>>();
  for (const named of declarations) {
    for (const { origin, kind, text, start } of named.declared.located.outline.view.slice(scopeOf(named)))
      if (origin?.copyOf === null && kind === "word") byUse.set(start, (byUse.get(start) ?? new Set()).add(text));
  }
  const cuts = Array.from({ length: name.length - 1 }, (_, i) => [name.slice(0, i + 1), name.slice(i + 1)] as const);
  return [...byUse.values()].some((words) =>
    cuts.some(
      ([head, tail]) =>
        [...words].some((word) => word.startsWith(head)) && [...words].some((word) => word.endsWith(tail)),
    ),
  );
}

function visibleRangeOf({ declared }: Named): TokenRange {
  return "visible" in declared ? declared.visible : declared.located.statement;
}

function scopeOf(named: Named): TokenRange {
  return { first: named.position + 1, last: visibleRangeOf(named).last };
}

/** Where, in its own variant, a word may mean a declaration. */
export function positionsUsing(named: Named, name = named.token.text): ViewPosition[] {
  const { first, last } = scopeOf(named);
  const positions = named.declared.located.outline.view.positionsOf(name);
  return positions.filter((position) => first <= position && position <= last && mayMean(position, named));
}

function directiveUsing(named: Named, name: string, ignored: ReadonlySet<Token>): string | null {
  const { file, declared } = named;
  const { outline, statement } = declared.located;
  const { view } = outline;
  const scope = scopeOf(named);
  const span = { start: named.token.end, end: view.span(scope).end };
  if (file.lexed.includesIn(span).length > 0) return "a file that the function includes may use it";
  const lines = file.lexed.directivesIn(span);
  const isNamed = (word: string): boolean => plainSpelling(word) === plainSpelling(name);
  if (lines.some((line) => line.name === "define" && line.tokens.some(({ text }) => isNamed(text))))
    return "a #define line names it";
  // `#pragma omp declare simd` stands above the function whose parameters it names.
  const first = declared.role === "parameter" && declared.of !== "lambda" ? statement.first : scope.first;
  for (const pragma of pragmasAround(view, { first, last: scope.last }, file)) {
    const words = pragma.tokens?.some((token) => ignored.has(token)) ? new Set<string>() : pragmaWords(pragma, file);
    if (!words || [...words].some(isNamed)) return words ? "a pragma names it" : "a pragma may name it";
  }
  return null;
}

function mayMean(position: ViewPosition, own: Named): boolean {
  const { outline, statement } = own.declared.located;
  const { view } = outline;
  const [previous, next] = [view.text(position - 1), view.text(position + 1)];
  const isOfAnotherKind = isMemberAccess(previous) || ["struct", "union", "enum", "goto"].includes(previous);
  const isLabel = next === ":" && previous === ";" && view.text(view.parent(position)) === "{";
  // The lookup of a name before `::` passes over variables.
  if (isOfAnotherKind || isLabel || (next === "::" && !own.declared.declaration.specifiers.has("typedef")))
    return false;
  // The member that an initialiser names.
  const isInInitialisers =
    statement.kind === "function" &&
    position > statement.headEnd &&
    position < statement.body &&
    view.parent(position) < statement.first;
  if (isInInitialisers && ["(", "{"].includes(next)) return false;
  const inner = nearestDeclarations({ outline, position }, own.file);
  const hides = (other: Named): boolean => other.position > own.position && isSurelyDeclaration(other);
  return !inner.isComplete || !inner.found.every(hides);
}

/** `a * x;` and `a(b * x);` could be expressions, and so could `RETURN x;` with an unknown macro. */
function isSurelyDeclaration(named: Named): boolean {
  const { declared, declarator, file } = named;
  if (declared.role === "parameter") return declared.of === "lambda" || declared.of === "handler";
  const { guessedMacros, type } = declared.declaration;
  if (guessedMacros.length > 0 || !type || isUnknownMacro(declared.located.outline.view, type.first, file))
    return false;
  const isGrouped = declared.located.outline.view.text(declarator.first) === "(";
  return (declarator.initialiser !== null && !isGrouped) || doubtfulTypeOf(named) < 0;
}
