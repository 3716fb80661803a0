import { describe, expect, it } from "vitest";
import { changedSymbols, codeOf, readableSymbol } from "../../src/verify/assembly.js";
import { makeTree } from "../support/command.js";
import { clang, compile, type Compiler, gcc } from "../support/compilers.js";

const DECLARATIONS = "void say(const char*); int ask(double); struct Guard { ~Guard(); };\n";
const FUNCTIONS = [
  'int pick(int k) { switch (k) { case 0: say("a"); break; case 1: ask(1.5); break; case 2: say("c"); case 3: return 4; case 4: say("e"); } return 0; }',
  'int guarded() { Guard guard; try { return ask(2.5); } catch (int) { say("caught"); } return 1; }',
  'const char* name(int k) { static const char* const names[] = { "one", "two", "three" }; return names[k]; }',
  "int count(int n) { static int calls; while (n-- > 0) calls += ask(n); return calls; }",
];
const TARGETS: [Compiler | null, string][] = [
  [gcc, "-O1"],
  [gcc, "-O2 -fPIC"],
  [clang, "-O2"],
  [clang, "-O2 --target=aarch64-linux-gnu"],
  [clang, "-O2 --target=arm64-apple-macos13"],
  [clang, "-O2 --target=x86_64-apple-macos13"],
];

describe.each(TARGETS.flatMap(([compiler, flags]) => (compiler ? { ...compiler, flags } : [])))(
  "code from $family $flags",
  (compiler) => {
    async function code(functions: string[]) {
      const root = makeTree({ "a.cpp": DECLARATIONS + functions.join("\n") });
      const { ok, stdout, log } = await compile(
        compiler,
        [...compiler.flags.split(" "), "-S", "-fno-verbose-asm", "-o-", "a.cpp"],
        root,
      );
      expect(ok, log).toBe(true);
      return codeOf(stdout.toString());
    }

    it("is the same in another order, and differs with any constant", async () => {
      const { hashes } = await code(FUNCTIONS);
      expect(changedSymbols(hashes, await code(FUNCTIONS.toReversed()))).toBeNull();
      for (const [from, to] of [
        ["1.5", "1.7"],
        ['"one", "two"', '"two", "one"'],
        ["(int)", "(long)"],
        ["case 4", "case 5"],
      ]) {
        expect(
          changedSymbols(hashes, await code(FUNCTIONS.map((text) => text.replace(from, to)))),
          from,
        ).not.toBeNull();
      }
    });
  },
);

it.each([
  ["_ZN2ns3Box4openEv", "ns::Box::open"],
  ["_ZNK12_GLOBAL__N_13Box4sizeEv", "Box::size"],
  ["_Z4draw3Box", "draw"],
  ["_ZL5local.isra.0", "local"],
  ["main", "main"],
])("reads %s as %s", (symbol, name) => expect(readableSymbol(symbol)).toBe(name));
