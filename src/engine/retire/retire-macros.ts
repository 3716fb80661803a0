import { plainSpelling } from "../../lexer/words.js";
import { type Finding, type Fix, fixesOf } from "../../model/finding.js";
import type { FollowUp, Retirement } from "../../model/migration.js";
import type { Rule } from "../../rule-api/rule.js";
import type { Project } from "../../semantics/project.js";
import { macroMatcher } from "../select-macros.js";
import type { Settings } from "../settings.js";
import { findCandidates, isDefinedInFilesToRewrite, type RetirementCandidate } from "./candidates.js";
import { removeEmptiedHeaders } from "./emptied-headers.js";
import { RootText } from "./mentions.js";
import { PendingEdits } from "./pending-edits.js";

export interface Retired {
  readonly findings: Finding[];
  readonly retirements: Retirement[];
  readonly followUps: FollowUp[];
}

/** Deletes the definitions of the macros that nothing names once the findings' fixes are applied, and emptied headers. */
export function retireMacros(
  project: Project,
  findings: readonly Finding[],
  rules: readonly Rule[],
  { macros, overlay }: Pick<Settings, "macros" | "overlay">,
): Retired {
  const text = new RootText(project);
  const candidates = findCandidates(project, text, findings, rules, macroMatcher(macros));
  const going = namesThatGo(candidates);
  const retired = candidates.filter(({ name }) => going.has(name));
  const definitions = retired.flatMap(findingFor);
  const pending = new PendingEdits(project, fixesOf([...findings, ...definitions]));
  // An editor that pipes its text through us expects text back.
  const headers = removeEmptiedHeaders(project, text, pending, overlay ? [] : definitions);
  return {
    findings: [...definitions, ...headers.findings],
    retirements: candidates.map((candidate) => retirementOf(project, candidate, going)),
    followUps: [...retired.flatMap((candidate) => followUpsOf(project, candidate, pending)), ...headers.followUps],
  };
}

/** A macro goes when nothing holds it but other macros that go. */
function namesThatGo(candidates: readonly RetirementCandidate[]): Set<string> {
  const free = candidates
    .filter(isDefinedInFilesToRewrite)
    .filter(({ heldBy, unread }) => heldBy.length === 0 && unread.length === 0);
  const going = new Set(free.map(({ name }) => name));
  const isHeld = ({ name, inMacros }: RetirementCandidate): boolean =>
    going.has(name) && inMacros.some(({ macro }) => !going.has(macro));
  for (let held = free.find(isHeld); held; held = free.find(isHeld)) going.delete(held.name);
  return going;
}

function idOf(macro: string): string {
  return `retire:${plainSpelling(macro)}`;
}

function retirementOf(project: Project, candidate: RetirementCandidate, going: ReadonlySet<string>): Retirement {
  const { name, lines, heldBy, inMacros, unread } = candidate;
  const holders = [...heldBy, ...inMacros.filter(({ macro }) => !going.has(macro))];
  return {
    macro: plainSpelling(name),
    fixId: going.has(name) ? idOf(name) : null,
    inHeader: lines.some(({ id }) => !project.includes.isUnit(id)),
    heldBy: holders.map(({ path, line }) => ({ path, line })),
    ...(unread.length > 0 && { unread }),
    ...(!isDefinedInFilesToRewrite(candidate) && { definedIn: candidate.otherDefinitions }),
  };
}

function findingFor({ name, rule, lines, requires, inMacros }: RetirementCandidate): Finding[] {
  const first = lines.find(({ directive }) => directive.name === "define");
  if (!first) return [];
  const usingMacros = inMacros.map(({ macro }) => macro).filter((macro) => macro !== name);
  const fix: Fix = {
    id: idOf(name),
    title: `Delete the definition of \`${plainSpelling(name)}\``,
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

/** One for each line that will still name the macro. Other people's text is not the user's to edit. */
function followUpsOf({ tree }: Project, { name, inText }: RetirementCandidate, pending: PendingEdits): FollowUp[] {
  const isVendored = (path: string): boolean => tree.vendored?.some((one) => path.startsWith(`${one.path}/`)) ?? false;
  const byLine = new Map<string, FollowUp>();
  for (const mention of inText) {
    const { path, line, role } = mention;
    if (role === "code" || isVendored(path) || pending.removes(mention)) continue;
    byLine.set(`${path}:${line}`, { kind: role, macro: plainSpelling(name), path, line, fixId: idOf(name) });
  }
  return [...byLine.values()];
}
