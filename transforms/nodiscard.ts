import type { Feature } from "../src/toolchain/features.js";
import { resolveType } from "../src/semantics/types/types.js";
import { targetOf } from "../src/sites/find-target.js";
import { moveAttribute } from "../src/sites/move-attribute.js";
import { defineRule, isKept, keep } from "../src/rule-api/rule.js";

export const nodiscard = defineRule({
  name: "nodiscard",
  summary: "Replace warn_unused_result and _Check_return_ with [[nodiscard]].",
  explanation: `A reason is carried over from C++20 on; before that, a site with a reason is kept, so that its text is \
not lost. Unlike GCC's own attribute, [[nodiscard]] can be silenced with a cast to void, and it also covers results of class type.`,
  example: {
    before: "int save() __attribute__((warn_unused_result));",
    after: "[[nodiscard]] int save();",
  },
  onByDefault: true,
  subjects: ["nodiscard"],
  sites: ["attribute"],

  claims: ({ means }) => means === "nodiscard",

  judge(site, context) {
    const target = targetOf(site, context);
    if (isKept(target)) return target;
    // Only the GNU spelling can mark a pointer to a function.
    if (!["function", "class", "enum"].includes(target.kind))
      return keep("not-allowed-here", "only a function, a class or an enum can be [[nodiscard]]");
    const needs: Feature[] = [site.values.length > 0 ? "nodiscard-reason" : "nodiscard"];
    for (const function_ of target.kind === "function" ? target.declarations : []) {
      const { declared, declarator } = function_;
      const { view } = declared.located.outline;
      const { type, trailingReturn } = declared.declaration;
      const name = declarator?.name?.text ?? "";
      if (!type && !name.startsWith("operator")) needs.push("nodiscard-constructor");
      const saysVoid = [type, trailingReturn].some((run) => run && /^void$/i.test(view.text(run.first)));
      if (
        name.startsWith("~") ||
        (saysVoid && resolveType({ ...function_, depth: 1 }).some(({ kind }) => kind === "void"))
      ) {
        return keep(
          "not-allowed-here",
          `\`${name}\` returns nothing, and compilers warn about [[nodiscard]] there`,
          "Delete the attribute.",
        );
      }
    }
    return moveAttribute(site, target, { name: "nodiscard", values: site.values, needs }, context);
  },
});
