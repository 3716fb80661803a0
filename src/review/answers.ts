import type { SourceFile } from "../files/source-file.js";
import { applicable, type Fix } from "../model/finding.js";
import { editsUnder, manualEditFix, type ManualEdit } from "./manual-edit.js";
import { inAskingOrder, type Question } from "./question.js";

export type Decision = "accepted" | "skipped" | "silenced";

/** What one key decided. */
export interface Step {
  readonly answer: Decision;
  /** The question that was on the screen. */
  readonly asked: Question;
  /** That question, and the others that the key answered with it. */
  readonly answered: readonly Question[];
  /** What the user changed in the result of the fix. */
  readonly manualEdits: readonly ManualEdit[];
}

/** The state of a review: what has been answered, and what is asked next. */
export class Answers {
  readonly #order: readonly Question[];
  readonly #answers = new Map<Question, Decision>();
  readonly #restyled = new Map<Question, Fix>();
  readonly #steps: Step[] = [];
  #index = 0;

  constructor(
    readonly questions: readonly Question[],
    private readonly files: ReadonlyMap<string, SourceFile>,
  ) {
    this.#order = inAskingOrder(questions);
    this.#advance();
  }

  /** Undefined when nothing is left to ask. */
  get current(): Question | undefined {
    return this.#order[this.#index];
  }

  /** The place of the current question, from 1. */
  get number(): number {
    return this.#index + 1;
  }

  get steps(): readonly Step[] {
    return this.#steps;
  }

  /** A question's fix, in the style that was last shown. */
  fixOf(question: Question): Fix {
    return this.#restyled.get(question) ?? question.fix;
  }

  /** False, and nothing changes, when the fix in that style would overlap a manual edit. */
  restyle(question: Question, fix: Fix): boolean {
    if (this.#overlaps(fix, this.#manualEdits())) return false;
    this.#restyled.set(question, fix);
    return true;
  }

  /** Answers `asked`, and every open question that `alsoCovers` picks. */
  answer(asked: Question, answer: Decision, alsoCovers?: (other: Question) => boolean): Step {
    const answered = [asked];
    this.#answers.set(asked, answer);
    const manualEdits = this.#manualEdits();
    for (const other of alsoCovers ? this.with(undefined).filter(alsoCovers) : []) {
      if (this.#overlaps(this.fixOf(other), manualEdits)) continue;
      answered.push(other);
      this.#answers.set(other, answer);
    }
    return this.record({ answer, asked, answered, manualEdits: [] });
  }

  record(step: Step): Step {
    for (const question of step.answered) this.#answers.set(question, step.answer);
    this.#steps.push(step);
    this.#advance();
    return step;
  }

  /** Takes the last step back whole, so that a slip on a key that answers hundreds of fixes costs one key to mend. */
  undo(): Step | undefined {
    const step = this.#steps.pop();
    if (!step) return undefined;
    for (const question of step.answered) this.#answers.delete(question);
    this.#index = this.#order.indexOf(step.asked);
    return step;
  }

  /**
   * Goes to the next open question that `matches` picks, round the end and back to the current one.
   * Those that it passes are asked after the last. False when there is none.
   */
  jump(matches: (question: Question) => boolean): boolean {
    const index = this.#nextOpen(this.#index + 1, matches);
    if (index !== undefined) this.#index = index;
    return index !== undefined;
  }

  /** The questions that have this answer, or none yet, in the order of the findings. */
  with(answer: Decision | undefined): Question[] {
    return this.questions.filter((question) => this.#answers.get(question) === answer);
  }

  /** The accepted fixes, then one more for each that was edited. */
  acceptedFixes(): Fix[] {
    const accepted = this.with("accepted").flatMap((question) =>
      this.#needsEdited(question) ? [] : this.fixOf(question),
    );
    const edited = this.#steps.filter(({ manualEdits }) => manualEdits.length > 0);
    return [...accepted, ...edited.map(({ asked, manualEdits }) => manualEditFix(asked.fix, manualEdits, accepted))];
  }

  /** The fixes that cannot be applied: they overlap a manual edit, or require a fix that was turned down or edited. */
  ruledOut(): Set<Question> {
    const manualEdits = this.#manualEdits();
    const [accepted, open] = [this.with("accepted"), this.with(undefined)];
    const candidates = [...accepted, ...open.filter((question) => !this.#overlaps(this.fixOf(question), manualEdits))];
    const possible = new Set(applicable(candidates.flatMap((one) => (this.#needsEdited(one) ? [] : one.fix))));
    return new Set([...accepted, ...open].filter(({ fix }) => !possible.has(fix)));
  }

  #manualEdits(): ManualEdit[] {
    return this.#steps.flatMap((step) => step.manualEdits);
  }

  /** An edited fix may have kept the use of a macro, whose definition must then stay. */
  #needsEdited({ fix: { requires } }: Question): boolean {
    return (
      !!requires &&
      this.#steps.some(({ asked, manualEdits }) => manualEdits.length > 0 && requires.includes(asked.fix.id))
    );
  }

  /** Whether accepting the fix would change text that the user has typed over. */
  #overlaps(fix: Fix, manualEdits: readonly ManualEdit[]): boolean {
    const near = manualEdits.filter(({ path }) => fix.changes.some((change) => change.path === path));
    if (near.length === 0) return false;
    const accepted = this.acceptedFixes();
    return editsUnder(this.files, accepted, near) !== editsUnder(this.files, [...accepted, fix], near);
  }

  #advance(): void {
    this.#index = this.#nextOpen(this.#index, () => true) ?? this.#order.length;
  }

  #nextOpen(from: number, matches: (question: Question) => boolean): number | undefined {
    const manualEdits = this.#manualEdits();
    let ruledOut: Set<Question> | undefined;
    for (let passed = 0; passed < this.#order.length; passed++) {
      const index = (from + passed) % this.#order.length;
      const question = this.#order[index];
      if (!question || this.#answers.has(question) || !matches(question)) continue;
      const isOut = question.fix.requires
        ? (ruledOut ??= this.ruledOut()).has(question)
        : this.#overlaps(this.fixOf(question), manualEdits);
      if (!isOut) return index;
    }
    return undefined;
  }
}
