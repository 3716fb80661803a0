import type { Feature } from "../src/toolchain/features.js";
import { targetOf } from "../src/sites/find-target.js";
import { moveAttribute } from "../src/sites/move-attribute.js";
import type { TargetKind } from "../src/sites/target.js";
import { defineRule, isKept, keep } from "../src/rule-api/rule.js";
import { typesPlainVariable } from "../src/sites/typedef-uses.js";
import { judgeUnusedName, parameterUnder } from "../src/sites/unused-names.js";

const NEEDS: Partial<Record<TargetKind, Feature>> = { field: "unused-member", label: "unused-label" };

export const maybeUnused = defineRule({
  name: "maybe-unused",
  summary: "Replace __attribute__((unused)) with a dropped name or [[maybe_unused]].",
  explanation: `The attribute moves to the place where the standard form belongs. On a parameter that nothing in the \
function can use, the name goes instead. Macros that stand for the attribute are rewritten too.`,
  example: {
    before:
      "static int spare __attribute__((unused));\nint run(int n, char *args[] __attribute__((unused))) { return n; }",
    after: "[[maybe_unused]] static int spare;\nint run(int n, char * /*args*/[]) { return n; }",
  },
  onByDefault: true,
  subjects: ["maybe_unused"],
  sites: ["attribute"],

  claims: ({ means }) => means === "maybe_unused",

  judge(site, context) {
    const target = targetOf(site, context);
    if (isKept(target)) return target;
    if (target.kind === "namespace") return keep("not-allowed-here", "a namespace cannot be [[maybe_unused]]");
    if (target.kind === "typedef" && site.attribute.name === "unused" && typesPlainVariable(target, context.file)) {
      const fact = `with the GNU spelling, variables of type \`${target.name.text}\` may be unused too; [[maybe_unused]] covers only the alias`;
      return keep("not-allowed-here", fact, "Mark those variables, then rewrite it yourself.");
    }
    if (parameterUnder(site, context).length > 0) return judgeUnusedName(site, context);
    // GCC before 12 warns about either spelling on a data member, so one that it sees already can do no more harm.
    const isSeenByGcc =
      (site.macro?.actsOnGnu ?? true) && site.first.branch === target.name.branch && site.attribute.syntax === "gnu";
    const feature = target.kind === "field" && isSeenByGcc ? undefined : NEEDS[target.kind];
    return moveAttribute(site, target, { name: "maybe_unused", needs: [feature ?? "maybe_unused"] }, context);
  },
});
