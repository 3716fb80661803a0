import { constantValues, membersAlignment, naturalAlignment } from "../src/semantics/types/natural-alignment.js";
import { declarationsInReach } from "../src/semantics/names/symbols.js";
import type { Context } from "../src/sites/context.js";
import { targetOf } from "../src/sites/find-target.js";
import { moveAttribute } from "../src/sites/move-attribute.js";
import type { AttributeSite } from "../src/sites/site.js";
import type { Target } from "../src/sites/target.js";
import { defineRule, isKept, keep } from "../src/rule-api/rule.js";

export const alignas = defineRule({
  name: "alignas",
  summary: "Replace aligned(N) and __declspec(align(N)) with alignas(N).",
  explanation: `It is off by default because the two do not mean quite the same: alignas is an error where the vendor \
attribute is ignored or lowers the alignment, and a mistake here changes a layout. A site is rewritten only when N is \
known to be at least the natural alignment on every common ABI.`,
  example: {
    before: "float lanes[8] __attribute__((aligned(32)));",
    after: "alignas(32) float lanes[8];",
  },
  onByDefault: false,
  subjects: ["alignas"],
  sites: ["attribute"],

  claims: ({ means }) => means === "alignas",

  judge(site, context) {
    const [value, ...more] = site.values;
    if (!value || more.length > 0)
      return keep("not-allowed-here", "alignas needs a number, and with none the compiler picks its own");
    if (site.macro && !site.macro.actsOnGnu) {
      const fact = `\`${site.spelling}\` is empty for some compiler, whose layout would change`;
      return keep("macro-definitions-differ", fact);
    }
    const target = targetOf(site, context);
    if (isKept(target)) return target;
    const place = forbiddenPlace(site, target, context);
    if (place) return keep("not-allowed-here", `alignas cannot stand on ${place}`);
    // Whatever the value is, it is enough for a `char`.
    const weakest = Math.max(1, Math.min(...constantValues(value, context.file, site.start)));
    if (weakest < naturalAlignmentOf(target, context)) {
      const fact = "the alignment may be weaker than the natural one, which is an error with alignas";
      return keep("alignment-not-proved", fact);
    }
    return moveAttribute(site, target, { name: "alignas", values: [value], needs: ["alignas"] }, context);
  },
});

function naturalAlignmentOf({ kind, located, declarations }: Target, { file }: Context): number {
  if (kind === "class") return membersAlignment(file, located);
  return Math.max(...declarations.map((one) => naturalAlignment({ ...one, depth: 0 })));
}

/** What the target is, in words, when alignas cannot stand on it; else null. */
function forbiddenPlace(site: AttributeSite, target: Target, context: Context): string | null {
  const { kind, specifiers, declarations, classHead } = target;
  if (kind === "class") {
    if (context.languagesAt(site.first).includes("c")) return "a struct in C";
    return classHead && classHead.body < 0 ? "a class that is only declared, unless its definition has the same" : null;
  }
  if (kind !== "variable" && kind !== "field") return kind.startsWith("enum") ? `an ${kind}` : `a ${kind}`;
  if (specifiers.has("register")) return "a register variable";
  if (isOnlyDeclared(target)) return "a declaration that is no definition, unless the definition has the same";
  for (const { declared, declarator } of declarations) {
    const { view } = declared.located.outline;
    const position = view.find(site.first);
    if (declarator?.initialiser && view.text(declarator.initialiser.first) === ":") return "a bit-field";
    if (declarator && position >= declarator.first && position < (declarator.name?.first ?? 0))
      return "a pointer's type";
    // In front of a class definition, MSVC aligns the class too.
    const definesClass = (declared.declaration.classHead?.body ?? -1) >= 0;
    if (site.attribute.syntax === "declspec" && definesClass) return "both a class and a variable at once";
  }
  return isRedeclaredWithAttributes(target, context) ? "one of several declarations that have attributes" : null;
}

function isOnlyDeclared({ specifiers, declarations }: Target): boolean {
  if (specifiers.has("extern") || specifiers.has("linkage")) return true;
  const isStaticMember = specifiers.has("static") && declarations.some(({ declared }) => declared.role === "member");
  return isStaticMember && !specifiers.has("inline") && !specifiers.has("constexpr");
}

function isRedeclaredWithAttributes({ declarations, name }: Target, { file }: Context): boolean {
  if (!declarations.some(({ declared }) => declared.role === "global")) return false;
  const others = declarationsInReach(file, name.text).filter(({ token }) => token !== name);
  return others.some(({ declared }) => declared.declaration.decorations.length > 0);
}
