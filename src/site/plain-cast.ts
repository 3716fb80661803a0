import type { Change } from "../finding/change.js";
import type { Reason } from "../finding/finding.js";
import { unbracketed } from "../syntax/calls.js";
import { spanOf, type Token } from "../syntax/token.js";
import { View } from "../syntax/view.js";
import type { Context } from "./context.js";
import type { MarkerSite } from "./site.js";
import type { Proposal } from "./transform.js";

/** With these, the marker's own text matters or cannot be trusted. */
const UNTOUCHABLE = ["in-macro-argument", "ambiguous-encoding", "split-by-conditional"];
/** These are given last, so the operand is known to be a plain local that is safe to name. */
const ONLY_TOO_OLD = ["c-language", "needs-newer-standard", "needs-newer-compiler"];

/** For `--retire-macros`: the cast that a marker macro stood for, where that is the same program; else null. */
export function asPlainCast(site: MarkerSite, reason: Reason, { file }: Context): Proposal | null {
  const { macro, discard, directive, operands, last } = site;
  const tokens = directive?.tokens ?? file.lexed.tokens;
  const next = tokens[last.index + 1];
  if (
    !macro ||
    site.flaw ||
    UNTOUCHABLE.includes(reason.id) ||
    operands.some((operand) => operand.length === 0) ||
    operands.length === 0
  )
    return null;
  if (file.lexed.commentsIn(site).length > 0 || (discard.takesElse && next?.text === "else")) return null;
  const prefix = castFor(site, reason);
  const isStatement = next?.text === ";" || discard.endsItself || !next;
  const isPasted =
    [tokens[site.first.index - 1], next].some((token) => token?.text === "##") ||
    operands.flat().some(({ text }) => text === "...");
  if (!prefix || isPasted || (!isStatement && (!discard.isExpression || operands.length > 1))) return null;
  // What a variadic parameter holds is unknown, and may be nothing.
  const definition = directive && file.project.table.definitionAt(file.id, directive);
  if (definition?.isVariadic && operands.flat().some(({ text }) => text === definition.parameters?.at(-1))) return null;

  const changes: Change[] = [];
  let [start, pending] = [site.start, ""];
  for (const written of operands) {
    const operand = unbracketed(written);
    const isTight =
      isUnary(operand) &&
      !operand.some(({ text }) => definition?.parameters?.includes(text)) &&
      !prefix.endsWith("sizeof");
    const span = spanOf(operand[0] ?? last, operand.at(-1) ?? last);
    changes.push({
      kind: "replace",
      path: file.path,
      start,
      end: span.start,
      text: `${pending}${changes.length > 0 ? ", " : ""}${prefix}${isTight ? "" : "("}`,
    });
    [start, pending] = [span.end, isTight ? "" : ")"];
  }
  const semicolon = discard.endsItself && next?.text !== ";" ? ";" : "";
  changes.push({ kind: "replace", path: file.path, start, end: site.end, text: pending + semicolon });
  return {
    title: `Write out \`${site.spelling}\``,
    why: "No standard form fits here, so the macro gives way to the cast that it stood for.",
    changes,
  };
}

function castFor({ discard: { handlings }, names, macro }: MarkerSite, reason: Reason): string | null {
  const only = (...allowed: string[]): boolean => [...handlings].every((handling) => allowed.includes(handling));
  if (only("casts") || (names && ONLY_TOO_OLD.includes(reason.id) && reason.unlockedBy)) return "(void)";
  if (only("tests") && !names && reason.id === "c-language") return "(void)!";
  const usesSizeof = macro?.definitions.every(({ body }) => body.some(({ text }) => text === "sizeof"));
  if (only("mentions") && usesSizeof) return "(void)sizeof";
  // Some compiler already gets the cast, and the others get a name that is compiled too.
  return names && reason.id === "not-a-local" && handlings.has("casts") && only("casts", "binds") ? "(void)" : null;
}

/** Whether a cast binds to the whole of an operand with no brackets around it. */
function isUnary(tokens: readonly Token[]): boolean {
  const view = new View(tokens);
  for (let at = ["*", "&", "!"].includes(view.text(0)) ? 1 : 0; at < view.length; at = view.skip(at)) {
    if (view.at(at).kind === "punctuator" && !["(", "[", ".", "->", "::"].includes(view.text(at))) return false;
  }
  return true;
}
