import type { Span } from "../files/source-file.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { Cache } from "../model/cache.js";
import type { Reason } from "../model/finding.js";
import { isKept } from "../model/kept.js";
import { because } from "../model/reasons.js";
import { unbracketed } from "../lexer/calls.js";
import { conditionOf } from "../lexer/conditions.js";
import { liesIn, spell, type Token } from "../lexer/token.js";
import type { TokenRange } from "../lexer/view.js";
import type { ExpandedView } from "../preprocessor/expanded-view.js";
import { holdsDeclarations, type Located } from "../parser/outline.js";
import type { Statement } from "../parser/syntax.js";
import type { Variant } from "../parser/variants.js";
import { variantsOf } from "../semantics/variants.js";
import { type Neighbours, neighboursOf } from "../semantics/flow/next-statements.js";
import { givesValue, isCode } from "../semantics/flow/own-statement.js";
import {
  mayBeStatement,
  mayOwnNextStatement,
  partsBlock,
  type Pragma,
  pragmasBefore,
} from "../semantics/flow/pragmas.js";
import { shiftsCounter } from "../semantics/macros/counter.js";
import { languagesAt } from "../semantics/support.js";
import type { FileSites } from "./file-sites.js";
import type { MarkerSite } from "./site.js";
import { whyOtherLanguage, whyUnread } from "./unread-code.js";

/** A statement that is nothing but markers: one, or several with commas between them. */
export interface MarkerStatement extends Span {
  readonly markers: readonly MarkerSite[];
  readonly hasSemicolon: boolean;
  /** The grammar needs a statement here, so `{}` must take its place. */
  readonly isNeeded: boolean;
  readonly variants: readonly Variant[];
}

const chains = new Cache<Statement, MarkerSite[] | null>();

export function markerStatementOf(site: MarkerSite, sites: FileSites): MarkerStatement | Reason {
  if (site.form === "pragma") return pragmaLineOf(site, sites.file);
  const variants = variantsOf(site.first, sites.file);
  if (isKept(variants)) return variants;
  if (site.form === "macro" && shiftsCounter(site.first, sites.file))
    return because("may-have-effect", `\`${site.spelling}\` advances __COUNTER__, which other code uses too`);
  let found: MarkerStatement | undefined;
  for (const { outline, position } of variants) {
    const located = outline.locate(position);
    const markers = markersIn(located, located.statement, sites);
    const macro = site.names?.find((name) => outline.view.find(name) < 0);
    if (macro) return whyNotAName(macro, outline.view);
    const unread = whyUnread({ outline, position }, sites.file);
    if (unread) return unread;
    if (holdsDeclarations(located.scope)) return whyNotInFunction(site, { outline, position });
    if (!markers || !isCode(located.scope) || givesValue(located, sites.file))
      return because("not-a-statement", "the marker is part of a larger expression");
    const { view } = outline;
    const leaked = leakedBy(site).find((name) => view.positionsOf(name).some((at) => at > position));
    if (leaked)
      return because("may-have-effect", `\`${site.spelling}\` declares \`${leaked}\`, which later code names`);
    // After `TYPE_OF(y)` the same words are a declaration, and after `UNUSED(void)` they may be a cast.
    const { previous } = located;
    const isOpen = previous && (previous.kind === "macro" || view.text(previous.last) === ")");
    if (site.form === "statement" && isOpen && !markersIn(located, previous, sites)?.at(-1)?.discard.endsItself) {
      const macro = view.text(previous.first);
      return because("unknown-macro", `\`${macro}\` may be the start of the statement`);
    }
    const isAtomic = ({ tokens }: Pragma): boolean => !tokens || tokens[1]?.text === "atomic";
    if (site.form === "statement" && pragmasBefore(view, position, sites.file).some(isAtomic))
      return because("may-have-effect", "the pragma above may make the statement an atomic access");
    const range = ownRangeOf(view, located.statement, markers);
    const span = view.span(range);
    if (!isWrittenOut(view, range, markers))
      return because("not-a-statement", "a macro makes a part of the marker's statement");
    const hasSemicolon = view.text(range.last) === ";";
    const next = view.at(range.last + 1);
    const { endsItself, takesElse } = site.discard;
    if (
      (takesElse && next.text === "else") ||
      (!hasSemicolon && !endsItself && (located.control || !standsApart(next, site)))
    ) {
      return because("not-a-statement", `what follows \`${site.spelling}\` may be part of its statement`);
    }
    if (
      (found && (found.start !== span.start || found.end !== span.end)) ||
      sites.file.lexed.directivesIn(span).length > 0
    ) {
      return because("split-by-conditional", "#if branches cut through the marker's statement");
    }
    if (partsFromControl(located, sites))
      return because(
        "misleading-indentation",
        "without the marker, the next statement would seem part of the one above",
      );
    found = {
      start: span.start,
      end: span.end,
      markers,
      hasSemicolon,
      isNeeded: (found?.isNeeded ?? false) || isNeeded(located, sites),
      variants,
    };
  }
  return found ?? because("unparsed", "the marker's statement could not be read");
}

function whyNotInFunction({ spelling, form }: MarkerSite, { outline: { view }, position }: Variant): Reason {
  const isAfterType = view.isWord(position - 1) || ["*", "&"].includes(view.text(position - 1));
  const fact =
    form === "macro" && isAfterType && view.text(view.parent(position)) === "("
      ? `\`${spelling}\` stands around a parameter's name, and has a definition that is an expression or a statement`
      : "the marker stands outside a function";
  return because("not-a-statement", fact, "Rewrite it yourself.");
}

function whyNotAName(macro: Token, { expanded }: ExpandedView): Reason {
  const isExpression = unbracketed(expanded.tokens.filter(({ origin }) => origin?.use === macro)).length > 1;
  return isExpression
    ? because(
        "not-a-local",
        `\`${macro.text}\` is a macro for an expression, and not a name`,
        "Leave the site as it is.",
      )
    : because("not-a-local", `\`${macro.text}\` is a macro, and not the name of a parameter or local variable`);
}

function leakedBy({ discard: { leaked }, operands }: MarkerSite): string[] {
  return [...(leaked ?? [])].map((name) =>
    name.replace(/\$(\d+)\$/g, (_, index: string) => spell(operands[Number(index)] ?? [])),
  );
}

/** The position in each variant is that of the code after the line. */
function pragmaLineOf(site: MarkerSite, file: ParsedFile): MarkerStatement | Reason {
  const { start, end } = site;
  const { tokens } = file.lexed;
  let above = file.lexed.tokenBefore(start);
  while (above && !liesIn(site.first.branch, above.branch)) above = tokens.get(above.index - 1);
  const around = above ? variantsOf(above, file) : [];
  if (isKept(around)) return around;
  const variants = around.map(({ outline }) => ({ outline, position: outline.view.positionFrom(end) }));
  if (variants.length === 0 || variants.some(({ outline, position }) => position === outline.view.length))
    return because("not-a-local", "the pragma stands outside a function");
  const [foreign] = variants.flatMap((variant) => whyOtherLanguage(variant, file) ?? []);
  return foreign ?? { start, end, markers: [site], hasSemicolon: false, isNeeded: false, variants };
}

/** After a marker that ends itself, the semicolon of an `assert(x);` that comes to nothing is a statement of its own. */
function ownRangeOf(view: ExpandedView, { first, last }: TokenRange, markers: readonly MarkerSite[]): TokenRange {
  const marker = markers.at(-1);
  const isApart = marker?.discard.endsItself && view.at(last - 1) === marker.last && view.text(last) === ";";
  return { first, last: isApart && !view.writtenSpan({ first: last - 1, last }) ? last - 1 : last };
}

/** Whether the tokens between and after the markers are the file's own, side by side, so that the text can be cut out. */
function isWrittenOut(view: ExpandedView, { first, last }: TokenRange, markers: readonly MarkerSite[]): boolean {
  let from = first;
  for (const marker of markers) {
    if (!view.writtenSpan({ first: from, last: view.find(marker.first) })) return false;
    from = view.find(marker.last);
  }
  return view.writtenSpan({ first: from, last }) !== null;
}

/** Only a marker with no definition in sight may take a block for its body. */
function standsApart(next: Token, { macro }: MarkerSite): boolean {
  const opensStatement = next.kind === "word" || (next.text === "{" && macro?.source === "reach");
  return next.text === "}" || (opensStatement && (next.origin?.use ?? next).startsLine);
}

/** Null when the statement holds anything but markers. */
function markersIn({ outline }: Located, statement: Statement, sites: FileSites): MarkerSite[] | null {
  const { view } = outline;
  if (statement.kind !== "expression" && statement.kind !== "declaration") return null;
  const range = { first: statement.first, last: statement.last - Number(view.text(statement.last) === ";") };
  return chains.get(outline, statement, () => chainIn(view, range, sites));
}

function chainIn(view: ExpandedView, range: TokenRange, sites: FileSites): MarkerSite[] | null {
  const markers: MarkerSite[] = [];
  const parts = [range];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const site = view.at(part.first).origin ? undefined : sites.siteAt(view.at(part.first));
    const items = view.split(part, ",");
    if (site?.kind === "marker" && site.last === view.at(part.last)) markers.push(site);
    else if (items.length > 1) parts.push(...items.reverse());
    else if (view.text(part.first) === "(" && view.partner(part.first) === part.last)
      parts.push(view.inside(part.first));
    else if (view.text(part.first) !== "..." || part.first !== part.last) return null;
  }
  return markers.length > 0 ? markers : null;
}

function isNeeded(located: Located, sites: FileSites): boolean {
  const { file } = sites;
  const { outline, statement, control } = located;
  const { view } = outline;
  if (control || pragmasBefore(view, statement.first, file).some(mayOwnNextStatement)) return true;
  if (pragmasBefore(view, statement.last + 1, file).some(partsBlock)) return true;

  const first = view.at(statement.first);
  // An included file may end with the head of an `if`.
  if (file.lexed.includesIn({ start: view.at(statement.first - 1).end, end: first.start }).length > 0) return true;
  const when = conditionOf(first.branch);
  const before = neighboursOf(file, located, { from: statement.first, step: -1, when }).statements;
  if (before.some((previous) => mayTakeBody(previous, located, sites))) return true;
  if (!before.some(({ kind }) => kind === "label")) return false;
  // Before C++23 a label needs a statement after it.
  const after = statementsAfter(located, sites);
  const cannotFollowLabel = (next: Statement): boolean =>
    pragmasBefore(view, next.first, file).some(mayBeStatement) ||
    (["declaration", "other", "unparsed"].includes(next.kind) && languagesAt(first, file).includes("c"));
  return after.orNone || after.statements.some(cannotFollowLabel);
}

/** The markers that follow may go as well, so they do not count. */
function statementsAfter(located: Located, sites: FileSites): Neighbours {
  const { outline, statement } = located;
  const when = conditionOf(outline.view.at(statement.first).branch);
  const skip = (next: Statement): boolean => next.kind === "macro" || markersIn(located, next, sites) !== null;
  return neighboursOf(sites.file, located, { from: statement.last + 1, step: 1, when, skip });
}

/** Compilers warn of a statement that looks like the body of an `if` or a loop with no braces right above it. */
function partsFromControl(located: Located, sites: FileSites): boolean {
  const { previous, outline } = located;
  const { view } = outline;
  const body = previous?.kind === "control" ? previous.clauses.at(-1)?.body.at(-1) : undefined;
  if (!previous || !body || view.text(body.last) !== ";" || view.text(previous.first) === "do") return false;
  // Compilers go by the indent of a line, even if a macro or a label comes first on it.
  const { source } = sites.file.lexed;
  const indentOf = ({ first }: Statement): number =>
    source.text.slice(source.lineAt(view.at(first).start).start).search(/\S/);
  // A macro in the marker's column gets no new warning: Clang never warns of one, and GCC already warned of the marker.
  const isLikeMarker = (next: Statement): boolean =>
    view.at(next.first).origin !== undefined && indentOf(next) === indentOf(located.statement);
  const seemsGuarded = (next: Statement): boolean =>
    (next.kind === "block" && body.kind === "empty") || (indentOf(next) > indentOf(previous) && !isLikeMarker(next));
  // A directive between the two silences the warning.
  return statementsAfter(located, sites).statements.some(
    (next) => seemsGuarded(next) && view.at(next.first).branch === view.at(previous.last).branch,
  );
}

/** An unknown macro with no semicolon may be the head of a loop or an `if`, or a label, or nothing after one of those. */
function mayTakeBody(previous: Statement, located: Located, sites: FileSites, isBody = false): boolean {
  const body = previous.kind === "control" ? previous.clauses.at(-1)?.body.at(-1) : undefined;
  if (body) return mayTakeBody(body, located, sites, true);
  if (previous.kind === "macro") return true;
  const isOpen = ![";", "}", ":"].includes(located.outline.view.text(previous.last));
  return (
    isOpen &&
    (previous.kind === "unparsed" || (isBody && !markersIn(located, previous, sites)?.at(-1)?.discard.endsItself))
  );
}
