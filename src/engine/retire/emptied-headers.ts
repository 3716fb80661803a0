import { posix } from "node:path";
import { isSymbolicLink } from "../../files/probe.js";
import { SourceFile } from "../../files/source-file.js";
import { wordsPattern } from "../../files/text-search.js";
import { LexedFile } from "../../lexer/lexed-file.js";
import { isInclude } from "../../lexer/directive-list.js";
import type { Directive } from "../../lexer/token.js";
import type { Change } from "../../model/change.js";
import { type Finding, type Fix, fixesOf } from "../../model/finding.js";
import type { FileLine, FollowUp } from "../../model/migration.js";
import { includeTargetOf } from "../../project/includes.js";
import { buildFilesOf } from "../../semantics/build-files.js";
import { computedIncludesOf } from "../../semantics/computed-includes.js";
import { buildFileForcing } from "../../semantics/forced-includes.js";
import type { Project } from "../../semantics/project.js";
import { Suppressions } from "../../sites/suppressions.js";
import type { Mention, RootText } from "./mentions.js";
import { orphanedComments } from "./orphaned-comments.js";
import type { PendingEdits } from "./pending-edits.js";

type FixedFinding = Finding & { readonly fix: Fix };

/** A header that will hold nothing but its guard, comments and empty blocks. */
interface EmptiedHeader {
  readonly id: number;
  readonly path: string;
  readonly guard: string | null;
  /** An empty namespace is still declared, and a `using namespace` may need it. */
  readonly declaresNamespace: boolean;
  /** The findings whose fixes empty it. */
  readonly emptiedBy: readonly [FixedFinding, ...FixedFinding[]];
}

/** Matches tokens with a space after each. */
const EMPTY_BLOCKS = /^(?:(?:extern "C" |namespace (?:\w+ |:: )*)\{ |\} )*$/;
const MOST_TOKENS_IN_EMPTY_BLOCKS = 50;
const CPLUSPLUS_TEST = /^(?:defined )?(?:\( )?__cplusplus (?:\) )?$/;

interface Removals {
  readonly findings: Finding[];
  readonly followUps: FollowUp[];
}

/**
 * Removes the `#include`s of the headers that retiring empties, and deletes those that nothing else names. That may
 * empty a header which only included them. The new fixes are added to `pending`.
 */
export function removeEmptiedHeaders(
  project: Project,
  text: RootText,
  pending: PendingEdits,
  retired: readonly Finding[],
): Removals {
  const all: Removals = { findings: [], followUps: [] };
  const done = new Set<string>();
  for (;;) {
    const headers = emptiedHeaders(project, pending, [...retired, ...all.findings]).filter(
      ({ path }) => !done.has(path),
    );
    if (headers.length === 0) return all;
    const { found } = text.search(wordsPattern(headers.flatMap(namesOf), "i"));
    for (const header of headers) {
      const mentions = found.filter((mention) => mention.path !== header.path && namesHeader(mention, header));
      const remaining = mentions.filter((mention) => mention.role === "code" || !pending.removes(mention));
      const { findings, followUps } = removeHeader(project, header, remaining);
      const fixes = fixesOf(findings);
      pending.add(fixes);
      all.findings.push(...findings);
      all.followUps.push(...followUps, ...fixes.flatMap((fix) => orphanedComments(project, pending, fix)));
      done.add(header.path);
    }
  }
}

function emptiedHeaders(project: Project, pending: PendingEdits, findings: readonly Finding[]): EmptiedHeader[] {
  const editors = new Map<string, [FixedFinding, ...FixedFinding[]]>();
  for (const finding of findings) {
    if (!finding.fix) continue;
    for (const path of new Set(finding.fix.changes.map((change) => change.path))) {
      editors.set(path, [finding, ...(editors.get(path) ?? [])]);
    }
  }
  return [...editors].flatMap(([path, emptiedBy]) => {
    const id = project.files.numberOf(path);
    const { tokens } = project.files.consult(id);
    if (project.includes.isUnit(id) || tokens.length > MOST_TOKENS_IN_EMPTY_BLOCKS) return [];
    const code = spaced(tokens.slice(0, Infinity));
    // One header may open a block that another closes.
    if (!EMPTY_BLOCKS.test(code) || code.split("{").length !== code.split("}").length || code.startsWith("}"))
      return [];
    const after = new LexedFile(new SourceFile(path, pending.rewriteOf(path)?.bytes ?? Buffer.alloc(0)));
    const { guard } = after;
    const define = guard && after.directives.find(({ name, branch }) => name === "define" && branch === guard);
    const isGuard = (line: Directive): boolean =>
      [guard?.open, define, guard?.conditional.close].includes(line) ||
      (line.name === "pragma" && line.operand === "once");
    const isAroundBlocks = (line: Directive): boolean =>
      line.name === "endif" || (line.name.startsWith("if") && CPLUSPLUS_TEST.test(spaced(line.tokens)));
    if (!after.directives.every((line) => isGuard(line) || isAroundBlocks(line))) return [];
    return { id, path, guard: define?.operand ?? null, declaresNamespace: code.includes("namespace"), emptiedBy };
  });
}

function spaced(tokens: readonly { readonly text: string }[]): string {
  return tokens.map(({ text }) => `${text} `).join("");
}

function namesOf({ path, guard }: EmptiedHeader): string[] {
  // The search sees a file's bytes.
  const name = Buffer.from(posix.basename(path)).toString("latin1");
  return guard === null ? [name] : [name, guard];
}

/** Windows and macOS find a file in any letter case. */
function namesHeader({ text }: Mention, header: EmptiedHeader): boolean {
  return text === header.guard || text.toLowerCase() === namesOf(header)[0]?.toLowerCase();
}

function removeHeader(project: Project, header: EmptiedHeader, mentions: readonly Mention[]): Removals {
  const { id, path, guard, declaresNamespace, emptiedBy } = header;
  // Code that tests the guard can tell whether the header was included.
  const isGuardTested = mentions.some(({ text, role }) => text === guard && role === "code");
  const changes: Change[] = [];
  const holders: Mention[] = [];
  for (const mention of mentions) {
    const include = includeAt(project, mention, header);
    if (include === "another-header") continue;
    if (include === null || isGuardTested || declaresNamespace) holders.push(mention);
    else changes.push({ kind: "remove-definition", path: mention.path, start: include.start, end: include.end });
  }
  // `#include HEADER(name)` does not spell the header's name.
  const computed = computedIncludesOf(project, id).map(({ from, start }) => {
    const { source } = project.files.consult(from);
    return { path: source.path, line: source.position(start).line };
  });
  const { aliases = [] } = project.files.entry(id);
  const links = aliases.flatMap((link) =>
    isSymbolicLink(`${project.tree.root}/${link}`) ? { path: link, line: 1 } : [],
  );
  const lines = new Map(
    [...holders, ...computed].map((one) => [`${one.path}:${one.line}`, { path: one.path, line: one.line }]),
  );
  const namedBy = [...links, ...lines.values()];
  if (namedBy.length === 0) namedBy.push(...buildLinesNaming(project, header));
  const stays = namedBy.length > 0;

  const name = posix.basename(path);
  const fix: Fix = {
    id: `${stays ? "remove-includes" : "delete-header"}:${path}`,
    title: stays ? `Remove the #includes of \`${name}\`` : `Delete \`${name}\` and its #includes`,
    why: "Once its macros are retired, the header holds nothing.",
    changes: stays ? changes : [...changes, { kind: "delete-file", path }],
    requires: emptiedBy.map((finding) => finding.fix.id),
  };
  const [{ rule, fix: retirement }] = emptiedBy;
  const { start, end } = project.files.consult(id).source.line(1);
  const finding = { path, start, end, line: 1, column: 1, rule, spelling: "#include", fix, reason: null };
  return {
    findings: fix.changes.length > 0 ? [finding] : [],
    followUps: stays ? [{ kind: "emptied-header", path, line: 1, fixId: retirement.id, namedBy }] : [],
  };
}

/** Where a build file may name a header other than as a word: joined to a flag, or by a stem to which it adds the extension. */
function buildLinesNaming(project: Project, { id, path }: EmptiedHeader): FileLine[] {
  const { name: stem, ext } = posix.parse(path);
  const addsExtension = (text: string): boolean =>
    ["=", "%", ")", "}", "addsuffix "].some((start) => text.includes(start + ext));
  const forcing = buildFileForcing(project, id);
  const files = (["make", "cmake"] as const).flatMap((system) => buildFilesOf(system, project));
  const joined = files.flatMap(({ path: own, text }) => {
    const line = addsExtension(text)
      ? text.split("\n").findIndex((one) => one.split(/[\s"',()=]+/).includes(stem))
      : -1;
    return line < 0 ? [] : [{ path: own, line: line + 1 }];
  });
  return forcing ? [{ path: forcing, line: 1 }, ...joined] : joined;
}

/** The `#include` of the header that a mention lies in, if it is certainly that and may be removed. */
function includeAt(project: Project, mention: Mention, header: EmptiedHeader): Directive | "another-header" | null {
  const { source, role, offset } = mention;
  const line = source?.lexed.directiveAt(offset);
  if (!source || !line || !isInclude(line) || role !== "code") return null;
  const target = includeTargetOf(line);
  const found = project.includes.resolve(source.id, target);
  if (found.length > 0 && !found.includes(header.id)) return "another-header";
  // `<attributes.h>` may as well be the header of a library that is not in the tree.
  const usesItsMacros = header.emptiedBy.some(({ spelling }) => project.index.mentions(source.id, spelling));
  const isCertain = found.length === 1 && (target.startsWith('"') || target.includes("/") || usesItsMacros);
  const mayEdit = project.files.isRewritable(source.id) && source.lexed.ambiguousLine === null;
  return isCertain && mayEdit && !new Suppressions(source.lexed).silences(line) ? line : null;
}
