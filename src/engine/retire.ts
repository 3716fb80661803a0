import type { Finding, Fix } from "../model/finding.js";
import type { Retirement } from "../model/migration.js";
import { pastersOf } from "../semantics/macros/pasted-names.js";
import type { Project } from "../semantics/project.js";
import { meaningsAnywhere } from "../semantics/macros/vocabulary.js";
import { Suppressions } from "../sites/suppressions.js";
import type { Rule } from "../rule-api/rule.js";
import { mentionsInOtherFiles } from "../files/other-files.js";
import type { SourceFile, Span } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import type { Conditional, Directive } from "../lexer/token.js";

type Place = Retirement["heldBy"][number];

/** A macro that might go, and what names it. */
interface Candidate {
  readonly name: string;
  readonly rule: Rule;
  /** Its own `#define` and `#undef` lines, in the files to rewrite. */
  readonly lines: { readonly file: LexedFile; readonly id: number; readonly directive: Directive }[];
  /** The fixes that take its uses out. */
  readonly requires: Set<string>;
  /** Uses in the definitions of other macros, which hold it unless those go too. */
  readonly inMacros: (Place & { readonly macro: string })[];
  readonly heldBy: Place[];
}

export interface Retired {
  readonly findings: Finding[];
  readonly retirements: Retirement[];
  readonly files: SourceFile[];
}

/** Deletes the definitions of the macros that nothing names once the findings' fixes are applied. */
export function retireMacros(project: Project, findings: readonly Finding[], rules: readonly Rule[]): Retired {
  const candidates = findCandidates(project, findings, rules);
  const going = namesThatGo(candidates);
  const retired = candidates.filter(({ name }) => going.has(name));
  return {
    findings: retired.flatMap(findingFor),
    files: retired.flatMap(({ lines }) => lines.map(({ file }) => file.source)),
    retirements: candidates.map(({ name, lines, heldBy, inMacros }) => {
      const holders = [...heldBy, ...inMacros.filter(({ macro }) => !going.has(macro))];
      return {
        macro: name,
        fixId: going.has(name) ? idOf(name) : null,
        inHeader: lines.some(({ id }) => !project.includes.isUnit(id)),
        heldBy: holders.map(({ path, line }) => ({ path, line })),
      };
    }),
  };
}

/** The macros of the enabled rules that a file to rewrite defines, by name. */
function findCandidates(project: Project, findings: readonly Finding[], rules: readonly Rule[]): Candidate[] {
  const fixes = new Map(findings.map(({ path, start, spelling, fix }) => [useKey(path, start, spelling), fix]));
  const spellings = new Set(findings.map(({ spelling }) => spelling));
  const candidates = new Map<string, Candidate>();
  for (const [name, subjects] of [...project.vocabulary].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const rule = rules.find((one) => one.subjects.some((subject) => subjects.includes(subject)));
    if (!rule || !isMigrated(project, name, spellings)) continue;
    const candidate: Candidate = { name, rule, lines: [], requires: new Set(), inMacros: [], heldBy: [] };
    for (const id of project.index.mentioning(name)) survey(project, id, candidate, fixes);
    if (!candidate.lines.some(({ directive }) => directive.name === "define")) continue;
    candidate.inMacros.push(...usesByPasting(project, name));
    candidates.set(name, candidate);
  }
  for (const { name, ...place } of mentionsInOtherFiles(project.tree, [...candidates.keys()])) {
    candidates.get(name)?.heldBy.push(place);
  }
  return [...candidates.values()];
}

/** A macro goes when nothing holds it but other macros that go. */
function namesThatGo(candidates: readonly Candidate[]): Set<string> {
  const going = new Set(candidates.filter(({ heldBy }) => heldBy.length === 0).map(({ name }) => name));
  const isHeld = ({ name, inMacros }: Candidate): boolean =>
    going.has(name) && inMacros.some(({ macro }) => !going.has(macro));
  for (let held = candidates.find(isHeld); held; held = candidates.find(isHeld)) going.delete(held.name);
  return going;
}

function useKey(path: string, offset: number, macro: string): string {
  return `${path} ${offset} ${macro}`;
}

function idOf(macro: string): string {
  return `retire:${macro}`;
}

/** A macro that we would not rewrite is not ours to delete, even when nothing uses it. */
function isMigrated(project: Project, name: string, spellings: ReadonlySet<string>): boolean {
  return meaningsAnywhere(project, name).some(({ marker, attribute, wrapper, hint }) => {
    if (spellings.has(name)) return true;
    if (!attribute) return (marker !== undefined && !("id" in marker)) || wrapper?.saysUnused || hint;
    const ignoresSwitch = attribute.kind === "maybe_unused" || attribute.kind === "fallthrough";
    return !attribute.problem && (!attribute.projectSwitch || ignoresSwitch);
  });
}

/** Adds to a candidate what one file says of it. */
function survey(project: Project, id: number, candidate: Candidate, fixes: ReadonlyMap<string, Fix | null>): void {
  const { name, lines, requires, inMacros, heldBy } = candidate;
  const { path, exemption } = project.files.entry(id);
  if (exemption === "outside" && path.startsWith("../")) return;
  const file = project.files.consult(id);
  const isRewritable = project.files.isRewritable(id);
  const placeOf = ({ start }: Span): Place => ({ path, line: file.source.lineAt(start).number });
  const noteUse = (use: Span, macro?: string): void => {
    const fix = fixes.get(useKey(path, use.start, name));
    if (fix) requires.add(fix.id);
    else if (macro !== undefined && isRewritable) inMacros.push({ ...placeOf(use), macro });
    else heldBy.push(placeOf(use));
  };

  for (const use of file.occurrences(name)) noteUse(use);
  const suppressions = new Suppressions(file);
  for (const directive of file.directives) {
    if (isOwnLine(directive, name)) {
      if (suppressions.silences(directive) || file.ambiguousLine !== null) heldBy.push(placeOf(directive));
      else if (isRewritable) lines.push({ file, id, directive });
      continue;
    }
    // `#pragma push_macro` names a macro in quotes.
    const uses = directive.tokens.filter(({ text }) => text === name || text === `"${name}"`);
    if (uses.length === 0 || isOwnGuard(file, directive, name)) continue;
    for (const use of uses) noteUse(use, directive.name === "define" ? directive.operand : undefined);
  }
}

function usesByPasting(project: Project, name: string): Candidate["inMacros"] {
  return pastersOf(project, name).map(({ id, directive }) => {
    const { source } = project.files.consult(id);
    return { path: source.path, line: source.lineAt(directive.start).number, macro: directive.operand };
  });
}

function isOwnLine({ name, operand }: Directive, macro: string): boolean {
  return (name === "define" || name === "undef") && operand === macro;
}

/** Whether a directive tests the macro only to define or undefine it. */
function isOwnGuard(file: LexedFile, directive: Directive, name: string): boolean {
  const isPartOf = ({ branches }: Conditional): boolean => branches.some(({ open }) => open === directive);
  const conditional = file.conditionals.find(isPartOf);
  const start = conditional?.branches[0]?.open;
  if (!start || start.before !== conditional.close?.before) return false;
  const inside = file.directivesIn({ start: start.start, end: conditional.close.start });
  return inside.every((line) => /^(?:if|el|endif)/.test(line.name) || isOwnLine(line, name));
}

function findingFor({ name, rule, lines, requires, inMacros }: Candidate): Finding[] {
  const first = lines.find(({ directive }) => directive.name === "define");
  if (!first) return [];
  const usingMacros = inMacros.map(({ macro }) => macro).filter((macro) => macro !== name);
  const fix: Fix = {
    id: idOf(name),
    title: `Delete the definition of \`${name}\``,
    why: "Once its uses are rewritten, nothing in the project names it.",
    changes: lines.map(({ file, directive: { start, end } }) => ({
      kind: "remove-definition",
      path: file.source.path,
      start,
      end,
    })),
    requires: [...new Set([...requires, ...usingMacros.map(idOf)])],
  };
  const { source } = first.file;
  const { start, end } = first.directive.tokens[0] ?? first.directive;
  return [
    { path: source.path, start, end, ...source.position(start), rule: rule.name, spelling: name, fix, reason: null },
  ];
}
