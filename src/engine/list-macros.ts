import type { MacroListing } from "../model/migration.js";
import type { Definition } from "../preprocessor/definition.js";
import { joinScans } from "../project/tree-scan.js";
import type { Meaning } from "../semantics/macros/meaning.js";
import type { Project } from "../semantics/project.js";
import { findVocabulary, meaningsAnywhere } from "../semantics/macros/vocabulary.js";
import { batchScannerFor, scanInputOf } from "./batches.js";
import { openProject } from "./open-project.js";
import type { Settings } from "./settings.js";

const MACRO_PROBLEMS = {
  "macro-bundles-attributes": "it bundles several attributes",
  "macro-definitions-differ": "its definitions differ",
  "in-macro-argument": "another macro calls it",
  "unknown-macro": "the build fills in its body",
  "macro-too-complex": "its expansion is past the limits",
} as const;

/** The macros that the files to rewrite define or use, and that are sites or could be made so. Sorted by name. */
export async function listMacros(settings: Settings): Promise<MacroListing[]> {
  const input = scanInputOf(settings);
  const project = openProject(settings, joinScans([...input.batches.keys()].map(batchScannerFor(input))));
  project.vocabulary = findVocabulary(project, []);
  const names = new Set([...project.vocabulary.keys(), ...mayOnlyDiscard(project)]);
  return [...names].sort().flatMap((name): MacroListing[] => {
    const definitions = project.scopes.anywhere(name)?.definitions ?? [];
    const described = describe(project, name);
    if (!described) return [];
    const uses = usesOf(project, name);
    const isOurs = definitions.some(
      ({ origin }) => origin.kind === "option" || (origin.kind === "file" && project.files.isRewritable(origin.file)),
    );
    if (uses === 0 && (!isOurs || described.status === "candidate")) return [];
    return [{ name, ...described, origins: [...new Set(definitions.map((one) => originOf(project, one)))], uses }];
  });
}

/** Macros with arguments whose every definition is short, and of which one casts to void. */
function mayOnlyDiscard({ table }: Project): string[] {
  const definitions = table.definitionsMentioning(new Set(["void", "sizeof"]));
  const casts = ({ parameters, body }: Definition): boolean =>
    body.length < 40 &&
    body.some(({ text }) => text === "void" || text === "sizeof") &&
    body.some(({ text }) => parameters?.includes(text));
  return definitions.filter(casts).map(({ name }) => name);
}

function describe(project: Project, name: string): Pick<MacroListing, "status" | "meaning"> | null {
  const passing = project.scopes.anywhere(name)?.source === "project" ? null : project.emptyFunctions.inProject(name);
  if (passing)
    return passing === "acts" ? null : { status: "migrated", meaning: "empty function that marks its arguments" };
  if (!project.scopes.anywhere(name))
    return { status: "migrated", meaning: "taken for a marker by its name; no definition in sight" };
  return (
    meaningsAnywhere(project, name)
      .map(inWords)
      .find((words) => words !== null) ?? null
  );
}

function inWords({
  marker,
  wrapper,
  attribute,
  hint,
  isCandidate,
}: Meaning): Pick<MacroListing, "status" | "meaning"> | null {
  if (attribute) {
    const form =
      attribute.kind === "vendor"
        ? `vendor attribute ${attribute.attribute.name}`
        : attribute.kind === "alignas"
          ? "alignas"
          : `[[${attribute.kind}]]`;
    if (attribute.problem) return { status: "kept", meaning: `${form}, but ${MACRO_PROBLEMS[attribute.problem.id]}` };
    if (attribute.company === "forbids-use")
      return { status: "migrated", meaning: "goes with the name of an unused parameter" };
    if (attribute.company === "others")
      return {
        status: "kept",
        meaning: `${form}, but it bundles several attributes; vendor-attribute may write them all`,
      };
    const isSwitched =
      attribute.projectSwitch !== null && attribute.kind !== "maybe_unused" && attribute.kind !== "fallthrough";
    if (isSwitched) return { status: "kept", meaning: `${form}, but ${attribute.projectSwitch} turns it off` };
    return { status: "migrated", meaning: attribute.wraps === null ? form : `${form} around a declaration` };
  }
  if (marker && "id" in marker) return { status: "kept", meaning: `marker, but ${MACRO_PROBLEMS[marker.id]}` };
  if (marker || wrapper)
    return {
      status: "migrated",
      meaning: [marker && "statement marker", wrapper && "wrapper around a name"].filter(Boolean).join(", or "),
    };
  if (hint) return { status: "migrated", meaning: hint.isLikely ? "[[likely]]" : "[[unlikely]]" };
  return isCandidate
    ? { status: "candidate", meaning: "only discards its arguments, but its name does not say so" }
    : null;
}

function originOf({ files }: Project, { origin }: Definition): string {
  if (origin.kind !== "file") return origin.kind === "option" ? "--define" : `built in (${origin.library})`;
  const { source } = files.consult(origin.file);
  return `${source.path}:${source.lineAt(origin.directive.start).number}`;
}

function usesOf({ index, files, vocabulary }: Project, name: string): number {
  const counts = index
    .mentioning(name)
    .filter((file) => files.isRewritable(file))
    .map((file) => {
      const lexed = files.consult(file);
      const inMacros = lexed.directives
        .filter((line) => line.name === "define" && !vocabulary.has(line.operand))
        .flatMap(({ tokens }) => tokens.slice(1));
      return lexed.occurrences(name).length + inMacros.filter(({ text }) => text === name).length;
    });
  return counts.reduce((sum, count) => sum + count, 0);
}
