import { fileKindOf, isObjectiveC } from "../files/file-kinds.js";
import type { View, ViewPosition } from "../lexer/view.js";
import type { Reason } from "../model/finding.js";
import { because } from "../model/reasons.js";
import { holdsDeclarations, outermost } from "../parser/outline.js";
import type { Variant } from "../parser/variants.js";
import { scopedIncluder } from "../semantics/includers.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { unread } from "../semantics/unread.js";

/** Why the parse of the code around a marker cannot be used; null when it can. */
export function whyUnread(variant: Variant, file: ParsedFile): Reason | null {
  const located = variant.outline.locate(variant.position);
  const { scope, statement } = located;
  const whole = outermost(located);
  const foreign = whyOtherLanguage(variant, file);
  if (foreign) return foreign;
  const includer = whole.statement.kind === "unparsed" || holdsDeclarations(scope) ? scopedIncluder(file) : null;
  if (includer)
    return because(
      "not-a-statement",
      `the marker is in a fragment that ${includer} includes inside braces, so its function is in another file`,
      "Rewrite it yourself.",
    );
  if (whole.statement.kind === "unparsed" && !holdsDeclarations(scope))
    return unread("the function around the marker", whole);
  const isUnread =
    statement.kind === "unparsed"
      ? !holdsDeclarations(scope)
      : scope.kind === "other" &&
        statement.last > statement.first &&
        located.outline.view.seek(scope.content, ";") >= 0;
  return isUnread ? unread("the code around the marker") : null;
}

/** The grammar has neither Objective-C's methods nor Clang's blocks. */
export function whyOtherLanguage({ outline, position }: Variant, file: ParsedFile): Reason | null {
  const { view } = outline;
  const isMethod = ["-", "+", "@"].includes(view.text(outermost(outline.locate(position)).statement.first));
  if (isMethod && isObjectiveC(fileKindOf(file.path)))
    return because("unparsed", "it is in an Objective-C method", "Rewrite it yourself.");
  const innermost = view.text(position) === "}" ? view.partner(position) : view.parent(position);
  for (let open = innermost; open >= 0; open = view.parent(open))
    if (opensBlock(view, open)) return because("unparsed", "it is in a block (`^{ … }`)", "Rewrite it yourself.");
  return null;
}

/** As in `^int (int x) {`. In C++/CLI, `String ^ name() {` starts a function. */
function opensBlock(view: View, open: ViewPosition): boolean {
  let at = view.text(open - 1) === ")" ? view.partner(open - 1) - 1 : open - 1;
  while (view.isWord(at) || view.text(at) === "*") at--;
  const followsType = view.text(at - 1) === ">" || (view.isWord(at - 1) && view.text(at - 1) !== "return");
  return view.text(open) === "{" && view.text(at) === "^" && !followsType;
}
