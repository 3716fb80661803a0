import { describe, expect, test } from "vitest";
import { compile, gcc, hasCompilers } from "../../support/compilers.js";
import { onDisk } from "../../support/files.js";
import { FORMS } from "./forms.js";
import { tokensOf } from "./tokens.js";
import { compareBuilds, disguisedFixture } from "./trial.js";

const textsOf = (source: string) => tokensOf(source).map(({ text }) => text);

test("directives and comments hold no tokens", () => {
  const source = '  #define A \\\n  b\nx->y /* c */ >>= R"(")" + 1\'0e+3; // d\n';
  expect(textsOf(source)).toEqual(["x", "->", "y", ">>=", 'R"(")"', "+", "1'0e+3", ";"]);
});

test("a seed always gives the same program", async () => {
  expect(await disguisedFixture(7)).toEqual(await disguisedFixture(7));
  expect(await disguisedFixture(7)).not.toEqual(await disguisedFixture(8));
});

describe.skipIf(!hasCompilers)("with the compilers", () => {
  test.each(Object.entries(FORMS))("tokens %s expand to themselves", async (_, form) => {
    const tokens = textsOf("return f(a, count);");
    const { definitions, use } = form("HIDDEN", tokens);
    const files = { "a.cpp": Buffer.from([...definitions, use, ""].join("\n")) };
    const { stdout } = await onDisk(files, (root) => compile(gcc, ["-E", "-P", "a.cpp"], root));
    expect(textsOf(stdout.toString())).toEqual(tokens);
  });

  test.each([
    ["rewritten", "int f(int /*n*/) { return 1; }"],
    ["broken", "int f(int n) { return 1; }"],
    ["broken", "int f(int /*n*/) { return 2; }"],
  ])("the verdict is %s on %s", async (kind, output) => {
    const input = { "a.cpp": Buffer.from("int f(int n) { (void)n; return 1; }") };
    const verdict = await compareBuilds({ name: "made", input, output: input }, { "a.cpp": Buffer.from(output) });
    expect(verdict.kind).toBe(kind);
  });
});
