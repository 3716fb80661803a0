import { plainSpelling } from "../lexer/words.js";
import type { Finding } from "../model/finding.js";

/** A macro, or a marker function such as `boost::ignore_unused`. A cast or an attribute specifier has no name. */
const NAME = /^[\p{ID_Continue}$:]+$/u;

/** Tests a name against the patterns of `--macro`, in which `*` stands for any characters. No patterns match every name. */
export function macroMatcher(patterns: readonly string[]): (name: string) => boolean {
  if (patterns.length === 0) return () => true;
  const sources = patterns.map((pattern) => pattern.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*"));
  const matcher = new RegExp(`(?:^|::)(?:${sources.join("|")})$`);
  return (name) => [NAME, matcher].every((pattern) => pattern.test(plainSpelling(name)));
}

/** Leaves the sites of the chosen macros, and those that share a fix with one: half a fix is no correct program. */
export function selectMacros(findings: readonly Finding[], patterns: readonly string[]): readonly Finding[] {
  if (patterns.length === 0) return findings;
  const isChosen = macroMatcher(patterns);
  const fixes = new Set(findings.flatMap(({ spelling, fix }) => (fix && isChosen(spelling) ? fix : [])));
  return findings.filter(({ spelling, fix }) => (fix ? fixes.has(fix) : isChosen(spelling)));
}

export function patternsMatchingNone(patterns: readonly string[], names: readonly string[]): string[] {
  return patterns.filter((pattern) => !names.some(macroMatcher([pattern])));
}
