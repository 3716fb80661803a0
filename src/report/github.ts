import { repositoryPrefix } from "../files/git-folders.js";
import type { Finding } from "../model/finding.js";
import { fileAt, type Migration } from "../model/migration.js";
import { messageOf, oneLine } from "./message.js";
import { loggable } from "./printable.js";
import { errorsOf, type Report } from "./report.js";

interface Annotation {
  readonly level: "error" | "warning" | "notice";
  readonly path: string;
  readonly place: { line?: number; endLine?: number; col?: number; endColumn?: number };
  readonly title: string;
  readonly message: string;
}

/** Workflow commands that make GitHub Actions annotate each site. */
export function github(report: Report): string {
  const { migration } = report;
  const annotations = [
    ...errorsOf(report).map(({ path, message }): Annotation => {
      return { level: "error", path, place: {}, title: "stdattr", message };
    }),
    ...migration.findings.map((finding) => annotationOf(finding, migration)),
  ];
  const prefix = repositoryPrefix(migration.root);
  return annotations.map((annotation) => commandFor({ ...annotation, path: prefix + annotation.path })).join("");
}

function annotationOf(finding: Finding, migration: Migration): Annotation {
  const { path, line, column, rule } = finding;
  const end = fileAt(migration, path).position(finding.end);
  // The runner drops the columns of an annotation that spans lines.
  const columns = end.line === line ? { col: column, endColumn: end.column } : {};
  return {
    level: finding.fix ? "warning" : "notice",
    path,
    place: { line, endLine: end.line, ...columns },
    title: `stdattr (${rule})`,
    message: messageOf(finding),
  };
}

function commandFor({ level, path, place, title, message }: Annotation): string {
  // See `loggable`. A name that had to be altered would point at no file.
  const location = path.includes("##[") ? {} : { file: path, ...place };
  const properties = Object.entries({ ...location, title }).map(
    ([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  // Only ten annotations of a level are shown. The rest are read in the log, which has the message and no properties.
  const text = oneLine(`${place.line ? `${path}:${place.line}` : path}: ${message}`);
  return `::${level} ${properties.join(",")}::${loggable(text).replaceAll("%", "%25")}\n`;
}
