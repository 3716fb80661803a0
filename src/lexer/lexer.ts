import { CELLS, DIRECTIVE_FIELDS } from "../../kernel/layout.js";
import { isWide, markLength } from "../files/encoding.js";
import { LIMITS } from "../files/limits.js";
import type { SourceFile, Span } from "../files/source-file.js";
import { UserError } from "../files/user-error.js";
import { Branching } from "./branching.js";
import { withoutSplices } from "./characters.js";
import { DirectiveLine } from "./directive-line.js";
import { currentSpellings, WIDE_CHARACTER } from "./spellings.js";
import { type Packed, textAt, TokenTable } from "./token-table.js";
import type { Conditional, Directive } from "./token.js";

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

export function isInclude(directive: Directive): boolean {
  return INCLUDES.has(directive.name);
}

/** Splits a file into tokens, comments and directives. No macro is expanded and no branch is left out. */
export function lex(source: SourceFile | string): Lexed {
  const spellings = currentSpellings();
  const { kernel } = spellings;
  const { call } = kernel;
  const units = typeof source === "string" ? source : isWide(source.encoding) ? source.text : source.bytes;
  kernel.put(units);
  const unclosedLiterals = call.lex(markLength(source.slice(0, 3)), LIMITS.tokens);
  spellings.catchUp();
  if (unclosedLiterals < 0) throw new UserError(`it has more than ${LIMITS.tokens} tokens`);

  const commentPairs = kernel.integers(call.comments()).slice();
  const code = { cells: kernel.integers(call.codeCells()).slice(), source, spellings };
  const inDirectives = { cells: kernel.integers(call.directiveCells()).slice(), source, spellings };
  if (typeof units === "string" && WIDE_CHARACTER.test(units)) [code, inDirectives].forEach(respellWideWords);
  const branching = new Branching();
  const directives = readDirectives(kernel.integers(call.directiveRecords()), inDirectives, branching);
  return new Result(
    new TokenTable(code, branching.branchRanges),
    directives,
    branching.conditionals,
    commentPairs,
    unclosedLiterals,
  );
}

class Result implements Lexed {
  #comments: Span[] | undefined;

  constructor(
    readonly tokens: TokenTable,
    readonly directives: readonly Directive[],
    readonly conditionals: readonly Conditional[],
    private readonly commentPairs: Int32Array,
    readonly unclosedLiterals: number,
  ) {}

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

function readDirectives(records: Int32Array, packed: Packed, branching: Branching): Directive[] {
  const directives: Directive[] = [];
  for (let at = 0, nameCell = 0; at < records.length; at += DIRECTIVE_FIELDS) {
    const to = records[at + 3] ?? 0;
    const name = nameCell < to ? textAt(packed, nameCell) : "";
    const branch = branching.around(name);
    const place = { start: records[at] ?? 0, end: records[at + 1] ?? 0, before: records[at + 2] ?? 0, branch };
    const directive = new DirectiveLine(name, place, packed, Math.min(nameCell + CELLS, to), to, branching.branch);
    directives.push(directive);
    branching.follow(directive);
    nameCell = to;
  }
  return directives;
}

function readSpans(pairs: Int32Array): Span[] {
  const spans: Span[] = [];
  for (let at = 0; at < pairs.length; at += 2) spans.push({ start: pairs[at] ?? 0, end: pairs[at + 1] ?? 0 });
  return spans;
}
