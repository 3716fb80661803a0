import { conditionOf, implies, isDefined, all, not } from "../src/syntax/conditions.js";
import { moveAttribute } from "../src/site/move-attribute.js";
import { type TargetKind, targetOf } from "../src/site/target.js";
import { defineTransform, isKept, keep } from "../src/site/transform.js";

const ON_FUNCTIONS: readonly TargetKind[] = ["function"];
const ON_SYMBOLS: readonly TargetKind[] = ["function", "variable"];

/** Where GCC and Clang both take the `[[gnu::…]]` form as they take the old one. Unlisted attributes go on functions. */
const PLACES: Readonly<Record<string, readonly TargetKind[]>> = {
  alias: ON_SYMBOLS,
  cleanup: ["variable"],
  common: ["variable"],
  nocommon: ["variable"],
  packed: ["class", "enum", "field"],
  section: ON_SYMBOLS,
  tls_model: ["variable"],
  used: ON_SYMBOLS,
  visibility: [...ON_SYMBOLS, "class"],
  warn_unused: ["class"],
  weak: ON_SYMBOLS,
};

export const vendorAttribute = defineTransform({
  name: "vendor-attribute",
  summary: "Write GNU and Microsoft declaration attributes as [[gnu::…]] and [[msvc::…]].",
  explanation: `It is off by default because it changes only the syntax: the attribute is as unportable as before, and \
a compiler that does not know it warns where a macro could have hidden it. Attributes that make a type, such as \
vector_size, are not sites.`,
  example: {
    before: "void say(const char *, ...) __attribute__((format(printf, 1, 2)));",
    after: "[[gnu::format(printf, 1, 2)]] void say(const char *, ...);",
  },
  onByDefault: false,
  subjects: ["vendor"],
  sites: ["attribute"],

  claims: ({ means }) => means === "vendor",

  judge(site, context) {
    const { attribute, macro, values, spelling, first } = site;
    const { name } = attribute;
    if (name === "no_unique_address")
      return keep(
        "not-allowed-here",
        "MSVC lays a class out differently for [[no_unique_address]] and for its own spelling",
      );
    if (macro?.isEmptySomewhere && !macro.actsOnGnu)
      return keep("macro-definitions-differ", `\`${spelling}\` is empty for some compiler, whose code would change`);
    const target = targetOf(site, context);
    if (isKept(target)) return target;
    if (!(PLACES[name] ?? ON_FUNCTIONS).includes(target.kind))
      return keep("not-allowed-here", `[[gnu::${name}]] does not mean the same on a ${target.kind}`);

    if (attribute.syntax === "gnu" || attribute.vendor === "gnu") {
      // Written as `__name__`, it is safe from macros, and should stay so.
      const isMacro = (word: string): boolean => context.file.macrosAt(first.start)(word) !== null;
      return moveAttribute(
        site,
        target,
        { name: `gnu::${isMacro(name) ? `__${name}__` : name}`, values, needs: ["gnu-namespace"] },
        context,
      );
    }
    if (name !== "forceinline")
      return moveAttribute(site, target, { name: `msvc::${name}`, needs: ["msvc-namespace"] }, context);
    if (macro || !implies(conditionOf(first.branch), all(isDefined("_MSC_VER"), not(isDefined("__clang__"))))) {
      return keep(
        "not-allowed-here",
        "Clang takes __forceinline but not [[msvc::forceinline]], and this code is not for MSVC alone",
      );
    }
    const moved = moveAttribute(site, target, { name: "msvc::forceinline", needs: ["msvc-namespace"] }, context);
    if (isKept(moved) || target.specifiers.has("inline")) return moved;
    // `__forceinline` also means `inline`, and the attribute does not.
    const attached = moved.changes.filter(({ kind }) => kind !== "remove-attribute");
    return {
      ...moved,
      changes: [
        ...attached,
        { kind: "replace", path: context.file.path, start: site.start, end: site.end, text: "inline" },
      ],
    };
  },
});
