import { byPath } from "../files/paths.js";
import { staleComments } from "../edit/stale-comments.js";
import type { FileLine, FollowUp } from "../model/migration.js";
import { placeNamer } from "./places.js";
import { forChosenFixes, type Report } from "./report.js";
import { listLines } from "./wording.js";

const MOST_FOLLOW_UPS = 30;

/** A stale comment comes of the whole set of fixes, so it has no one fix's id. */
type ReportedFollowUp = FollowUp | (FileLine & { readonly kind: "marker-comment" });

/** What is left for a person once the report's fixes are applied, sorted by path and line. */
export function followUpsOf(report: Report): ReportedFollowUp[] {
  const { migration, fixes } = report;
  const named = forChosenFixes(report, migration.followUps);
  const listed = new Set(named.map(({ path, line }) => `${path}:${line}`));
  const stale = staleComments(migration.files, fixes)
    .filter(({ path, line }) => !listed.has(`${path}:${line}`))
    .map(({ path, line }) => ({ path, line, kind: "marker-comment" as const }));
  return [...named, ...stale].sort((a, b) => byPath(a, b) || a.line - b.line);
}

export function followUpLines(report: Report): string[] {
  const followUps = followUpsOf(report);
  const places = followUps.flatMap((one) => [one, ...(one.kind === "emptied-header" ? one.namedBy : [])]);
  const nameOf = placeNamer(report, places);
  const items = followUps.map((followUp) => `${nameOf(followUp)}  ${followUpMessage(followUp, nameOf)}`);
  return listLines("Left for a person:", items, MOST_FOLLOW_UPS);
}

export function followUpMessage(followUp: ReportedFollowUp, nameOf: (place: FileLine) => string): string {
  switch (followUp.kind) {
    case "prose":
      return `the text still names ${followUp.macro}`;
    case "setting":
      return `a setting still names ${followUp.macro}`;
    case "comment":
      return `a comment still names ${followUp.macro}`;
    case "marker-comment":
      return "a comment may speak of removed code";
    case "emptied-header": {
      const places = followUp.namedBy.map(nameOf).join(", ");
      return `the header holds nothing now, but stays${places && `, as it is named at ${places}`}`;
    }
  }
}
