import type { Change } from "../model/change.js";
import type { Reason } from "../model/finding.js";
import type { Traits } from "../semantics/macros/traits.js";
import type { Span } from "../files/source-file.js";
import { conditionOf } from "../lexer/conditions.js";
import { Cache } from "../model/cache.js";
import type { Located } from "../parser/outline.js";
import type { BranchVariant } from "../parser/variants.js";
import type { Statement } from "../parser/statements.js";
import type { Token } from "../lexer/token.js";
import type { TokenRange, View } from "../lexer/view.js";
import { PRAGMA_OPERATORS, STATEMENT_WORDS } from "../lexer/words.js";
import type { Context } from "./context.js";
import { neighboursOf } from "./next-statements.js";
import type { MarkerSite, Site } from "./site.js";
import { isKept, keep } from "../rule-api/rule.js";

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

export function variantsOf(token: Token, { file }: Context): readonly BranchVariant[] | Reason {
  return (
    file.variants.every(token) ??
    keep(
      "unparsed",
      "the brackets around it do not match in every #if branch, or the file is cut off",
      "Mend the file, or rewrite the site yourself.",
    )
  );
}

export function markerStatementOf(site: MarkerSite, context: Context): MarkerStatement | Reason {
  const variants = variantsOf(site.first, context);
  if (isKept(variants)) return variants;
  let found: MarkerStatement | undefined;
  for (const { outline, position } of variants) {
    const located = outline.locate(position);
    const markers = markersIn(located, located.statement, context);
    if (!markers || !CODE_SCOPES.includes(located.scope.kind) || givesValue(located)) {
      return keep("not-a-statement", "the marker is part of a larger expression, or stands outside a function");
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
      return keep("not-a-statement", `what follows \`${site.spelling}\` may be part of its statement`);
    }
    if (
      (found && (found.start !== span.start || found.end !== span.end)) ||
      context.file.lexed.directivesIn(span).length > 0
    ) {
      return keep("split-by-conditional", "#if branches cut through the marker's statement");
    }
    found = {
      start: span.start,
      end: span.end,
      markers,
      hasSemicolon,
      isNeeded: (found?.isNeeded ?? false) || isNeeded(located, context),
      variants,
    };
  }
  return found ?? keep("unparsed", "the marker's statement could not be read");
}

export function removalOf({ start, end, isNeeded }: MarkerStatement, { file }: Context): Change {
  if (!isNeeded) return { kind: "remove-statement", path: file.path, start, end };
  const comments = file.lexed.commentsIn({ start, end }).map((comment) => file.lexed.slice(comment));
  const ending = file.lexed.source.endingAt(start);
  const text = comments.map((comment) => ` ${comment}${comment.startsWith("//") ? ending : " "}`).join("");
  return { kind: "replace", path: file.path, start, end, text: `{${text}}` };
}

function standsApart({ kind, text, startsLine }: Token): boolean {
  return text === "}" || (kind === "word" && startsLine);
}

function givesValue(located: Located): boolean {
  const { scope, index, control } = located;
  return scope.kind === "statement-expression" && !control && index === located.siblings.length - 1;
}

function sitesByToken(_: null, { sites }: Context): Map<Token, Site> {
  return new Map(sites.map((site) => [site.first, site]));
}

/** Null when the statement holds anything but markers. */
function markersIn({ outline }: Located, statement: Statement, context: Context): MarkerSite[] | null {
  const { view } = outline;
  if (statement.kind !== "simple" && statement.kind !== "macro") return null;
  const run = { first: statement.first, last: statement.last - Number(view.text(statement.last) === ";") };
  return chains.get(outline, statement, () => chainIn(view, run, context));
}

function chainIn(view: View, run: TokenRange, context: Context): MarkerSite[] | null {
  const markers: MarkerSite[] = [];
  const parts = [run];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const site = context.remember(sitesByToken, null).get(view.at(part.first));
    const items = view.split(part, ",");
    if (site?.kind === "marker" && site.last === view.at(part.last)) markers.push(site);
    else if (items.length > 1) parts.push(...items.reverse());
    else if (view.text(part.first) === "(" && view.partner(part.first) === part.last)
      parts.push(view.inside(part.first));
    else if (view.text(part.first) !== "..." || part.first !== part.last) return null;
  }
  return markers.length > 0 ? markers : null;
}

function isNeeded(located: Located, context: Context): boolean {
  const { file } = context;
  const { outline, statement, control, index } = located;
  const { view } = outline;
  if (control) return true;
  const first = view.at(statement.first);
  const above = file.lexed.directivesIn({ start: view.at(statement.first - 1).end, end: first.start });
  if (above.some(({ name, operand }) => name === "pragma" && /^(?:omp|acc)$/.test(operand))) return true;

  const when = conditionOf(first.branch);
  const isNoCode = (previous: Statement): boolean => isNothingOrClosed(previous, located, context);
  const before = neighboursOf(file, located, { from: index - 1, step: -1, when, skip: isNoCode }).statements;
  if (before.some((previous) => mayTakeBody(previous, located, context))) return true;
  if (!before.some(({ kind }) => kind === "label")) return false;
  // Before C++23 a label needs a statement after it. The markers that follow may go as well, so they do not count.
  const skip = (next: Statement): boolean =>
    markersIn(located, next, context) !== null || mayVanish(next, located, context);
  const after = neighboursOf(file, located, { from: index + 1, step: 1, when, skip });
  const mayBeDeclaration = (next: Statement): boolean =>
    next.kind === "simple" && !STATEMENT_WORDS.has(view.text(next.first));
  return after.orNone || (context.languagesAt(first).includes("c") && after.statements.some(mayBeDeclaration));
}

/** A macro with no semicolon may be the head of a loop or an `if`, or a label, or nothing after one of those. */
function mayTakeBody(previous: Statement, located: Located, context: Context, isBody = false): boolean {
  const body = previous.kind === "control" ? previous.clauses.at(-1)?.body.at(-1) : undefined;
  if (body) return mayTakeBody(body, located, context, true);
  if (previous.kind !== "macro" || markersIn(located, previous, context)) return false;
  const traits = traitsOf(previous, located, context);
  return !traits.isClosed || (isBody && traits.mayVanish);
}

function isNothingOrClosed(statement: Statement, located: Located, context: Context): boolean {
  const traits =
    statement.kind === "macro" && !markersIn(located, statement, context)
      ? traitsOf(statement, located, context)
      : null;
  return traits !== null && traits.isClosed && traits.mayVanish;
}

/** Of the last macro in a statement that is only macros. */
function traitsOf(
  { last }: Statement,
  { outline: { view } }: Located,
  { file }: Context,
): Pick<Traits, "isClosed" | "mayVanish"> {
  const word = view.at(view.text(last) === ")" ? view.partner(last) - 1 : last);
  const macro = file.macroAt(word);
  return macro ? file.traitsOf(macro, word) : { isClosed: PRAGMA_OPERATORS.has(word.text), mayVanish: true };
}

function mayVanish(next: Statement, { outline }: Located, { file }: Context): boolean {
  const word = outline.view.at(next.first);
  const macro = file.macroAt(word);
  return outline.view.text(next.last) !== ";" && (next.kind === "macro" || macro !== null) && next.kind !== "control";
}
