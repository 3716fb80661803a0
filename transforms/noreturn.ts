import type { Change } from "../src/model/change.js";
import type { Reason } from "../src/model/finding.js";
import { type Named, namedAt } from "../src/semantics/names/symbols.js";
import { Context } from "../src/sites/context.js";
import { targetOf } from "../src/sites/find-target.js";
import { earlyCall, placeOf, whyFirstIsUnknown } from "../src/sites/first-declaration.js";
import { moveAttribute } from "../src/sites/move-attribute.js";
import { noreturnSitesOn, saysNoreturn, whyTypeMatters } from "../src/sites/noreturn-uses.js";
import { attachAt, nameIsMacro } from "../src/sites/placement.js";
import { comesLater, redeclarationsOf } from "../src/sites/redeclarations.js";
import type { AttributeSite } from "../src/sites/site.js";
import { declaredTarget } from "../src/sites/target.js";
import { defineRule, isKept, type Outcome, keep, type Proposal } from "../src/rule-api/rule.js";

export const noreturn = defineRule({
  name: "noreturn",
  summary: "Replace __attribute__((noreturn)), __declspec(noreturn) and _Noreturn with [[noreturn]].",
  explanation: `[[noreturn]] must be on a function's first declaration, and Clang does not count the GNU spelling \
there. So one fix rewrites every declaration that has a legacy spelling, and marks any plain one that may come first, \
in whichever file it is. If one of them cannot be rewritten, all are kept.`,
  example: {
    before: "void stop(int code) __attribute__((noreturn));",
    after: "[[noreturn]] void stop(int code);",
  },
  onByDefault: true,
  subjects: ["noreturn"],
  sites: ["attribute"],

  claims: ({ means }) => means === "noreturn",

  judge(site, context) {
    const own = judgeAlone(site, context);
    const target = targetOf(site, context);
    const named = isKept(target) ? null : namedAt(context.file, target.name);
    if (isKept(own) && !own.unlockedBy) return own;
    if (!named) return keep("unparsed", "the function's name could not be read");

    const { same, doubtful } = redeclarationsOf(
      named,
      (one) => noreturnSitesOn(one, Context.of(one.file, context.policy)).length > 0,
    );
    const obstacle = whyFirstIsUnknown(same, doubtful, context) ?? whyTypeMatters(same, context);
    if (obstacle || isKept(own)) return obstacle ?? own;
    const plain: Change[] = [];
    const moved: Proposal[] = [];
    for (const declaration of same.toSorted((a, b) => Number(comesLater(a, same)) - Number(comesLater(b, same)))) {
      const there = Context.of(declaration.file, context.policy);
      const sites = noreturnSitesOn(declaration, there);
      if (sites.length === 0 && (saysNoreturn(declaration) || comesLater(declaration, same))) continue;
      const outcomes =
        sites.length > 0 ? sites.map((one) => judgeElsewhere(one, there)) : [markFirst(declaration, there)];
      for (const outcome of there.file.project.files.isRewritable(there.file.id) ? outcomes : [outsideTheRun()]) {
        if (isKept(outcome)) return heldBy(declaration, outcome);
        if (sites.length > 0) moved.push(outcome);
        else plain.push(...outcome.changes);
      }
    }
    const call = plain.length > 0 ? earlyCall(same, context) : null;
    if (call)
      return keep(
        "first-declaration",
        `the call at ${placeOf(call)} sees only a declaration without the attribute, and its code would change`,
        "Rewrite the declarations yourself.",
      );
    const [first = named] = same;
    const caution = moved.find((one) => one.caution)?.caution;
    return {
      ...own,
      id: `${first.file.path}:${first.token.start}`,
      why:
        same.length > 1
          ? "[[noreturn]] must be on the first declaration, so the declarations change together."
          : own.why,
      // The plain declarations are written first: nothing would lead a second run to them.
      changes: [...plain, ...moved.flatMap(({ changes }) => changes)],
      ...(caution && { caution }),
    };
  },
});

function judgeAlone(site: AttributeSite, context: Context): Outcome {
  const target = targetOf(site, context);
  if (isKept(target)) return target;
  // In GNU C++ noreturn can be part of a function's type. The standard attribute never is.
  if (target.kind !== "function")
    return keep("not-allowed-here", "only a function can be [[noreturn]], not a pointer or a type");
  if (
    target.declarations.some(({ declared }) => declared.declaration.declarators.length > 1) &&
    new Set(target.declarations.map((one) => one.declarator?.name?.text)).size > 1
  ) {
    return keep(
      "not-allowed-here",
      "the attribute covers several functions",
      "Declare each function by itself and run again.",
    );
  }
  if (["virtual", "override", "final"].some((word) => target.specifiers.has(word))) {
    return keep("noreturn-in-a-type", "Clang trusts the GNU spelling in a virtual call, but not [[noreturn]]");
  }
  return moveAttribute(site, target, { name: "noreturn", needs: ["noreturn"] }, context);
}

function judgeElsewhere(site: AttributeSite, context: Context): Outcome {
  if (context.suppressions.silences(site)) return keep("first-declaration", "a comment silences it");
  return context.obstacleTo(site) ?? judgeAlone(site, context);
}

function markFirst({ declared, declarator, token }: Named, context: Context): Outcome {
  const target = declaredTarget(declared, [declarator], context);
  const points = isKept(target) ? target : target.points;
  if (isKept(points)) return points;
  const isWhole = context.file.variants.every(token)?.length === 1 && context.file.lexed.ambiguousLine === null;
  const changes = isWhole ? attachAt(points, "[[noreturn]]", token.start, context) : null;
  if (!changes) return keep("split-by-conditional", "it cannot be read in one way only");
  if (context.suppressions.silences(token)) return keep("first-declaration", "a comment silences it");
  return (
    nameIsMacro(["noreturn"], false, token, context) ??
    context.lacks(token, "noreturn") ?? { title: "", why: "", changes }
  );
}

function outsideTheRun(): Reason {
  return keep("first-declaration", "that file is not among those to rewrite");
}

function heldBy(declaration: Named, { message, unlockedBy }: Reason): Reason {
  const reason = keep(
    "first-declaration",
    `the declaration of \`${declaration.token.text}\` at ${placeOf(declaration)} must change with this one, and cannot`,
    message,
  );
  return { ...reason, ...(unlockedBy && { unlockedBy }) };
}
