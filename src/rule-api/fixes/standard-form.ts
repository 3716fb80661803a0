import type { Reason } from "../../model/finding.js";
import { ATTRIBUTE_KEYWORDS } from "../../lexer/attributes.js";
import type { Token } from "../../lexer/token.js";
import { declaresFunction } from "../../parser/declared.js";
import type { Feature } from "../../toolchain/features.js";
import type { Target } from "../../semantics/declarations/target.js";
import { isCondition } from "../../semantics/declarations/variables.js";
import { whyNameExpands } from "../../semantics/macros/attribute-names.js";
import type { FileContext } from "../file-context.js";

/** A standard attribute to write: `name` is `nodiscard`, `gnu::cold` or `alignas`. */
export interface StandardForm {
  readonly name: string;
  readonly args?: readonly string[];
  /** The rows of the feature table that the oldest standard and compilers must have. */
  readonly needs: readonly Feature[];
}

export const MAYBE_UNUSED: StandardForm = { name: "maybe_unused", needs: ["maybe_unused"] };

/** What `[[maybe_unused]]` needs on these declarations, beyond the attribute itself. */
export function needsOfUnused(declarations: Target["declarations"]): Feature[] {
  return declarations.flatMap(({ declared, declarator }): Feature[] => {
    if (isCondition(declared)) return ["unused-condition"];
    if ((declarator?.bindings ?? -1) >= 0) return ["unused-bindings"];
    const isStaticMember = declared.role === "member" && declared.declaration.specifiers.has("static");
    return isStaticMember && declarator && !declaresFunction(declared, declarator) ? ["unused-static-member"] : [];
  });
}

export function textOf({ name, args = [] }: StandardForm): string {
  const text = args.length > 0 ? `${name}(${args.join(", ")})` : name;
  return ATTRIBUTE_KEYWORDS.has(name) ? text : `[[${text}]]`;
}

/** Why the form cannot be written at a token: its name is a macro there, or the toolchain is too old. */
export function whyNotWritable(
  { name, args = [], needs }: StandardForm,
  at: Token,
  context: FileContext,
): Reason | null {
  return whyNameExpands(name.split("::"), args.length > 0, at, context.file) ?? context.lacks(at, ...needs);
}
