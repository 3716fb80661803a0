import type { Finding } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { rankBy } from "../report/group-by.js";
import { count, digits } from "../report/wording.js";
import type { Answer, Answers, Step } from "./answers.js";
import { type Display, paragraph } from "./display.js";
import { ALL_KEYS, helpRows, isKey, type Key } from "./keys.js";
import { inNextStyle, type Question } from "./question.js";
import { questionRows } from "./question-rows.js";

const FIRST_CONTEXT = 3;

/** What is said in reply to each key. It knows nothing of terminals: keys come in, and rows to print go out. */
export class Dialogue {
  #context = FIRST_CONTEXT;
  #hasQuit = false;

  constructor(
    readonly migration: Migration,
    readonly answers: Answers,
    readonly display: Display,
  ) {}

  get isOver(): boolean {
    return this.#hasQuit || !this.answers.current;
  }

  /** The line that waits for a key, in the longest form that leaves room for the cursor. */
  get prompt(): string {
    const { current, number, questions } = this.answers;
    if (!current || this.#hasQuit) return "";
    const hasStyles = inNextStyle(current.fix) !== null;
    const inFile = this.answers.with(undefined).filter(inFileOf(current)).length - 1;
    const keys = ALL_KEYS.filter((key) => (key !== "s" || hasStyles) && (key !== "k" || number > 1));
    const ask = `Accept this fix [${keys.join(",")}]? `;
    const forms = [
      ...(inFile > 0 ? [`(${number}/${questions.length}, ${inFile} more in this file) ${ask}`] : []),
      `(${number}/${questions.length}) ${ask}`,
      `Accept [${keys.join(",")}]? `,
      "Accept [y,n,?]? ",
    ];
    return this.display.colors.bold(forms.find((form) => form.length < this.display.columns) ?? "? ");
  }

  opening(): string[] {
    const fixes = count(this.answers.questions.length, "fix");
    const files = count(new Set(this.answers.questions.map(({ sites }) => sites[0].path)).size, "file");
    return [
      ...paragraph(`${fixes} to review in ${files}. Files are written when you finish or stop.`, this.display),
      ...keptNotice(this.migration.findings).flatMap((notice) => this.#say(notice)),
      ...paragraph("Press y to accept, n to skip, k to go back, q to stop, ? for all keys.", this.display),
      ...this.#question(),
    ];
  }

  press(key: string): string[] {
    const question = this.answers.current;
    if (!question) return [];
    return isKey(key) ? this.#act(key, question) : this.#say(`${key} does nothing here; ? lists the keys.`);
  }

  #act(key: Key, question: Question): string[] {
    const [site] = question.sites;
    const inFile = inFileOf(question);
    const ofRule = (other: Question): boolean => other.sites[0].rule === site.rule;
    switch (key) {
      case "y":
        return this.#answer(question, "accepted");
      case "n":
        return this.#answer(question, "skipped");
      case "a":
        return this.#answer(question, "accepted", { covers: inFile, name: `in ${site.path}` });
      case "d":
        return this.#answer(question, "skipped", { covers: inFile, name: `in ${site.path}` });
      case "A":
        return this.#answer(question, "accepted", { covers: ofRule, name: `of ${site.rule}` });
      case "x":
        return this.#answer(question, "silenced");
      case "s":
        return this.#nextStyle(question);
      case "k":
        return this.#back();
      case "+":
        this.#context = 2 * this.#context + FIRST_CONTEXT;
        return this.#question();
      case "q":
        this.#hasQuit = true;
        return [];
      case "?":
        return helpRows(this.display);
    }
  }

  #answer(
    question: Question,
    answer: Answer,
    scope?: { covers: (other: Question) => boolean; name: string },
  ): string[] {
    const others = this.answers.answer(question, answer, scope?.covers).answered.length - 1;
    const more = scope && others > 0 ? `, with ${digits(others)} more ${scope.name}` : "";
    const { green, yellow } = this.display.colors;
    const said = {
      accepted: () => `Accepted${more}.`,
      skipped: () => `Skipped${more}.`,
      silenced: () => `Skipped for good. ${this.#keepNotice(question)}`,
    }[answer]();
    this.#context = FIRST_CONTEXT;
    return [...this.#say(said).map(answer === "accepted" ? green : yellow), ...this.#question()];
  }

  #keepNotice({ sites }: Question): string {
    const lines = new Set(sites.map(lineOf));
    const others = this.migration.findings.filter((site) => lines.has(lineOf(site))).length - sites.length;
    const notice = `${lines.size === 1 ? "Its line gets" : `Its ${lines.size} lines get`} a \`stdattr: keep\` comment`;
    return others > 0
      ? `${notice}, which also silences ${count(others, "other site")} there, if it stays.`
      : `${notice}.`;
  }

  #nextStyle(question: Question): string[] {
    const fix = inNextStyle(this.answers.fixOf(question));
    if (!fix) return this.#say("No other style is safe here.");
    this.answers.restyle(question, fix);
    return this.#question();
  }

  #back(): string[] {
    const step = this.answers.undo();
    if (!step) return this.#say("This is the first fix.");
    this.#context = FIRST_CONTEXT;
    return [...this.#say(undoNotice(step)), ...this.#question()];
  }

  #question(): string[] {
    const { migration, answers, display } = this;
    const question = answers.current;
    if (!question) return [];
    let context = this.#context;
    let rows = questionRows(migration, answers, question, context, display);
    // Unless more was asked for, context gives way so that the heading stays in the window.
    while (this.#context === FIRST_CONTEXT && context > 1 && rows.length > display.rows) {
      rows = questionRows(migration, answers, question, --context, display);
    }
    return rows;
  }

  #say(text: string): string[] {
    return paragraph(text, this.display);
  }
}

/** Said first, so that nobody answers every question and only then learns that an option was missing. */
function keptNotice(findings: readonly Finding[]): string[] {
  const kept = findings.filter((finding) => finding.reason);
  if (kept.length === 0) return [];
  const [best] = rankBy(kept, (finding) => finding.reason?.unlockedBy);
  const hint = best ? `; ${best[0]} would unlock ${digits(best[1].length)}` : "";
  return [`Kept, and not asked about: ${count(kept.length, "site")}${hint}.`];
}

function inFileOf({ sites }: Question): (other: Question) => boolean {
  return (other) => other.sites[0].path === sites[0].path;
}

function lineOf({ path, line }: Finding): string {
  return `${path}:${line}`;
}

function undoNotice({ answer, answered }: Step): string {
  return `Taken back: ${count(answered.length, `${answer} fix`)}.`;
}
