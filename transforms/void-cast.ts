import { defineRule, keep } from "../src/rule-api/rule.js";
import { judgeUnusedName } from "../src/sites/unused-names.js";

export const voidCast = defineRule({
  name: "void-cast",
  summary: "Replace (void)x; with a dropped name or [[maybe_unused]].",
  explanation: `A statement that casts a name to void, in either spelling of the cast, is there to silence a warning. \
A parameter that nothing can use loses its name. Any other parameter, and a local variable, gets [[maybe_unused]].`,
  example: {
    before: "#include <cassert>\n\nvoid poll(int next()) {\n  int rc = next();\n  (void)rc;\n  assert(rc == 0);\n}",
    after: "#include <cassert>\n\nvoid poll(int next()) {\n  [[maybe_unused]] int rc = next();\n  assert(rc == 0);\n}",
  },
  onByDefault: true,
  subjects: ["void-cast"],
  sites: ["marker"],

  claims: ({ form, names, operands }) => form === "cast" && (names !== null || operands[0]?.at(-1)?.kind === "word"),

  judge(site, context) {
    if (site.names) return judgeUnusedName(site, context);
    const name = site.operands
      .flat()
      .map(({ text }) => text)
      .join("");
    return keep("not-a-local", `\`${name}\` is not a parameter or local variable of this function`);
  },
});
