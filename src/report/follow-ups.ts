import type { FileLine, FollowUp } from "../model/migration.js";
import { placeNamer } from "./places.js";
import { forChosenFixes, type Report } from "./report.js";
import { listLines } from "./wording.js";

const MOST_FOLLOW_UPS = 30;

/** What is left for a person once the report's fixes are applied. */
export function followUpLines(report: Report): string[] {
  const followUps = forChosenFixes(report, report.migration.followUps);
  const places = followUps.flatMap((one) => [one, ...(one.kind === "emptied-header" ? one.namedBy : [])]);
  const nameOf = placeNamer(report, places);
  const items = followUps.map((followUp) => `${nameOf(followUp)}  ${followUpMessage(followUp, nameOf)}`);
  return listLines("Left for a person:", items, MOST_FOLLOW_UPS);
}

export function followUpMessage(followUp: FollowUp, nameOf: (place: FileLine) => string): string {
  switch (followUp.kind) {
    case "prose":
      return `the text still names ${followUp.macro}`;
    case "setting":
      return `a setting still names ${followUp.macro}`;
    case "comment":
      return `a comment still names ${followUp.macro}`;
    case "marker-comment":
      return "a comment about a removed marker may be stale";
    case "emptied-header": {
      const places = followUp.namedBy.map(nameOf).join(", ");
      return `the header holds nothing now, but stays${places && `, as it is named at ${places}`}`;
    }
  }
}
