import type { Reason } from "../src/finding/finding.js";
import { constantValues, membersAlignment, naturalAlignment } from "../src/project/natural-alignment.js";
import { declarationsInReach } from "../src/project/symbols.js";
import type { Context } from "../src/site/context.js";
import { moveAttribute } from "../src/site/move-attribute.js";
import type { AttributeSite } from "../src/site/site.js";
import { type Target, targetOf } from "../src/site/target.js";
import { defineTransform, isKept, keep } from "../src/site/transform.js";

export const alignas = defineTransform({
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
    if (site.macro && !site.macro.actsOnGnu)
      return keep(
        "macro-definitions-differ",
        `\`${site.spelling}\` is empty for some compiler, whose layout would change`,
      );
    const target = targetOf(site, context);
    if (isKept(target)) return target;
    const obstacle = whyNotHere(site, target, context);
    if (obstacle) return obstacle;
    const natural =
      target.kind === "class"
        ? [membersAlignment(context.file, target.located)]
        : target.declarations.map((one) => naturalAlignment({ ...one, depth: 0 }));
    if (Math.min(...constantValues(value, context.file, site.start)) < Math.max(...natural)) {
      return keep(
        "alignment-not-proved",
        "the alignment may be weaker than the natural one, which is an error with alignas",
      );
    }
    return moveAttribute(site, target, { name: "alignas", values: [value], needs: ["alignas"] }, context);
  },
});

function whyNotHere(
  { first, attribute }: AttributeSite,
  { kind, specifiers, declarations, classHead, name }: Target,
  context: Context,
): Reason | null {
  const not = (what: string): Reason => keep("not-allowed-here", `alignas cannot stand on ${what}`);
  if (kind === "class") {
    if (context.languagesAt(first).includes("c")) return not("a struct in C");
    return classHead && classHead.body < 0
      ? not("a class that is only declared, unless its definition has the same")
      : null;
  }
  if (kind !== "variable" && kind !== "field")
    return not(kind === "enum" || kind === "enumerator" ? `an ${kind}` : `a ${kind}`);
  if (specifiers.has("register")) return not("a register variable");
  for (const { declared, declarator } of declarations) {
    const { view } = declared.located.outline;
    const position = view.find(first);
    const isOnlyDeclared =
      specifiers.has("extern") ||
      specifiers.has("linkage") ||
      (declared.role === "member" &&
        specifiers.has("static") &&
        !specifiers.has("inline") &&
        !specifiers.has("constexpr"));
    if (isOnlyDeclared) return not("a declaration that is no definition, unless the definition has the same");
    if (declarator?.initialiser && view.text(declarator.initialiser.first) === ":") return not("a bit-field");
    if (declarator && position >= declarator.first && position < (declarator.name?.first ?? 0))
      return not("a pointer's type");
    // In front of a class definition, MSVC aligns the class too.
    if (attribute.syntax === "declspec" && (declared.declaration.classHead?.body ?? -1) >= 0)
      return not("both a class and a variable at once");
  }
  const isGlobal = declarations.some(({ declared }) => declared.role === "global");
  const others = isGlobal
    ? declarationsInReach(context.file, name.text).filter(
        ({ token, declared }) => token !== name && declared.declaration.decorations.length > 0,
      )
    : [];
  return others.length > 0 ? not("one of several declarations that have attributes") : null;
}
