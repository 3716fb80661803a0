import { targetOf } from "../src/sites/find-target.js";
import { moveAttribute } from "../src/sites/move-attribute.js";
import { defineRule, isKept, keep } from "../src/rule-api/rule.js";

export const deprecated = defineRule({
  name: "deprecated",
  summary: "Replace __attribute__((deprecated)) and __declspec(deprecated) with [[deprecated]].",
  explanation: `The message is carried over. A macro that a switch of the project's own can turn off is kept, because \
the standard form would always be on.`,
  example: {
    before: 'int store() __attribute__((deprecated("use save()")));',
    after: '[[deprecated("use save()")]] int store();',
  },
  onByDefault: true,
  subjects: ["deprecated"],
  sites: ["attribute"],

  claims: ({ means }) => means === "deprecated",

  judge(site, context) {
    const { values } = site;
    // Clang's second argument is a replacement for its fix-it hints.
    if (values.length > 1) return keep("not-allowed-here", "[[deprecated]] takes a message but no replacement");
    if (/^(?:L|u8?|U)R?"/.test(values[0] ?? ""))
      return keep("not-allowed-here", "the message of [[deprecated]] cannot be a wide string");
    const target = targetOf(site, context);
    if (isKept(target)) return target;
    if (target.kind === "label") return keep("not-allowed-here", "a label cannot be [[deprecated]]");
    if (target.kind === "namespace" && target.located.outline.view.seek(target.located.statement, "::") >= 0) {
      return keep("not-allowed-here", "a nested namespace definition cannot take an attribute");
    }
    return moveAttribute(site, target, { name: "deprecated", values, needs: ["deprecated"] }, context);
  },
});
