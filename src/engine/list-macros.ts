import { plainSpelling } from "../lexer/words.js";
import type { MacroListing } from "../model/migration.js";
import { loadGrammar } from "../parser/grammar.js";
import type { Definition } from "../preprocessor/definition.js";
import type { Meaning } from "../semantics/macros/meaning.js";
import type { Project } from "../semantics/project.js";
import { passingOf } from "../semantics/macros/empty-functions.js";
import { findVocabulary, meaningsAnywhere } from "../semantics/macros/vocabulary.js";
import type { Rule } from "../rule-api/rule.js";
import { batchScannerFor, scanInputOf } from "./batches.js";
import { findMarkerCandidates } from "./candidates.js";
import { withIncludedFiles } from "./included-files.js";
import { openProject, policyOf } from "./open-project.js";
import type { Settings } from "./settings.js";
import { findUndefinedAttributes, type UndefinedAttribute } from "./undefined-attributes.js";

const MACRO_PROBLEMS = {
  "macro-bundles-attributes": "it bundles several attributes",
  "macro-definitions-differ": "its definitions differ",
  "in-macro-argument": "another macro calls it",
  "unknown-macro": "the build fills in its body",
  "macro-too-complex": "its expansion is past the limits",
} as const;

type Description = Pick<MacroListing, "status" | "meaning">;

const migrated = (meaning: string): Description => ({ status: "migrated", meaning });
const kept = (meaning: string): Description => ({ status: "kept", meaning });
const candidate = (meaning: string): Description => ({ status: "candidate", meaning });

/** The macros that the files to rewrite define or use, and that are sites or could be made so. Sorted by name. */
export async function listMacros(settings: Settings, rules: readonly Rule[]): Promise<MacroListing[]> {
  await loadGrammar();
  const input = scanInputOf(settings);
  const scanned = withIncludedFiles(settings, [...input.batches.keys()].map(batchScannerFor(input)));
  const project = openProject(scanned.settings, scanned.scan);
  const allSubjects = rules.flatMap(({ subjects }) => subjects);
  project.vocabulary = findVocabulary(project, allSubjects);
  const running = new Set(policyOf(settings, rules).rules);
  const ruleToEnable = (name: string): Rule | undefined => {
    const own = rules.filter(({ subjects }) => project.vocabulary.get(name)?.some((one) => subjects.includes(one)));
    return own.some((rule) => running.has(rule) || rule.onByDefault) ? undefined : own[0];
  };
  const names = new Set([...project.vocabulary.keys(), ...findMarkerCandidates(project)]);
  const undefinedAttributes = findUndefinedAttributes(project);
  return [...new Set([...names, ...undefinedAttributes.keys()])].sort().flatMap((name): MacroListing[] => {
    const guessed = names.has(name) ? undefined : undefinedAttributes.get(name);
    if (guessed) return [listingOfUndefined(name, guessed)];
    const definitions = project.scopes.anywhere(name)?.definitions ?? [];
    const described = describe(project, name);
    if (!described) return [];
    const uses = usesOf(project, name);
    const isOurs = definitions.some(
      ({ origin }) => origin.kind === "option" || (origin.kind === "file" && project.files.isRewritable(origin.file)),
    );
    if (uses === 0 && (!isOurs || described.status === "candidate")) return [];
    const rule = ruleToEnable(name);
    if (rule && uses === 0) return [];
    const needsRule = rule && described.status === "migrated";
    const description = needsRule ? kept(`${described.meaning}, but only with --enable ${rule.name}`) : described;
    const origins = [...new Set(definitions.map((one) => originOf(project, one)))];
    return [{ name: plainSpelling(name), ...description, origins, uses }];
  });
}

function listingOfUndefined(name: string, { attribute, uses }: UndefinedAttribute): MacroListing {
  const meaning = `may be [[${attribute}]], but no definition is in sight; pass its header with -I, or use --define`;
  return { name, ...kept(meaning), origins: [], uses };
}

function describe(project: Project, name: string): Description | null {
  const macro = project.scopes.anywhere(name);
  const passing = macro?.source === "project" ? null : passingOf(project, name);
  if (passing === "acts") return null;
  if (passing && project.vocabulary.has(name)) return migrated("empty function that marks its arguments");
  if (passing) return candidate("empty function template, but its name does not say that it is a marker");
  if (!macro) return migrated("taken for a marker by its name; no definition in sight");
  return meaningsAnywhere(project, name).flatMap((meaning) => inWords(meaning) ?? [])[0] ?? null;
}

function inWords({ marker, wrapper, attribute, hint, intrinsic, isCandidate }: Meaning): Description | null {
  if (attribute) {
    const { kind, problem, company, projectSwitch, wraps } = attribute;
    const standard = kind === "alignas" ? kind : `[[${kind}]]`;
    const form = kind === "vendor" ? `vendor attribute ${attribute.attribute.name}` : standard;
    if (problem) return kept(`${form}, but ${MACRO_PROBLEMS[problem.id]}`);
    if (company === "forbids-use") return migrated("goes with the name of an unused parameter");
    if (company === "others")
      return kept(`${form}, but it bundles several attributes; vendor-attribute may write them all`);
    const isSwitched = projectSwitch !== null && kind !== "maybe_unused" && kind !== "fallthrough";
    if (isSwitched) return kept(`${form}, but ${projectSwitch} turns it off`);
    return migrated(wraps === null ? form : `${form} around a declaration`);
  }
  if (marker && "id" in marker) return kept(`marker, but ${MACRO_PROBLEMS[marker.id]}`);
  if (marker || wrapper)
    return migrated([marker && "statement marker", wrapper && "wrapper around a name"].filter(Boolean).join(", or "));
  if (hint) return migrated(hint.isLikely ? "[[likely]]" : "[[unlikely]]");
  if (intrinsic?.fallbacks.has("other")) return kept("[[assume]], but its definitions differ");
  if (intrinsic?.projectSwitch) return kept(`[[assume]], but it depends on ${intrinsic.projectSwitch}`);
  if (intrinsic) return migrated("[[assume]]");
  return isCandidate ? candidate("only discards its arguments, but its name does not say so") : null;
}

function originOf({ files }: Project, { origin }: Definition): string {
  if (origin.kind !== "file") return origin.kind === "option" ? "--define" : `built in (${origin.library})`;
  const { source } = files.consult(origin.file);
  return `${source.path}:${source.lineAt(origin.directive.start).number}`;
}

function usesOf({ index, files, vocabulary, scopes }: Project, name: string): number {
  // With no macro of the name, only a call can be a marker: `SLOT_UNUSED` may be an enumerator.
  const mustBeCalled = !scopes.anywhere(name);
  const isUse = (previous = "", next = ""): boolean => !mustBeCalled || (next === "(" && previous !== "void");
  const counts = index
    .mentioning(name)
    .filter((file) => files.isRewritable(file))
    .map((file) => {
      const lexed = files.consult(file);
      const inMacros = lexed.directives
        .filter((line) => line.name === "define" && !vocabulary.has(line.operand))
        .flatMap(({ tokens }) =>
          tokens.filter((token, i) => i > 0 && token.text === name && isUse(tokens[i - 1]?.text, tokens[i + 1]?.text)),
        );
      const { tokens } = lexed;
      const inCode = lexed.occurrences(name).filter(({ index: at }) => isUse(tokens.text(at - 1), tokens.text(at + 1)));
      return inCode.length + inMacros.length;
    });
  return counts.reduce((sum, count) => sum + count, 0);
}
