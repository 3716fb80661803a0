import { isDeepStrictEqual } from "node:util";
import type { Finding, Fix, ParameterStyle } from "../model/finding.js";
import { groupBy } from "../model/grouping.js";

/** A fix and the sites that it rewrites. It is asked about at the first of them. */
export interface Question {
  readonly fix: Fix;
  readonly sites: readonly [Finding, ...Finding[]];
}

/** One question for each fix, in the order of the findings. */
export function questionsOf(findings: readonly Finding[]): Question[] {
  return [...groupBy(findings, ({ fix }) => fix)].flatMap(([fix, sites]) => (fix ? { fix, sites } : []));
}

/** Which of its safe styles the fix is in. */
export function styleOf(fix: Fix): ParameterStyle | undefined {
  return fix.styles?.find((form) => isDeepStrictEqual(form.changes, fix.changes))?.style;
}

/** The styles that the review offers. Of the two ways to write a comment, it is the one that `--params` chose. */
export function stylesOf({ fix }: Question): NonNullable<Fix["styles"]> {
  const unwanted = styleOf(fix) === "spaced" ? "comment" : "spaced";
  return fix.styles?.filter(({ style }) => style !== unwanted) ?? [];
}

/** A question's fix in the style after that of `shown`, or null when it has no other. */
export function inNextStyle(question: Question, shown: Fix): Fix | null {
  const styles = stylesOf(question);
  const index = styles.findIndex(({ style }) => style === styleOf(shown));
  return styles.length < 2 ? null : { ...shown, ...styles[(index + 1) % styles.length] };
}

/** The questions with each after those whose fixes it requires. */
export function inAskingOrder(questions: readonly Question[]): Question[] {
  const fixes = new Map(questions.map(({ fix }) => [fix.id, fix]));
  const depths = new Map<string, number>();
  const depthOf = (id: string): number => {
    const known = depths.get(id);
    if (known !== undefined) return known;
    // Fixes may require one another.
    depths.set(id, 0);
    const depth = (fixes.get(id)?.requires ?? []).reduce((most, other) => Math.max(most, depthOf(other) + 1), 0);
    depths.set(id, depth);
    return depth;
  };
  return questions.toSorted((a, b) => depthOf(a.fix.id) - depthOf(b.fix.id));
}

/** Picks the questions that are asked in the same file as this one. */
export function inFileOf({ sites }: Question): (other: Question) => boolean {
  return (other) => other.sites[0].path === sites[0].path;
}
