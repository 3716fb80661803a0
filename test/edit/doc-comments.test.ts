import { expect, test } from "vitest";
import { removeParamEntry } from "../../src/edit/doc-comments.js";
import { renderFixes } from "../../src/edit/render.js";
import { lexFile } from "../../src/lexer/lexed-file.js";
import { marked } from "./marked-text.js";

function withoutEntry(text) {
  const { file, files, fix } = marked(text);
  const changes = removeParamEntry(lexFile(file), { start: 0, end: text.length }, "n");
  return renderFixes(files, [{ ...fix, changes }])[0]?.text ?? text;
}

test.each([
  [
    "with its continuation",
    "/// A.\n///\n/// \\param n B,\n///   \\p c.\n/// \\return D.\n",
    "/// A.\n///\n/// \\return D.\n",
  ],
  ["from a block", "/**\n * @param nn A\n * @param[in] n B\n *   C\n */\n", "/**\n * @param nn A\n */\n"],
  ["with the empty line that set it apart", "//! A.\n//!\n//! \\param n B\nint f();\n", "//! A.\nint f();\n"],
  ["and leaves the end of the block", "/** A.\n *  \\param n B */\n", "/** A.\n * */\n"],
  ["but not the next comment", "/// \\param n B\nint f();\n// C\n", "int f();\n// C\n"],
])("an entry goes %s", (_, before, after) => expect(withoutEntry(before)).toBe(after));

test.each(["/// \\param m A\n", "/// \\param n A \\param m B\n", "/// \\param n,m A\n"])("%j stays", (text) => {
  expect(withoutEntry(text)).toBe(text);
});
