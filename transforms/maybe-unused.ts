import { defineRule, type Feature, match, type TargetKind } from "../src/rule-api/index.js";

const NEEDS: Partial<Record<TargetKind, Feature>> = { field: "unused-member", label: "unused-label" };

export const maybeUnused = defineRule({
  name: "maybe-unused",
  docs: {
    summary: "Replace __attribute__((unused)) with a dropped name or [[maybe_unused]].",
    explanation: `The attribute moves to the place where the standard form belongs. On a parameter that nothing in the \
function can use, the name goes instead. Macros that stand for the attribute are rewritten too.`,
    example: {
      before:
        "static int spare __attribute__((unused));\nint run(int n, char *args[] __attribute__((unused))) { return n; }",
      after: "[[maybe_unused]] static int spare;\nint run(int n, char * /*args*/[]) { return n; }",
    },
  },
  onByDefault: true,
  match: match.attribute("maybe_unused"),

  check(site, { keep, fixer }) {
    const { target, attribute, macro } = site;
    if (target.kind === "namespace") return keep("not-allowed-here", "a namespace cannot be [[maybe_unused]]");
    if (target.kind === "typedef" && attribute.name === "unused" && target.isTypeOfVariable !== "no") {
      const fact = `with the GNU spelling, variables of type \`${target.name}\` may be unused too; [[maybe_unused]] covers only the alias`;
      return keep("not-allowed-here", fact, "Mark those variables, then rewrite it yourself.");
    }
    if (site.isOnDefinedParameter === "yes") return fixer.markUnused();
    // GCC before 12 warns about either spelling on a data member, so one that it sees already can do no more harm.
    const isOnTheName = site.isConditional === "no" && site.isInsideDeclarator === "no";
    const isSeenByGcc = (macro?.actsOnGnu ?? true) && isOnTheName && attribute.syntax === "gnu";
    const feature = target.kind === "field" && isSeenByGcc ? undefined : NEEDS[target.kind];
    const needs: Feature[] = [feature ?? "maybe_unused"];
    if (attribute.name === "unused" && target.isTemplatedClass !== "no") needs.push("unused-templated-type");
    return fixer.moveAttribute({ name: "maybe_unused", needs });
  },
});
