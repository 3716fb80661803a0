import { defineRule, match } from "../src/rule-api/index.js";

export const fallthrough = defineRule({
  name: "fallthrough",
  docs: {
    summary: "Replace __attribute__((fallthrough)) and its macros with [[fallthrough]];.",
    explanation: `The standard form is an error unless a case label comes next, while a macro may be empty wherever that \
matters. So a site is rewritten only when a label follows in every #if branch.`,
    example: {
      before:
        "void step(int k, int &n) {\n  switch (k) {\n  case 0:\n    n++;\n    __attribute__((fallthrough));\n  case 1:\n    n++;\n  }\n}",
      after:
        "void step(int k, int &n) {\n  switch (k) {\n  case 0:\n    n++;\n    [[fallthrough]];\n  case 1:\n    n++;\n  }\n}",
    },
  },
  onByDefault: true,
  match: match.fallThroughAttribute(),

  check({ isOwnStatement, isUnbracedBodyInC, precedesCase }, { keep, fixer }) {
    if (isOwnStatement !== "yes") return keep("not-a-statement", "the attribute is not a statement of its own");
    if (precedesCase !== "yes")
      return keep(
        "no-case-follows",
        "in some configuration no case label comes next, and there [[fallthrough]] is an error",
      );
    // In C, `[[fallthrough]];` is a declaration, and the body of an `if` must be a statement.
    if (isUnbracedBodyInC !== "no") {
      const fact = "in C, [[fallthrough]] cannot be the body of an `if` or an `else`";
      return keep("not-a-statement", fact, "Put braces around it and run again.");
    }
    return fixer.writeFallThrough();
  },
});
