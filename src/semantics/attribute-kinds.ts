import type { Attribute } from "../lexer/attributes.js";
import { wordSet } from "../lexer/words.js";

/** What an attribute says: the name of its standard form, or `vendor` when it has only a vendor's `[[…]]` form. */
export type AttributeKind =
  "maybe_unused" | "deprecated" | "noreturn" | "nodiscard" | "fallthrough" | "alignas" | "vendor";

const STANDARD_FORMS: ReadonlyMap<string, AttributeKind> = new Map([
  ["unused", "maybe_unused"],
  ["maybe_unused", "maybe_unused"],
  ["deprecated", "deprecated"],
  ["noreturn", "noreturn"],
  ["warn_unused_result", "nodiscard"],
  ["nodiscard", "nodiscard"],
  ["fallthrough", "fallthrough"],
  ["aligned", "alignas"],
  ["align", "alignas"],
  ["alignas", "alignas"],
]);

/** GNU attributes that belong to a declaration on both GCC and Clang. None of them makes a type. */
const GNU_DECLARATION_ATTRIBUTES =
  wordSet(`alias alloc_align alloc_size always_inline artificial assume_aligned cleanup cold
  common const constructor destructor error flatten format format_arg gnu_inline hot leaf malloc no_instrument_function
  no_sanitize_address no_sanitize_thread no_split_stack nocommon noinline nonnull nothrow packed pure returns_nonnull
  returns_twice section sentinel tls_model used visibility warn_unused warning weak`);

const MSVC_DECLARATION_ATTRIBUTES = wordSet("noinline forceinline");

/** Without one of these, a program does something else, or is laid out or linked differently. */
const SHAPE_THE_PROGRAM =
  wordSet(`alias aligned align allocate cleanup code_seg constructor destructor ifunc interrupt mode
  naked packed retain section selectany thread tls_model used vector_size weak weakref`);

export function shapesProgram({ name }: Attribute): boolean {
  return SHAPE_THE_PROGRAM.has(name);
}

/** These turn the written type into another one, of another size. */
const MAKE_A_TYPE = wordSet("mode vector_size ext_vector_type neon_vector_type neon_polyvector_type matrix_type");

export function makesType({ name }: Attribute): boolean {
  return MAKE_A_TYPE.has(name);
}

/** Null for an attribute that has no other form, such as `dllexport`. */
export function kindOf({ name, vendor, syntax }: Attribute): AttributeKind | null {
  if (vendor !== "" && vendor !== "gnu" && vendor !== "clang" && vendor !== "msvc") return null;
  const standard = STANDARD_FORMS.get(name);
  if (standard) return standard;
  if (name === "no_unique_address") return "vendor";
  const isMicrosoft = syntax === "declspec" || syntax === "keyword" || vendor === "msvc";
  return (isMicrosoft ? MSVC_DECLARATION_ATTRIBUTES : GNU_DECLARATION_ATTRIBUTES).has(name) ? "vendor" : null;
}

export function isAttributeKind(text: string): text is AttributeKind {
  return text === "vendor" || STANDARD_FORMS.get(text) === text;
}

/** Whether an attribute is already written as we would write it. */
export function isModern(attribute: Attribute): boolean {
  if (attribute.syntax === "keyword") return attribute.name === "alignas";
  return attribute.syntax === "standard" && (attribute.vendor === "" || kindOf(attribute) === "vendor");
}

/** The words of which a file must hold one to spell an attribute of this kind itself. */
export function wordsFor(kind: AttributeKind): string[] {
  const names =
    kind === "vendor"
      ? ["__attribute__", "__attribute", "noinline", "__forceinline", "no_unique_address"]
      : [...STANDARD_FORMS].flatMap(([name, form]) => (form === kind ? [name, `__${name}__`] : []));
  return kind === "noreturn" ? [...names, "_Noreturn"] : names;
}
