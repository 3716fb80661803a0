import type { Span } from "../../files/source-file.js";
import { wordsPattern } from "../../files/text-search.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import type { Conditional, Directive } from "../../lexer/token.js";
import type { Finding, Fix } from "../../model/finding.js";
import type { FileLine } from "../../model/migration.js";
import type { Rule } from "../../rule-api/rule.js";
import { joinerOf, placeOfDefinition } from "../../semantics/macros/name-parts.js";
import { pastersOf } from "../../semantics/macros/pastings.js";
import { meaningsAnywhere } from "../../semantics/macros/vocabulary.js";
import type { Project } from "../../semantics/project.js";
import { Suppressions } from "../../sites/suppressions.js";
import type { Mention, RootText } from "./mentions.js";

/** A macro that might go, and what names it. */
export interface RetirementCandidate {
  readonly name: string;
  readonly rule: Rule;
  /** Its own `#define` and `#undef` lines, in the files to rewrite. */
  readonly lines: { readonly file: LexedFile; readonly id: number; readonly directive: Directive }[];
  /** Its `#define` lines in the project's other files. */
  readonly otherDefinitions: FileLine[];
  /** The fixes that take its uses out. */
  readonly requires: Set<string>;
  /** Uses in the definitions of other macros, which hold it unless those go too. */
  readonly inMacros: (FileLine & { readonly macro: string })[];
  readonly heldBy: FileLine[];
  /** The files that may hold it, and could not be searched. */
  readonly unread: readonly string[];
  /** Where prose, settings and comments name it. */
  readonly inText: Mention[];
}

/** The macros of the enabled rules that a file to rewrite defines, or takes from another file of the project, by name. */
export function findCandidates(
  project: Project,
  text: RootText,
  findings: readonly Finding[],
  rules: readonly Rule[],
  isChosen: (name: string) => boolean,
): RetirementCandidate[] {
  const fixes = new Map(findings.map(({ path, start, spelling, fix }) => [useKey(path, start, spelling), fix]));
  const spellings = new Set(findings.map(({ spelling }) => spelling));
  const candidates = new Map<string, RetirementCandidate>();
  for (const [name, subjects] of [...project.vocabulary].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const rule = rules.find((one) => one.subjects.some((subject) => subjects.includes(subject)));
    if (!rule || !isChosen(name) || !isMigrated(project, name, spellings)) continue;
    const candidate: RetirementCandidate = {
      name,
      rule,
      lines: [],
      otherDefinitions: [],
      requires: new Set(),
      inMacros: [],
      heldBy: [],
      unread: [],
      inText: [],
    };
    for (const id of project.index.mentioning(name)) addUsesIn(project, id, candidate, fixes);
    if (!isDefinedInFilesToRewrite(candidate) && !(spellings.has(name) && candidate.otherDefinitions.length > 0))
      continue;
    addUnspelledUses(project, candidate);
    candidates.set(name, candidate);
  }
  if (candidates.size === 0) return [];
  const { found, unread } = text.search(wordsPattern([...candidates.keys()]));
  for (const mention of found) {
    const candidate = candidates.get(mention.text);
    if (mention.role !== "code") candidate?.inText.push(mention);
    else if (candidate && mayBecomeUse(mention, candidate))
      candidate.heldBy.push({ path: mention.path, line: mention.line });
  }
  return [...candidates.values()].map((candidate) => ({ ...candidate, unread }));
}

export function isDefinedInFilesToRewrite({ lines }: RetirementCandidate): boolean {
  return lines.some(({ directive }) => directive.name === "define");
}

/** Whether a mention that is no token of a source may end up as one. A C++ program may be a generator too. */
function mayBecomeUse({ source, offset }: Mention, { name, lines }: RetirementCandidate): boolean {
  if (!source) return true;
  const { lexed } = source;
  const directive = lexed.directiveAt(offset);
  if (directive && (directive.name !== "define" || directive.operand === name)) return false;
  const token = directive ? directive.tokens.findLast(({ start }) => start <= offset) : lexed.tokenBefore(offset + 1);
  if (token?.kind === "word" && offset < token.end) return false;
  const takesArguments = lines.every((line) => line.directive.name !== "define" || hasParameters(line.directive));
  return !takesArguments || /^\s*\(/.test(lexed.source.slice(offset + name.length, lexed.source.lineAt(offset).end));
}

function hasParameters({ tokens: [name, next] }: Directive): boolean {
  return next?.text === "(" && next.start === name?.end;
}

function useKey(path: string, offset: number, macro: string): string {
  return `${path} ${offset} ${macro}`;
}

/** A macro that we would not rewrite is not ours to delete, even when nothing uses it. */
function isMigrated(project: Project, name: string, spellings: ReadonlySet<string>): boolean {
  return meaningsAnywhere(project, name).some(({ marker, attribute, wrapper, hint }) => {
    if (spellings.has(name)) return true;
    if (!attribute) return (marker !== undefined && !("id" in marker)) || wrapper?.saysUnused || hint;
    const ignoresSwitch = attribute.kind === "maybe_unused" || attribute.kind === "fallthrough";
    return !attribute.problem && attribute.company === "none" && (!attribute.projectSwitch || ignoresSwitch);
  });
}

/** Adds to a candidate what one file says of it. */
function addUsesIn(
  project: Project,
  id: number,
  candidate: RetirementCandidate,
  fixes: ReadonlyMap<string, Fix | null>,
): void {
  const { name, lines, requires, inMacros, heldBy } = candidate;
  const { path, exemption } = project.files.entry(id);
  if (exemption === "outside" && path.startsWith("../")) return;
  const file = project.files.consult(id);
  const isRewritable = project.files.isRewritable(id);
  const placeOf = ({ start }: Span): FileLine => ({ path, line: file.source.lineAt(start).number });
  const noteUse = (use: Span, macro?: string): void => {
    const fix = fixes.get(useKey(path, use.start, name));
    if (fix && !fix.keepsSites) requires.add(fix.id);
    else if (macro !== undefined && isRewritable) inMacros.push({ ...placeOf(use), macro });
    else heldBy.push(placeOf(use));
  };

  for (const use of file.occurrences(name)) noteUse(use);
  const suppressions = new Suppressions(file);
  for (const directive of file.directives) {
    if (isOwnLine(directive, name)) {
      if (suppressions.silences(directive) || file.ambiguousLine !== null) heldBy.push(placeOf(directive));
      else if (isRewritable) lines.push({ file, id, directive });
      else if (directive.name === "define" && exemption !== "outside")
        candidate.otherDefinitions.push(placeOf(directive));
      continue;
    }
    // `#pragma push_macro` names a macro in quotes.
    const uses = directive.tokens.filter(({ text }) => text === name || text === `"${name}"`);
    if (uses.length === 0 || isOwnGuard(file, directive, name)) continue;
    for (const use of uses) noteUse(use, directive.name === "define" ? directive.operand : undefined);
  }
}

/** Adds the uses that no file spells: by pasting, and in a `--define`. One with no place is shown at the macro's own line. */
function addUnspelledUses(project: Project, { name, inMacros, heldBy }: RetirementCandidate): void {
  const ownPlace = (): FileLine[] =>
    project.table
      .inProject(name)
      .slice(0, 1)
      .flatMap((own) => placeOfDefinition(project, own) ?? []);
  const hold = (place: FileLine | null): void => void heldBy.push(...(place ? [place] : ownPlace()));
  for (const user of [...pastersOf(project, name), ...project.table.optionsMentioning(new Set([name]))]) {
    const place = placeOfDefinition(project, user);
    if (place && user.origin.kind === "file") inMacros.push({ ...place, macro: user.name });
    else hold(place);
  }
  const joiner = joinerOf(project, name);
  if (joiner) hold(joiner.place);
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
