import { isDeepStrictEqual } from "node:util";
import type { Finding, Fix } from "../model/finding.js";

/** A fix and the sites that it rewrites. It is asked about at the first of them. */
export interface Question {
  readonly fix: Fix;
  readonly sites: readonly [Finding, ...Finding[]];
}

/** One question for each fix, in the order of the findings. */
export function questionsOf(findings: readonly Finding[]): Question[] {
  const sitesByFix = new Map<Fix, [Finding, ...Finding[]]>();
  for (const finding of findings) {
    if (!finding.fix) continue;
    const sites = sitesByFix.get(finding.fix);
    if (sites) sites.push(finding);
    else sitesByFix.set(finding.fix, [finding]);
  }
  return Array.from(sitesByFix, ([fix, sites]) => ({ fix, sites }));
}

/** Which of its safe styles the fix is in. */
export function styleIndex(fix: Fix): number {
  return fix.styles?.findIndex((form) => isDeepStrictEqual(form.changes, fix.changes)) ?? -1;
}

/** The fix in the next style that is safe for it, or null when it has no other. */
export function inNextStyle(fix: Fix): Fix | null {
  const { styles = [] } = fix;
  return styles.length < 2 ? null : { ...fix, ...styles[(styleIndex(fix) + 1) % styles.length] };
}

/** Picks the questions that are asked in the same file as this one. */
export function inFileOf({ sites }: Question): (other: Question) => boolean {
  return (other) => other.sites[0].path === sites[0].path;
}
