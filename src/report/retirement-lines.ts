import { deletedPaths } from "../model/finding.js";
import type { FileLine, Retirement } from "../model/migration.js";
import { placeNamer } from "./places.js";
import { forChosenFixes, type Report } from "./report.js";
import { count, digits, listLines } from "./wording.js";

/** What `--retire-macros` deletes, and what holds the other macros. */
export function retirementLines(report: Report): string[] {
  const { migration, fixes, written } = report;
  const names = (list: readonly Retirement[]): string => list.map(({ macro }) => macro).join(", ");
  const held = migration.retirements.filter(({ fixId }) => fixId === null);
  const retired = forChosenFixes(report, migration.retirements);
  const inHeaders = retired.filter(({ inHeader }) => inHeader);
  const deleted = deletedPaths(fixes);
  const casts = forChosenFixes(report, migration.keptCasts).length;

  const nameOf = placeNamer(
    report,
    held.flatMap(({ heldBy }) => heldBy),
  );
  const lines = held.flatMap((retirement) => holderLines(retirement, nameOf));
  if (retired.length > 0) lines.push(`${written ? "Retired" : "To retire"}: ${names(retired)}.`);
  if (deleted.length > 0) lines.push(`${written ? "Deleted" : "To delete"}: ${deleted.join(", ")}.`);
  if (inHeaders.length > 0) {
    lines.push(`Warning: if a header is public, code outside this tree may still use ${names(inHeaders)}.`);
  }
  if (casts > 0) {
    lines.push(
      `${digits(casts)} of the kept sites ${casts === 1 ? "is a cast" : "are casts"} written in place of a macro.`,
    );
  }
  return lines;
}

function holderLines(
  { macro, heldBy, unread = [], definedIn }: Retirement,
  nameOf: (place: FileLine) => string,
): string[] {
  const opening = `${macro} cannot be retired`;
  if (definedIn) return listLines(`${opening}; it is defined outside the files to rewrite:`, definedIn.map(nameOf));
  const lines = [
    ...listLines(`${opening}; it is held by ${count(heldBy.length, "use")}:`, heldBy.map(nameOf)),
    ...listLines(`${opening}; ${count(unread.length, "file")} that may use it could not be searched:`, unread),
  ];
  return lines.length > 0 ? lines : [`${opening}.`];
}
