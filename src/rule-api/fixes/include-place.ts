import type { SourceFile } from "../../files/source-file.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import { isInclude } from "../../lexer/directive-list.js";
import type { TokenList } from "../../lexer/token-list.js";
import { type Branch, branchesAround, type Directive, type Token } from "../../lexer/token.js";
import { isKeyword } from "../../lexer/words.js";
import { includeTargetOf } from "../../project/includes.js";
import { setsFeatureTest } from "../../semantics/feature-tests.js";
import { outermostCloser } from "../../semantics/includers.js";
import type { ParsedFile } from "../../semantics/parsed-file.js";
import { commentsAbove } from "../../edit/comments.js";

/** These headers must be seen before any standard header. */
const FIRST_HEADER = /(?:^.|[/\\_])(?:Python|config|stdafx|pch|precompiled|prec|wxprec)\.h(?:pp)?$/i;

export interface Insertion {
  readonly start: number;
  readonly text: string;
}

/** The line that includes a standard header, and where it goes. Null when the file has no place for it. */
export function insertionOf(header: string, file: ParsedFile): Insertion | null {
  const { lexed } = file;
  const { source } = lexed;
  const opening = moduleOpening(lexed.tokens);
  if (!opening) return null;
  const { guard } = lexed;
  const firstCode = firstDeclaration(lexed, opening.length);
  const endOf = (line: Directive): number => endAtFileScope(line, guard, file);
  const floor = Math.max(opening.at(-1)?.end ?? 0, ...linesThatComeFirst(lexed, guard, firstCode).map(endOf));
  const firstHazard = lexed.directives.find(disturbsHeaders)?.start ?? Infinity;
  const ceiling = Math.max(Math.min(firstCode, firstHazard), floor);

  const preamble = lexed.includes.filter((line) => line.start < ceiling);
  const isPeer = (line: Directive): boolean =>
    line.start >= floor && includeTargetOf(line).startsWith("<") && endOf(line) === line.end;
  const group = groupToJoin(preamble.filter(isPeer), lexed);
  const include = `#include <${header}>`;
  const successor = sortedSuccessor(header, group);
  if (successor) {
    // A comment between two includes belongs to the second.
    const predecessor = group[group.indexOf(successor) - 1];
    const start = predecessor ? source.lineAt(predecessor.end).next : source.lineAt(successor.start).start;
    return newLine(include, start, source);
  }

  const ends = (group.length > 0 ? group : preamble).map(endOf);
  const above = Math.max(floor, ...ends.filter((end) => end <= ceiling));
  const start = above > 0 ? source.lineAt(above).next : afterOpeningComment(lexed);
  // Code shares the line that the include would follow.
  if (above <= firstCode && firstCode < start) return null;
  const followsInclude = preamble.length > 0 && above > 0;
  return followsInclude ? newLine(include, start, source) : newParagraph(include, start, source);
}

function newLine(text: string, start: number, source: SourceFile): Insertion {
  return { start, text: text + source.endingAt(start) };
}

/** The text with a blank line on each side, counting one that is there. */
function newParagraph(text: string, start: number, source: SourceFile): Insertion {
  const ending = source.endingAt(start);
  const line = source.lineAt(start);
  const isBlank = source.text.slice(line.start, line.end).trim() === "";
  if (line.number === 1) return { start, text: text + ending + (isBlank ? "" : ending) };
  return isBlank
    ? { start: line.next, text: text + ending + ending }
    : { start, text: ending + text + ending + ending };
}

/** In a module, includes stand after `module;`. These tokens, none in a plain file, or null in a module without them. */
function moduleOpening(tokens: TokenList): readonly Token[] | null {
  const [first, second] = tokens.slice(0, 2).map(({ text }) => text);
  if (first === "module" && second === ";") return tokens.slice(0, 2);
  return first === "module" || (first === "export" && second === "module") ? null : [];
}

/** Where the code starts. An `extern "C" { }` around nothing but includes is no code. */
function firstDeclaration({ tokens, source }: LexedFile, from: number): number {
  const wrapsIncludes = (at: number): boolean =>
    ["extern", '"C"', "{", "}"].every((text, i) => tokens.text(at + i) === text);
  let at = from;
  while (wrapsIncludes(at)) at += 4;
  return tokens.get(at)?.start ?? source.text.length;
}

/** The directives that a new include must stay below. */
function linesThatComeFirst({ directives }: LexedFile, guard: Branch | null, firstCode: number): Directive[] {
  const firstInclude = directives.find(isInclude);
  const guardDefinition = guard && directives.find(({ name, branch }) => name === "define" && branch === guard);
  const headEnd = Math.max(firstCode, firstInclude?.end ?? 0);
  return directives.filter((line) => {
    // A leading quoted include may be a precompiled header, above which MSVC ignores everything.
    const isLeading = line === firstInclude && includeTargetOf(line).startsWith('"');
    return isLeading || line === guardDefinition || (line.start < headEnd && mustComeFirst(line));
  });
}

function mustComeFirst(line: Directive): boolean {
  const word = line.operand;
  if (isInclude(line)) return FIRST_HEADER.test(includeTargetOf(line));
  if (line.name === "pragma") return word === "once" || word === "hdrstop";
  return setsFeatureTest(line);
}

/** Whether a standard header below this line would be laid out or read differently, as after `#define new DEBUG_NEW`. */
function disturbsHeaders(line: Directive): boolean {
  const word = line.operand;
  if (isInclude(line)) return /pshpack\d/i.test(includeTargetOf(line));
  if (line.name === "pragma") return word === "pack";
  return line.name === "define" && (isKeyword(word) || word === "min" || word === "max");
}

/** Where a directive ends, or the conditional or the braces that hold it. */
function endAtFileScope(line: Directive, guard: Branch | null, file: ParsedFile): number {
  const endOutsideConditionals = ({ branch, end }: Directive | Token): number => {
    const outermost = branchesAround(branch).findLast((around) => around !== guard);
    return outermost ? (outermost.conditional.close?.end ?? Infinity) : end;
  };
  const end = endOutsideConditionals(line);
  const closer = outermostCloser(end, file);
  if (!closer) return end;
  return closer.index < 0 ? Infinity : endOutsideConditionals(closer);
}

function isStandardCxx(line: Directive): boolean {
  return /^<[a-z_]+$/.test(includeTargetOf(line));
}

/** The run of include lines that a standard header belongs to: the last one that has such headers, else the last. */
function groupToJoin(lines: readonly Directive[], lexed: LexedFile): Directive[] {
  const { source } = lexed;
  const groups: Directive[][] = [];
  let nextLine = 0;
  for (const line of lines) {
    const { number } = source.lineAt(line.start);
    const top = source.lineAt((commentsAbove(lexed, number) ?? line).start).number;
    if (top !== nextLine) groups.push([]);
    groups.at(-1)?.push(line);
    nextLine = source.lineAt(line.end).number + 1;
  }
  return groups.findLast((group) => group.some(isStandardCxx)) ?? groups.at(-1) ?? [];
}

/** The line that the header goes above, where the group is sorted, or its C++ headers are. */
function sortedSuccessor(header: string, group: readonly Directive[]): Directive | undefined {
  const isSorted = (lines: readonly Directive[]): boolean =>
    lines.every((line, i) => includeTargetOf(lines[i - 1] ?? line) <= includeTargetOf(line));
  const sorted = [group, group.filter(isStandardCxx)].find(isSorted);
  return sorted?.find((line) => includeTargetOf(line) > `<${header}`);
}

/** A comment that opens the file speaks of the file, unless code follows it directly. */
function afterOpeningComment(lexed: LexedFile): number {
  const { source } = lexed;
  const first = Math.min(lexed.tokens.get(0)?.start ?? Infinity, lexed.directives[0]?.start ?? Infinity);
  for (const comment of lexed.commentsIn({ start: 0, end: first })) {
    const { next } = source.lineAt(comment.end);
    if (next <= first && lexed.slice(source.lineAt(next)).trim() === "") return next;
  }
  return source.line(1).start;
}
