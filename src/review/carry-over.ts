import type { TextEdit } from "../edit/edit-builder.js";
import { lineEdits } from "../edit/line-edits.js";
import type { Span } from "../files/source-file.js";
import { type Change, startOf } from "../model/change.js";
import type { Finding, Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { offsetAfter } from "../edit/edited-spans.js";
import { Answers, type Step } from "./answers.js";
import { editsUnder } from "./manual-edit.js";
import { type Question, questionsOf, styleOf } from "./question.js";

type Place = Span & { readonly path: string };

/**
 * The answers for a migration that was made anew. An answer is carried over when the lines of its sites are unchanged.
 * For an accepted fix, so must be what it does and where: nothing is written that the user has not seen.
 */
export function carryOver(old: Answers, before: Migration, after: Migration): Answers {
  const moved = placeMover(before, after);
  const answers = new Answers(questionsOf(after.findings), after.files);
  const bySites = new Map(answers.questions.map((question) => [sitesKey(question.sites), question]));
  const counterpartOf = ({ sites }: Question): Question | undefined => bySites.get(sitesKey(sites.map(moved)));

  function restyled(question: Question, counterpart: Question): Fix {
    const fix = old.fixOf(question);
    const style = fix === question.fix ? undefined : styleOf(fix);
    const form = counterpart.fix.styles?.find((one) => one.style === style);
    return form ? { ...counterpart.fix, ...form } : counterpart.fix;
  }

  function carried(question: Question, { answer }: Step): Question | [] {
    const counterpart = counterpartOf(question);
    if (!counterpart) return [];
    const fix = restyled(question, counterpart);
    const isSame = changesKey(old.fixOf(question), moved) === changesKey(fix, (place) => place);
    if (answer === "accepted" && !isSame) return [];
    return answers.restyle(counterpart, fix) || answer !== "accepted" ? counterpart : [];
  }

  for (const step of old.steps) {
    const answered = step.answered.flatMap((question) => carried(question, step));
    const [asked] = answered;
    const manualEdits = step.manualEdits.flatMap((edit) => moved(edit) ?? []);
    if (!asked || manualEdits.length < step.manualEdits.length) continue;
    const isUnderSame = (): boolean =>
      editsUnder(before.files, old.acceptedFixes(), step.manualEdits) ===
      editsUnder(after.files, [...answers.acceptedFixes(), answers.fixOf(asked)], manualEdits);
    if (manualEdits.length === 0 || isUnderSame())
      answers.record({ answer: step.answer, asked, answered, manualEdits });
  }

  const current = old.current && counterpartOf(old.current);
  if (old.current && current) {
    answers.restyle(current, restyled(old.current, current));
    answers.jump((question) => question === current);
  }
  return answers;
}

/** Gives the place in the new files of one in the old; null when its lines have changed. */
function placeMover(before: Migration, after: Migration): <T extends Place>(place: T) => T | null {
  const editsByPath = new Map<string, TextEdit[]>();
  for (const [path, file] of before.files) {
    const fresh = after.files.get(path);
    if (fresh) editsByPath.set(path, fresh.bytes.equals(file.bytes) ? [] : lineEdits(file.text, fresh.text));
  }
  return (place) => {
    const edits = editsByPath.get(place.path);
    if (!edits || edits.some(({ start, end }) => end > place.start && start < Math.max(place.end, place.start + 1)))
      return null;
    const start = offsetAfter(edits, place.start);
    return { ...place, start, end: start + place.end - place.start };
  };
}

function sitesKey(sites: readonly (Finding | null)[]): string {
  return JSON.stringify(sites.map((site) => site && [site.path, site.start, site.end, site.rule]));
}

function changesKey({ changes }: Fix, moved: (place: Place) => Place | null): string {
  const offsetOf = (change: Change): number | undefined => {
    const start = startOf(change);
    return change.kind === "delete-file" ? 0 : moved({ path: change.path, start, end: start })?.start;
  };
  const textOf = (change: Change): string =>
    "text" in change ? change.text : change.kind === "attach" ? change.attribute : "";
  return JSON.stringify(changes.map((change) => [change.kind, change.path, offsetOf(change), textOf(change)]));
}
