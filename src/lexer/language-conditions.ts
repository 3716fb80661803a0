// What an `#if` on `__cplusplus` says of the language and the standard that compile a branch.
import {
  all,
  type Assignment,
  atomsOf,
  type Condition,
  conditionOf,
  implies,
  isDefined,
  not,
  satisfy,
} from "./conditions.js";
import type { Branch } from "./token.js";

const NAME = /^(?:defined )?(?:__cplusplus|c_plusplus)$/;
const COMPARISON = /^(?:__cplusplus ([<>=!]=?) (\d+)L?|(\d+)L? ([<>=!]=?) __cplusplus)$/i;
const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** An atom that compares `__cplusplus` with a number, turned so that the number is on the right. */
function comparisonIn(atom: string): { operator: string; version: number } | null {
  // `- 0` guards against an empty definition.
  const text = atom.replace(/\( (\w+(?: - 0)?) \)/g, "$1").replace(/__cplusplus - 0\b/, "__cplusplus");
  const [, after, right, left, before = ""] = COMPARISON.exec(text) ?? [];
  if (after) return { operator: after, version: Number(right) };
  return left ? { operator: MIRRORED[before] ?? before, version: Number(left) } : null;
}

/** C takes `__cplusplus` for 0. Undefined for an atom that does not follow from that. */
function valueInC(atom: string): boolean | undefined {
  if (NAME.test(atom)) return false;
  const { operator = "", version = 0 } = comparisonIn(atom) ?? {};
  if (operator === "") return undefined;
  return version === 0 ? ["==", "<=", ">="].includes(operator) : ["!=", "<=", "<"].includes(operator);
}

/** Whether a branch is compiled only as C++. */
export function isCxxOnly(branch: Branch | null): boolean {
  const condition = conditionOf(branch);
  const inC: Assignment = new Map();
  for (const atom of atomsOf(condition)) {
    const value = valueInC(atom);
    if (value !== undefined) inC.set(atom, value);
  }
  return inC.size > 0 && !satisfy(condition, inC);
}

/** Whether only C compiles a branch. */
export function isCOnly(branch: Branch | null): boolean {
  return implies(conditionOf(branch), not(isDefined("__cplusplus")));
}

/** Whether comparisons of `__cplusplus` rule a condition out for the standard of a year, as `__cplusplus >= 202002L` does for 2017. */
export function isOnlyAfter(year: number, condition: Condition): boolean {
  const older: Assignment = new Map();
  for (const atom of atomsOf(condition)) {
    const { operator = "", version = 0 } = comparisonIn(atom) ?? {};
    const itsYear = Math.floor(version / 100);
    const isAhead = itsYear > year || (itsYear === year && [">", "<="].includes(operator));
    if (isAhead) older.set(atom, ["<", "<=", "!="].includes(operator));
  }
  return older.size > 0 && !satisfy(condition, older);
}

/** Whether comparisons of `__cplusplus` rule a branch out for the standard of a year and all later ones. */
export function isOnlyBefore(year: number, branch: Branch | null): boolean {
  const condition = conditionOf(branch);
  const later: Assignment = new Map([["defined __cplusplus", true]]);
  for (const atom of atomsOf(condition)) {
    const { operator = "", version = Infinity } = comparisonIn(atom) ?? {};
    const itsYear = Math.floor(version / 100);
    const isPassed = itsYear < year || (itsYear === year && [">=", "<"].includes(operator));
    if (isPassed) later.set(atom, [">", ">=", "!="].includes(operator));
  }
  return later.size > 1 && !satisfy(condition, later) && satisfy(all(condition, isDefined("__cplusplus")));
}
