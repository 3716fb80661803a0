import { defineRule, match } from "../src/rule-api/index.js";

export const fallthroughComment = defineRule({
  name: "fallthrough-comment",
  docs: {
    summary: "Replace a /* FALLTHRU */ comment with [[fallthrough]];.",
    explanation: `It is off by default because a comment is prose: only you know whether it is still true, and it turns \
a remark into a statement. A comment that says more than "fall through" stays, with the attribute before it.`,
    example: {
      before:
        "void step(int k, int &n) {\n  switch (k) {\n  case 0:\n    n++;\n    /* FALLTHRU */\n  case 1:\n    n++;\n  }\n}",
      after:
        "void step(int k, int &n) {\n  switch (k) {\n  case 0:\n    n++;\n    [[fallthrough]];\n  case 1:\n    n++;\n  }\n}",
    },
  },
  onByDefault: false,
  match: match.fallThroughComment().where((comment) => {
    if (comment.directive !== null) return comment.directive === "define" && comment.isBare;
    if (comment.isInSwitch !== "yes" || comment.isRepetition !== "no") return false;
    // Prose that only starts with these words is a site where a label follows, and nowhere else.
    return comment.isBare || comment.nextWord === "case" || comment.nextWord === "default";
  }),

  check(comment, { keep, fixer }) {
    if (comment.followsStatement !== "yes")
      return keep("not-a-statement", "the comment does not follow a whole statement");
    // Clang can warn of an attribute that is never reached.
    if (comment.followsJump !== "no") {
      const fact = "the statement above jumps away, so nothing falls through here";
      return keep("no-case-follows", fact, "Delete the comment if it is out of date.");
    }
    // Clang wants nothing between an attribute and its label, not even a second attribute.
    if (comment.followsFallThrough !== "no") {
      const fact = "the code above may already mark the fall-through, and a case label must come right after that";
      return keep("no-case-follows", fact, "Delete one of the two.");
    }
    if (comment.precedesCase !== "yes")
      return keep(
        "no-case-follows",
        "in some configuration no case label comes next, and there [[fallthrough]] is an error",
      );
    return fixer.writeFallThrough();
  },
});
