import type { Change } from "../../model/change.js";
import type { Reason } from "../../model/finding.js";
import { isOnlyTooOld } from "../../model/reasons.js";
import { unbracketed } from "../../lexer/calls.js";
import { tokenListOf } from "../../lexer/token-list.js";
import { spanOf, type Token } from "../../lexer/token.js";
import type { Definition } from "../../preprocessor/definition.js";
import { isUnary } from "../../semantics/expressions/operators.js";
import { mayBeStringized } from "../../semantics/macros/unknown-macros.js";
import { mayBeVolatile } from "../../semantics/types/volatility.js";
import { isKept } from "../../model/kept.js";
import { markerStatementOf } from "../../sites/marker-statement.js";
import type { MarkerSite } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import type { ProposedFix } from "../outcome.js";
import { markOfMarker } from "./marker-mark.js";

/** With these, the marker's own text matters or cannot be trusted. */
const UNTOUCHABLE = ["in-macro-argument", "ambiguous-encoding", "split-by-conditional"];

/** For `--retire-macros`: the cast that a marker macro stood for, where that is the same program; else null. */
export function asPlainCast(site: MarkerSite, reason: Reason, context: FileContext): ProposedFix | null {
  const { file } = context;
  const { macro, discard, directive, operands, first, last } = site;
  if (!macro || site.problem || UNTOUCHABLE.includes(reason.id) || file.lexed.commentsIn(site).length > 0) return null;
  const tokens = directive ? tokenListOf(directive.tokens) : file.lexed.tokens;
  const around = { previous: tokens.get(first.index - 1)?.text, next: tokens.get(last.index + 1)?.text };
  const definition = directive && file.project.table.definitionAt(file.id, directive);
  const cast = discard.reorders && !isOnlyTooOld(reason) ? null : castFor(site, reason);
  if (!cast || !canStandHere(site, around, context) || !hasKnownOperands(site, definition)) return null;
  if (definition && mayBeStringized(first, definition, file)) return null;
  if (cast === "(void)" && wouldAddRead(site, context)) return null;

  const changes: Change[] = [];
  const write = (start: number, end: number, text: string): void => {
    changes.push({ kind: "replace", path: file.path, start, end, text });
  };
  let [from, close] = [site.start, ""];
  for (const operand of operands.map((written) => unbracketed(written))) {
    const holdsParameter = operand.some(({ text }) => definition?.parameters?.includes(text));
    const holdsMacro = operand.some((word) => word.kind === "word" && file.macroAt(word, tokens) !== null);
    const needsBrackets = !isUnary(operand) || holdsParameter || holdsMacro || cast.endsWith("sizeof");
    const { start, end } = spanOf(operand[0] ?? last, operand.at(-1) ?? last);
    const separator = from === site.start ? "" : ", ";
    write(from, start, `${close}${separator}${cast}${needsBrackets ? "(" : ""}`);
    [from, close] = [end, needsBrackets ? ")" : ""];
  }
  write(from, site.end, discard.endsItself && around.next !== ";" ? `${close};` : close);
  return {
    title: `Write out \`${site.spelling}\``,
    why: "No standard form fits here, so the macro gives way to the cast that it stood for.",
    changes,
  };
}

/** A cast reads a volatile variable, which `&x`, `sizeof x` and an empty macro do not. */
function wouldAddRead(site: MarkerSite, context: FileContext): boolean {
  if (site.discard.handlings.has("casts")) return false;
  const mark = markOfMarker(site, context);
  return isKept(mark) || mark.declarations.some((named) => mayBeVolatile({ ...named, depth: 0 }));
}

/** The tokens on either side of a marker. A macro's body may end without one. */
interface Around {
  readonly previous: string | undefined;
  readonly next: string | undefined;
}

function canStandHere(site: MarkerSite, { previous, next }: Around, context: FileContext): boolean {
  const { discard, operands } = site;
  if (previous === "##" || next === "##" || (discard.takesElse && next === "else")) return false;
  if (discard.givesValue || discard.mayEndOuterCode || discard.spansStatements) {
    const place = placeOf(site, previous, context);
    if (place === "no statement" || (discard.spansStatements && place === "guarded")) return false;
  }
  if ((discard.givesValue && next !== ";" && next !== undefined) || (discard.mayEndOuterCode && previous === "("))
    return false;
  const endsStatement = next === ";" || next === undefined || discard.endsItself;
  return endsStatement || (discard.isExpression && operands.length === 1);
}

/** `guarded`: it may be the body of an `if` or a loop with no braces. */
function placeOf(
  site: MarkerSite,
  previous: string | undefined,
  context: FileContext,
): "free" | "guarded" | "no statement" {
  if (site.directive) return previous === ";" || previous === "{" ? "free" : "no statement";
  const statement = markerStatementOf(site, context);
  return isKept(statement) ? "no statement" : statement.isNeeded ? "guarded" : "free";
}

/** What a pack or a variadic parameter holds is unknown, and may be nothing. The comma of `f<a, b>()` parts no operands. */
function hasKnownOperands({ operands }: MarkerSite, definition: Definition | null | undefined): boolean {
  const variadic = definition?.isVariadic ? definition.parameters?.at(-1) : undefined;
  const isKnown = (operand: readonly Token[]): boolean =>
    operand.length > 0 && !operand.some(({ text }) => text === "..." || text === variadic);
  const mayRunOn = (operand: readonly Token[]): boolean =>
    [
      ["<", ">"],
      ["{", "}"],
      ["[", "]"],
    ].some(
      ([open, close]) =>
        operand.filter(({ text }) => text === open).length > operand.filter(({ text }) => text === close).length,
    );
  return operands.length > 0 && operands.every(isKnown) && !operands.slice(0, -1).some(mayRunOn);
}

function castFor({ discard: { handlings }, names, macro }: MarkerSite, reason: Reason): string | null {
  const only = (...allowed: string[]): boolean => [...handlings].every((handling) => allowed.includes(handling));
  // The toolchain is checked last, so the operand is then known to be a plain local that is safe to name.
  if (only("casts") || (names && isOnlyTooOld(reason))) return "(void)";
  if (only("tests") && !names && reason.id === "c-language") return "(void)!";
  // `sizeof(&x)` compiles, or draws no warning, where `sizeof(x)` would not.
  const usesSizeof = macro?.definitions.every(({ body, parameters }) => {
    const words = body.map(({ text }) => text).filter((text) => text !== "(" && text !== ")");
    return words.some(
      (text, i) => text === "sizeof" && parameters?.includes(words[i + 1] ?? "") && words[i + 2] !== "[",
    );
  });
  if (only("mentions") && usesSizeof) return "(void)sizeof";
  // Some compiler already gets the cast, and the others get a name that is compiled too.
  return names && reason.id === "not-a-local" && handlings.has("casts") && only("casts", "binds") ? "(void)" : null;
}
