import { applicable, type Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { errorsOf, type Report } from "../report/report.js";
import { summary } from "../report/summary.js";
import { count, digits } from "../report/wording.js";
import { writeFixes, type WriteResult } from "../engine/write-fixes.js";
import type { Answers } from "./answers.js";
import { type Display, paragraph } from "./display.js";
import { keepFixes } from "./keep-comment.js";

/** What became of the answers. */
export interface Outcome {
  readonly accepted: readonly Fix[];
  /** One for each fix that was skipped for good. */
  readonly comments: readonly Fix[];
  readonly written: WriteResult;
}

export function applyAnswers(migration: Migration, answers: Answers): Outcome {
  const accepted = applicable(answers.acceptedFixes());
  const comments = keepFixes(migration.files, answers.with("silenced"), accepted);
  return { accepted, comments, written: writeFixes(migration, [...accepted, ...comments]) };
}

/** The summary of any run that writes, then the count of each answer, and last whatever went wrong. */
export function outcomeRows(migration: Migration, answers: Answers, outcome: Outcome, display: Display): string[] {
  const { colors } = display;
  const { accepted, written } = outcome;
  const applied = new Set(written.applied);
  const fixes = accepted.filter((fix) => applied.has(fix));
  const report: Report = { migration, fixes, written, command: [], color: colors.isColorSupported };
  const problems = [...errorsOf(report), ...written.notes].map(({ path, message }) => `${path}: ${message}`);
  return [
    ...(answers.questions.length > 0 ? [""] : []),
    summary(report).trimEnd(),
    ...(answers.questions.length > 0 ? tally(answers, outcome) : []).flatMap((line) => paragraph(line, display)),
    ...(migration.findings.some((finding) => finding.reason)
      ? paragraph("A run without -i lists the kept sites, with what to do about each.", display)
      : []),
    ...problems.flatMap((problem) => paragraph(problem, display).map(colors.red)),
  ];
}

function tally(answers: Answers, { accepted, comments, written }: Outcome): string[] {
  const ruledOut = answers.ruledOut();
  const skipped = answers.with("skipped").length;
  const unanswered = answers.with(undefined).filter((question) => !ruledOut.has(question)).length;
  const unwritten = accepted.length + comments.length - written.applied.length;
  const rarer = Object.entries({
    "skipped for good": comments.length,
    "left because of a fix that was skipped": ruledOut.size,
    "not reached": unanswered,
  }).flatMap(([what, number]) => (number > 0 ? `${digits(number)} ${what}` : []));
  const counts = [`${digits(accepted.length)} accepted`, `${digits(skipped)} skipped`, ...rarer];
  return [
    `Of ${count(answers.questions.length, "fix")}: ${counts.join(", ")}.`,
    ...(unwritten > 0 ? [`${count(unwritten, "answer")} could not be carried out; see below.`] : []),
    ...(skipped + unanswered + unwritten > 0 ? ["The next run offers what is left."] : []),
  ];
}
