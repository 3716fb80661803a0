import { Cache } from "../../model/cache.js";
import type { Change } from "../../model/change.js";
import type { Reason } from "../../model/finding.js";
import { because } from "../../model/reasons.js";
import { type Directive, liesIn, type Token } from "../../lexer/token.js";
import { includeTargetOf } from "../../project/includes.js";
import { whyTooEarly } from "../../semantics/feature-tests.js";
import { whyNoInclude, whyOnlyInBranch } from "../../semantics/includers.js";
import { whyTupleCollides } from "../../semantics/names/tuple-names.js";
import type { ParsedFile } from "../../semantics/parsed-file.js";
import { whyLibraryMayLack } from "../../semantics/standard-library.js";
import { type Insertion, insertionOf } from "./include-place.js";

const includeLines = new Cache<string, Directive[]>();
const insertions = new Cache<string, Insertion | null>();
const objections = new Cache<string, string | null>();

/** The change that makes a standard header available at a token: none when it is, or the reason why it cannot be. */
export function includeFor(header: "tuple", use: Token, file: ParsedFile): Change[] | Reason {
  const present = includeLines.get(file, header, () => linesIncluding(header, file));
  if (present.some((line) => line.start < use.start && liesIn(use.branch, line.branch))) return [];
  const insertion = insertions.get(file, header, () => insertionOf(header, file));
  if (!insertion || insertion.start > use.start) {
    const fact = `there is no place above this line for #include <${header}>`;
    return because("no-std-ignore-here", fact, "Add the include yourself and run again.");
  }
  const reason = objections.get(
    file,
    header,
    () =>
      whyNoInclude(header, file) ??
      whyTooEarly(header, file, insertion.start) ??
      whyTupleCollides(file, insertion.start),
  );
  if (reason) return because("no-std-ignore-here", reason);
  const shared = whyOnlyInBranch(use, file);
  if (shared) return because("no-std-ignore-here", shared, `Include <${header}> inside that #if, and run again.`);
  const doubt = whyLibraryMayLack(file.project);
  if (doubt) return because("no-std-ignore-here", doubt, "If it has, add the include yourself and run again.");
  return [{ kind: "replace", path: file.path, ...insertion, end: insertion.start }];
}

function linesIncluding(header: string, file: ParsedFile): Directive[] {
  return file.lexed.includes.filter((line) => includeTargetOf(line) === `<${header}`);
}
