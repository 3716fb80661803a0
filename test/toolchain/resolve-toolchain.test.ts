import { describe, expect, test } from "vitest";
import { resolveToolchain } from "../../src/toolchain/resolve-toolchain.js";
import { UserError } from "../../src/files/user-error.js";
import { discoverIn, treeOf } from "../support/discovery.js";

function toolchainOf(
  files: Record<string, string | Buffer>,
  { std = [] as string[], oldest = [] as string[], paths = ["."] } = {},
) {
  const tree = discoverIn(treeOf(["stdattr.json"], files), { paths });
  return resolveToolchain({ tree, std: std.map((value) => ({ value, origin: "--std" })), oldest });
}

const cmake = (version: number) => `set(CMAKE_CXX_STANDARD ${version})\n`;
const database = (...entries: [file: string, flags: string][]) =>
  JSON.stringify(entries.map(([file, flags]) => ({ directory: "..", file, command: `cc ${flags} -c ${file}` })));

describe("options", () => {
  test("the defaults", () => {
    expect(toolchainOf({})).toEqual({
      standards: { "c++": { year: 2017, origin: null }, c: { year: 2017, origin: null } },
      oldest: { gcc: 11, clang: 14, msvc: 2019 },
      named: [],
    });
  });

  test.each([
    ["c++03", "c++", 1998],
    ["gnu++0x", "c++", 2011],
    ["C++1z", "c++", 2017],
    ["c++2a", "c++", 2020],
    ["c++26", "c++", 2026],
    ["c90", "c", 1989],
    ["iso9899:1999", "c", 1999],
    ["c18", "c", 2017],
    ["gnu2x", "c", 2023],
  ] as const)("--std %s", (value, language, year) => {
    expect(toolchainOf({}, { std: [value] }).standards[language]).toEqual({ year, origin: "--std" });
  });

  test.each([["c++18"], ["17"], ["c++"], [""], ["c++17", "c++20"]])("--std %s %s is refused", (...std) => {
    expect(() => toolchainOf({}, { std })).toThrow(UserError);
  });

  test("the default compilers are raised to have the C++ standard, and named ones are not", () => {
    expect(toolchainOf({}, { std: ["c++20", "c23"] }).oldest).toEqual({ gcc: 11, clang: 18, msvc: 2019 });
    expect(toolchainOf({ "CMakeLists.txt": cmake(26) }).oldest).toEqual({ gcc: 14, clang: 17, msvc: 2022 });
    expect(toolchainOf({}, { std: ["c++26"], oldest: ["gcc-13"] }).oldest.gcc).toBe(13);
  });

  test("--oldest takes the oldest of each compiler", () => {
    const oldest = ["gcc-12", "gcc-9.3.0", "clang-19", "MSVC-2017"];
    expect(toolchainOf({}, { oldest }).oldest).toEqual({ gcc: 9.3, clang: 19, msvc: 2017 });
  });

  test.each(["gcc", "icc-19", "msvc-16", "gcc-nine", "gcc-2019"])("--oldest %s is refused", (name) => {
    expect(() => toolchainOf({}, { oldest: [name] })).toThrow(/write it like gcc-9.3/);
  });
});

describe("the project's files", () => {
  test("for each language, the option comes before the database, and that before the build files", () => {
    const files = {
      ".gitignore": "build\n",
      "build/compile_commands.json": database(["a.cpp", "-std=c++20"]),
      "CMakeLists.txt": cmake(11) + "set(CMAKE_C_STANDARD 99)",
    };
    expect(toolchainOf(files).standards).toEqual({
      "c++": { year: 2020, origin: "build/compile_commands.json" },
      c: { year: 1999, origin: "CMakeLists.txt" },
    });
    expect(toolchainOf(files, { std: ["c++23"] }).standards["c++"]).toEqual({ year: 2023, origin: "--std" });
  });

  test("the oldest standard wins, and the file nearest the root is its origin", () => {
    const files = { "CMakeLists.txt": cmake(20), "a/b/CMakeLists.txt": cmake(14), "z/CMakeLists.txt": cmake(14) };
    expect(toolchainOf(files).standards["c++"]).toEqual({ year: 2014, origin: "z/CMakeLists.txt" });
    expect(
      toolchainOf({ ...files, "meson.build": "project('a', default_options: 'cpp_std=c++11')" }).standards["c++"].year,
    ).toBe(2011);
  });

  test("third-party code counts only when a named path lies in it", () => {
    const files = {
      "CMakeLists.txt": cmake(20),
      "src/a.cpp": "",
      "vendor/x/CMakeLists.txt": cmake(11),
      "vendor/x/x.cpp": "",
    };
    const yearFor = (path: string) => toolchainOf(files, { paths: [path] }).standards["c++"].year;
    expect([".", "src/a.cpp", "vendor/x", "vendor/x/x.cpp"].map(yearFor)).toEqual([2020, 2020, 2011, 2011]);
  });

  test("in the database, an entry's last flag holds and third-party entries do not count", () => {
    const entries = database(
      ["a.cpp", "-std=c++11 -std=gnu++20"],
      ["vendor/x.cpp", "-std=c++11"],
      ["build/_deps/y.cpp", "-std=c++11"],
    );
    expect(toolchainOf({ "build/compile_commands.json": entries, "vendor/x.cpp": "" }).standards["c++"].year).toBe(
      2020,
    );
  });

  test("an entry with no flag is built as the compiler's default", () => {
    const entries = database(["a.c", "-std=c23"], ["b.c", "-O2"], ["c.cpp", ""]);
    expect(toolchainOf({ "build/compile_commands.json": entries }).standards).toMatchObject({
      c: { year: 2017 },
      "c++": { origin: null },
    });
  });

  test("a broken database is passed over", () => {
    expect(
      toolchainOf({ "compile_commands.json": '[{"file":', "CMakeLists.txt": cmake(14) }).standards["c++"].year,
    ).toBe(2014);
  });

  test.each([
    ["UTF-8", (text: string) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("%s with a byte-order mark", (_, encode) => {
    const files = {
      "CMakeLists.txt": cmake(14),
      "a.vcxproj": "<LanguageStandard>stdcpp14</LanguageStandard>",
      "compile_commands.json": database(["a.cpp", "/std:c++14"]),
    };
    for (const [origin, text] of Object.entries(files)) {
      expect(toolchainOf({ [origin]: encode(text) }).standards["c++"]).toEqual({ year: 2014, origin });
    }
  });
});
