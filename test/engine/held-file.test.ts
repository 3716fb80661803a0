import { expect, test } from "vitest";
import { hold, sourceOfHeld } from "../../src/engine/held-file.js";
import { SourceFile } from "../../src/files/source-file.js";

const bytes = Buffer.from("// \xe9\xff\r\nvoid f(int x) { (void)x; }\n".repeat(200), "latin1");

test.each([false, true])("gives a file's bytes back after a worker has sent it (compressed: %s)", (isCompressed) => {
  const held = structuredClone(hold(new SourceFile("a.c", bytes), isCompressed));
  expect(held.bytes.length < bytes.length).toBe(isCompressed);
  expect(sourceOfHeld(held).bytes).toEqual(bytes);
});
