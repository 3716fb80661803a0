import type { Finding, Fix } from "../finding/finding.js";
import type { Retirement } from "../finding/migration.js";
import type { Project } from "../project/project.js";
import type { Subject } from "../project/subject.js";
import { meaningsAnywhere } from "../project/vocabulary.js";
import { Suppressions } from "../site/suppressions.js";
import type { Transform } from "../site/transform.js";
import { mentionsInOtherFiles } from "../source/other-files.js";
import type { SourceFile } from "../source/source-file.js";
import type { LexedFile } from "../syntax/lexed-file.js";
import type { Conditional, Directive } from "../syntax/token.js";

type Place = Retirement["heldBy"][number];

/** A macro that might go, and what names it. */
interface Candidate {
  readonly name: string;
  readonly rule: Transform;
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
export function retireMacros(
  project: Project,
  findings: readonly Finding[],
  transforms: readonly Transform[],
): Retired {
  const fixed = new Map<string, Finding[]>();
  for (const finding of findings) {
    const key = `${finding.path} ${finding.spelling}`;
    if (finding.fix) fixed.set(key, (fixed.get(key) ?? []).concat(finding));
  }
  const spellings = new Set(findings.map(({ spelling }) => spelling));
  const candidates = new Map<string, Candidate>();
  for (const [name, subjects] of [...project.vocabulary].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const rule = transforms.find((one) => one.subjects.some((subject: Subject) => subjects.includes(subject)));
    const candidate = rule && isMigrated(project, name, spellings) ? survey(project, name, rule, fixed) : null;
    if (candidate && candidate.lines.some(({ directive }) => directive.name === "define"))
      candidates.set(name, candidate);
  }
  for (const { name, ...place } of mentionsInOtherFiles(project.tree, [...candidates.keys()]))
    candidates.get(name)?.heldBy.push(place);

  const going = new Set([...candidates.values()].filter(({ heldBy }) => heldBy.length === 0).map(({ name }) => name));
  for (let size = -1; size !== going.size;) {
    size = going.size;
    for (const name of going)
      if (candidates.get(name)?.inMacros.some(({ macro }) => !going.has(macro))) going.delete(name);
  }
  const retired = [...candidates.values()].filter(({ name }) => going.has(name));
  return {
    findings: retired.flatMap(findingFor),
    files: retired.flatMap(({ lines }) => lines.map(({ file }) => file.source)),
    retirements: [...candidates.values()].map(({ name, lines, heldBy, inMacros }) => ({
      macro: name,
      fixId: going.has(name) ? idOf(name) : null,
      inHeader: lines.some(({ id }) => !project.includes.isUnit(id)),
      heldBy: [...heldBy, ...inMacros.filter(({ macro }) => !going.has(macro))].map(({ path, line }) => ({
        path,
        line,
      })),
    })),
  };
}

function idOf(macro: string): string {
  return `retire:${macro}`;
}

/** A macro that we would not rewrite is not ours to delete, even when nothing uses it. */
function isMigrated(project: Project, name: string, spellings: ReadonlySet<string>): boolean {
  return meaningsAnywhere(project, name).some(({ marker, attribute, wrapper, hint }) => {
    if (spellings.has(name)) return true;
    if (attribute)
      return (
        !attribute.flaw &&
        (!attribute.projectSwitch || attribute.kind === "maybe_unused" || attribute.kind === "fallthrough")
      );
    return (marker !== undefined && !("id" in marker)) || wrapper?.saysUnused || hint;
  });
}

function survey(
  project: Project,
  name: string,
  rule: Transform,
  fixed: ReadonlyMap<string, readonly Finding[]>,
): Candidate {
  const candidate: Candidate = { name, rule, lines: [], requires: new Set(), inMacros: [], heldBy: [] };
  for (const id of project.index.mentioning(name)) {
    const { path, exemption } = project.files.entry(id);
    if (exemption === "outside" && path.startsWith("../")) continue;
    const file = project.files.consult(id);
    const fixes = new Map(fixed.get(`${path} ${name}`)?.map(({ start, fix }) => [start, fix]));
    const placeAt = (offset: number): Place => ({ path, line: file.source.lineAt(offset).number });
    const note = (offset: number, directive?: Directive): void => {
      const fix = fixes.get(offset);
      const macro = directive?.name === "define" ? directive.tokens[0]?.text : undefined;
      if (fix) candidate.requires.add(fix.id);
      else if (macro !== undefined && project.files.isRewritable(id))
        candidate.inMacros.push({ ...placeAt(offset), macro });
      else candidate.heldBy.push(placeAt(offset));
    };
    for (const { start } of file.occurrences(name)) note(start);
    const suppressions = new Suppressions(file);
    for (const directive of file.directives) {
      const isOwn = ["define", "undef"].includes(directive.name) && directive.tokens[0]?.text === name;
      if (isOwn && (suppressions.silences(directive) || file.ambiguousLine !== null))
        candidate.heldBy.push(placeAt(directive.start));
      else if (isOwn && project.files.isRewritable(id)) candidate.lines.push({ file, id, directive });
      const mentions = isOwn ? [] : directive.tokens.filter(({ text }) => text === name || text === `"${name}"`);
      if (mentions.length > 0 && !isOwnGuard(file, directive, name))
        for (const { start } of mentions) note(start, directive);
    }
  }
  return candidate;
}

/** Whether a directive tests the macro only to define or undefine it. */
function isOwnGuard(file: LexedFile, directive: Directive, name: string): boolean {
  const isPartOf = ({ branches }: Conditional): boolean => branches.some(({ open }) => open === directive);
  const conditional = file.conditionals.find(isPartOf);
  const start = conditional?.branches[0]?.open;
  if (!start || start.before !== conditional.close?.before) return false;
  const inside = file.directivesIn({ start: start.start, end: conditional.close.start });
  return inside.every(
    (line) =>
      /^(?:if|el|endif)/.test(line.name) || (["define", "undef"].includes(line.name) && line.tokens[0]?.text === name),
  );
}

function findingFor({ name, rule, lines, requires, inMacros }: Candidate): Finding[] {
  const first = lines.find(({ directive }) => directive.name === "define");
  if (!first) return [];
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
    requires: [
      ...new Set([...requires, ...inMacros.filter(({ macro }) => macro !== name).map(({ macro }) => idOf(macro))]),
    ],
  };
  const { source } = first.file;
  const { start, end } = first.directive.tokens[0] ?? first.directive;
  return [
    { path: source.path, start, end, ...source.position(start), rule: rule.name, spelling: name, fix, reason: null },
  ];
}
