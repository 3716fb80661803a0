import { defineRule, type LegacyAttribute, match } from "../src/rule-api/index.js";

export const alignas = defineRule({
  name: "alignas",
  docs: {
    summary: "Replace aligned(N) and __declspec(align(N)) with alignas(N).",
    explanation: `It is off by default because the two do not mean quite the same: alignas is an error where the vendor \
attribute is ignored or lowers the alignment, and a mistake here changes a layout. A site is rewritten only when N is \
known to be at least the natural alignment on every common ABI.`,
    example: {
      before: "float lanes[8] __attribute__((aligned(32)));",
      after: "alignas(32) float lanes[8];",
    },
  },
  onByDefault: false,
  match: match.attribute("alignas"),

  check(site, { keep, fixer, isC, lowestValueOf }) {
    const { spelling, args, macro, target } = site;
    const [value, ...more] = args;
    if (!value || more.length > 0)
      return keep("not-allowed-here", "`alignas` needs a number, and with none the compiler picks its own");
    if (macro && !macro.actsOnGnu)
      return keep("macro-definitions-differ", `\`${spelling}\` is empty for some compiler, whose layout would change`);
    const place = target.kind === "class" && isC() !== "no" ? "a struct in C" : forbiddenPlace(site);
    if (place) return keep("not-allowed-here", `\`alignas\` cannot stand on ${place}`);
    // Whatever the value is, it is enough for a `char`.
    if (Math.max(1, lowestValueOf(value)) < target.naturalAlignment)
      return keep(
        "alignment-not-proved",
        "the alignment may be weaker than the natural one, which is an error with alignas",
      );
    return fixer.moveAttribute({ name: "alignas", args, needs: ["alignas"] });
  },
});

/** What the target is, in words, when alignas cannot stand on it; else null. */
function forbiddenPlace({ target, attribute, isInsideDeclarator }: LegacyAttribute): string | null {
  const { kind } = target;
  if (kind === "class")
    return target.isOnlyDeclared === "no" ? null : "a class that is only declared, unless its definition has the same";
  if (kind !== "variable" && kind !== "field") return kind.startsWith("enum") ? `an ${kind}` : `a ${kind}`;
  if (target.specifiers.has("register")) return "a register variable";
  if (target.isOnlyDeclared !== "no") return "a declaration that is no definition, unless the definition has the same";
  if (target.isBitField !== "no") return "a bit-field";
  if (isInsideDeclarator !== "no") return "a pointer's type";
  // In front of a class definition, MSVC aligns the class too.
  if (attribute.syntax === "declspec" && target.definesClass !== "no") return "both a class and a variable at once";
  return target.isRedeclaredWithAttributes === "no" ? null : "one of several declarations that have attributes";
}
