import { defineRule, match } from "../src/rule-api/index.js";

const WIDE_STRING = /^(?:L|u8?|U)R?"/;

export const deprecated = defineRule({
  name: "deprecated",
  docs: {
    summary: "Replace __attribute__((deprecated)) and __declspec(deprecated) with [[deprecated]].",
    explanation: `The message is carried over. A macro that a switch of the project's own can turn off is kept, because \
the standard form would always be on.`,
    example: {
      before: 'int store() __attribute__((deprecated("use save()")));',
      after: '[[deprecated("use save()")]] int store();',
    },
  },
  onByDefault: true,
  match: match.attribute("deprecated"),

  check({ target, args }, { keep, fixer }) {
    // Clang's second argument is a replacement for its fix-it hints.
    if (args.length > 1) return keep("not-allowed-here", "[[deprecated]] takes a message but no replacement");
    if (WIDE_STRING.test(args[0] ?? ""))
      return keep("not-allowed-here", "the message of [[deprecated]] cannot be a wide string");
    if (target.kind === "label") return keep("not-allowed-here", "a label cannot be [[deprecated]]");
    if (target.isNestedNamespace !== "no")
      return keep("not-allowed-here", "a nested namespace definition cannot take an attribute");
    return fixer.moveAttribute({ name: "deprecated", args, needs: ["deprecated"] });
  },
});
