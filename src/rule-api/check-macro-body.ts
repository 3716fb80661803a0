// A site in a macro's body is checked in each file that uses the macro, with those uses written out. It is rewritten when
// its rule asks for the same changes at all of them, and they all lie in the body.
import { LIMITS } from "../files/limits.js";
import { Cache } from "../model/cache.js";
import type { Form, Reason } from "../model/finding.js";
import { isKept } from "../model/kept.js";
import { because, clauseOf } from "../model/reasons.js";
import { startingIn } from "../lexer/lexed-file.js";
import type { Directive } from "../lexer/token.js";
import type { Definition } from "../preprocessor/definition.js";
import { isWrittenForC } from "../semantics/language.js";
import { inlineUses } from "../semantics/macros/inline-uses.js";
import type { InlinedFile } from "../semantics/macros/inlined-file.js";
import { usersOf } from "../semantics/macros/macro-users.js";
import { whyUnsupported } from "../semantics/support.js";
import type { Site } from "../sites/site.js";
import type { FileContext } from "./file-context.js";
import { BodyChanges } from "./fixes/body-changes.js";
import { type Checked, settleJointFixes } from "./joint-fixes.js";
import type { Outcome, ProposedFix } from "./outcome.js";

const outcomes = new Cache<Directive, Map<Site, Outcome>>();
const budgets = new Cache<null, number>();

/** What becomes of a site, in code or in the body of a macro. */
export function checkSite(site: Site, context: FileContext): Outcome {
  const { directive } = site;
  const reason = context.whyUntouchable(site);
  const rule = context.ruleFor(site);
  if (!rule) return reason ?? because("not-allowed-here", "it stands for another attribute there");
  if (!reason || (reason.id === "in-macro-body" && rule.coversMacroBodies)) return rule.check(site, context);
  if (!directive || reason.id !== "in-macro-body") return reason;
  return outcomes.get(context, directive, () => checkBody(directive, context)).get(site) ?? reason;
}

function keep(fact: string, site: Site): Reason {
  return because(
    "in-macro-body",
    fact,
    site.kind === "marker" && site.form === "macro" ? undefined : "Rewrite it yourself.",
  );
}

function checkBody(directive: Directive, context: FileContext): Map<Site, Outcome> {
  const { file } = context;
  const results = new Map<Site, Outcome>();
  const definition = file.project.table.definitionAt(file.id, directive);
  if (!definition) return results;
  const open = new Set<Site>();
  const close = (site: Site, fact: string): void => {
    results.set(site, keep(fact, site));
    open.delete(site);
  };
  for (const site of startingIn(context.sites, directive)) {
    if (
      context.whyUntouchable(site)?.id !== "in-macro-body" ||
      (context.ruleFor(site)?.coversMacroBodies ?? true) ||
      context.suppressions.silences(site)
    )
      continue;
    const fact =
      whyNotFollowed(site, definition) ?? (mayBeRead(site, definition) ? null : whyNotInC(site, directive, context));
    if (fact) close(site, fact);
    else open.add(site);
  }
  if (open.size === 0) return results;

  const taken = new Set(open);
  const users = usersOf(definition, file.project);
  for (const inlined of "unknown" in users ? [users] : inlineUses(users, file, budgetFor(context))) {
    // Linux has hundreds of these, and each would else have its types resolved.
    const inC = "unknown" in inlined ? null : whyNotAtUse(inlined, context);
    for (const site of inC ? open : []) if (!mayBeRead(site, definition)) close(site, inC ?? "");
    if (open.size === 0) break;
    const found = "unknown" in inlined ? null : checkUses(inlined, taken, context);
    for (const site of open) {
      const verdicts = found?.get(site) ?? ["unknown" in inlined ? inlined.unknown : ""];
      const fact = agree(site, verdicts, results, definition);
      const fix = results.get(site);
      const onlyRemoves = fix && !isKept(fix) && fix.changes.every(({ kind }) => kind === "remove-statement");
      const why = fact ?? (onlyRemoves ? null : whyNotInC(site, directive, context));
      if (why) close(site, why);
    }
    if (open.size === 0) break;
  }
  return results;
}

/** The macros of one file share what may be read for them, so that a file of thousands takes no longer than a few. */
function budgetFor(context: FileContext): number {
  return budgets.get(context, null, () => {
    const macros = new Set(context.sites.flatMap(({ directive }) => directive ?? []));
    return LIMITS.textForMacroBodies / Math.max(16, macros.size);
  });
}

/** C code outside the project may use the macros of a C header. */
function whyNotInC(site: Site, { tokens: [name], branch }: Directive, context: FileContext): string | null {
  const feature = site.kind === "attribute" && site.means !== "vendor" ? site.means : "maybe_unused";
  const lack = name && isWrittenForC(context.file, branch) ? context.lacks({ ...name, branch }, feature) : null;
  return lack && `it is in the body of \`${name?.text}\`; ${asLackOfC(lack)}`;
}

/** Before C23, C has none of the standard forms. */
function whyNotAtUse({ original, firstUse, definition }: InlinedFile, { policy }: FileContext): string | null {
  const word = original.lexed.tokenFrom(firstUse);
  const lack = word && whyUnsupported(["maybe_unused"], word, original, policy.forFile(original).toolchain);
  if (lack?.id !== "c-language") return null;
  return `at the use of \`${definition.name}\` at ${original.path}:${original.lexed.source.lineAt(firstUse).number}, ${asLackOfC(lack)}`;
}

function asLackOfC(lack: Reason): string {
  return clauseOf(lack).replace(/, and (\S+) does not have .*/, ", and $1 has no standard attributes");
}

/** Whether the body may read each name of a marker after declaring it. Such a marker can go with nothing in its place. */
function mayBeRead(site: Site, { body }: Definition): boolean {
  const reads = (name: string): number =>
    body.filter(
      ({ text }, at) => text === name && body[at + 1]?.text !== "=" && body.findIndex((one) => one.text === name) < at,
    ).length;
  return site.kind === "marker" && !site.mayWrap && (site.names?.every(({ text }) => reads(text) > 1) ?? true);
}

/** What shows, without a look at any use, that no edit in the body will do. */
function whyNotFollowed(site: Site, { name, body }: Definition): string | null {
  const inBody = `it is in the body of \`${name}\``;
  if (site.kind === "comment") return `${inBody}, and a comment is no part of what that expands to`;
  if (site.kind !== "marker" || site.mayWrap) return null;
  const isPasted = site.operands.every((operand) => operand.some(({ text }) => text === "##"));
  if (isPasted && site.operands.length > 0) return null;
  if (!site.names) return `${inBody}, and its operand is not a plain name`;
  const lone = site.names.find((word) => body.filter(({ text }) => text === word.text).length < 2);
  return lone ? `${inBody}, and \`${lone.text}\` is declared outside it` : null;
}

/** Takes in what some uses make of a site. Gives the reason why it must stay, if there is one. */
function agree(
  site: Site,
  verdicts: readonly (ProposedFix | string)[],
  results: Map<Site, Outcome>,
  { name }: Definition,
): string | null {
  const isSame = (one: Form, other: Form): boolean => JSON.stringify(one.changes) === JSON.stringify(other.changes);
  for (const verdict of verdicts) {
    if (typeof verdict === "string") return verdict;
    const known = results.get(site) ?? verdict;
    if (isKept(known) || !isSame(known, verdict)) return `the uses of \`${name}\` need different edits in its body`;
    const styles = known.styles?.filter((one) => verdict.styles?.some((other) => isSame(one, other)));
    const caution = known.caution ?? verdict.caution;
    results.set(site, { ...known, ...(styles && { styles }), ...(caution && { caution }) });
  }
  return null;
}

/** For each site of the body, a fix to the definition from each of its copies in one file, or the reason why there is none. */
function checkUses(
  inlined: InlinedFile,
  sites: ReadonlySet<Site>,
  defining: FileContext,
): Map<Site, (ProposedFix | string)[]> {
  const { name } = inlined.definition;
  const byStart = new Map([...sites].map((site): [number | null, Site] => [site.start, site]));
  const originalOf = ({ start }: Site): Site | undefined => byStart.get(inlined.bodyOffset(start, "start", false));
  // The other markers of the file are checked where they stand. Here they are code like any other.
  const marksName = (site: Site): boolean => site.kind !== "attribute" || site.means === "maybe_unused";
  const context = defining.forSomeOf(
    inlined.file,
    (site) => !site.directive && (!marksName(site) || originalOf(site) !== undefined),
  );
  const checked: Checked = new Map();
  for (const copy of context.sites) {
    const [site, rule] = [originalOf(copy), originalOf(copy) && context.ruleFor(copy)];
    if (site && rule && rule === defining.ruleFor(site) && !context.suppressions.silences(copy))
      checked.set(copy, { rule, outcome: checkSite(copy, context) });
  }
  settleJointFixes(checked, context);

  const { path, lexed } = inlined.original;
  const mover = new BodyChanges(inlined, context, defining);
  const firstSites = new Map<ProposedFix | string, number>();
  const verdictOn = (copy: Site, site: Site, outcome: Outcome): ProposedFix | string => {
    const use = `the use of \`${name}\` at ${path}:${lexed.source.lineAt(inlined.originalOffset(copy.start)).number}`;
    if (isKept(outcome)) return `at ${use}, ${clauseOf(outcome)}`;
    const changes = mover.of(outcome.changes);
    if (!changes) return `${use} needs an edit outside the macro's own text`;
    const key = outcome.id ?? outcome;
    firstSites.set(key, firstSites.get(key) ?? site.start);
    const why = `Every use of \`${name}\` allows it.`;
    const styles = outcome.styles?.flatMap((form) => {
      const moved = mover.of(form.changes);
      return moved ? { ...form, why, changes: moved } : [];
    });
    const { title, caution } = outcome;
    return {
      id: `${defining.file.path}:${firstSites.get(key)}`,
      title,
      why,
      changes,
      ...(styles && { styles }),
      ...(caution && { caution }),
    };
  };
  const verdicts = new Map([...sites].map((site): [Site, (ProposedFix | string)[]] => [site, []]));
  for (const [copy, { outcome }] of checked) {
    const site = originalOf(copy);
    if (site) verdicts.get(site)?.push(verdictOn(copy, site, outcome));
  }
  for (const own of verdicts.values())
    if (own.length !== inlined.count || own.length === 0)
      own.push(`at a use of \`${name}\` in ${path}, it is no site of this rule, or is silenced`);
  return verdicts;
}
