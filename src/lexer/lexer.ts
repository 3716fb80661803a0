import { CELLS } from "../../kernel/layout.js";
import { isWide, markLength } from "../files/encoding.js";
import { LIMITS } from "../files/limits.js";
import type { SourceFile, Span } from "../files/source-file.js";
import { UserError } from "../files/user-error.js";
import { withoutSplices } from "./characters.js";
import { DirectiveLine } from "./directive-line.js";
import { DirectiveList, directiveName, operandCellsOf } from "./directive-list.js";
import { currentSpellings, type Spellings, WIDE_CHARACTER } from "./spellings.js";
import { type Packed, TokenTable, unpack } from "./token-table.js";
import type { Branch, Conditional, Directive, Token } from "./token.js";

export interface Lexed {
  /** The tokens outside directives, of every branch. */
  readonly tokens: TokenTable;
  readonly directives: readonly Directive[];
  /** In the order of their `#if`s. */
  readonly conditionals: readonly Conditional[];
  readonly comments: readonly Span[];
  /** How many quoted literals ran into the end of their line. */
  readonly unclosedLiterals: number;
}

const INCLUDES = new Set(["include", "include_next", "import"]);

export function isInclude({ name }: Pick<Directive, "name">): boolean {
  return INCLUDES.has(name);
}

/** Splits a file into tokens, comments and directives. No macro is expanded and no branch is left out. */
export function lex(source: SourceFile | string): Lexed {
  const { spellings, unclosedLiterals, hasWideCharacters } = runLexer(source, "ids");
  const { kernel } = spellings;
  const { call } = kernel;
  const commentPairs = kernel.integers(call.comments()).slice();
  const records = kernel.integers(call.directiveRecords()).slice();
  const code = { cells: kernel.integers(call.codeCells()).slice(), source, spellings };
  const inDirectives = { cells: kernel.integers(call.directiveCells()).slice(), source, spellings };
  if (hasWideCharacters) [code, inDirectives].forEach(respellWideWords);
  const directives = new DirectiveList(
    records,
    (index) => directiveName(records, inDirectives, index),
    (head, open, index) => new DirectiveLine(head, inDirectives, operandCellsOf(records, index), open),
  );
  return new Result(new TokenTable(code, directives.branchRanges), directives, commentPairs, unclosedLiterals);
}

/** The tokens of one directive after its name, as if its text stood at an offset of a file, in a branch. */
export function lexDirective(text: string, offset: number, branch: Branch | null): Token[] {
  const { spellings, hasWideCharacters } = runLexer(text, "ids");
  const cells = spellings.kernel.integers(spellings.kernel.call.directiveCells());
  const packed = { cells: hasWideCharacters ? cells.slice() : cells, source: text, spellings };
  if (hasWideCharacters) respellWideWords(packed);
  const tokens: Token[] = [];
  for (let cell = CELLS; cell < packed.cells.length; cell += CELLS)
    tokens.push(unpack(packed, cell, tokens.length, branch, offset));
  return tokens;
}

interface LexerRun {
  /** The results lie in its kernel, until that is called again. */
  readonly spellings: Spellings;
  readonly unclosedLiterals: number;
  readonly hasWideCharacters: boolean;
}

/** @param words What stands for a word in its cell. See kernel/lexer.ts. */
export function runLexer(source: SourceFile | string, words: "ids" | "hashes"): LexerRun {
  const spellings = currentSpellings();
  const units = typeof source === "string" ? source : isWide(source.encoding) ? source.text : source.bytes;
  spellings.kernel.put(units);
  const start = markLength(source.slice(0, 3));
  const unclosedLiterals = spellings.kernel.call.lex(start, LIMITS.tokens, words === "hashes" ? 1 : 0);
  spellings.catchUp();
  if (unclosedLiterals < 0) throw new UserError(`it has more than ${LIMITS.tokens} tokens`);
  return { spellings, unclosedLiterals, hasWideCharacters: typeof units === "string" && WIDE_CHARACTER.test(units) };
}

class Result implements Lexed {
  #comments: Span[] | undefined;

  constructor(
    readonly tokens: TokenTable,
    private readonly list: DirectiveList,
    private readonly commentPairs: Int32Array,
    readonly unclosedLiterals: number,
  ) {}

  get directives(): readonly Directive[] {
    return this.list.all;
  }

  get conditionals(): readonly Conditional[] {
    return this.list.conditionals;
  }

  get comments(): readonly Span[] {
    return (this.#comments ??= readSpans(this.commentPairs));
  }
}

/** The kernel cannot tell one character of UTF-16 from another. */
function respellWideWords({ cells, source, spellings }: Packed): void {
  for (let cell = 0; cell < cells.length; cell += CELLS) {
    if (spellings.kinds[cells[cell] ?? 0] !== "word") continue;
    const written = source.slice(cells[cell + 1], Math.abs(cells[cell + 2] ?? 0));
    if (WIDE_CHARACTER.test(written)) cells[cell] = spellings.idOf(withoutSplices(written));
  }
}

function readSpans(pairs: Int32Array): Span[] {
  const spans: Span[] = [];
  for (let at = 0; at < pairs.length; at += 2) spans.push({ start: pairs[at] ?? 0, end: pairs[at + 1] ?? 0 });
  return spans;
}
