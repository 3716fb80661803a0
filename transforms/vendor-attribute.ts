import type { Change } from "../src/model/change.js";
import type { Reason } from "../src/model/finding.js";
import type { Context } from "../src/sites/context.js";
import { targetOf } from "../src/sites/find-target.js";
import { moveAttribute } from "../src/sites/move-attribute.js";
import type { AttributeSite } from "../src/sites/site.js";
import type { Target, TargetKind } from "../src/sites/target.js";
import { defineRule, isKept, keep, type Proposal } from "../src/rule-api/rule.js";
import { all, conditionOf, implies, isDefined, not } from "../src/lexer/conditions.js";

const ONLY_MSVC = all(isDefined("_MSC_VER"), not(isDefined("__clang__")));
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
    const { attribute, macro, spelling } = site;
    const { name } = attribute;
    if (name === "no_unique_address") {
      const fact = "MSVC lays a class out differently for [[no_unique_address]] and for its own spelling";
      return keep("not-allowed-here", fact);
    }
    if (macro?.isEmptySomewhere && !macro.actsOnGnu)
      return keep("macro-definitions-differ", `\`${spelling}\` is empty for some compiler, whose code would change`);
    const target = targetOf(site, context);
    if (isKept(target)) return target;
    if (!(PLACES.get(name) ?? ON_FUNCTIONS).includes(target.kind))
      return keep("not-allowed-here", `[[gnu::${name}]] does not mean the same on a ${target.kind}`);

    if (attribute.syntax === "gnu" || attribute.vendor === "gnu") return moveGnu(site, target, context);
    if (name === "forceinline") return moveForceInline(site, target, context);
    return moveAttribute(site, target, { name: `msvc::${name}`, needs: ["msvc-namespace"] }, context);
  },
});

function moveGnu(site: AttributeSite, target: Target, context: Context): Proposal | Reason {
  const { name } = site.attribute;
  // Written as `__name__`, it is safe from a macro of that name.
  const safeName = context.file.macrosAt(site.first.start)(name) ? `__${name}__` : name;
  const standard = { name: `gnu::${safeName}`, values: site.values, needs: ["gnu-namespace"] } as const;
  return moveAttribute(site, target, standard, context);
}

function moveForceInline(site: AttributeSite, target: Target, context: Context): Proposal | Reason {
  if (site.macro || !implies(conditionOf(site.first.branch), ONLY_MSVC)) {
    const fact = "Clang takes __forceinline but not [[msvc::forceinline]], and this code is not for MSVC alone";
    return keep("not-allowed-here", fact);
  }
  const moved = moveAttribute(site, target, { name: "msvc::forceinline", needs: ["msvc-namespace"] }, context);
  if (isKept(moved) || target.specifiers.has("inline")) return moved;
  // `__forceinline` also means `inline`, and the attribute does not.
  const inline: Change = { kind: "replace", path: context.file.path, start: site.start, end: site.end, text: "inline" };
  return { ...moved, changes: [...moved.changes.filter(({ kind }) => kind !== "remove-attribute"), inline] };
}
