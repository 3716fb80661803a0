import { startOf } from "../model/change.js";
import type { Migration } from "../model/migration.js";
import type { Question } from "./question.js";

/**
 * Whether the text is in a fix's paths, macros, rule or title, or on the lines that it changes.
 * Case counts only when the text has a capital letter.
 */
export function matchesSearch({ files }: Pick<Migration, "files">, { fix, sites }: Question, text: string): boolean {
  const lineAt = (path: string, offset: number): string => {
    const file = files.get(path);
    const line = file?.lineAt(offset);
    return file && line ? file.readable(file.text.slice(line.start, line.end)) : "";
  };
  const fields = [
    fix.title,
    ...sites.flatMap((site) => [`${site.path}:${site.line}`, site.spelling, site.rule, lineAt(site.path, site.start)]),
    ...fix.changes.flatMap((change) => [change.path, lineAt(change.path, startOf(change))]),
  ];
  const ignoresCase = text === text.toLowerCase();
  return fields.some((field) => (ignoresCase ? field.toLowerCase() : field).includes(text));
}
