import { defineRule, match, type TargetKind } from "../src/rule-api/index.js";

const ON_FUNCTIONS: readonly TargetKind[] = ["function"];
const ON_SYMBOLS: readonly TargetKind[] = ["function", "variable"];

/** Where GCC and Clang both take the `[[gnu::…]]` form as they take the old one. Unlisted attributes go on functions. */
const PLACES = new Map<string, readonly TargetKind[]>([
  ["alias", ON_SYMBOLS],
  ["cleanup", ["variable"]],
  ["common", ["variable"]],
  ["nocommon", ["variable"]],
  ["packed", ["class", "enum", "field"]],
  ["section", ON_SYMBOLS],
  ["tls_model", ["variable"]],
  ["used", ON_SYMBOLS],
  ["visibility", [...ON_SYMBOLS, "class"]],
  ["warn_unused", ["class"]],
  ["weak", ON_SYMBOLS],
]);

export const vendorAttribute = defineRule({
  name: "vendor-attribute",
  docs: {
    summary: "Write GNU and Microsoft declaration attributes as [[gnu::…]] and [[msvc::…]].",
    explanation: `It is off by default because it changes only the syntax: the attribute is as unportable as before, and \
a compiler that does not know it warns where a macro could have hidden it. Attributes that make a type, such as \
vector_size, are not sites.`,
    example: {
      before: "void say(const char *, ...) __attribute__((format(printf, 1, 2)));",
      after: "[[gnu::format(printf, 1, 2)]] void say(const char *, ...);",
    },
  },
  onByDefault: false,
  match: match.attribute("vendor"),

  check({ spelling, attribute, args, macro, target, isForMsvcAlone }, { keep, fixer, isMacro }) {
    const { name } = attribute;
    if (name === "no_unique_address")
      return keep(
        "not-allowed-here",
        "MSVC lays a class out differently for [[no_unique_address]] and for its own spelling",
      );
    if (macro?.isEmptySomewhere && !macro.actsOnGnu)
      return keep("macro-definitions-differ", `\`${spelling}\` is empty for some compiler, whose code would change`);
    if (!(PLACES.get(name) ?? ON_FUNCTIONS).includes(target.kind))
      return keep("not-allowed-here", `[[gnu::${name}]] does not mean the same on a ${target.kind}`);

    if (attribute.syntax === "gnu" || attribute.vendor === "gnu") {
      // Written as `__name__`, it is safe from a macro of that name.
      const safeName = isMacro(name) === "no" ? name : `__${name}__`;
      return fixer.moveAttribute({ name: `gnu::${safeName}`, args, needs: ["gnu-namespace"] });
    }
    if (name === "forceinline" && (macro || isForMsvcAlone !== "yes"))
      return keep(
        "not-allowed-here",
        "Clang takes __forceinline but not [[msvc::forceinline]], and this code is not for MSVC alone",
      );
    // `__forceinline` also means `inline`, and the attribute does not.
    const replacement = name === "forceinline" && !target.specifiers.has("inline") ? "inline" : undefined;
    return fixer.moveAttribute({ name: `msvc::${name}`, needs: ["msvc-namespace"] }, replacement);
  },
});
