import { repositoryPrefix } from "../files/git-folders.js";
import { type Finding, fixesOf } from "../model/finding.js";
import { fileAt, type Migration } from "../model/migration.js";
import { isWide } from "../files/encoding.js";
import type { SourceFile } from "../files/source-file.js";
import { groupBy } from "../model/grouping.js";
import { prose } from "./markdown-text.js";
import { messageOf } from "./message.js";
import type { Report } from "./report.js";
import { covers, type Suggestion, suggestionsFor } from "./suggestions.js";

/** A reviewdog `DiagnosticResult`. reviewdog posts each message as Markdown. */
export function rdjson({ migration }: Report): string {
  const prefix = repositoryPrefix(migration.root);
  const offers = offersIn(migration);
  const diagnostics = migration.findings.map((finding) => {
    const file = fileAt(migration, finding.path);
    const offer = offers.get(finding);
    const carried = offer?.carrier === finding ? offer.suggestion : undefined;
    return {
      message: prose(messageOf(finding)) + (finding.fix && !carried ? howToApply(offer) : ""),
      location: {
        path: prefix + finding.path,
        range: { start: positionOf(file, finding.start), end: positionOf(file, finding.end) },
      },
      severity: finding.fix ? "WARNING" : "INFO",
      code: { value: finding.rule },
      ...(carried && { suggestions: [lineWise(carried)] }),
    };
  });
  return `${JSON.stringify({ source: { name: "stdattr" }, diagnostics }, null, 2)}\n`;
}

function howToApply(offer: Offer | undefined): string {
  if (!offer) return " Run `stdattr --write` to apply this.";
  const { first, last } = offer.suggestion;
  return ` The suggestion for ${first === last ? `line ${first}` : `lines ${first} to ${last}`} includes this.`;
}

/** One of a suggestion's sites carries it, so that it cannot be accepted twice. */
interface Offer {
  readonly suggestion: Suggestion;
  readonly carrier: Finding;
}

/**
 * The offer that each site carries, or that is sure to be posted with it. reviewdog drops a diagnostic on a line that the
 * pull request did not change, so the carrier is the first site on a changed line. Without `--since` those lines are
 * unknown, and only a site on the carrier's own line can count on it.
 */
function offersIn(migration: Migration): Map<Finding, Offer> {
  const { findings, changedLines } = migration;
  const suggestions = new Map(
    suggestionsFor(migration, fixesOf(findings)).flatMap((suggestion) =>
      suggestion.fixes.map((fix) => [fix, suggestion] as const),
    ),
  );
  const offers = new Map<Finding, Offer>();
  for (const [suggestion, sites] of groupBy(findings, ({ fix }) => fix && suggestions.get(fix))) {
    if (!suggestion) continue;
    const inFile = sites.filter(({ path }) => path === suggestion.file.path);
    const changed = changedLines?.get(suggestion.file.path) ?? [];
    const posted = inFile.filter(({ line }) => (changedLines ? covers(changed, line, line) : line === inFile[0]?.line));
    const [carrier] = posted;
    if (carrier) for (const site of posted) offers.set(site, { suggestion, carrier });
  }
  return offers;
}

function lineWise({ file, first, last, text }: Suggestion): object {
  return { range: { start: { line: first }, end: { line: last } }, text: file.readable(text) };
}

/** Columns count the bytes of the line, a byte-order mark included; those of a UTF-16 line as if it were UTF-8. */
function positionOf(file: SourceFile, offset: number): { line: number; column: number } {
  const { number, start } = file.lineAt(offset);
  const before = file.text.slice(number === 1 ? 0 : start, offset);
  return { line: number, column: (isWide(file.encoding) ? Buffer.byteLength(before) : before.length) + 1 };
}
