import type { Span } from "../../files/source-file.js";
import { Cache } from "../../model/cache.js";
import { isInclude } from "../../lexer/lexer.js";
import type { TokenList } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { wordSet } from "../../lexer/words.js";
import type { BodyWords } from "./body-words.js";
import { isUnknownMacro } from "./enclosing-macros.js";
import { isDeclared } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";

/** The macros that a function uses. */
interface FunctionMacros {
  readonly known: ReadonlyMap<string, BodyWords>;
  /** What may use any name, as the start of a sentence. */
  readonly opaque: string | null;
  /** The words that `##` may join; null when nothing pastes. */
  readonly pieces: ReadonlySet<string> | null;
}

const BEFORE_STATEMENT = wordSet("; { } : ) else do");
const OPENS_STATEMENT = wordSet("return if for while");
/** After these, a word in capitals is a type or a constant. */
const CONTINUES_NAME = wordSet("* & && :: < = : , | . -> [ )");

const functionMacros = new Cache<string, FunctionMacros>();

/** What the preprocessor may make of a function that uses a name unseen, as the start of a sentence; else null. */
export function hiddenUse(name: string, span: Span, file: ParsedFile): string | null {
  const { known, opaque, pieces } = functionMacros.get(file, `${span.start} ${span.end}`, () => macrosIn(span, file));
  for (const [macro, { words }] of known) if (words.has(name)) return `the body of \`${macro}\` names it`;
  return opaque ?? (pieces && canPaste(name, pieces) ? "a macro may paste its name together" : null);
}

function macrosIn({ start, end }: Span, file: ParsedFile): FunctionMacros {
  const words = file.lexed.tokensIn({ start, end }).filter(({ kind }) => kind === "word" || kind === "number");
  const known = new Map<string, BodyWords>();
  const learn = (name: string, at: Token): boolean => {
    const macro = file.macrosAt(at.start)(name);
    if (macro && !known.has(name)) known.set(name, file.bodyWordsOf(macro, at));
    return macro !== null;
  };
  const plain = words.filter((word) => word.kind === "word" && !isSite(word, file) && !learn(word.text, word));

  const bodies = [...known.values()];
  const own = bodies.some(({ pastes }) => pastes) ? new Set(words.map(({ text }) => text)) : null;
  const pieces = own && new Set([...own, ...bodies.flatMap((body) => [...body.words])]);
  // `LOG_##level` makes the name of another macro.
  for (const prefix of [...(pieces ?? [])].filter((piece) => piece.endsWith("_"))) {
    for (const rest of own ?? [])
      if (words[0] && file.project.table.mayBeMacro(prefix + rest)) learn(prefix + rest, words[0]);
  }
  const includes = file.lexed.directivesIn({ start, end }).some(isInclude);
  return {
    known,
    pieces,
    opaque: includes ? "a file that the function includes may use it" : whatIsOpaque(known, words, plain, file),
  };
}

function isSite(word: Token, file: ParsedFile): boolean {
  const { marker, wrapper } = file.useAt(word)?.meaning ?? {};
  return wrapper !== undefined || (marker !== undefined && !("id" in marker));
}

/** @param plain Those of the words that are no known macros. */
function whatIsOpaque(
  known: FunctionMacros["known"],
  words: readonly Token[],
  plain: readonly Token[],
  file: ParsedFile,
): string | null {
  const unknown = plain.find((word) => mayRun(word, file.lexed.tokens) && isUnknownMacro(word, file));
  if (unknown) return `the unknown macro \`${unknown.text}\` may use it`;
  for (const [name, body] of known) {
    const called = [...body.unknown].find((one) => !isDeclared(file, one));
    if (called) return `\`${name}\` calls the unknown macro \`${called}\`, which may use it`;
    if (body.isUnbalanced && isUnpaired(words, file))
      return `\`${name}\` hides a brace, so the function may go on and use it`;
  }
  return null;
}

/** Whether the braces that the macros of a function hide fail to add up, or lie too deep to be counted. */
function isUnpaired(words: readonly Token[], file: ParsedFile): boolean {
  const depths = words.map((word) => {
    const [definition] = (word.kind === "word" ? file.macroAt(word) : null)?.definitions ?? [];
    return definition?.body.reduce((depth, { text }) => depth + Number(text === "{") - Number(text === "}"), 0) ?? 0;
  });
  return depths.reduce((sum, depth) => sum + depth, 0) !== 0 || depths.every((depth) => depth === 0);
}

/** Whether a word is called, or stands as a statement. */
function mayRun(word: Token, tokens: TokenList): boolean {
  const [previous, next] = [tokens.get(word.index - 1), tokens.get(word.index + 1)];
  if (!previous || !next || next.text === "(") return true;
  if (!BEFORE_STATEMENT.has(previous.text) && !(word.startsLine && previous.kind === "word")) return false;
  if (next.kind === "word") return next.startsLine || OPENS_STATEMENT.has(next.text);
  return !CONTINUES_NAME.has(next.text) || (next.startsLine && word.startsLine && next.text === "*");
}

function canPaste(name: string, pieces: ReadonlySet<string>): boolean {
  const ends = new Set([0]);
  for (const start of ends) {
    for (let end = start + 1; end <= name.length; end++) {
      if (end - start < name.length && pieces.has(name.slice(start, end))) ends.add(end);
    }
  }
  return ends.has(name.length);
}
