import { repositoryPrefix } from "../files/git-folders.js";
import { standaloneEdits } from "../edit/standalone.js";
import type { Edit } from "../model/change.js";
import { deletedPaths, type Fix, fixesOf } from "../model/finding.js";
import { fileAt, type Migration, type RuleInfo } from "../model/migration.js";
import type { SourceFile, Span } from "../files/source-file.js";
import { groupBy } from "../model/grouping.js";
import { fingerprinted } from "./fingerprints.js";
import { fenced, prose } from "./markdown-text.js";
import { clipped, messageOf, oneLine } from "./message.js";
import { errorsOf, type Report } from "./report.js";
import { count, digits } from "./wording.js";

/** GitHub code scanning rejects a log that goes past these. */
const MOST_RESULTS = 25_000;
const LONGEST_DESCRIPTION = 1024;

type Locate = (path: string) => { uri: string };

/** A SARIF 2.1.0 log, with fixes. */
export function sarif(report: Report): string {
  const { migration } = report;
  const prefix = repositoryPrefix(migration.root);
  const locate: Locate = (path) => ({ uri: (prefix + path).split("/").map(encodeURIComponent).join("/") });
  const run = {
    tool: { driver: { name: "stdattr", rules: migration.rules.map(descriptorOf) } },
    invocations: [invocationOf(report, locate)],
    columnKind: "utf16CodeUnits",
    newlineSequences: ["\r\n", "\n", "\r"],
    results: resultsOf(migration, locate),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function descriptorOf({ name, summary, explanation, example }: RuleInfo): object {
  const help = (show: (source: string) => string): string =>
    [explanation, "Before:", show(example.before.trimEnd()), "After:", show(example.after.trimEnd())].join("\n\n");
  return {
    id: name,
    shortDescription: { text: escaped(summary) },
    fullDescription: { text: clipped(escaped(oneLine(explanation)), LONGEST_DESCRIPTION) },
    help: {
      text: escaped(help((source) => source)),
      markdown: withBracesDoubled(help((source) => fenced("cpp", source.split("\n")))),
    },
    defaultConfiguration: { level: "warning" },
    properties: { tags: ["maintainability"] },
  };
}

function invocationOf(report: Report, locate: Locate): object {
  const errors = errorsOf(report).map(({ path, message }) => ({
    level: "error",
    message: messageObject(message),
    locations: [{ physicalLocation: { artifactLocation: locate(path) } }],
  }));
  const found = report.migration.findings.length;
  const cut = `Only the first ${digits(MOST_RESULTS)} of ${count(found, "site")} are here: code scanning takes no more.`;
  const warnings = found > MOST_RESULTS ? [{ level: "warning", message: messageObject(cut) }] : [];
  return { executionSuccessful: errors.length === 0, toolExecutionNotifications: [...errors, ...warnings] };
}

function resultsOf(migration: Migration, locate: Locate): object[] {
  const edits = standaloneEdits(migration.files, fixesOf(migration.findings));
  const changesOf = (all: readonly Edit[]): object[] =>
    [...groupBy(all, (edit) => edit.path)].map(([path, own]) => ({
      artifactLocation: locate(path),
      replacements: own.map((edit) => replacementOf(fileAt(migration, path), edit)),
    }));

  // A SARIF fix cannot delete a file. Without the deletion the program is still correct, and the message names it.
  const fixProperties = (fix: Fix): object => {
    const artifactChanges = changesOf(edits.get(fix) ?? []);
    const deletes = deletedPaths([fix]).map(locate);
    return {
      ...(artifactChanges.length > 0 && { fixes: [{ description: messageObject(fix.title), artifactChanges }] }),
      ...(deletes.length > 0 && { properties: { deletes } }),
    };
  };

  return fingerprinted(migration)
    .slice(0, MOST_RESULTS)
    .map(({ finding, fingerprint }) => {
      const { path, rule, fix, reason } = finding;
      const region = regionOf(fileAt(migration, path), finding);
      return {
        ruleId: rule,
        level: fix ? "warning" : "note",
        message: messageObject(messageOf(finding)),
        locations: [{ physicalLocation: { artifactLocation: locate(path), region } }],
        partialFingerprints: { primaryLocationLineHash: fingerprint },
        ...(fix ? fixProperties(fix) : { properties: { reason: reason.id } }),
      };
    });
}

function replacementOf(file: SourceFile, edit: Edit): object {
  if (file.encoding === "utf-8") {
    return { deletedRegion: regionOf(file, edit), insertedContent: { text: file.readable(edit.text) } };
  }
  // A reader cannot be told which code page a legacy file has, and only bytes mean the same to both of us.
  const byteOffset = file.byteOffset(edit.start);
  return {
    deletedRegion: { byteOffset, byteLength: file.byteOffset(edit.end) - byteOffset },
    insertedContent: { binary: file.encode(edit.text).toString("base64") },
  };
}

function regionOf(file: SourceFile, span: Span): object {
  const start = file.position(span.start);
  const end = file.position(span.end);
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

/** Code scanning puts a message's plain text into review comments, so it must be harmless as Markdown too. */
function messageObject(text: string): { text: string } {
  return { text: escaped(prose(oneLine(text))) };
}

/** `[a](b)` is a link even in plain text. Other brackets are left, or `[[nodiscard]]` would be hard to read. */
function escaped(text: string): string {
  return withBracesDoubled(text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&").replaceAll("](", "] (") : text);
}

/** `{0}` is a placeholder. */
function withBracesDoubled(text: string): string {
  return text.replace(/[{}]/g, "$&$&");
}
