import { applicable, type Fix } from "../model/finding.js";
import type { Question } from "./question.js";

export type Answer = "accepted" | "skipped" | "silenced";

/** What one key decided. */
export interface Step {
  readonly answer: Answer;
  /** The question that was on the screen. */
  readonly asked: Question;
  /** That question, and the later ones that the key answered with it. */
  readonly answered: readonly Question[];
}

/** The state of a review: what has been answered, and what is asked next. */
export class Answers {
  readonly #order: readonly Question[];
  readonly #answers = new Map<Question, Answer>();
  readonly #restyled = new Map<Question, Fix>();
  readonly #steps: Step[] = [];
  #index = 0;

  constructor(readonly questions: readonly Question[]) {
    const dependence = ({ fix }: Question): number => (fix.requires?.length ? 1 : 0);
    this.#order = questions.toSorted((a, b) => dependence(a) - dependence(b));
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

  /** A question's fix, in the style that was last shown. */
  fixOf(question: Question): Fix {
    return this.#restyled.get(question) ?? question.fix;
  }

  restyle(question: Question, fix: Fix): void {
    this.#restyled.set(question, fix);
  }

  /** Answers `asked`, and every open question that `alsoCovers` picks. */
  answer(asked: Question, answer: Answer, alsoCovers?: (other: Question) => boolean): Step {
    const others = alsoCovers ? this.with(undefined).filter((other) => other !== asked && alsoCovers(other)) : [];
    const step = { answer, asked, answered: [asked, ...others] };
    for (const question of step.answered) this.#answers.set(question, answer);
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

  /** The questions that have this answer, or none yet, in the order of the findings. */
  with(answer: Answer | undefined): Question[] {
    return this.questions.filter((question) => this.#answers.get(question) === answer);
  }

  acceptedFixes(): Fix[] {
    return this.with("accepted").map((question) => this.fixOf(question));
  }

  /** The fixes that cannot be applied, because they require one that was turned down. */
  ruledOut(): Set<Question> {
    const standing = [...this.with("accepted"), ...this.with(undefined)];
    const possible = new Set(applicable(standing.map(({ fix }) => fix)));
    return new Set(standing.filter(({ fix }) => !possible.has(fix)));
  }

  #advance(): void {
    let ruledOut: Set<Question> | undefined;
    const isOpen = (question: Question): boolean =>
      !this.#answers.has(question) && !(question.fix.requires && (ruledOut ??= this.ruledOut()).has(question));
    while (this.current && !isOpen(this.current)) this.#index++;
  }
}
