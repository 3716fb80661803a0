import { whyNoCaseFollows } from "../src/site/fall-through.js";
import { readingsOf } from "../src/site/marker-statement.js";
import { nameIsMacro } from "../src/site/placement.js";
import { defineTransform, isKept, keep } from "../src/site/transform.js";

export const fallthrough = defineTransform({
  name: "fallthrough",
  summary: "Replace __attribute__((fallthrough)) and its macros with [[fallthrough]];.",
  explanation: `The standard form is an error unless a case label comes next, while a macro may be empty wherever that \
matters. So a site is rewritten only when a label follows in every #if branch.`,
  example: {
    before:
      "void step(int k, int &n) {\n  switch (k) {\n  case 0:\n    n++;\n    __attribute__((fallthrough));\n  case 1:\n    n++;\n  }\n}",
    after:
      "void step(int k, int &n) {\n  switch (k) {\n  case 0:\n    n++;\n    [[fallthrough]];\n  case 1:\n    n++;\n  }\n}",
  },
  onByDefault: true,
  subjects: ["fallthrough"],
  sites: ["attribute"],

  claims: ({ means }) => means === "fallthrough",

  judge(site, context) {
    const { file } = context;
    const { first, last, start, end } = site;
    const readings = readingsOf(first, context);
    if (isKept(readings)) return readings;
    const hasSemicolon = file.lexed.tokens[last.index + 1]?.text === ";";
    for (const { outline, position } of readings) {
      const located = outline.locate(position);
      const isStatement =
        located.statement.first === position &&
        located.statement.last === outline.view.find(last) + Number(hasSemicolon);
      if (!isStatement || site.listLength > 1)
        return keep("not-a-statement", "the attribute is not a statement of its own");
      const obstacle = whyNoCaseFollows(located, located.index + 1, first.branch, context);
      if (obstacle) return obstacle;
    }
    const text = hasSemicolon ? "[[fallthrough]]" : "[[fallthrough]];";
    return (
      nameIsMacro(["fallthrough"], false, first, context) ??
      context.lacks(first, "fallthrough") ?? {
        title: "Use [[fallthrough]]",
        why: "A case label comes next in every configuration.",
        changes: [{ kind: "replace", path: file.path, start, end, text }],
      }
    );
  },
});
