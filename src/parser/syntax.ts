// What the parser gives: statements and declarations as typed values. Their numbers are positions in a view.
import type { TokenRange, ViewPosition } from "../lexer/view.js";
import type { Name } from "./names.js";

/** From the name outwards: `int *a[2]` is an array, then a pointer. */
export type Derivation = "pointer" | "reference" | "array" | "function";

export interface Declarator extends TokenRange {
  readonly name: Name | null;
  readonly derivations: readonly Derivation[];
  /** The `(` of each parameter list, from the name outwards. */
  readonly parameterLists: readonly ViewPosition[];
  /** The `[` of a structured binding; else -1. */
  readonly bindings: ViewPosition;
  /** From its `=`, its bracket, or the `:` of a bit-field. */
  readonly initialiser: TokenRange | null;
}

/** `class API Box final : Base {`, from the keyword to the brace. */
export interface ClassHead {
  /** The last word of `class` or `enum class`. */
  readonly key: ViewPosition;
  readonly isEnum: boolean;
  readonly name: Name | null;
  /** The positions of the attributes and unknown macros between the keyword and the name. */
  readonly decorations: readonly ViewPosition[];
  /** Null for one that has no name, as with `decltype`. */
  readonly bases: readonly (Name | null)[];
  /** Its `{`; -1 when the class is only named. */
  readonly body: ViewPosition;
  /** The position after the body, or after the name. */
  readonly end: ViewPosition;
}

/** Without its `;` or its function body. `using Name = T` is a `typedef`, and `using a::b` declares `b`. */
export interface Declaration extends TokenRange {
  /** Where a standard attribute may go: after `template <…>` and `extern "C"`. */
  readonly front: ViewPosition;
  /** Its keywords, with `template` and `linkage` for what stands before the front. */
  readonly specifiers: ReadonlySet<string>;
  /** The positions of its attributes, and of the macros of its attribute sites. */
  readonly decorations: readonly ViewPosition[];
  /** Without qualifiers. Null for a constructor and its kin. */
  readonly type: TokenRange | null;
  readonly classHead: ClassHead | null;
  readonly declarators: readonly Declarator[];
  readonly trailingReturn: Declaration | null;
  /** The positions of words that had to be taken for macros to make it parse. */
  readonly guessedMacros: readonly ViewPosition[];
}

export interface Clause {
  /** Empty for an unknown macro with a block after it. */
  readonly keyword: string;
  /** The `(` after the keyword; -1 when there is none. */
  readonly head: ViewPosition;
  /** What the brackets declare, each with the position from which its names are in scope. */
  readonly declarations: readonly { readonly declaration: Declaration; readonly visibleFrom: ViewPosition }[];
  /** One statement, after any labels. */
  readonly body: readonly Statement[];
}

export type Statement = TokenRange &
  (
    | { readonly kind: "declaration"; readonly declaration: Declaration }
    | {
        readonly kind: "function";
        readonly declaration: Declaration;
        /** The position after the declarator: the `:` of the initialisers, `try`, or the body. */
        readonly headEnd: ViewPosition;
        readonly body: ViewPosition;
        /** The declarations of an old-style definition's parameters. */
        readonly oldStyle: readonly Declaration[];
      }
    | {
        readonly kind: "namespace";
        readonly keyword: ViewPosition;
        readonly names: readonly string[];
        readonly body: ViewPosition;
      }
    | { readonly kind: "linkage" | "block"; readonly body: ViewPosition }
    /** `if` with its whole `else if` chain, a loop, `switch`, or `try` with its handlers. */
    | { readonly kind: "control"; readonly clauses: readonly Clause[] }
    | {
        readonly kind:
          | "expression"
          /** `return`, `break`, `continue`, `goto` or `throw`. */
          | "jump"
          /** A semicolon, perhaps with attributes. */
          | "empty"
          | "label"
          /** `static_assert`, `using namespace` and others that declare no variable, function or type. */
          | "other"
          /** An unknown macro with no semicolon after it. */
          | "macro"
          /** The grammar rejects it, so nothing is known of it but its tokens. */
          | "unparsed";
      }
  );

export type ScopeKind =
  | "file"
  | "namespace"
  | "linkage"
  | "class"
  | "enum"
  | "function"
  | "lambda"
  | "block"
  /** `({ … })`, whose last statement gives its value. */
  | "statement-expression"
  /** An initialiser, or braces that could not be parsed. */
  | "other";

export interface Lambda {
  readonly captures: ViewPosition;
  /** -1 when it has no parameter list. */
  readonly parameters: ViewPosition;
  readonly body: ViewPosition;
}
