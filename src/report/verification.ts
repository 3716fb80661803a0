import type { VerifyStatus, Verification } from "../model/verification.js";
import { count, listLines, tallyRow } from "./wording.js";

const OUTCOMES: Readonly<Record<VerifyStatus, string>> = {
  verified: "verified: no new error, no new warning, the same code",
  "diagnostics-only": "gave no new error or warning; an MSVC-style driver's code is not compared",
  "command-passed": "passed the command, which may not have compiled them",
  "partly-seen": "seen by a compiler only in part",
  "no-unit": "not seen: no unit of the database reads the file",
  "inactive-branch": "not seen: in an inactive #if branch",
  "unit-skipped": "not seen: their units could not be checked",
  "held-back": "held back",
};

export function outcomeCounts({ outcomes }: Verification): Partial<Record<VerifyStatus, number>> {
  const counts: Partial<Record<VerifyStatus, number>> = {};
  for (const outcome of outcomes.values()) counts[outcome] = (counts[outcome] ?? 0) + 1;
  return counts;
}

/** Which fixes a compiler saw and which it did not. The lines hold the user's text as it is. */
export function verificationLines(verification: Verification): string[] {
  const { database, command, checkedUnits, skippedUnits, outcomes, runs } = verification;
  const checks = [
    ...(database === null
      ? []
      : [`${count(checkedUnits, "unit")} of ${database} (${count(runs.compiler, "compile")})`]),
    ...(command === null ? [] : [`\`${command}\` (${count(runs.command, "run")})`]),
  ];
  if (outcomes.size === 0) return ["There was no fix to verify."];
  const counts = outcomeCounts(verification);
  const lines = [`Checked ${count(outcomes.size, "fix")} with ${checks.join(" and ")}:`];
  for (const [outcome, meaning] of Object.entries(OUTCOMES)) {
    const fixes = counts[outcome as VerifyStatus];
    if (fixes) lines.push(tallyRow(fixes, meaning));
  }
  const skipped = skippedUnits.map(({ path, message }) => `${path}: ${message}`);
  return [...lines, ...listLines(`${count(skipped.length, "unit")} could not be checked:`, skipped)];
}
