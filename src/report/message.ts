import { deletedPaths, type Finding } from "../model/finding.js";
import { printable } from "./printable.js";

const LONGEST_MESSAGE = 2000;

/** What a pull request shows beside a site, on one line. It names the spelling, since it may be read out of context. */
export function messageOf({ spelling, fix, reason }: Finding): string {
  const deletions = deletedPaths(fix ? [fix] : []).map((path) => `This deletes \`${path}\`.`);
  const sentences = fix
    ? [`\`${spelling}\` has a standard form.`, `${fix.title}.`, fix.why, ...deletions, fix.caution ?? ""]
    : [`\`${spelling}\` is kept.`, reason.message];
  return oneLine(sentences.join(" "));
}

/** Why a site is kept, or what to be careful of in its fix. */
export function adviceOf({ reason, fix }: Finding): string | undefined {
  return reason?.message ?? fix?.caution;
}

/** Any text as one printable line, of a length that every service takes. */
export function oneLine(text: string): string {
  return clipped(printable(text.replace(/\s+/g, " ").trim()), LONGEST_MESSAGE);
}

export function clipped(text: string, length: number): string {
  // Half of a surrogate pair is no character.
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
