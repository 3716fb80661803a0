import { defineRule, match } from "../src/rule-api/index.js";

export const unusedMarker = defineRule({
  name: "unused-marker",
  docs: {
    summary: "Replace UNUSED(x) and its kin with a dropped name or [[maybe_unused]].",
    explanation: `A marker is a macro or an empty function template that only discards its argument, and whose name says \
so: UNUSED(x), Q_UNUSED(x), UNREFERENCED_PARAMETER(x), boost::ignore_unused(x), or a wrapper such as int WXUNUSED(x). \
A parameter that nothing can use loses its name. Any other parameter, and a local variable, gets [[maybe_unused]].`,
    example: {
      before:
        "#define UNUSED(x) (void)(x)\n\nint area(int w, int h, int depth) {\n  UNUSED(depth);\n  return w * h;\n}",
      after: "#define UNUSED(x) (void)(x)\n\nint area(int w, int h, int /*depth*/) {\n  return w * h;\n}",
    },
  },
  onByDefault: true,
  match: match.either(
    match.marker(),
    // `DEBUG_ONLY(x)` can surround anything. It is a marker only around a parameter's name.
    match.nameWrapper().where((wrapper) => wrapper.saysUnused || wrapper.isParameter() === "yes"),
  ),

  check(site, { keep, fixer }) {
    if (site.kind === "wrapper" || site.marksNames) return fixer.markUnused();
    const quoted = `\`${site.spelling}\``;
    if (site.operands.length === 0)
      return keep(
        "not-a-name",
        `${quoted} marks a type here, or nothing`,
        "Put [[maybe_unused]] on the alias yourself.",
      );
    // The usual advice is --retire-macros, which does nothing for a function.
    const remedy = site.kind === "macro" ? undefined : "Rewrite it yourself.";
    return keep("not-a-name", `the operand of ${quoted} is not a plain name`, remedy);
  },
});
