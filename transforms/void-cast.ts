import { defineRule, match } from "../src/rule-api/index.js";

export const voidCast = defineRule({
  name: "void-cast",
  docs: {
    summary: "Replace (void)x; with a dropped name or [[maybe_unused]].",
    explanation: `A statement that casts a name to void, in either spelling of the cast, is there to silence a warning. \
So are (void)&x;, (void)sizeof x;, x;, x = x; and #pragma unused(x). \
A parameter that nothing can use loses its name. Any other parameter, and a local variable, gets [[maybe_unused]].`,
    example: {
      before: "#include <cassert>\n\nvoid poll(int next()) {\n  int rc = next();\n  (void)rc;\n  assert(rc == 0);\n}",
      after:
        "#include <cassert>\n\nvoid poll(int next()) {\n  [[maybe_unused]] int rc = next();\n  assert(rc == 0);\n}",
    },
  },
  onByDefault: true,
  match: match.voidCast().where((cast) => cast.marksNames || cast.operands.some(({ endsWithName }) => endsWithName)),

  check(cast, { keep, fixer }) {
    if (cast.marksNames) return fixer.markUnused();
    const name = cast.operands.map(({ text }) => text).join("");
    return keep("not-a-local", `\`${name}\` is not a parameter or local variable of this function`);
  },
});
