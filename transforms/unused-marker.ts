import { defineRule, isKept, keep } from "../src/rule-api/rule.js";
import { judgeUnusedName, wrappedBy } from "../src/sites/unused-names.js";

export const unusedMarker = defineRule({
  name: "unused-marker",
  summary: "Replace UNUSED(x) and its kin with a dropped name or [[maybe_unused]].",
  explanation: `A marker is a macro or an empty function template that only discards its argument, and whose name says \
so: UNUSED(x), Q_UNUSED(x), UNREFERENCED_PARAMETER(x), boost::ignore_unused(x), or a wrapper such as int WXUNUSED(x). \
A parameter that nothing can use loses its name. Any other parameter, and a local variable, gets [[maybe_unused]].`,
  example: {
    before: "#define UNUSED(x) (void)(x)\n\nint area(int w, int h, int depth) {\n  UNUSED(depth);\n  return w * h;\n}",
    after: "#define UNUSED(x) (void)(x)\n\nint area(int w, int h, int /*depth*/) {\n  return w * h;\n}",
  },
  onByDefault: true,
  subjects: ["marker"],
  sites: ["marker", "wrapper"],

  claims(site, context) {
    if (site.kind === "marker") return site.form !== "cast";
    if (site.wrapper.saysUnused) return true;
    // `DEBUG_ONLY(x)` can surround anything. It is a marker only around a parameter's name.
    const declarations = wrappedBy(site, context);
    return !isKept(declarations) && declarations.every(({ declared }) => declared.role === "parameter");
  },

  judge(site, context) {
    if (site.kind === "wrapper" || site.names) return judgeUnusedName(site, context);
    if (site.operands.length === 0)
      return keep(
        "not-a-name",
        `\`${site.spelling}\` marks a type here, or nothing`,
        "Put [[maybe_unused]] on the alias yourself.",
      );
    return keep(
      "not-a-name",
      `the operand of \`${site.spelling}\` is not a plain name`,
      site.form === "macro" ? undefined : "Rewrite it yourself.",
    );
  },
});
