import type { Span } from "../../files/source-file.js";
import { Cache } from "../../model/cache.js";
import type { Change } from "../../model/change.js";
import type { Token } from "../../lexer/token.js";
import { familyOf, type MacroFamily } from "../../semantics/macros/macro-family.js";
import { meaningsAnywhere } from "../../semantics/macros/vocabulary.js";
import type { ParsedFile } from "../../semantics/parsed-file.js";
import type { AttributeSite, Site } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { contextMovingMacros, moveMacro, SWITCHED } from "../fixes/move-macro.js";
import { respellDefinition } from "../fixes/respell-definition.js";
import { type Matcher, matcherOf } from "../matcher.js";
import type { Outcome } from "../outcome.js";
import type { Rule } from "../rule.js";

/** A use of an attribute macro that cannot give way to the standard form, and has a vendor's spelling in a definition. */
export interface StayingMacro {
  readonly spelling: string;
  /** Without a switch of the project's, it stays for an argument that the standard form has no place for. */
  readonly hasSwitch: boolean;
  /** What keeps a definition or a use, in any file, from changing with the others; else null. */
  readonly obstacle: string | null;
  /** A header among the files whose definitions would change; else null. */
  readonly header: string | null;
  /** A definition uses a macro that is empty for some compiler, and would spell the attribute out instead. */
  readonly reachesMoreCompilers: boolean;
}

export interface StayingMacroFixer {
  /** One fix that writes the standard spelling in each definition, and moves each use to where that is allowed. */
  respell(caution: string | null): Outcome;
}

interface Plan extends Pick<StayingMacro, "obstacle" | "header" | "reachesMoreCompilers"> {
  readonly name: string;
  readonly changes: readonly Change[];
}

const plans = new Cache<string, Plan>();
const familyPlans = new Cache<string, Plan>();

export function matchStayingMacro(): Matcher<StayingMacro, StayingMacroFixer> {
  return matcherOf({
    subjects: SWITCHED,
    coversMacroBodies: true,
    select: (site) => (mustStay(site) ? site : null),
    describe: (site, context): StayingMacro => ({
      ...planFor(site, context),
      spelling: site.spelling,
      hasSwitch: site.macro?.projectSwitch !== null,
    }),
    fixer: (site, context): StayingMacroFixer => ({
      respell(caution) {
        const { name, changes, obstacle } = planFor(site, context);
        if (obstacle) throw new Error(`\`${name}\` cannot be respelled: ${obstacle}`);
        return {
          id: `respell:${name}`,
          title: `Write [[${site.means}]] in the definition of \`${name}\``,
          why: "The macro must stay, and each of its uses can stand where a standard attribute is allowed.",
          changes,
          keepsSites: true,
          ...(caution && { caution }),
        };
      },
    }),
  });
}

function mustStay(site: Site): site is AttributeSite {
  if (site.kind !== "attribute" || !site.macro || site.problem || !SWITCHED.some((kind) => kind === site.means))
    return false;
  const { hasLegacyDefinition, company, projectSwitch } = site.macro;
  return hasLegacyDefinition && company === "none" && (projectSwitch !== null || site.losesArgument);
}

function planFor(site: AttributeSite, context: FileContext): Plan {
  const { project } = context.file;
  return plans.get(project, site.spelling, () => {
    const family = familyOf(site.spelling, project);
    if ("unknown" in family) return blocked(family.unknown);
    return familyPlans.get(project, family.names.join(), () => planFamily(family, context.ruleFor(site), context));
  });
}

function blocked(obstacle: string): Plan {
  return { name: "", changes: [], obstacle, header: null, reachesMoreCompilers: false };
}

function planFamily(family: MacroFamily, rule: Rule | null, context: FileContext): Plan {
  const { project } = context.file;
  const whyFixed = (span: Span, file: ParsedFile): string | null => {
    const there = context.forFile(file);
    if (!project.files.isRewritable(file.id)) return "that file is not among those to rewrite";
    if (!rule || !there.isEnabled(rule)) return "the rule is turned off for that file";
    if (file.lexed.ambiguousLine !== null) return "that file can be read in more than one way";
    return there.suppressions.silences(span) ? "a comment silences it" : null;
  };
  const placeOf = ({ start }: Span, { path, lexed }: ParsedFile): string =>
    `${path}:${lexed.source.lineAt(start).number}`;

  const respelled: Change[] = [];
  let [name, header]: (string | null)[] = [null, null];
  let reachesMoreCompilers = false;
  const mayBeEmpty = ({ text }: Token): boolean =>
    !family.names.includes(text) &&
    meaningsAnywhere(project, text).some(({ attribute }) => attribute?.isEmptySomewhere);
  for (const definition of family.names.flatMap((one) => project.table.inProject(one))) {
    if (definition.origin.kind !== "file") continue;
    const file = project.consult(definition.origin.file);
    const directive = file.lexed.directiveAt(definition.origin.directive.start);
    const changes = directive
      ? respellDefinition(definition, directive, family, context.forFile(file))
      : "it could not be read";
    if (changes.length === 0) continue;
    const why = typeof changes === "string" ? changes : whyFixed(definition.origin.directive, file);
    if (why || typeof changes === "string")
      return blocked(
        `the definition of \`${definition.name}\` at ${placeOf(definition.origin.directive, file)} must stay: ${why}`,
      );
    respelled.push(...changes);
    reachesMoreCompilers ||= definition.body.some(mayBeEmpty);
    name ??= definition.name;
    header ??= project.includes.isUnit(file.id) ? null : file.path;
  }
  if (!name) return blocked("the vendor's spelling is in no definition of the project's");

  const moved: Change[] = [];
  for (const id of project.index.mentioningAny(family.names)) {
    const file = project.consult(id);
    const words = usesIn(file, family);
    const moving = words.length > 0 ? contextMovingMacros(file, context.policy) : null;
    for (const word of words) {
      const site = moving?.siteAt(word);
      const changes =
        moving && site?.kind === "attribute" ? moveMacro(site, family, moving) : "it could not be read as an attribute";
      if (changes.length === 0) continue;
      const why =
        typeof changes === "string"
          ? changes
          : (whyFixed(site ?? word, file) ?? (site && mustStay(site) ? null : "another rule rewrites it"));
      if (why || typeof changes === "string")
        return blocked(`the use of \`${word.text}\` at ${placeOf(word, file)} cannot take the standard form: ${why}`);
      moved.push(...changes);
    }
  }
  // The uses are written first, since a moved use is right with either spelling.
  return { name, changes: [...moved, ...respelled], obstacle: null, header: header ?? null, reachesMoreCompilers };
}

/** The family's names in a file's code, and in the bodies of its other macros. */
function usesIn({ lexed }: ParsedFile, family: MacroFamily): Token[] {
  const names = new Set(family.names);
  const bodies = lexed.directives.filter(
    (line) => line.name === "define" && !names.has(line.operand) && line.mentions(names),
  );
  return [
    ...lexed.tokens.among(names),
    ...bodies.flatMap(({ tokens }) => tokens.filter(({ text }) => names.has(text))),
  ];
}
