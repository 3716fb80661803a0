import { resolve } from "node:path";
import stringWidth from "fast-string-width";
import { deletedPaths, type Fix, type ParameterStyle } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { printable } from "../report/printable.js";
import { count, digits } from "../report/wording.js";
import { pathsOf } from "../engine/write-order.js";
import type { SourceFile } from "../files/source-file.js";
import { causeOf, UserError } from "../files/user-error.js";
import { checkReplaceable } from "../files/write.js";
import type { Answers } from "./answers.js";
import { diffRows } from "./diff-rows.js";
import { type Display, heightOf, paragraph } from "./display.js";
import { previewOf } from "./preview.js";
import { type Question, styleOf, stylesOf } from "./question.js";

const STYLE_NAMES: Readonly<Record<ParameterStyle, string>> = {
  comment: "/*name*/",
  spaced: "/* name */",
  unnamed: "unnamed",
  attribute: "[[maybe_unused]]",
};

export const FIRST_CONTEXT = 3;

export interface ShownQuestion {
  readonly migration: Migration;
  readonly answers: Answers;
  readonly question: Question;
  readonly display: Display;
}

/** All that is shown of a question: its place, what the fix does and why, and its diff in every file. */
export function questionRows(shown: ShownQuestion, context: number): string[] {
  const { heading, title, why, styles, warnings } = textRows(shown);
  const diffs = fileDiffs(shown, context).flatMap((rows) => ["", ...rows]);
  return [...heading, ...title, ...why, ...styles, ...diffs, "", ...warnings];
}

/** The same in at most `height` rows. Context gives way first, then the explanation, and last the end of the diff. */
export function fittedQuestionRows(shown: ShownQuestion, height: number): string[] {
  for (let context = FIRST_CONTEXT; context > 0; context--) {
    const rows = questionRows(shown, context);
    if (heightOf(rows, shown.display) <= height) return rows;
  }
  const { columns, colors } = shown.display;
  const { heading, title, why, styles, warnings } = textRows(shown);
  const diff = fileDiffs(shown, 0).flat();
  const room = height - heightOf(heading, shown.display);
  for (const above of [[...title, ...why, ...styles], [...title, ...styles], title, []]) {
    const rows = [...above, ...diff, ...warnings];
    if (rows.length <= room) return [...heading, ...rows];
  }
  const all = [...warnings.slice(0, Math.floor(room / 3)), ...diff];
  const rows = all.slice(0, Math.max(1, room - 1));
  const more = `+ shows ${count(diff.length + warnings.length - rows.length, "more row")}`;
  return [...heading, ...rows, colors.yellow(more.slice(0, columns))];
}

function filesOf({ migration, answers, question }: ShownQuestion): SourceFile[] {
  const home = question.sites[0].path;
  const paths = pathsOf(answers.fixOf(question)).sort((a, b) => Number(b === home) - Number(a === home));
  return paths.flatMap((path) => migration.files.get(path) ?? []);
}

function textRows(shown: ShownQuestion): Record<"heading" | "title" | "why" | "styles" | "warnings", string[]> {
  const { migration, answers, question, display } = shown;
  const fix = answers.fixOf(question);
  const warnings = [
    ...(fix.caution ? [`Caution: ${fix.caution}`] : []),
    ...filesOf(shown).flatMap((file) => writeWarning(migration.root, file)),
  ];
  return {
    heading: headingRows(answers, question, display),
    title: paragraph(fix.title, display).map(display.colors.bold),
    why: paragraph(fix.why, display),
    styles: styleRows(question, fix, display),
    warnings: warnings.flatMap((warning) => paragraph(warning, display).map(display.colors.yellow)),
  };
}

/** The rows for each file. */
function fileDiffs(shown: ShownQuestion, context: number): string[][] {
  const { answers, question, display } = shown;
  const { cyan, red } = display.colors;
  const fix = answers.fixOf(question);
  const accepted = answers.acceptedFixes();
  const files = filesOf(shown);
  const needsNames = files.some(({ path }) => path !== question.sites[0].path);
  const diffOf = (file: SourceFile): string[] => {
    try {
      return diffRows(previewOf(file, accepted, fix, context), display);
    } catch (error) {
      // The formatter has failed. The user may mend its style file and go on.
      if (error instanceof UserError) return paragraph(error.message, display).map(red);
      throw error;
    }
  };
  return files.map((file) => [
    ...(needsNames ? paragraph(file.path, display).map(cyan) : []),
    ...(deletedPaths([fix]).includes(file.path) ? paragraph("The file is deleted.", display).map(red) : []),
    ...diffOf(file),
  ]);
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

function styleRows(question: Question, fix: Fix, display: Display): string[] {
  const styles = stylesOf(question);
  if (styles.length < 2) return [];
  const names = styles.map(({ style }) => `(${style === styleOf(fix) ? "•" : " "}) ${STYLE_NAMES[style]}`);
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
