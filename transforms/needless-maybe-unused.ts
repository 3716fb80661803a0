import { defineRule, match } from "../src/rule-api/index.js";

export const needlessMaybeUnused = defineRule({
  name: "needless-maybe-unused",
  docs: {
    summary: "Drop the name of a [[maybe_unused]] parameter that nothing can use.",
    explanation: `The attribute says that some configuration may use the parameter. Where none can, a parameter with no \
name says more, and the compiler rejects a use that is added by mistake. It is off by default because the code is \
standard already.`,
    example: {
      before:
        "#include <cassert>\n\nvoid check([[maybe_unused]] int id, [[maybe_unused]] int size) { assert(size > 0); }",
      after: "#include <cassert>\n\nvoid check(int /*id*/, [[maybe_unused]] int size) { assert(size > 0); }",
    },
  },
  onByDefault: false,
  match: match.maybeUnused().where(({ isNeedless }) => isNeedless === "yes"),

  check: (_, { fixer }) => fixer.markUnused(),
});
