import type { Span } from "../files/source-file.js";
import type { Change } from "../model/change.js";
import type { Attribute } from "../lexer/attributes.js";
import type { Directive, Token } from "../lexer/token.js";
import type { Macro } from "../preprocessor/macro-scope.js";
import type { AttributeKind } from "../semantics/attribute-kinds.js";
import type { BranchHint } from "../semantics/macros/branch-hints.js";
import type { AttributeMacro, MacroProblem, NameWrapper } from "../semantics/macros/decorations.js";
import type { Discard } from "../semantics/macros/discards.js";
import type { Intrinsic, IntrinsicMacro } from "../semantics/macros/intrinsics.js";

interface Spelled extends Span {
  readonly spelling: string;
  readonly first: Token;
  readonly last: Token;
  /** The `#define` whose body holds it. */
  readonly directive: Directive | null;
  readonly problem: MacroProblem | null;
}

/** `UNUSED(x)`, `boost::ignore_unused(x)`, `(void)x`, and the same around any other operand; `x = x`, `x`, `#pragma unused(x)`. */
export interface MarkerSite extends Spelled {
  readonly kind: "marker";
  readonly form: "macro" | "function" | "cast" | "statement" | "pragma";
  readonly discard: Discard;
  readonly operands: readonly (readonly Token[])[];
  /** The operands, when they are all plain names. */
  readonly names: readonly Token[] | null;
  readonly macro: Macro | null;
  /** It is in a macro's body, and at a use of that macro it may turn out to surround a declared name. */
  readonly mayWrap?: true;
}

/** One legacy attribute. `first` and `last` are those of the specifier or macro use that holds it. */
export interface AttributeSite extends Spelled {
  readonly kind: "attribute";
  readonly means: AttributeKind;
  readonly attribute: Attribute;
  /** Its arguments as they are to be written. */
  readonly values: readonly string[];
  /** It had an argument that `values` does not hold. */
  readonly losesArgument: boolean;
  /** How many attributes share its specifier. */
  readonly listLength: number;
  /** The first token of what it surrounds, when it is a wrapper around a declaration. */
  readonly wrapped: Token | null;
  readonly removal: readonly Change[];
  readonly macro: AttributeMacro | null;
  /** The other attributes that its macro stands for, each as a site of its own. They are not among the file's sites. */
  readonly bundled: readonly AttributeSite[];
}

/** The standard `[[maybe_unused]]`. `first` and `last` are those of the specifier that holds it. */
export interface MaybeUnusedSite extends Spelled {
  readonly kind: "maybe-unused";
  readonly removal: readonly Change[];
}

/** `int WXUNUSED(name)`. */
export interface WrapperSite extends Spelled {
  readonly kind: "wrapper";
  readonly name: Token;
  /** The array's bounds that it surrounds too, such as `[]`. */
  readonly bounds: string;
  readonly wrapper: NameWrapper;
}

/** `UNLIKELY(c)` or `__builtin_expect(c, 0)`. */
export interface HintSite extends Spelled {
  readonly kind: "hint";
  readonly hint: BranchHint;
  readonly condition: readonly Token[];
}

/** A comment that says "fall through". `first` and `last` are the token before it. */
export interface CommentSite extends Spelled {
  readonly kind: "comment";
  /** It says nothing else. */
  readonly isBare: boolean;
}

/** `__builtin_assume(e)`, `__attribute__((assume(e)))`, or a macro that hands its argument to one of them. */
export interface IntrinsicSite extends Spelled {
  readonly kind: "intrinsic";
  /** What it is, or what its definitions call. */
  readonly intrinsics: readonly Intrinsic[];
  /** Split at the commas. Empty when it shares its specifier with other attributes. */
  readonly operands: readonly (readonly Token[])[];
  readonly macro: IntrinsicMacro | null;
}

export type Site = IntrinsicSite | MarkerSite | AttributeSite | MaybeUnusedSite | WrapperSite | HintSite | CommentSite;
