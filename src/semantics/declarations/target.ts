import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import type { Toolchain } from "../../model/toolchain.js";
import type { Token } from "../../lexer/token.js";
import { type Declared, declaresFunction, isConstructor, isOldStyleParameter } from "../../parser/declared.js";
import type { ClassHead, Declarator } from "../../parser/syntax.js";
import type { Located } from "../../parser/outline.js";
import { afterName, front, type InsertionPoint, insideMacro } from "./placement.js";
import type { Named } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import { whyUnsupported } from "../support.js";

export type TargetKind =
  | "function"
  | "variable"
  /** A non-static data member. */
  | "field"
  | "parameter"
  /** A `typedef`, or a `using` alias. */
  | "typedef"
  | "class"
  | "enum"
  | "enumerator"
  | "namespace"
  | "label";

/** What a legacy attribute belongs to, across all variants. */
export interface Target {
  readonly kind: TargetKind;
  /** Its name; for something that has none, a token of it. */
  readonly name: Token;
  readonly located: Located;
  /** The declarators that the attribute applies to. */
  readonly declarations: readonly (Omit<Named, "declarator" | "token" | "position"> & {
    readonly declarator: Declarator | undefined;
  })[];
  /** Its keywords. */
  readonly specifiers: ReadonlySet<string>;
  readonly classHead: ClassHead | null;
  /** The positions of the attributes and macros in a place where GCC before 13 takes only one syntax. */
  readonly head: readonly number[];
  /** Where the standard form goes, or why it has no place. */
  readonly points: readonly InsertionPoint[] | Reason;
}

/** GCC takes no standard attribute on a parameter of an old-style definition. */
export function whyOldStyle(declarations: readonly { readonly declared: Declared }[]): Reason | null {
  if (!declarations.some(({ declared }) => isOldStyleParameter(declared))) return null;
  return because(
    "not-allowed-here",
    "C23 has no old-style definitions",
    "Give the function a prototype and run again.",
  );
}

/** The target of an attribute that applies to these declarators of a declaration. */
export function declaredTarget(
  declared: Declared,
  declarators: readonly Declarator[],
  file: ParsedFile,
  toolchain: Toolchain,
): Target | Reason {
  const { located, declaration } = declared;
  const { view } = located.outline;
  const { specifiers } = declaration;
  const [first] = declarators;
  const kinds = new Set(
    (first ? declarators : [undefined]).map((declarator) => kindOf(declared, declarator, specifiers)),
  );
  const kind = kinds.size === 1 ? [...kinds][0] : kinds.has("field") ? "field" : "variable";
  const name = view.at(first?.name?.word ?? declaration.last);
  const isSpecial = first && (isConstructor(declared, first) || /^(?:~|operator)/.test(first.name?.text ?? ""));
  if (!declaration.type && !isSpecial)
    return because("declared-by-macro", `\`${name.text}\` seems to be a macro that writes this declaration`);
  if (specifiers.has("friend") && located.statement.kind !== "function" && declared.role !== "parameter") {
    return because("not-allowed-here", "a friend declaration that is no definition cannot take a standard attribute");
  }
  if (specifiers.has("instantiation"))
    return because("not-allowed-here", "an explicit instantiation cannot take a standard attribute");
  const declarations = (first ? declarators : [undefined]).map((declarator) => ({ file, declared, declarator }));
  return {
    kind: kind ?? "variable",
    name,
    located,
    declarations,
    specifiers,
    classHead: null,
    head: [],
    points: pointsFor(declared, declarators, file, toolchain),
  };
}

function pointsFor(
  declared: Declared,
  declarators: readonly Declarator[],
  file: ParsedFile,
  toolchain: Toolchain,
): InsertionPoint[] | Reason {
  const point = front(declared, file);
  const opensList = declared.role === "parameter" && declared.opensConstructor && !isKept(point);
  const lack = opensList ? whyUnsupported(["attribute-opens-constructor"], point.token, file, toolchain) : null;
  // Outside a function, Clang takes no attribute on either side of `__extension__`.
  const { view } = declared.located.outline;
  const isExtension = declared.role !== "local" && view.text(declared.declaration.front - 1) === "__extension__";
  // A concept takes its attributes after its name.
  const isConcept = view.text(declared.declaration.type?.first ?? -1) === "concept";
  if (declarators.length === declared.declaration.declarators.length && !lack && !isExtension && !isConcept)
    return isKept(point) ? point : [point];
  const points = declarators.map((declarator) => afterName(declared, declarator));
  return points.length > 0 && points.every((one) => one !== null)
    ? points
    : (lack ?? insideMacro(view, declarators[0]?.name?.last ?? declared.declaration.last));
}

function kindOf(declared: Declared, declarator: Declarator | undefined, specifiers: ReadonlySet<string>): TargetKind {
  if (declared.role === "parameter") return "parameter";
  if (specifiers.has("typedef")) return "typedef";
  if (declarator && declaresFunction(declared, declarator)) return "function";
  return declared.role === "member" && !specifiers.has("static") ? "field" : "variable";
}
