import { defineRule, match } from "../src/rule-api/index.js";

export const likely = defineRule({
  name: "likely",
  docs: {
    summary: "Replace if (UNLIKELY(c)) and __builtin_expect with [[likely]] and [[unlikely]].",
    explanation: `It is off by default because it changes the generated code: compilers weigh the attribute and the \
built-in differently. It needs C++20, and the hint must be the whole condition of an if or a while.`,
    example: {
      before: "int half(int v) {\n  if (__builtin_expect(v < 0, 0)) {\n    return -1;\n  }\n  return v / 2;\n}",
      after: "int half(int v) {\n  if (v < 0) [[unlikely]] {\n    return -1;\n  }\n  return v / 2;\n}",
    },
  },
  onByDefault: false,
  match: match.branchHint(),

  check({ isLikely, isWholeCondition, condition, convertsToBool, usesOverload }, { keep, fixer }) {
    if (isWholeCondition !== "yes")
      return keep(
        "not-the-whole-condition",
        "the hint is not the whole condition of an if or a while with a plain body",
      );
    // `__builtin_expect` converts to long, which makes 0 of 0.5.
    if (!convertsToBool && condition.isTruthValue !== "yes" && condition.fitsLong !== "yes") {
      const fact = "the hint converts its operand to long, which may not test the same";
      return keep("may-have-effect", fact, "Make the condition a comparison and run again.");
    }
    // A class with `operator!` need not convert to bool.
    if (usesOverload !== "no" && condition.isTruthValue !== "yes" && condition.isBuiltIn !== "yes") {
      const fact = "the hint tests its operand with an operator that may be overloaded for its type";
      return keep("may-have-effect", fact, "Make the condition a comparison and run again.");
    }
    return fixer.markBranch({ name: isLikely ? "likely" : "unlikely", needs: ["likely"] });
  },
});
