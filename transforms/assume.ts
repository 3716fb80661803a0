import { defineRule, match } from "../src/rule-api/index.js";

export const assume = defineRule({
  name: "assume",
  docs: {
    summary: "Replace __builtin_assume(e), __assume(e) and their macros with [[assume(e)]];.",
    explanation: `It is off by default because it can change the generated code: every compiler that knows the \
attribute then relies on the condition, even one for which the old macro was empty. It needs C++23.`,
    example: {
      before: "int half(int v) {\n  __attribute__((assume(v >= 0)));\n  return v / 2;\n}",
      after: "int half(int v) {\n  [[assume(v >= 0)]];\n  return v / 2;\n}",
      std: "c++23",
      oldest: ["gcc-13", "clang-19"],
    },
  },
  onByDefault: false,
  match: match.intrinsic({ functions: ["__builtin_assume", "__assume"], attributes: ["assume"] }),

  check({ spelling, operand, isAttribute, isOwnStatement, fallbacks, projectSwitch }, { keep, fixer }) {
    const quoted = `\`${spelling}\``;
    if (isOwnStatement !== "yes") return keep("not-a-statement", "the assumption is not a statement of its own");
    // A debug build often checks the condition with `assert`.
    if (fallbacks.has("other"))
      return keep("macro-definitions-differ", `in some configuration ${quoted} does more than assume its operand`);
    if (projectSwitch)
      return keep(
        "project-switch",
        `${quoted} depends on \`${projectSwitch}\`, and the standard form would always be on`,
      );
    // Compilers take this for the end of a path, and need not do so for the attribute.
    if (operand.text === "0" || operand.text === "false")
      return keep(
        "not-allowed-here",
        `${quoted} marks code that is never reached`,
        "Write std::unreachable() yourself.",
      );
    // Clang ignores a built-in whose operand has effects, and a macro may run them. [[assume]] does neither.
    if (!isAttribute && (operand.hasEffects !== "no" || operand.value === "volatile"))
      return keep("may-have-effect", "the operand may have side effects, which [[assume]] never runs");
    if (fallbacks.has("evaluates") && operand.value !== "scalar")
      return keep(
        "may-have-effect",
        `${quoted} evaluates its operand in some configuration, which runs code for a class`,
      );
    const why = "The assumption is a statement of its own, and nothing depends on evaluating it.";
    return fixer.writeAttributeStatement({ name: "assume", needs: ["assume"] }, why);
  },
});
