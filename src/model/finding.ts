import type { Position, Span } from "../files/source-file.js";
import type { Change, Formatter } from "./change.js";

/** What a never-used parameter becomes: `int /*x*\/`, `int /* x *\/`, `int`, or `[[maybe_unused]] int x`. */
export type ParameterStyle = "comment" | "spaced" | "unnamed" | "attribute";

/** One way to carry out a fix. */
export interface Form {
  /** Short and imperative: "Comment out the name `depth`". */
  readonly title: string;
  /** One sentence on why this form was chosen. */
  readonly why: string;
  /** Files must be written in the order in which they first appear here, so that a stopped run can be completed. */
  readonly changes: readonly Change[];
}

/**
 * Changes that need each other. Any subset of a run's fixes is a correct program.
 * Findings that share a fix share the object.
 */
export interface Fix extends Form {
  /** Unique in a run, and the same from run to run on the same files. */
  readonly id: string;
  /** For a review, every style that is safe here, the present one included. `{ ...fix, ...form }` is the fix in that style. */
  readonly styles?: readonly (Form & { readonly style: ParameterStyle })[];
  /** Ids of the fixes without which this one is left out: a macro's definition goes only with all of its uses. */
  readonly requires?: readonly string[];
  /** Its sites are uses of a macro that stays. They are at most moved. */
  readonly keepsSites?: true;
  /** Says that the attribute now acts on compilers for which the old macro was empty, or that a macro that stays may be public. */
  readonly caution?: string;
  /** Lays out the changed lines of its files, wherever the fix is shown or written. */
  readonly formatter?: Formatter;
}

export interface Reason {
  /** Stable and kebab-case. */
  readonly id: string;
  /** Says why the site stays and what the user can do. */
  readonly message: string;
  /** The option with which this site would no longer be held back, such as `--std c23`. */
  readonly unlockedBy?: string;
  /** A rule that may rewrite this site. That depends on other sites too. */
  readonly mayBeHelpedBy?: string;
}

export type Verdict = { readonly fix: Fix; readonly reason: null } | { readonly fix: null; readonly reason: Reason };

/** A site, and what becomes of it. */
export type Finding = Span &
  Position &
  Verdict & {
    readonly path: string;
    readonly rule: string;
    /** `UNUSED`, `(void)`, `__attribute__((noreturn))`. */
    readonly spelling: string;
  };

/** The fixes of some findings, each once, in the order of their first sites. */
export function fixesOf(findings: readonly Finding[]): Fix[] {
  return [...new Set(findings.flatMap((finding) => finding.fix ?? []))];
}

/** The chosen fixes, less those that require one that was not chosen. */
export function applicable(chosen: readonly Fix[]): Fix[] {
  const ids = new Set(chosen.map((fix) => fix.id));
  const kept = chosen.filter((fix) => fix.requires?.every((id) => ids.has(id)) ?? true);
  return kept.length === chosen.length ? kept : applicable(kept);
}

/** A fix, then those that it requires, directly or not. */
export function withRequired(fix: Fix, byId: ReadonlyMap<string, Fix>): Fix[] {
  const found = new Set([fix]);
  for (const { requires = [] } of found) for (const id of requires) found.add(byId.get(id) ?? fix);
  return [...found];
}

/** The files that some fixes delete, sorted. */
export function deletedPaths(fixes: readonly Fix[]): string[] {
  const deletions = fixes.flatMap((fix) => fix.changes.filter((change) => change.kind === "delete-file"));
  return [...new Set(deletions.map((change) => change.path))].sort();
}
