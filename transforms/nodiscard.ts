import { defineRule, type Feature, match } from "../src/rule-api/index.js";

export const nodiscard = defineRule({
  name: "nodiscard",
  docs: {
    summary: "Replace warn_unused_result and _Check_return_ with [[nodiscard]].",
    explanation: `A reason is carried over from C++20 on; before that, a site with a reason is kept, so that its text is \
not lost. Unlike GCC's own attribute, [[nodiscard]] can be silenced with a cast to void, and it also covers results of class type.`,
    example: {
      before: "int save() __attribute__((warn_unused_result));",
      after: "[[nodiscard]] int save();",
    },
  },
  onByDefault: true,
  match: match.attribute("nodiscard"),

  check({ target, args }, { keep, fixer }) {
    // Only the GNU spelling can mark a pointer to a function.
    if (!["function", "class", "enum"].includes(target.kind))
      return keep("not-allowed-here", "only a function, a class or an enum can be [[nodiscard]]");
    if (target.returnsVoid !== "no") {
      const fact = `\`${target.name}\` returns nothing, and compilers warn about [[nodiscard]] there`;
      return keep("not-allowed-here", fact, "Delete the attribute.");
    }
    const needs: Feature[] = [args.length > 0 ? "nodiscard-reason" : "nodiscard"];
    if (target.isConstructor !== "no") needs.push("nodiscard-constructor");
    return fixer.moveAttribute({ name: "nodiscard", args, needs });
  },
});
