import { applicable, type Finding, type Fix, fixesOf, type Reason } from "../model/finding.js";
import type { Migration, Retirement } from "../model/migration.js";
import { because } from "../model/reasons.js";
import type { Failure } from "./failure.js";

/** Rules that change code by design. A unit must compile to the same code all the same. */
const REMEDIES_FOR_CODE: Readonly<Record<string, string>> = {
  noreturn:
    "Callers now learn that the function does not return, and drop the code after the call. " +
    "If it never returns, apply this fix without --verify.",
  likely: "The attribute weighs a branch differently from the built-in. To accept that, apply it without --verify.",
};

/** Which fixes remain, and why the others were held back. */
export class FixSelection {
  readonly all: readonly Fix[];
  readonly #failing = new Map<Fix, Failure>();
  #remaining: readonly Fix[];

  constructor(readonly migration: Migration) {
    this.all = fixesOf(migration.findings);
    this.#remaining = applicable(this.all);
  }

  get remaining(): readonly Fix[] {
    return this.#remaining;
  }

  holdBack(failing: ReadonlyMap<Fix, Failure>): void {
    if (failing.size === 0) return;
    for (const [fix, failure] of failing) if (!this.#failing.has(fix)) this.#failing.set(fix, failure);
    this.#remaining = applicable(this.#remaining.filter((fix) => !failing.has(fix)));
  }

  /** The migration in which the fixes that were held back are kept sites. */
  result(): Migration {
    const remaining = new Set(this.#remaining);
    const { findings, retirements } = this.migration;
    const keep = (finding: Finding): Finding =>
      finding.fix && !remaining.has(finding.fix)
        ? { ...finding, fix: null, reason: this.#reason(finding.fix, finding.rule) }
        : finding;
    const stop = (retirement: Retirement): Retirement => {
      const fix = this.all.find(({ id }) => id === retirement.fixId);
      if (!fix || remaining.has(fix)) return retirement;
      const holders = findings.filter(
        (use) => use.fix && !remaining.has(use.fix) && fix.requires?.includes(use.fix.id),
      );
      return { ...retirement, fixId: null, heldBy: holders.map(({ path, line }) => ({ path, line })) };
    };
    return { ...this.migration, findings: findings.map(keep), retirements: retirements.map(stop) };
  }

  #reason(fix: Fix, rule: string): Reason {
    const failure = this.#failing.get(fix);
    if (!failure) return because("verify-depends", "it can go only together with a fix that was held back");
    const remedy = failure.kind === "code" ? REMEDIES_FOR_CODE[rule] : undefined;
    return because(`verify-${failure.kind}`, `with this fix, ${failure.description}`, remedy);
  }
}

export function areSameFixes(one: readonly Fix[], other: readonly Fix[]): boolean {
  const ones = new Set(one);
  return one.length === other.length && other.every((fix) => ones.has(fix));
}
