import type { Migration } from "../model/migration.js";
import type { Answers } from "./answers.js";
import { type Display, heightOf, paragraph } from "./display.js";
import { FIRST_CONTEXT, fittedQuestionRows, questionRows } from "./question-rows.js";

const ERASE_LINE = "\r\x1b[2K";

/** Prints questions and notices above the prompt, and keeps the heading of the current question in the window. */
export class Screen {
  /** The lines of context that the user asked for; null for as many as fit. */
  #context: number | null = null;
  #rowsSinceHeading = 0;

  constructor(readonly display: Display) {}

  print(rows: readonly string[]): void {
    process.stdout.write(ERASE_LINE + rows.map((row) => `${row}\n`).join(""));
    this.#rowsSinceHeading += heightOf(rows, this.display);
  }

  say(text: string, paint: (row: string) => string = String): void {
    this.print(paragraph(text, this.display).map(paint));
  }

  widenContext(): void {
    this.#context = 2 * (this.#context ?? FIRST_CONTEXT) + FIRST_CONTEXT;
  }

  resetContext(): void {
    this.#context = null;
  }

  /** Prints the current question, with a remark below it. */
  showQuestion(migration: Migration, answers: Answers, remark = ""): void {
    const question = answers.current;
    if (!question) return;
    const { display } = this;
    const below = remark ? paragraph(remark, display) : [];
    const subject = { migration, answers, question, display };
    const rows =
      this.#context === null
        ? fittedQuestionRows(subject, display.rows - 1 - below.length)
        : questionRows(subject, this.#context);
    this.print([""]);
    this.#rowsSinceHeading = 0;
    this.print([...rows, ...below]);
  }

  /** Adds a remark to the question, which is printed again if its heading would otherwise be out of view. */
  remark(migration: Migration, answers: Answers, remark = ""): void {
    const rows = remark ? paragraph(remark, this.display) : [];
    const fits = this.#rowsSinceHeading + rows.length < this.display.rows;
    if (fits || this.#context !== null) this.print(rows);
    else this.showQuestion(migration, answers, remark);
  }
}
