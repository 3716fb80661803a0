import type { Finding } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { countedSite } from "../report/report.js";
import { countByOption } from "../report/site-counts.js";
import { count, digits } from "../report/wording.js";
import type { Answers, Step } from "./answers.js";
import type { Question } from "./question.js";

const MOST_NAMED_FILES = 3;

/** Kept sites are mentioned first, so that nobody answers every question and only then learns that an option was missing. */
export function openingNotices({ findings }: Migration, { questions }: Answers): string[] {
  const files = count(new Set(questions.map(({ sites }) => sites[0].path)).size, "file");
  const kept = findings.filter((finding) => finding.reason);
  const [best] = countByOption(kept.map(countedSite));
  const hint = best ? `; ${best.key} would unlock ${digits(best.total)}` : "";
  return [
    `${count(questions.length, "fix")} to review in ${files}. Files are written when you finish or stop.`,
    ...(kept.length > 0 ? [`Kept, and not asked about: ${count(kept.length, "site")}${hint}.`] : []),
    "Press y to accept, n to skip, k to go back, q to stop, ? for all keys.",
  ];
}

/** @param scope What the step's other questions have in common: "in a.cpp". */
export function answerNotice(migration: Migration, { answer, asked, answered, manualEdits }: Step, scope = ""): string {
  if (answer === "silenced") return `Skipped for good. ${keepNotice(migration, asked)}`;
  if (manualEdits.length > 0) return "Accepted as edited.";
  const more = answered.length > 1 ? `, with ${digits(answered.length - 1)} more ${scope}` : "";
  return `${answer === "accepted" ? "Accepted" : "Skipped"}${more}.`;
}

function keepNotice({ findings }: Migration, { sites }: Question): string {
  const lineOf = ({ path, line }: Finding): string => `${path}:${line}`;
  const lines = new Set(sites.map(lineOf));
  const others = findings.filter((site) => lines.has(lineOf(site))).length - sites.length;
  const notice = `${lines.size === 1 ? "Its line gets" : `Its ${lines.size} lines get`} a \`stdattr: keep\` comment`;
  return others > 0
    ? `${notice}, which also silences ${count(others, "other site")} there, if it stays.`
    : `${notice}.`;
}

export function undoNotice({ answer, answered, manualEdits }: Step): string {
  return `Taken back: ${count(answered.length, `${manualEdits.length > 0 ? "edited" : answer} fix`)}.`;
}

export function changeNotice(paths: readonly string[]): string {
  const names = paths.length > MOST_NAMED_FILES ? count(paths.length, "file") : paths.join(", ");
  return `${names} changed on the disk; reading ${paths.length === 1 ? "it" : "them"} again.`;
}

export function carryOverNotices(old: Answers, fresh: Answers): string[] {
  const answered = (answers: Answers): number => answers.questions.length - answers.with(undefined).length;
  if (answered(old) === 0) return [];
  const dropped = answered(old) - answered(fresh);
  const rest = dropped > 0 ? `; ${digits(dropped)} dropped, as the code is no longer the same` : "";
  return [`${count(answered(fresh), "answer")} carried over${rest}.`];
}
