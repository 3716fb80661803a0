import type { Change } from "../finding/change.js";
import type { Reason } from "../finding/finding.js";
import { targetOf } from "../project/includes.js";
import { includeGuardOf } from "../project/macros/macro-table.js";
import type { ParsedFile } from "../project/parsed-file.js";
import type { LexedFile } from "../syntax/lexed-file.js";
import { isInclude } from "../syntax/lexer.js";
import { type Branch, branchesAround, type Directive, liesIn, type Token } from "../syntax/token.js";
import type { Context } from "./context.js";
import { keep } from "./transform.js";

/** These must be seen before any standard header. */
const FEATURE_TEST =
  /^(?:_\w*_SOURCE(?:_EXTENDED)?|_FILE_OFFSET_BITS|_TIME_BITS|_REENTRANT|__STDC_\w+|__EXTENSIONS__|_CRT_\w+|_SCL_\w+|_HAS_\w+|_SILENCE_\w+|_ITERATOR_DEBUG_LEVEL|_GLIBCXX_\w+|_LIBCPP_\w+|_USE_MATH_DEFINES|__USE_\w+|_WIN32_WINNT|WINVER|NOMINMAX|PY_SSIZE_T_CLEAN|NDEBUG)$/;
const COMES_FIRST = /(?:^.|[/\\_])(?:Python|config|stdafx|pch|precompiled|prec|wxprec)\.h(?:pp)?$/i;

/** The change that makes a standard header available at a token: none when it is, or the reason why it cannot be. */
export function includeFor(header: string, use: Token, context: Context): Change[] | Reason {
  const { file } = context;
  const { lexed } = file;
  const isThere = (line: Directive): boolean => targetOf(line) === `<${header}` && liesIn(use.branch, line.branch);
  if (context.remember(includeLines, null).some((line) => line.start < use.start && isThere(line))) return [];
  const change = context.remember(insertionOf, header);
  if (!change || change.start > use.start)
    return keep(
      "no-std-ignore-here",
      `there is no place above this line for #include <${header}>`,
      "Add the include yourself and run again.",
    );
  const includer = context.remember(scopedIncluder, file);
  if (includer)
    return keep(
      "no-std-ignore-here",
      `${includer} includes this file inside braces, where #include <${header}> cannot go`,
    );
  return [{ kind: "replace", path: lexed.source.path, start: change.start, end: change.start, text: change.text }];
}

function includeLines(_: null, { file }: Context): Directive[] {
  return file.lexed.directives.filter(isInclude);
}

function insertionOf(header: string, context: Context): { start: number; text: string } | null {
  const { lexed } = context.file;
  const { source, tokens } = lexed;
  const guard = includeGuardOf(lexed);
  const isModule = (index: number): boolean =>
    tokens[index]?.text === "module" && tokens[index + 1]?.text !== "(" && tokens[index + 1]?.text !== "=";
  // In a module, includes stand between `module;` and the module's declaration.
  const opening = isModule(0) && tokens[1]?.text === ";" ? 2 : 0;
  if (opening === 0 && (isModule(0) || (tokens[0]?.text === "export" && isModule(1)))) return null;
  const includes = context.remember(includeLines, null);
  const leading = includes.slice(0, 1).filter((line) => targetOf(line).startsWith('"'));
  const isFirst = (line: Directive): boolean =>
    line.name === "pragma"
      ? ["once", "hdrstop"].includes(line.tokens[0]?.text ?? "")
      : isInclude(line)
        ? COMES_FIRST.test(targetOf(line))
        : FEATURE_TEST.test(line.tokens[0]?.text ?? "") && line.name !== "ifdef" && line.name !== "ifndef";
  const guardLine = guard && lexed.directives.find((line) => line.name === "define" && line.branch === guard);
  const firstCode = tokens[opening]?.start ?? source.text.length;
  const barriers = [
    ...leading,
    ...lexed.directives.filter(
      (line) => isFirst(line) && (line.start < firstCode || line.start <= (includes[0]?.start ?? 0)),
    ),
    ...(guardLine ? [guardLine] : []),
  ];
  const floor = Math.max(
    tokens[opening - 1]?.end ?? 0,
    ...barriers.map((line) => endAtFileScope(line, guard, context.file)),
  );

  const preamble = includes.filter((line) => line.start < Math.max(firstCode, floor));
  const own = preamble.filter((line) => line.start >= floor && line.branch === guard && targetOf(line).startsWith("<"));
  const line = `#include <${header}>`;
  const before = sortedPlace(header, own, lexed);
  if (before) return { start: source.lineAt(before.start).start, text: line + source.endingAt(before.start) };
  const ends = (own.length > 0 ? [groupOf(own, lexed).at(-1)] : preamble).map((one) =>
    one ? endAtFileScope(one, guard, context.file) : 0,
  );
  const above = Math.max(floor, ...ends.filter((end) => end <= Math.max(firstCode, floor)));
  const top = above > 0 ? source.lineAt(above).next : afterOpeningComment(lexed);
  if (top > firstCode && above <= firstCode) return null;
  const ending = source.endingAt(top);
  if (preamble.length > 0 && above > 0) return { start: top, text: line + ending };
  // With no includes to join, it gets a paragraph of its own.
  const isBlank = lexed.slice(source.lineAt(top)).trim() === "";
  const start = isBlank && top > source.line(1).start ? source.lineAt(top).next : top;
  return {
    start,
    text: `${start === top && above > 0 ? ending : ""}${line}${ending}${isBlank && start === top ? "" : ending}`,
  };
}

/** Where a directive ends, or the conditional or the braces that hold it. */
function endAtFileScope(line: Directive, guard: Branch | null, { lexed, readings }: ParsedFile): number {
  const outer = branchesAround(line.branch).findLast((branch) => branch !== guard);
  const end = outer ? (outer.conditional.close?.end ?? Infinity) : line.end;
  const next = lexed.tokenFrom(end);
  if (!next) return end;
  const { outline, position } = readings.first(next);
  const { view } = outline;
  let open = view.text(position) === "}" ? view.partner(position) : view.parent(position);
  while (view.parent(open) >= 0) open = view.parent(open);
  const closer = open >= 0 ? view.at(view.partner(open)) : null;
  const around = closer && branchesAround(closer.branch).findLast((branch) => branch !== guard);
  return !closer ? end : closer.index < 0 ? Infinity : (around?.conditional.close?.end ?? closer.end);
}

function isStandardCxx(line: Directive): boolean {
  return /^<[a-z_]+$/.test(targetOf(line));
}

/** The run of include lines that a standard header belongs to: the last one that has such headers, else the last. */
function groupOf(lines: readonly Directive[], { source }: LexedFile): Directive[] {
  const groups: Directive[][] = [];
  lines.forEach((line, i) => {
    const isNext = i > 0 && source.lineAt(line.start).number === source.lineAt(lines[i - 1]?.end ?? 0).number + 1;
    if (isNext) groups.at(-1)?.push(line);
    else groups.push([line]);
  });
  return groups.findLast((group) => group.some(isStandardCxx)) ?? groups.at(-1) ?? [];
}

/** The line that the header goes above, where the includes are sorted. */
function sortedPlace(header: string, lines: readonly Directive[], lexed: LexedFile): Directive | undefined {
  const group = groupOf(lines, lexed);
  const isSorted = (some: Directive[]): boolean =>
    some.every((line, i) => targetOf(some[i - 1] ?? line) <= targetOf(line));
  const sorted = [group, group.filter(isStandardCxx)].find(isSorted);
  return sorted?.find((line) => targetOf(line) > `<${header}`);
}

/** A comment that opens the file speaks of the file, unless code follows it directly. */
function afterOpeningComment(lexed: LexedFile): number {
  const { source } = lexed;
  const first = Math.min(lexed.tokens[0]?.start ?? Infinity, lexed.directives[0]?.start ?? Infinity);
  const comment = lexed
    .commentsIn({ start: 0, end: first })
    .find(
      ({ end }) =>
        lexed.slice(source.line(source.lineAt(end).number + 1)).trim() === "" && source.lineAt(end).next <= first,
    );
  return comment ? source.lineAt(comment.end).next : source.line(1).start;
}

/** A file that includes this one inside a namespace, a class, a function or a linkage block; null when none does. */
function scopedIncluder(file: ParsedFile): string | null {
  const { project } = file;
  const { includes } = project;
  const fragments = new Set([file.id]);
  for (const id of fragments) {
    for (const from of includes.includersOf(id)) {
      const includer = project.consult(from);
      const lines = includer.lexed.directives.filter(
        (line) => isInclude(line) && includes.resolve(from, targetOf(line)).includes(id),
      );
      if (lines.some((line) => isInsideBraces(line, includer))) return includer.path;
      // A header with a guard is meant to stand at file scope.
      const isGuarded =
        includeGuardOf(includer.lexed) !== null ||
        includer.lexed.directives.some(({ tokens }) => tokens[0]?.text === "once");
      if (!isGuarded && !includes.isUnit(from)) fragments.add(from);
    }
  }
  return null;
}

function isInsideBraces(line: Directive, includer: ParsedFile): boolean {
  let depth = 0;
  for (const token of includer.lexed.tokens.slice(0, line.before)) {
    const macro = token.kind === "word" && token.startsLine ? includer.macroAt(token) : null;
    const hidden = macro?.definitions.find(({ body }) => body.length > 0)?.body ?? [token];
    for (const { text } of hidden) depth += Number(text === "{") - Number(text === "}");
  }
  return depth > 0;
}
