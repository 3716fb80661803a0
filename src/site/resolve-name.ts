import type { Reason } from "../finding/finding.js";
import { declaredBy } from "../project/macros/body-words.js";
import type { ParsedFile } from "../project/parsed-file.js";
import { wordPattern } from "../source/word-pattern.js";
import { declarationsIn, type Named, namedAt } from "../project/symbols.js";
import { firstIndexWhere } from "../source/search.js";
import { any, type Condition, conditionOf, implies } from "../syntax/conditions.js";
import { declaredAround } from "../syntax/declared.js";
import { type Located, outermost, type Outline, parentOf } from "../syntax/outline.js";
import type { Reading } from "../syntax/readings.js";
import type { Statement } from "../syntax/statements.js";
import { areExclusive, type Token } from "../syntax/token.js";
import { isKeyword, looksLikeMacro, TYPE_WORDS } from "../syntax/words.js";
import type { Context } from "./context.js";
import { keep } from "./transform.js";

/** What a name means inside a function. */
export type Resolution =
  /** Its nearest declaration in each configuration, once for each reading that shows it. */
  | { readonly kind: "local"; readonly declarations: readonly Named[] }
  /** It belongs to the function around a lambda. An init-capture has no declarations. */
  | { readonly kind: "capture"; readonly declarations: readonly Named[]; readonly isByName: boolean }
  | { readonly kind: "other"; readonly reason: Reason };

/** The declarations of one name in a function, and the places where it may be declared without our seeing it. */
interface Occurrences {
  readonly declarations: Named[];
  readonly doubts: { readonly token: Token; readonly located: Located; readonly macro: Token | null;
    /** It declares the name only if this word is a type. */
    readonly type?: Token }[];
}

export function resolveName(name: Token, readings: readonly Reading[], context: Context): Resolution {
  const { file } = context;
  const declarations: Named[] = [];
  const captures: { isByName: boolean }[] = [];
  let isAlwaysDeclared = true;
  for (const { outline } of readings) {
    const position = outline.view.find(name);
    const located = outline.locate(position);
    const nearest = nearestDeclarations(name, position, located, context);
    isAlwaysDeclared &&= nearest.isComplete;
    const doubt = doubtAbout(name, located, nearest.found.at(-1), context);
    if (doubt) return { kind: "other", reason: doubt };
    for (const named of nearest.found.length > 0 ? nearest.found : [undefined]) {
      const crossed = crossing(name, located, named, context);
      if (crossed && "message" in crossed) return { kind: "other", reason: crossed };
      if (crossed) captures.push(crossed);
    }
    declarations.push(...nearest.found);
  }
  if (captures.length > 0)
    return { kind: "capture", declarations, isByName: captures.every(({ isByName }) => isByName) };
  const isOuter = ({ declared }: Named): boolean => declared.role === "member" || declared.role === "global";
  if (
    declarations.length > 0 &&
    !file.macroAt(name) &&
    (isAlwaysDeclared || !declarationsIn(file, name.text).some(isOuter))
  ) {
    return { kind: "local", declarations };
  }
  return { kind: "other", reason: whyNotLocal(name, readings, context) };
}

/** The visible declarations, nearest first, until one of them is compiled in every configuration of the use. */
export function nearestDeclarations(
  name: Token,
  position: number,
  located: Located,
  context: Context,
): { found: Named[]; isComplete: boolean } {
  const { declarations } = occurrencesIn(located, name.text, context);
  const found: Named[] = [];
  const covered: Condition[] = [];
  for (let i = firstIndexWhere(declarations, ({ token }) => token.start >= name.start) - 1; i >= 0; i--) {
    const named = declarations[i];
    if (!named || !("visible" in named.declared) || areExclusive(named.token.branch, name.branch)) continue;
    if (position < named.declared.visible.first || position > named.declared.visible.last) continue;
    // A name is in scope only from the end of its declarator: `char a[sizeof a]` means another `a`.
    const { initialiser, last, name: own } = named.declarator;
    if (
      position !== own?.word &&
      named.declared.role === "local" &&
      position > (own?.word ?? Infinity) &&
      position < (initialiser?.first ?? last + 1)
    )
      continue;
    found.push(named);
    covered.push(context.file.readings.conditionOnceShown(named.token));
    if (named.token.branch === name.branch || implies(conditionOf(name.branch), any(...covered)))
      return { found, isComplete: true };
  }
  return { found, isComplete: false };
}

const functions = new WeakMap<Statement, { names: Map<string, Occurrences>; declaring: Map<string, Token[]> }>();

function occurrencesIn(located: Located, name: string, context: Context): Occurrences {
  const { outline, statement } = outermost(located);
  const known = functions.get(statement) ?? {
    names: new Map(),
    declaring: declaringMacrosIn(outline, statement, context),
  };
  functions.set(statement, known);
  const occurrences = known.names.get(name) ?? readOccurrences(outline, statement, name, known.declaring, context);
  known.names.set(name, occurrences);
  return occurrences;
}

function readOccurrences(
  outline: Outline,
  within: Statement,
  name: string,
  declaring: ReadonlyMap<string, Token[]>,
  { file }: Context,
): Occurrences {
  const { view } = outline;
  const occurrences: Occurrences = { declarations: [], doubts: [] };
  for (const token of file.lexed.occurrences(name, view.span(within))) {
    const position = view.find(token);
    const named = position < 0 ? null : namedAt(file, token, { outline, position });
    if (named && !isHidden(named) && !("of" in named.declared && named.declared.of === "prototype"))
      occurrences.declarations.push(named);
    if (named || position < 0) continue;
    const [previous, next] = [view.at(position - 1), view.text(position + 1)];
    const callee = view.at(view.parent(position) - 1);
    const isArgument = ["(", ","].includes(previous.text) && [")", ","].includes(next);
    const macro =
      callee.kind === "word" && view.text(view.parent(position)) === "(" && !file.useAt(callee)
        ? file.macroAt(callee)
        : null;
    const followsType =
      previous.kind === "word" && (!isKeyword(previous.text) || TYPE_WORDS.has(previous.text)) && !token.startsLine;
    const isUnreadDeclaration =
      followsType && [";", "=", "(", "{", "[", ",", ")", ":"].includes(next) && !file.macroAt(previous);
    const located = (): Located => outline.locate(position);
    const headsBlock =
      isArgument &&
      looksLikeMacro(callee.text) &&
      !macro &&
      !file.useAt(callee) &&
      located().statement.kind === "macro";
    // `Pair(level);` declares `level` too.
    const isInBrackets =
      isArgument &&
      view.text(position + 2) === ";" &&
      [";", "{", "}"].includes(view.text(position - 3));
    if (isInBrackets && !macro) occurrences.doubts.push({ token, located: located(), macro: null, type: callee });
    else if (isUnreadDeclaration || headsBlock || (isArgument && macro && declaredBy(macro).byArgument)) {
      occurrences.doubts.push({ token, located: located(), macro: macro || headsBlock ? callee : null });
    }
  }
  for (const macro of declaring.get(name) ?? []) {
    occurrences.doubts.push({ token: macro, located: outline.locate(view.find(macro)), macro });
  }
  occurrences.doubts.sort((a, b) => a.token.start - b.token.start);
  return occurrences;
}

function namesType(word: Token, file: ParsedFile): boolean {
  const { project } = file;
  const pattern = wordPattern(word.text, { before: /\b(?:class|struct|union|using|typename)\s+|\btypedef\b[^;]{0,200}\W|\}\s*/, after: /\s*[{:;=,>]/ });
  const isTypeIn = (id: number): boolean => project.remember(`type ${id} ${word.text}`, () => project.files.mayMatch(id, pattern));
  return word.kind === "word" && !isKeyword(word.text) && !file.macroAt(word) && !file.useAt(word) && project.mentioningInReach(file.id, word.text).some(isTypeIn);
}

/** The macros in a function that declare a name of their own, by that name. */
function declaringMacrosIn({ view }: Outline, within: Statement, { file }: Context): Map<string, Token[]> {
  const macros = new Map<string, Token[]>();
  for (const word of view.slice(within)) {
    const macro = word.kind === "word" && !file.useAt(word) ? file.macroAt(word) : null;
    for (const name of macro ? declaredBy(macro).names : []) macros.set(name, (macros.get(name) ?? []).concat(word));
  }
  return macros;
}

/** Under `WXUNUSED(x)` there is no `x`. */
function isHidden({ file, token }: Named): boolean {
  const word = file.lexed.tokens[token.index - 2];
  const use = word && file.useAt(word);
  return use?.meaning.wrapper?.keepsWhen === null && file.wrapsName(use);
}

/** Whether something between the declaration and the use may declare the name again. */
function doubtAbout(name: Token, located: Located, outer: Named | undefined, context: Context): Reason | null {
  const { view } = located.outline;
  const position = view.find(name);
  const doubt = occurrencesIn(located, name.text, context).doubts.findLast(
    ({ token, type, located: { scope, statement, siblings, index } }) => {
      if (
        token.start >= name.start ||
        token.start < (outer?.token.start ?? 0) ||
        areExclusive(token.branch, name.branch)
      )
        return false;
      if (statement.kind === "macro" && !context.file.macroAt(view.at(statement.first)))
        return position <= (siblings[index + 1]?.last ?? 0) && siblings[index + 1]?.kind === "block";
      // A name cannot be declared twice in one block.
      return (
        position <= (statement.kind === "function" ? statement.last : scope.content.last) &&
        scope !== outer?.declared.located.scope &&
        (!type || (scope.kind === "block" && namesType(type, context.file)))
      );
    },
  );
  if (!doubt) return null;
  if (doubt.macro) return keep("declared-by-macro", `\`${doubt.macro.text}\` may declare \`${name.text}\``);
  return keep("unparsed", `the declaration of \`${name.text}\` could not be read`);
}

/** What lies between a use and its declaration: a lambda, something that cannot be seen through, or nothing. */
function crossing(
  name: Token,
  from: Located,
  named: Named | undefined,
  { file }: Context,
): { isByName: boolean } | Reason | null {
  const { outline } = from;
  const { view } = outline;
  const declaredAt = named ? view.find(named.token) : -1;
  const isStatic = named?.declared.declaration.specifiers.has("static") ?? false;
  let isByName: boolean | null = null;
  for (let located: Located | null = from; located?.outline === outline; located = parentOf(located)) {
    const { kind, content, owner } = located.scope;
    if (located.control) continue;
    if (declaredAt >= content.first || !owner) break;
    const lambda = kind === "lambda" ? outline.lambdaWithBody(content.first - 1) : null;
    if (lambda && declaredAt > lambda.captures) break;
    if (lambda && !isStatic) {
      const captures = view
        .split(view.inside(lambda.captures), ",")
        .map((run) => view.slice(run).find(({ kind }) => kind === "word"));
      const isNamed = captures.some((word) => word?.text === name.text);
      if (named || isNamed) isByName ??= isNamed;
    }
    if (!named || isByName !== null) continue;
    if (kind === "class")
      return keep("not-a-local", `\`${name.text}\` is not a parameter or local variable of this function`);
    if (kind === "other") return keep("unparsed", "the braces around the marker could not be read");
    const head = owner.siblings[owner.index - 1];
    const closer = view.text(content.last + 2);
    if (
      kind === "block" &&
      head?.kind === "macro" &&
      ([";", ")"].includes(closer) || /_END(?:_|$)|^END_/.test(closer))
    ) {
      const word = view.at(head.first);
      const macro = file.macroAt(word);
      const isLoop = macro?.definitions.every(({ body }) =>
        ["for", "if", "while", "try", "do", "{"].includes(body[0]?.text ?? "{"),
      );
      if (!isLoop)
        return keep(
          "lambda-capture",
          `\`${word.text}\` may make a lambda of this block, which would capture \`${name.text}\``,
        );
    }
  }
  return isByName === null ? null : { isByName };
}

function whyNotLocal(name: Token, readings: readonly Reading[], { file }: Context): Reason {
  const notLocal = keep("not-a-local", `\`${name.text}\` is not a parameter or local variable of this function`);
  const [reading] = readings;
  if (!reading) return notLocal;
  const { outline, position } = reading;
  const { view } = outline;
  const { statement } = outermost(outline.locate(position));
  const declaration = statement.kind === "function" ? declaredAround(outline, statement.first)?.declaration : undefined;
  const head = statement.kind === "function" ? view.slice({ first: statement.first, last: statement.headEnd }) : [];
  const own = declaration?.declarators[0]?.name;
  const isMacroHead = own && !declaration.type && (looksLikeMacro(own.text) || file.macroAt(view.at(own.word)));
  if (isMacroHead) return keep("declared-by-macro", `\`${own.text}\` may declare \`${name.text}\``);
  const isUnread = !declaration && head.some(({ text }) => text === name.text);
  return isUnread ? keep("unparsed", "the head of this function could not be read") : notLocal;
}
