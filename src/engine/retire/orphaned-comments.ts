import type { Fix } from "../../model/finding.js";
import type { FollowUp } from "../../model/migration.js";
import type { Project } from "../../semantics/project.js";
import type { PendingEdits } from "./pending-edits.js";

const BLANK_OR_COMMENT = /^\s*(?:$|\/[/*])/;

/** The comments that stay, and that stood over nothing but an `#include` which the fix removes. */
export function orphanedComments({ files }: Project, pending: PendingEdits, fix: Fix): FollowUp[] {
  return fix.changes.flatMap((change): FollowUp | [] => {
    if (change.kind !== "remove-definition") return [];
    const { path, start } = change;
    const file = files.consult(files.numberOf(path));
    const comment = file.commentBefore(start);
    const { number } = file.source.lineAt(start);
    if (!comment || file.source.lineAt(comment.end - 1).number !== number - 1) return [];
    const first = file.source.lineAt(comment.start);
    const startsItsLine = file.source.slice(first.start, comment.start).trim() === "";
    const isLicence = !file.tokenBefore(start) && file.directives[0]?.start === start;
    const hasNoSubject = BLANK_OR_COMMENT.test(file.slice(file.source.line(number + 1)));
    if (!startsItsLine || isLicence || !hasNoSubject || pending.removes({ path, offset: comment.start })) return [];
    return { kind: "marker-comment", path, line: first.number, fixId: fix.id };
  });
}
