import type { Span } from "../files/source-file.js";
import { Cache } from "../model/cache.js";
import type { Reason } from "../model/finding.js";
import { isKept } from "../model/kept.js";
import { because } from "../model/reasons.js";
import { conditionOf } from "../lexer/conditions.js";
import type { Token } from "../lexer/token.js";
import type { TokenRange, View } from "../lexer/view.js";
import { PRAGMA_OPERATORS, STATEMENT_WORDS } from "../lexer/words.js";
import type { Located } from "../parser/outline.js";
import type { Statement } from "../parser/statements.js";
import type { BranchVariant } from "../parser/variants.js";
import { variantsOf } from "../semantics/branch-variants.js";
import { neighboursOf } from "../semantics/flow/next-statements.js";
import type { Traits } from "../semantics/macros/traits.js";
import { languagesAt } from "../semantics/support.js";
import type { FileSites } from "./file-sites.js";
import type { MarkerSite } from "./site.js";

/** A statement that is nothing but markers: one, or several with commas between them. */
export interface MarkerStatement extends Span {
  readonly markers: readonly MarkerSite[];
  readonly hasSemicolon: boolean;
  /** The grammar needs a statement here, so `{}` must take its place. */
  readonly isNeeded: boolean;
  readonly variants: readonly BranchVariant[];
}

const chains = new Cache<Statement, MarkerSite[] | null>();
const CODE_SCOPES = ["function", "lambda", "block", "statement-expression"];

export function markerStatementOf(site: MarkerSite, sites: FileSites): MarkerStatement | Reason {
  const variants = variantsOf(site.first, sites.file);
  if (isKept(variants)) return variants;
  let found: MarkerStatement | undefined;
  for (const { outline, position } of variants) {
    const located = outline.locate(position);
    const markers = markersIn(located, located.statement, sites);
    if (!markers || !CODE_SCOPES.includes(located.scope.kind) || givesValue(located)) {
      return because("not-a-statement", "the marker is part of a larger expression, or stands outside a function");
    }
    const { view } = outline;
    const span = view.span(located.statement);
    const hasSemicolon = view.text(located.statement.last) === ";";
    const next = view.at(located.statement.last + 1);
    const { endsItself, takesElse } = site.discard;
    if (
      (takesElse && next.text === "else") ||
      (!hasSemicolon && !endsItself && (located.control || !standsApart(next)))
    ) {
      return because("not-a-statement", `what follows \`${site.spelling}\` may be part of its statement`);
    }
    if (
      (found && (found.start !== span.start || found.end !== span.end)) ||
      sites.file.lexed.directivesIn(span).length > 0
    ) {
      return because("split-by-conditional", "#if branches cut through the marker's statement");
    }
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

function standsApart({ kind, text, startsLine }: Token): boolean {
  return text === "}" || (kind === "word" && startsLine);
}

function givesValue(located: Located): boolean {
  const { scope, index, control } = located;
  return scope.kind === "statement-expression" && !control && index === located.siblings.length - 1;
}

/** Null when the statement holds anything but markers. */
function markersIn({ outline }: Located, statement: Statement, sites: FileSites): MarkerSite[] | null {
  const { view } = outline;
  if (statement.kind !== "simple" && statement.kind !== "macro") return null;
  const range = { first: statement.first, last: statement.last - Number(view.text(statement.last) === ";") };
  return chains.get(outline, statement, () => chainIn(view, range, sites));
}

function chainIn(view: View, range: TokenRange, sites: FileSites): MarkerSite[] | null {
  const markers: MarkerSite[] = [];
  const parts = [range];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const site = sites.siteAt(view.at(part.first));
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
  const { outline, statement, control, index } = located;
  const { view } = outline;
  if (control) return true;
  const first = view.at(statement.first);
  const above = file.lexed.directivesIn({ start: view.at(statement.first - 1).end, end: first.start });
  if (above.some(({ name, operand }) => name === "pragma" && /^(?:omp|acc)$/.test(operand))) return true;

  const when = conditionOf(first.branch);
  const isNoCode = (previous: Statement): boolean => isNothingOrClosed(previous, located, sites);
  const before = neighboursOf(file, located, { from: index - 1, step: -1, when, skip: isNoCode }).statements;
  if (before.some((previous) => mayTakeBody(previous, located, sites))) return true;
  if (!before.some(({ kind }) => kind === "label")) return false;
  // Before C++23 a label needs a statement after it. The markers that follow may go as well, so they do not count.
  const skip = (next: Statement): boolean =>
    markersIn(located, next, sites) !== null || mayVanish(next, located, sites);
  const after = neighboursOf(file, located, { from: index + 1, step: 1, when, skip });
  const mayBeDeclaration = (next: Statement): boolean =>
    next.kind === "simple" && !STATEMENT_WORDS.has(view.text(next.first));
  return after.orNone || (languagesAt(first, file).includes("c") && after.statements.some(mayBeDeclaration));
}

/** A macro with no semicolon may be the head of a loop or an `if`, or a label, or nothing after one of those. */
function mayTakeBody(previous: Statement, located: Located, sites: FileSites, isBody = false): boolean {
  const body = previous.kind === "control" ? previous.clauses.at(-1)?.body.at(-1) : undefined;
  if (body) return mayTakeBody(body, located, sites, true);
  if (previous.kind !== "macro" || markersIn(located, previous, sites)) return false;
  const traits = traitsOf(previous, located, sites);
  return !traits.isClosed || (isBody && traits.mayVanish);
}

function isNothingOrClosed(statement: Statement, located: Located, sites: FileSites): boolean {
  const traits =
    statement.kind === "macro" && !markersIn(located, statement, sites) ? traitsOf(statement, located, sites) : null;
  return traits !== null && traits.isClosed && traits.mayVanish;
}

/** Of the last macro in a statement that is only macros. */
function traitsOf(
  { last }: Statement,
  { outline: { view } }: Located,
  { file }: FileSites,
): Pick<Traits, "isClosed" | "mayVanish"> {
  const word = view.at(view.text(last) === ")" ? view.partner(last) - 1 : last);
  const macro = file.macroAt(word);
  return macro ? file.traitsOf(macro, word) : { isClosed: PRAGMA_OPERATORS.has(word.text), mayVanish: true };
}

function mayVanish(next: Statement, { outline }: Located, { file }: FileSites): boolean {
  const word = outline.view.at(next.first);
  const macro = file.macroAt(word);
  return outline.view.text(next.last) !== ";" && (next.kind === "macro" || macro !== null) && next.kind !== "control";
}
