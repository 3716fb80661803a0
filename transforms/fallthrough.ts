import { indentAt } from "../src/edit/white-space.js";
import { choiceTested } from "../src/semantics/macros/ladders.js";
import type { Context } from "../src/sites/context.js";
import type { AttributeSite, Site } from "../src/sites/site.js";
import { startingIn } from "../src/lexer/lexed-file.js";
import type { BranchVariant } from "../src/parser/variants.js";
import { spanOf } from "../src/lexer/token.js";
import { whyNoCaseFollows } from "../src/sites/fall-through.js";
import { variantsOf } from "../src/sites/marker-statement.js";
import { nameIsMacro } from "../src/sites/placement.js";
import { defineRule, isKept, keep } from "../src/rule-api/rule.js";

export const fallthrough = defineRule({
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
    const readings = variantsOf(first, context);
    if (isKept(readings)) return readings;
    const hasSemicolon = file.lexed.tokens.text(last.index + 1) === ";";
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
    const obstacle = nameIsMacro(["fallthrough"], false, first, context) ?? context.lacks(first, "fallthrough");
    if (obstacle) return obstacle;
    const fix = { title: "Use [[fallthrough]]", why: "A case label comes next in every configuration." };
    const text = hasSemicolon ? "[[fallthrough]]" : "[[fallthrough]];";
    const guard = hasSemicolon ? compilerGuardOf(site, readings, context) : null;
    if (!guard) return { ...fix, changes: [{ kind: "replace", path: file.path, start, end, text }] };
    const { source, tokens } = file.lexed;
    const above = source.lineAt(guard.start).start;
    return {
      ...fix,
      changes: [
        {
          kind: "replace",
          path: file.path,
          start: above,
          end: above,
          text: `${indentAt(source, guard.first)}[[fallthrough]];${source.endingAt(above)}`,
        },
        { kind: "remove-statement", path: file.path, start, end: tokens.get(last.index + 1)?.end ?? end },
      ],
      joint: {
        sites: guard.others,
        otherwise: keep(
          "split-by-conditional",
          "the attribute in another #if branch cannot be rewritten with this one",
        ),
      },
    };
  },
});

/** The conditional around a site, when it tests only the compiler, holds only such sites, and is not needed any more. */
function compilerGuardOf(
  site: AttributeSite,
  readings: readonly BranchVariant[],
  context: Context,
): { start: number; first: number; others: Site[] } | null {
  const { lexed } = context.file;
  const conditional = site.first.branch?.conditional;
  const [open, close] = [conditional?.branches[0]?.open, conditional?.close];
  const [reading, ...more] = readings;
  if (!conditional || !open || !close || !reading || more.length > 0) return null;
  const inside = startingIn(context.sites, spanOf(open, close)).filter(
    (one) => one.kind === "attribute" && one.means === "fallthrough" && context.isOpen(one),
  );
  const isAlone =
    inside.reduce((count, { first, last }) => count + last.index - first.index + 2, 0) === close.before - open.before;
  if (!isAlone || lexed.directivesIn(spanOf(open, close)).length > conditional.branches.length + 1) return null;
  if (
    lexed.commentsIn({ start: open.end, end: close.start }).length > 0 ||
    choiceTested(conditional.branches, context.file.macrosAt(site.start))
  )
    return null;
  const located = reading.outline.locate(reading.position);
  const next = located.index + inside.length - inside.indexOf(site);
  const isNeeded = located.control !== null || whyNoCaseFollows(located, next, conditional.parent, context) !== null;
  return isNeeded
    ? null
    : { start: open.start, first: inside[0]?.start ?? site.start, others: inside.filter((one) => one !== site) };
}
