import stringWidth from "fast-string-width";
import { printable } from "../report/printable.js";
import type { Answers } from "./answers.js";
import type { Display } from "./display.js";
import { ALL_KEYS } from "./keys.js";
import { inFileOf, type Question, stylesOf } from "./question.js";

/** The line that waits for a key, in the longest form that leaves room for the cursor. */
export function keyPrompt(answers: Answers, current: Question, { columns, colors }: Display): string {
  const hasStyles = stylesOf(current).length > 1;
  const inFile = answers.with(undefined).filter(inFileOf(current)).length - 1;
  const keys = ALL_KEYS.filter((key) => (key !== "s" || hasStyles) && (key !== "k" || answers.steps.length > 0)).join(
    ",",
  );
  const place = `${answers.number}/${answers.questions.length}`;
  const forms = [
    ...(inFile > 0 ? [`(${place}, ${inFile} more in this file) Accept this fix [${keys}]? `] : []),
    `(${place}) Accept this fix [${keys}]? `,
    `Accept [${keys}]? `,
    "Accept [y,n,?]? ",
  ];
  return colors.bold(forms.find((form) => form.length < columns) ?? "? ");
}

/** The line on which a search is typed. Of a long text it shows the end. */
export function searchPrompt(text: string, { columns, colors }: Display): string {
  const label = columns >= 50 ? "Search for a path, macro or text: " : "/";
  const shown = [...printable(text)];
  while (shown.length > 0 && label.length + stringWidth(shown.join("")) >= columns) shown.shift();
  return colors.bold(label) + shown.join("");
}
