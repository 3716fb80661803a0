import { UserError } from "../files/user-error.js";
import type { Report } from "../report/report.js";
import { type Decision, Answers, type Step } from "./answers.js";
import { carryOver } from "./carry-over.js";
import { ChangedFiles } from "./changed-files.js";
import type { EditorFile } from "./editor.js";
import { helpRows, isKey, type Key, type Keypress } from "./keys.js";
import { editableResults, lineOfFix, manualEditsOf } from "./manual-edit.js";
import { answerNotice, carryOverNotices, changeNotice, openingNotices, undoNotice } from "./notices.js";
import { keyPrompt, searchPrompt } from "./prompt-line.js";
import { inFileOf, inNextStyle, type Question, questionsOf } from "./question.js";
import type { Screen } from "./screen.js";
import { matchesSearch } from "./search.js";

/** What a review needs from outside. */
export interface ReviewServices {
  /** Runs the search again, on the files as they are now. */
  rerun(): Promise<Report>;
  edit(files: readonly EditorFile[], line: number): Promise<Buffer[]>;
}

/** What follows a key: the current question is shown anew, or a remark is added to it, or nothing. */
type Reply = "question" | { readonly remark: string } | null;

/** Carries out each key of a review. */
export class ReviewSession {
  answers: Answers;
  /** How the user ended the review before its last question. */
  ending: "stopped" | "discarded" | null = null;
  #changedFiles: ChangedFiles;
  /** The search that is being typed. */
  #search: string | null = null;
  #lastSearch = "";

  constructor(
    public report: Report,
    private readonly screen: Screen,
    private readonly services: ReviewServices,
  ) {
    this.answers = new Answers(questionsOf(report.migration.findings), report.migration.files);
    this.#changedFiles = new ChangedFiles(report.migration);
  }

  get isOver(): boolean {
    return this.ending !== null || !this.answers.current;
  }

  get prompt(): string {
    const { current } = this.answers;
    if (!current || this.ending) return "";
    const { display } = this.screen;
    return this.#search === null ? keyPrompt(this.answers, current, display) : searchPrompt(this.#search, display);
  }

  open(): void {
    for (const notice of openingNotices(this.report.migration, this.answers)) this.screen.say(notice);
    this.screen.showQuestion(this.report.migration, this.answers);
  }

  /** The next key must wait until this one is carried out. */
  async press(key: Keypress): Promise<void> {
    const question = this.answers.current;
    if (!question || this.ending) return;
    const reply = await this.#reply(key, question);
    if (this.ending || this.#search !== null) return;
    const wasReread = await this.rereadChangedFiles();
    const remark = reply === "question" ? "" : reply?.remark;
    if (wasReread || reply === "question") this.screen.showQuestion(this.report.migration, this.answers, remark);
    else if (reply) this.screen.remark(this.report.migration, this.answers, remark);
  }

  /** True when a file had changed. If the search fails, the review goes on, and that file will not be written. */
  async rereadChangedFiles(): Promise<boolean> {
    const changed = this.#changedFiles.take();
    if (changed.length === 0) return false;
    const { yellow, red } = this.screen.display.colors;
    this.screen.say(changeNotice(changed), yellow);
    try {
      const report = await this.services.rerun();
      const answers = carryOver(this.answers, this.report.migration, report.migration);
      for (const notice of carryOverNotices(this.answers, answers)) this.screen.say(notice, yellow);
      this.report = report;
      this.answers = answers;
      this.#changedFiles = new ChangedFiles(report.migration);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.screen.say(error.message, red);
    }
    return true;
  }

  #reply(key: Keypress, question: Question): Reply | Promise<Reply> {
    if (key === "interrupt") return this.#act("q", question);
    if (this.#search !== null) return this.#typeSearch(key, this.#search);
    if (typeof key === "string") return { remark: "" };
    const { character } = key;
    if (isKey(character)) return this.#act(character, question);
    return { remark: character === " " ? "" : `${character} does nothing here; ? lists the keys.` };
  }

  #act(key: Key, question: Question): Reply | Promise<Reply> {
    const [{ path, rule }] = question.sites;
    const answer = (given: Decision, scope?: string, covers?: (other: Question) => boolean): Reply =>
      this.#announce(this.answers.answer(question, given, covers), scope);
    switch (key) {
      case "y":
        return answer("accepted");
      case "n":
        return answer("skipped");
      case "a":
        return answer("accepted", `in ${path}`, inFileOf(question));
      case "d":
        return answer("skipped", `in ${path}`, inFileOf(question));
      case "A":
        return answer("accepted", `of ${rule}`, (other) => other.sites[0].rule === rule);
      case "x":
        return answer("silenced");
      case "e":
        return this.#edit(question);
      case "s":
        return this.#nextStyle(question);
      case "k":
        return this.#back();
      case "/":
        this.#search = "";
        return null;
      case "+":
        this.screen.widenContext();
        return "question";
      case "q":
      case "Q":
        this.ending = key === "q" ? "stopped" : "discarded";
        return null;
      case "?":
        this.screen.print(helpRows(this.screen.display));
        return null;
    }
  }

  #announce(step: Step, scope?: string): Reply {
    const { green, yellow } = this.screen.display.colors;
    this.screen.say(answerNotice(this.report.migration, step, scope), step.answer === "accepted" ? green : yellow);
    this.screen.resetContext();
    return "question";
  }

  async #edit(question: Question): Promise<Reply> {
    const [site] = question.sites;
    const { answers, report } = this;
    const results = editableResults(report.migration.files, answers.acceptedFixes(), answers.fixOf(question));
    const [first] = results.sort((a, b) => Number(b.file.path === site.path) - Number(a.file.path === site.path));
    if (!first) return { remark: "This fix only deletes a file, so there is nothing to edit." };
    try {
      const files = results.map(({ file, bytes }) => ({ path: file.path, bytes }));
      this.screen.print([]);
      const saved = await this.services.edit(files, lineOfFix(first, question.fix));
      const manualEdits = results.flatMap((result, index) => manualEditsOf(result, saved[index] ?? result.bytes));
      return this.#announce(answers.record({ answer: "accepted", asked: question, answered: [question], manualEdits }));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.screen.showQuestion(this.report.migration, this.answers, error.message);
      return null;
    }
  }

  #nextStyle(question: Question): Reply {
    const fix = inNextStyle(question, this.answers.fixOf(question));
    if (!fix || !this.answers.restyle(question, fix)) return { remark: "No other style is safe here." };
    return "question";
  }

  #back(): Reply {
    const step = this.answers.undo();
    if (!step) return { remark: this.answers.number === 1 ? "This is the first fix." : "No answer was given yet." };
    this.screen.say(undoNotice(step));
    this.screen.resetContext();
    return "question";
  }

  #typeSearch(key: Keypress, typed: string): Reply {
    if (typeof key !== "string") this.#search = typed + key.character;
    else if (key === "backspace") this.#search = typed ? [...typed].slice(0, -1).join("") : null;
    else if (key !== "other") this.#search = null;
    const text = typed || this.#lastSearch;
    if (key !== "enter" || !text) return null;

    this.#lastSearch = text;
    const from = this.answers.current;
    const isFound = this.answers.jump((question) => matchesSearch(this.report.migration, question, text));
    if (!isFound) return { remark: `No unanswered fix matches "${text}".` };
    if (this.answers.current === from) return { remark: `Only this fix matches "${text}".` };
    this.screen.resetContext();
    return "question";
  }
}
