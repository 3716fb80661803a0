import { describe, expect, test } from "vitest";
import { cmakeStandards } from "../../src/toolchain/build-files/cmake.js";
import { parseCompileCommands } from "../../src/toolchain/build-files/compile-commands.js";
import { mesonStandards } from "../../src/toolchain/build-files/meson.js";
import { msbuildStandards } from "../../src/toolchain/build-files/msbuild.js";
import { splitCommand } from "../../src/toolchain/build-files/split-command.js";
import type { Demand } from "../../src/toolchain/build-files/standard-names.js";
import { standardName } from "../../src/model/toolchain.js";

const names = (demands: Demand[]) => demands.map(({ language, year }) => standardName(language, year)).join(" ");
const cmake = (...texts: string[]) => names(cmakeStandards(texts).flat());

describe("CMake", () => {
  test.each([
    ['SET (CMAKE_CXX_STANDARD\r\n  "14" CACHE STRING "Use -std")', "c++14"],
    ["set_target_properties(a PROPERTIES C_STANDARD 99 CXX_STANDARD 11 CXX_STANDARD_REQUIRED ON)", "c99 c++11"],
    ["set_property(TARGET a PROPERTY CXX_STANDARD 20)", "c++20"],
    ["target_compile_features(a PUBLIC cxx_std_17 c_std_23)", "c++17 c23"],
    ['set(CMAKE_CXX_FLAGS "${CMAKE_CXX_FLAGS} -Wall -std=gnu++0x")', "c++11"],
    ["add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-std=c++14> /std:c++17)", "c++14 c++17"],
    ['string(APPEND CMAKE_C_FLAGS " -std=c11")', "c11"],
    ["if((A) OR B)\nset(V 14)\nelse()\nset(V 20)\nendif()\nset(W ${V})\nset(CMAKE_CXX_STANDARD ${W})", "c++14 c++20"],
    ['set(V 11)\nset(F "${F} -std=c++${V}")', "c++11"],
    ['message("a # (")\nset(CMAKE_CXX_STANDARD 20) # was 11', "c++20"],
    ["# set(CMAKE_CXX_STANDARD 11)\n#[=[\nset(CMAKE_CXX_STANDARD 11) ]]\n]=]", ""],
    ['check_cxx_compiler_flag(-std=c++11 HAS)\nmessage("set(CMAKE_CXX_STANDARD 11)")', ""],
    ["if(CMAKE_CXX_STANDARD 11)\nendif()\nset(CMAKE_CXX_STANDARD ${UNKNOWN})", ""],
    ['set(CMAKE_REQUIRED_FLAGS -std=c++11)\nstring(REPLACE "-std=c++11" "" F "${F}")', ""],
    ['set(CMAKE_CXX_STANDARD 20 CACHE STRING "as in -std=c++11")', "c++20"],
  ])("%j", (text, wanted) => {
    expect(cmake(text)).toBe(wanted);
  });

  test("a variable can come from another file", () => {
    expect(cmake("set(CMAKE_CXX_STANDARD ${OURS})", 'set(OURS 14 CACHE STRING "")')).toBe("c++14");
  });
});

test.each([
  ["project('a', 'cpp', default_options : ['c_std=gnu11', 'cpp_std=c++14'])", "c11 c++14"],
  ["project('a', default_options: {'cpp_std': 'vc++17', 'c_std': ['c23', 'c11']})", "c++17 c23 c11"],
  ["executable('a#', override_options: ['cpp_std=gnu++20,c++17']) # 'cpp_std=c++11'", "c++20 c++17"],
  ["if cc.has_argument('-std=c++11')\nadd_project_arguments('-std=c++14', language: 'cpp')", "c++14"],
  ["project('a', default_options: ['cpp_std=none'])", ""],
])("Meson: %j", (text, wanted) => {
  expect(names(mesonStandards(text))).toBe(wanted);
});

test.each([
  ["<LanguageStandard>stdcpp20</LanguageStandard><LanguageStandard_C>stdc11</LanguageStandard_C>", "c++20 c11"],
  [`<LanguageStandard Condition="'$(C)'=='Debug'">\n stdcpplatest </LanguageStandard>`, "c++20"],
  ["<LanguageStandard>Default</LanguageStandard>", "c++14"],
  ["<AdditionalOptions>/Zc:__cplusplus /std:c++17 %(AdditionalOptions)</AdditionalOptions>", "c++17"],
  ["<CppLanguageStandard>gnu++11</CppLanguageStandard>", "c++11"],
  ["<!-- <LanguageStandard>stdcpp14</LanguageStandard> --><LanguageStandard>$(Std)</LanguageStandard>", ""],
])("MSBuild: %j", (text, wanted) => {
  expect(names(msbuildStandards(text))).toBe(wanted);
});

describe("compile_commands.json", () => {
  test("both forms of entry, with relative folders", () => {
    const text = JSON.stringify([
      { directory: "/b", file: "../a.c", command: "cc -c ../a.c" },
      { directory: "sub", file: "a b.c", arguments: ["cc", "a b.c"], command: "other" },
    ]);
    expect(parseCompileCommands(text, "/p")).toEqual([
      { directory: "/b", file: "/a.c", arguments: ["cc", "-c", "../a.c"] },
      { directory: "/p/sub", file: "/p/sub/a b.c", arguments: ["cc", "a b.c"] },
    ]);
  });

  test.each([
    ["[", "not valid JSON"],
    ["{}", "a list"],
    ["[null]", "entry 1"],
    ['[{"file": "a.c", "arguments": [1]}]', "entry 1"],
  ])("%s is refused", (text, message) => {
    expect(() => parseCompileCommands(text, "/p")).toThrow(message);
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

test.each([
  "(",
  '"',
  "'",
  "'\\",
  "\\",
  "[",
  "[=",
  "#[[",
  "${",
  "<!--",
  "<LanguageStandard ",
  "message(",
  "'c_std':[",
  "'c_std' ",
  "set(A ${A}${B}std)set(B ${A})",
])("a megabyte of %s ends and asks for nothing", (piece) => {
  const text = piece.repeat(1e6 / piece.length);
  expect([cmake(text), names(mesonStandards(text)), names(msbuildStandards(text))]).toEqual(["", "", ""]);
  expect(splitCommand(text).join("").length).toBeLessThanOrEqual(text.length);
});
