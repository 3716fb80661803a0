import { resolve } from "node:path";
import stringWidth from "fast-string-width";
import { deletedPaths, type Fix, type ParameterStyle } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { printable } from "../report/printable.js";
import { digits } from "../report/wording.js";
import { pathsOf } from "../engine/write-order.js";
import type { SourceFile } from "../files/source-file.js";
import { causeOf } from "../files/user-error.js";
import { checkReplaceable } from "../files/write.js";
import type { Answers } from "./answers.js";
import { diffRows } from "./diff-rows.js";
import { type Display, paragraph } from "./display.js";
import { previewOf } from "./preview.js";
import { type Question, styleIndex } from "./question.js";

const STYLE_NAMES: Readonly<Record<ParameterStyle | "spaced", string>> = {
  comment: "/*name*/",
  spaced: "/* name */",
  unnamed: "unnamed",
  attribute: "[[maybe_unused]]",
};

/** All that is shown of the current question: its place, what the fix does and why, and its diff in every file. */
export function questionRows(
  migration: Migration,
  answers: Answers,
  question: Question,
  context: number,
  display: Display,
): string[] {
  const { colors } = display;
  const fix = answers.fixOf(question);
  const accepted = answers.acceptedFixes();
  const home = question.sites[0].path;
  const paths = pathsOf(fix).sort((a, b) => Number(b === home) - Number(a === home));
  const files = paths.flatMap((path) => migration.files.get(path) ?? []);
  const warnings = [
    ...(fix.caution ? [`Caution: ${fix.caution}`] : []),
    ...files.flatMap((file) => writeWarning(migration.root, file)),
  ];
  return [
    "",
    ...headingRows(answers, question, display),
    ...paragraph(fix.title, display).map(colors.bold),
    ...paragraph(fix.why, display),
    ...styleRows(fix, display),
    ...files.flatMap((file) => [
      "",
      ...(paths.some((path) => path !== home) ? [colors.cyan(printable(file.path))] : []),
      ...(deletedPaths([fix]).includes(file.path) ? [colors.red("The file is deleted.")] : []),
      ...diffRows(previewOf(file, accepted, fix, context), display),
    ]),
    "",
    ...warnings.flatMap((warning) => paragraph(warning, display).map(colors.yellow)),
  ];
}

/** `── 12 of 340 · void-cast · src/a.cpp:3:5 ──────` */
function headingRows(answers: Answers, { sites }: Question, display: Display): string[] {
  const { columns, colors } = display;
  const { path, line, column } = sites[0];
  const rules = [...new Set(sites.map((site) => site.rule))].join(", ");
  const progress = `${digits(answers.number)} of ${digits(answers.questions.length)}`;
  const place = printable(`${path}:${line}:${column}`);
  const ruled = (text: string): string => text + "─".repeat(Math.max(0, columns - stringWidth(text)));
  const short = `── ${progress} · ${rules} `;
  const whole = `${short}· ${place} `;
  // A path that is too long is left for the terminal to wrap, so that it can still be copied or clicked.
  const rows = stringWidth(whole) <= columns ? [ruled(whole)] : [...paragraph(ruled(short), display), place];
  return rows.map(colors.cyan);
}

function styleRows(fix: Fix, display: Display): string[] {
  const { styles = [] } = fix;
  if (styles.length < 2) return [];
  const shown = styleIndex(fix);
  const names = styles.map(({ style }, index) => `(${index === shown ? "•" : " "}) ${STYLE_NAMES[style]}`);
  return paragraph(`Style (s): ${names.join("  ")}`, display).map(display.colors.dim);
}

/** Better to learn now than after answering all of a file's questions. */
function writeWarning(root: string, file: SourceFile): string[] {
  try {
    checkReplaceable(resolve(root, file.path), file.bytes);
    return [];
  } catch (error) {
    return [`${file.path} will not be written: ${causeOf(error)}`];
  }
}
