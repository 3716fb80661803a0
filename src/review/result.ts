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
export interface ReviewResult {
  readonly accepted: readonly Fix[];
  /** One for each fix that was skipped for good. */
  readonly comments: readonly Fix[];
  readonly written: WriteResult;
}

export function applyAnswers(migration: Migration, answers: Answers): ReviewResult {
  const accepted = applicable(answers.acceptedFixes());
  const comments = keepFixes(migration.files, answers.with("silenced"), accepted);
  return { accepted, comments, written: writeFixes(migration, [...accepted, ...comments]) };
}

/** The summary of any run that writes, then the count of each answer, and last whatever went wrong. */
export function resultRows(found: Report, answers: Answers, result: ReviewResult, display: Display): string[] {
  const { colors } = display;
  const { accepted, written } = result;
  const applied = new Set(written.applied);
  const fixes = accepted.filter((fix) => applied.has(fix));
  const { migration } = found;
  const outcome = { fixes, attempted: accepted, written, command: [], verification: undefined };
  const report: Report = { ...found, ...outcome };
  const problems = [...errorsOf(report), ...written.notes].map(({ path, message }) => `${path}: ${message}`);
  return [
    ...(answers.questions.length > 0 ? [""] : []),
    summary(report).trimEnd(),
    ...(answers.questions.length > 0 ? tally(answers, result) : []).flatMap((line) => paragraph(line, display)),
    ...(migration.findings.some((finding) => finding.reason)
      ? paragraph("A run without -i lists the kept sites, with what to do about each.", display)
      : []),
    ...problems.flatMap((problem) => paragraph(problem, display).map(colors.red)),
  ];
}

function tally(answers: Answers, { accepted, comments, written }: ReviewResult): string[] {
  const ruledOut = answers.ruledOut();
  const skipped = answers.with("skipped").length;
  const unanswered = answers.with(undefined).filter((question) => !ruledOut.has(question)).length;
  const applied = new Set(written.applied);
  const applicableFixes = new Set(accepted);
  const given = answers.with("accepted").map((question) => answers.fixOf(question));
  const fixes = given.filter((fix) => applicableFixes.has(fix));
  const unwritten = [...fixes, ...comments].filter((fix) => !applied.has(fix)).length;
  const left = answers.questions.length - fixes.length - skipped - comments.length - unanswered;
  const hasEdits = answers.steps.some((step) => step.manualEdits.length > 0);
  const rarer = Object.entries({
    "skipped for good": comments.length,
    [`left because of a fix that was skipped${hasEdits ? " or edited" : ""}`]: left,
    "not reached": unanswered,
  }).flatMap(([what, number]) => (number > 0 ? `${digits(number)} ${what}` : []));
  const counts = [`${digits(fixes.length)} accepted`, `${digits(skipped)} skipped`, ...rarer];
  return [
    `Of ${count(answers.questions.length, "fix")}: ${counts.join(", ")}.`,
    ...(unwritten > 0 ? [`${count(unwritten, "answer")} could not be carried out; see below.`] : []),
    ...(skipped + unanswered + unwritten + left > 0 ? ["The next run offers what is left."] : []),
  ];
}
