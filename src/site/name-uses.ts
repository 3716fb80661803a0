import { type BodyWords, isMemberAccess } from "../project/macros/body-words.js";
import { isDeclared, type Named } from "../project/symbols.js";
import type { Span } from "../source/source-file.js";
import { isInclude } from "../syntax/lexer.js";
import type { Token } from "../syntax/token.js";
import type { Context } from "./context.js";
import { isUnknownMacro } from "./obstacles.js";
import { nearestDeclarations } from "./resolve-name.js";

/** Everything that uses a declared name, or may. */
export interface Uses {
  /** Its occurrences in the code. */
  readonly tokens: readonly Token[];
  /** What may use it without our seeing how, as the start of a sentence. */
  readonly hidden: string | null;
  readonly isDocumented: boolean;
}

/** The macros that a function uses. */
interface FunctionMacros {
  readonly known: readonly { readonly name: string; readonly body: BodyWords }[];
  /** What may use any name, as the start of a sentence. */
  readonly opaque: string | null;
  /** The words that `##` may join; null when nothing pastes. */
  readonly pieces: ReadonlySet<string> | null;
}

const NOT_A_STATEMENT_BEFORE = ["*", "&", "&&", "::", "<", "=", ":", ",", "|", ".", "->", "[", ")"];

/** @param declarations One declaration, in each reading that shows it. */
export function usesOf(
  declarations: readonly Named[],
  ignored: ReadonlySet<Token>,
  context: Context,
  spelling?: string,
): Uses {
  const [named] = declarations;
  if (!named) return { tokens: [], hidden: null, isDocumented: false };
  const name = spelling ?? named.token.text;
  const span = scopeOf(declarations, context);
  const { lexed } = context.file;
  const isOwn = (token: Token): boolean =>
    !ignored.has(token) && token !== named.token && mayMean(token, declarations, context);
  const tokens = lexed.occurrences(name, span).filter(isOwn);
  const line = lexed
    .directivesIn(span)
    .find(({ name: kind, tokens }) => ["define", "pragma"].includes(kind) && tokens.some(({ text }) => text === name));
  const hidden = line ? `a #${line.name} line names it` : hiddenUse(name, span, context);
  return { tokens, hidden, isDocumented: isDocumented(named, context) };
}

function scopeOf(declarations: readonly Named[], { file }: Context): Span {
  const spans = declarations.map(({ declared }) => {
    const { outline, statement } = declared.located;
    const { view } = outline;
    const visible = "visible" in declared ? declared.visible : statement;
    const first = declared.role === "parameter" && declared.of === "function" ? statement.first : visible.first;
    // A `}` with no partner shows that braces were misread, and so the function may end later than it seems to.
    const stray = view.unmatched.findLast((at) => at > visible.last && view.text(at) === "}");
    return view.span({ first, last: stray ?? visible.last });
  });
  const start = Math.min(...spans.map((span) => span.start));
  return { start, end: Math.min(Math.max(...spans.map((span) => span.end)), file.lexed.source.text.length) };
}

function mayMean(token: Token, declarations: readonly Named[], context: Context): boolean {
  const { tokens } = context.file.lexed;
  const [previous, next] = [tokens[token.index - 1], tokens[token.index + 1]];
  const isOfAnotherKind =
    isMemberAccess(previous) || ["struct", "union", "enum", "goto"].includes(previous?.text ?? "");
  const isLabel = next?.text === ":" && previous?.text === ";";
  if ((isOfAnotherKind || isLabel) && previous?.branch === token.branch) return false;
  return declarations.some(({ declared, token: own }) => {
    const { outline, statement } = declared.located;
    const position = outline.view.find(token);
    if (position < 0 || !("visible" in declared) || position > declared.visible.last) return true;
    const isInHead =
      statement.kind === "function" && position < statement.body && outline.view.parent(position) < statement.first;
    // The function's own name, and the member that an initialiser names.
    if (
      isInHead &&
      (position < declared.visible.first || (position > statement.headEnd && ["(", "{"].includes(next?.text ?? "")))
    )
      return false;
    const located = outline.locate(position);
    const inner = nearestDeclarations({ ...token, start: token.start + 1 }, position, located, context);
    const isShadowed =
      inner.isComplete && inner.found.every((other) => other.token.start > own.start && isSurelyDeclaration(other));
    return !isShadowed || inner.found.length === 0;
  });
}

/** `a * x;` and `a(b * x);` could be expressions. A keyword or an initialiser settles it. */
function isSurelyDeclaration({ declared, declarator }: Named): boolean {
  if (declared.role === "parameter") return declared.of === "lambda" || declared.of === "handler";
  return (
    declared.declaration.guessedMacros.length === 0 &&
    (declarator.initialiser !== null || declarator.derivations.length === 0)
  );
}

function isDocumented({ declared, token }: Named, { file }: Context): boolean {
  if (declared.role !== "parameter") return false;
  const { outline, statement } = declared.located;
  const { view } = outline;
  const end = view.at(statement.kind === "function" ? statement.body : declared.visible.first).start;
  const name = token.text.replaceAll("$", "\\$");
  const tag = new RegExp(
    `[\\\\@]param(?:\\s*\\[[^\\]]*\\])?[\\s*/!]+(?:\\w+\\s*,\\s*)*${name}\\b|<param\\s+name="${name}"`,
  );
  // A macro on the line above, such as an export macro, may stand between the comment and the function.
  const above = declared.located.siblings[declared.located.index - 1];
  const first = above?.kind === "macro" ? above.first : statement.first;
  const start = first > 0 ? view.at(first - 1).end : 0;
  return file.lexed.commentsIn({ start, end }).some((comment) => tag.test(file.lexed.slice(comment)));
}

function hiddenUse(name: string, span: Span, context: Context): string | null {
  const { known, opaque, pieces } = context.remember(macrosIn, `${span.start} ${span.end}`);
  const user = known.find(({ body }) => body.words.has(name));
  if (user) return `the body of \`${user.name}\` names it`;
  return opaque ?? (pieces && canPaste(name, pieces) ? "a macro may paste its name together" : null);
}

function macrosIn(key: string, context: Context): FunctionMacros {
  const { file } = context;
  const [start = 0, end = 0] = key.split(" ").map(Number);
  const words = file.lexed.tokensIn({ start, end }).filter(({ kind }) => kind === "word" || kind === "number");
  const known = new Map<string, BodyWords>();
  let opaque = file.lexed.directivesIn({ start, end }).some(isInclude)
    ? "a file that the function includes may use it"
    : null;
  const add = (name: string, at: Token): void => {
    const macro = known.has(name) ? null : file.macrosAt(at.start)(name);
    if (!macro) return;
    const body = file.bodyWordsOf(macro, at);
    known.set(name, body);
    const unknown = [...body.unknown].find((one) => !isDeclared(file, one));
    if (unknown) opaque ??= `\`${name}\` calls the unknown macro \`${unknown}\`, which may use it`;
    if (body.isUnbalanced && isUnpaired(words, file))
      opaque ??= `\`${name}\` hides a brace, so the function may go on and use it`;
  };
  for (const word of words) {
    const { marker, wrapper } = file.useAt(word)?.meaning ?? {};
    if (word.kind !== "word" || wrapper || (marker && !("id" in marker))) continue;
    if (file.macrosAt(word.start)(word.text)) add(word.text, word);
    else if (!opaque && mayRun(word, file.lexed.tokens) && isUnknownMacro(word, file))
      opaque = `the unknown macro \`${word.text}\` may use it`;
  }

  const pastes = [...known.values()].some((body) => body.pastes);
  const pieces = pastes
    ? new Set([...words.map(({ text }) => text), ...[...known.values()].flatMap((body) => [...body.words])])
    : null;
  const [at] = words;
  // `LOG_##level` makes the name of another macro.
  for (const prefix of at && pieces ? [...pieces].filter((piece) => piece.endsWith("_")).slice(0, 200) : []) {
    for (const text of new Set(words.slice(0, 2000).map((word) => word.text)))
      if (at && file.project.table.mayBeMacro(prefix + text)) add(prefix + text, at);
  }
  return { known: [...known].map(([name, body]) => ({ name, body })), opaque, pieces };
}

/** Whether the braces that the macros of a function hide fail to add up. */
function isUnpaired(words: readonly Token[], file: Context["file"]): boolean {
  const depths = words.map((word) => {
    const [definition] = (word.kind === "word" ? file.macroAt(word) : null)?.definitions ?? [];
    return definition?.body.reduce((depth, { text }) => depth + Number(text === "{") - Number(text === "}"), 0) ?? 0;
  });
  return depths.reduce((sum, depth) => sum + depth, 0) !== 0 || depths.every((depth) => depth === 0);
}

/** Whether a word is called, or stands as a statement. */
function mayRun(word: Token, tokens: readonly Token[]): boolean {
  const [previous, next] = [tokens[word.index - 1], tokens[word.index + 1]];
  if (!previous || !next || next.text === "(") return true;
  const startsStatement =
    [";", "{", "}", "else", "do"].includes(previous.text) ||
    previous.text === ":" ||
    previous.text === ")" ||
    (word.startsLine && previous.kind === "word");
  if (!startsStatement) return false;
  if (next.kind === "word") return next.startsLine || ["return", "if", "for", "while"].includes(next.text);
  return !NOT_A_STATEMENT_BEFORE.includes(next.text) || (next.startsLine && word.startsLine && next.text === "*");
}

function canPaste(name: string, pieces: ReadonlySet<string>): boolean {
  const ends = new Set([0]);
  for (const start of ends) {
    for (let end = start + 1; end <= name.length; end++)
      if (end - start < name.length && pieces.has(name.slice(start, end))) ends.add(end);
  }
  return ends.has(name.length);
}
