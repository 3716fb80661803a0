import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { compileCommandsIn } from "../../src/toolchain/database/compile-commands.js";
import { withoutLaunchers } from "../../src/toolchain/database/launchers.js";
import { splitCommand } from "../../src/toolchain/database/split-command.js";
import { buildOf, placeOf, standardsOf } from "./build.js";

const database = (...commands: string[]) => ({
  "build/compile_commands.json": JSON.stringify(
    commands.map((command) => ({ directory: "..", command, file: command.split(" ").at(-1) })),
    null,
    2,
  ),
});

describe("the standard", () => {
  test.each([
    [["c++ -std=c++11 -std=gnu++20 a.cpp"], "c++20"],
    [["c++ --std c++14 a.cpp"], "c++14"],
    [["c++ -ansi a.cpp", "cc -ansi b.c"], "c++98 c89"],
    [["c++ -ansi -std=c++11 a.cpp"], "c++11"],
    [["c++ -std=c++14 -std=c99 a.cpp"], "c++14"],
    [["c++ -DHELP=-std=c++11 a.cpp"], ""],
    [["cl.exe /c a.cpp", "cl.exe /std:c++20 b.cpp"], "c++14"],
    [["ccache clang-cl -std:c++17 a.cpp"], "c++17"],
    [["cc -std=c23 a.c", "cc -O2 b.c", "c++ c.cpp"], "c17"],
    [["c++ -std=c++20 a.cpp", "c++ -std=c++11 vendor/x.cpp", "c++ -std=c++11 build/_deps/y.cpp"], "c++20"],
    [["c++ @flags.rsp a.cpp"], "c++11"],
  ])("%j", async (commands, wanted) => {
    const others = { "vendor/x.cpp": "", "flags.rsp": "-O2\n-std=c++11\n" };
    expect(await standardsOf({ ...database(...commands), ...others })).toBe(wanted);
  });

  test("is reported at its entry's flag", async () => {
    expect(await placeOf(database("c++ -std=c++20 a.cpp", "c++ -std=c++14 b.cpp"))).toBe(
      "build/compile_commands.json:9",
    );
  });

  test("lowers that of the build files, and never raises it", async () => {
    const cmake = { "CMakeLists.txt": "set(CMAKE_CXX_STANDARD 14)" };
    expect(await standardsOf({ ...cmake, ...database("c++ -std=c++20 a.cpp") })).toBe("c++14");
    expect(await standardsOf({ ...cmake, ...database("c++ -std=c++11 a.cpp") })).toBe("c++11");
  });

  test("a broken database is passed over", async () => {
    expect(await standardsOf({ "compile_commands.json": '[{"file":', Makefile: "F = -std=c++14" })).toBe("c++14");
  });
});

test("cl.exe shows that MSVC builds the project, and clang-cl does not", async () => {
  expect((await buildOf(database("cl.exe a.c"))).msvc).toEqual({ path: "build/compile_commands.json" });
  expect((await buildOf(database("clang-cl a.c"))).msvc).toBeUndefined();
});

test.each([
  ["A=1 /usr/bin/ccache distcc cc -u x a.c", { A: "1" }, "."],
  [
    "env -u A -uB --unset=C --unset D -i E=1 cc -u x a.c",
    { A: undefined, B: undefined, C: undefined, D: undefined, E: "1" },
    ".",
  ],
  ["/usr/bin/env -C sub -- cc -u x a.c", {}, "sub"],
  [
    "cmake.exe -E env --unset=A --modify P=path_list_append:x B=2 -- sccache.cmd cc -u x a.c",
    { A: undefined, B: "2" },
    ".",
  ],
])("the launchers of %s", (command, env, folder) => {
  expect(withoutLaunchers(command.split(" "))).toStrictEqual({ words: ["cc", "-u", "x", "a.c"], env, folder });
});

describe("entries", () => {
  test("both forms, with relative folders", () => {
    const entries = [
      { directory: "/b", file: "../a.c", command: "cc -c ../a.c" },
      { directory: "sub", file: "a b.c", arguments: ["cc", "a b.c"], command: "other" },
    ];
    expect(compileCommandsIn(entries, "/p")).toEqual([
      { directory: resolve("/b"), file: resolve("/a.c"), arguments: ["cc", "-c", "../a.c"] },
      { directory: resolve("/p/sub"), file: resolve("/p/sub/a b.c"), arguments: ["cc", "a b.c"] },
    ]);
  });

  test.each([
    [{}, "a list"],
    [[null], "entry 1"],
    [[{ file: "a.c", arguments: [1] }], "entry 1"],
  ])("%j is refused", (entries, message) => {
    expect(() => compileCommandsIn(entries, "/p")).toThrow(message);
  });

  test.each([
    [
      String.raw`cc  -DA=\"a\ b\" "-DB=\"x\\y\z\"" '-DC="$c" \' "" a"b c"d`,
      ["cc", '-DA="a b"', '-DB="x\\y\\z"', '-DC="$c" \\', "", "ab cd"],
    ],
    ["cc a\\\nb \"it's\" 'open", ["cc", "ab", "it's", "open"]],
    [
      String.raw`"C:\Program Files\cl.exe" /IC:\a\ "/Ib c\\" /DA=\"x\" it's`,
      ["C:\\Program Files\\cl.exe", "/IC:\\a\\", "/Ib c\\", '/DA="x"', "it's"],
    ],
  ])("splitting %s", (command, words) => {
    expect(splitCommand(command)).toEqual(words);
  });
});
