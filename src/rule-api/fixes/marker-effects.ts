import type { Reason } from "../../model/finding.js";
import { because } from "../../model/reasons.js";
import type { Token } from "../../lexer/token.js";
import { mayBeUninitialised } from "../../semantics/declarations/variables.js";
import type { Handling } from "../../semantics/macros/discard-reader.js";
import { isGlobal, mayBeOwnMember } from "../../semantics/names/hidden-names.js";
import { certainReadOf } from "../../semantics/names/certain-reads.js";
import { positionsUsing } from "../../semantics/names/name-uses.js";
import type { Named } from "../../semantics/names/symbols.js";
import { mayHaveVariableLength } from "../../semantics/types/arrays.js";
import {
  hasOnlyBuiltInOperators,
  mayOverloadAddress,
  overloadsAddress,
  reachesOperator,
} from "../../semantics/types/overloaded-operators.js";
import { isScalar } from "../../semantics/types/types.js";
import { mayBeVolatile } from "../../semantics/types/volatility.js";
import type { MarkerSite } from "../../sites/site.js";

const RUNS_CODE: Partial<Record<Handling, string>> = {
  assigns: "assigns to",
  copies: "copies",
  tests: "tests",
};

/** What the program would lose with a marker on this declaration, such as a volatile read. */
export function whyMarkerMatters(
  { discard, spelling, form, names, operands }: MarkerSite,
  name: Token,
  named: Named,
): Reason | null {
  const marker = form === "macro" || form === "function" ? `\`${spelling}\`` : "the statement";
  const { specifiers } = named.declared.declaration;
  if (specifiers.has("thread_local") && specifiers.has("extern")) {
    return because("may-have-effect", `naming \`${name.text}\` may run its initialiser for this thread`);
  }
  const typed = { depth: 0, ...named };
  const isEvaluated = [...discard.handlings].some((handling) => handling !== "omits" && handling !== "mentions");
  const isRead = [...discard.handlings].some((handling) => !["omits", "mentions", "addresses"].includes(handling));
  if (isRead && mayBeVolatile(typed))
    return because(
      "volatile-access",
      `\`${name.text}\` may be volatile, so the marker may be a read that the program depends on`,
    );
  // C has no constructors or operators of the user's.
  if (named.declared.located.outline.isC) return null;
  if (discard.handlings.has("addresses") && (form === "cast" ? mayOverloadAddress : overloadsAddress)(typed)) {
    return because(
      "may-have-effect",
      `${marker} takes the address of \`${name.text}\`, whose class may have an operator& of its own`,
    );
  }
  const usesComma = discard.usesComma || (form !== "statement" && (names?.length ?? 0) > operands.length);
  if (usesComma && isEvaluated && reachesOperator(named.file, ",") && !hasOnlyBuiltInOperators(typed))
    return because("may-have-effect", `${marker} applies a comma to \`${name.text}\`, whose class may overload it`);
  const verb = [...discard.handlings].flatMap((handling) => RUNS_CODE[handling] ?? [])[0];
  const isHarmless = discard.handlings.has("tests") ? hasOnlyBuiltInOperators : isScalar;
  return verb && !isHarmless(typed)
    ? because("may-have-effect", `${marker} ${verb} \`${name.text}\`, which runs code if its type is a class`)
    : null;
}

/** On a variable that is read anyway, `(void)&n;` or `n = n;` right after `int n;` stops the warning that it may have no value. */
export function whyMarkerInitialises({ discard: { handlings }, start, end }: MarkerSite, named: Named): Reason | null {
  const mayWrite = (["addresses", "binds", "assigns"] as const).some((handling) => handlings.has(handling));
  if (!mayWrite || named.declared.role !== "local" || named.declarator.initialiser) return null;
  const uses = positionsUsing(named).map((position) => named.declared.located.outline.view.at(position));
  const own = new Set(uses.filter((use) => use.start < end));
  if (uses.some((use) => use.start < start) || !certainReadOf([named], own)) return null;
  // To resolve a type can take seconds, so this comes last.
  if (!mayBeUninitialised(named) || !isScalar({ ...named, depth: 0 })) return null;
  return because(
    "may-have-effect",
    `\`${named.token.text}\` has no value yet, so the marker may silence a warning that it is uninitialised`,
    "Initialise it and run again.",
  );
}

/** A macro's name says that it is a marker. An idiom that is written out may be meant as something else. */
export function whyIdiomMatters({ form, discard: { handlings } }: MarkerSite, named: Named): Reason | null {
  const { file, token, declared } = named;
  if (form === "cast" && handlings.has("mentions") && mayHaveVariableLength(named))
    return because("may-have-effect", `\`${token.text}\` may be a variable-length array, which sizeof evaluates`);
  if (form !== "statement" || !handlings.has("assigns")) return null;
  if (isGlobal(token.text, file)) return because("self-assignment", `a global is called \`${token.text}\` too`);
  return mayBeOwnMember(token.text, declared.located, file)
    ? because("self-assignment", `the class may have a member called \`${token.text}\` too`)
    : null;
}
