import { describe, expect, test } from "vitest";
import { UserError } from "../../src/files/user-error.js";
import { missingSupport } from "../../src/toolchain/features.js";
import type { ProjectBuild } from "../../src/toolchain/project-build.js";
import { resolveToolchain } from "../../src/toolchain/resolve-toolchain.js";

function toolchainOf(build: Partial<ProjectBuild>, { std = [] as string[], oldest = [] as string[] } = {}) {
  return resolveToolchain({
    build: { standards: {}, ...build },
    std: std.map((value) => ({ value, origin: "--std" })),
    oldest,
  });
}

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
    expect(toolchainOf({ standards: { "c++": { year: 2026, origin: "Makefile" } } }).oldest).toEqual({
      gcc: 14,
      clang: 17,
      msvc: 2026,
    });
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

test("an option comes before the build, for its own language alone", () => {
  const standards = { "c++": { year: 2011, origin: "Makefile" }, c: { year: 1999, origin: "Makefile" } };
  expect(toolchainOf({ standards }, { std: ["c++23"] }).standards).toEqual({
    ...standards,
    "c++": { year: 2023, origin: "--std" },
  });
});

describe("MSVC", () => {
  const msvc = { path: "a.vcxproj", version: 2013 };

  test("a project's old toolset is the oldest, until a standard that it lacks is asked for", () => {
    const oldestFor = (std: string) => toolchainOf({ msvc }, { std: [std] }).oldest.msvc;
    expect(["c++14", "c++17", "c++20"].map(oldestFor)).toEqual([2013, 2017, 2019]);
  });

  test.each([
    ["unnamed-parameter", "c", "c23"],
    ["maybe_unused", "c", "c23"],
    ["assume", "c++", "c++23"],
  ] as const)(
    "it lacks %s in %s, which matters only if it is named or builds the project",
    (feature, language, std) => {
      const lackWith = (build: Partial<ProjectBuild>, ...oldest: string[]) =>
        missingSupport(
          [feature],
          [language],
          toolchainOf(build, { std: [std], oldest: ["gcc-14", "clang-19", ...oldest] }),
        );
      expect(lackWith({})).toBeNull();
      expect(lackWith({}, "msvc-2026")).toMatchObject({ cause: "compiler", options: ["--oldest msvc-none"] });
      expect(lackWith({ msvc })?.withoutMsvc?.fact).toMatch(/no MSVC .* a\.vcxproj builds with it/);
      expect(lackWith({ msvc }, "msvc-none")).toBeNull();
    },
  );

  test("an attribute on a label needs Visual Studio 2026", () => {
    const lackWith = (name: string) =>
      missingSupport(["unused-label"], ["c++"], toolchainOf({}, { std: ["c++26"], oldest: [name] }));
    expect(lackWith("msvc-2022")?.options).toEqual(["--oldest msvc-2026"]);
    expect(lackWith("msvc-2026")).toBeNull();
  });

  test("its own attributes need C++20", () => {
    expect(missingSupport(["msvc-namespace"], ["c++"], toolchainOf({}))?.options).toEqual(["--std c++20"]);
  });
});

test("[[assume]] needs only its standard, unless an older compiler is named", () => {
  const lackWith = (...oldest: string[]) =>
    missingSupport(["assume"], ["c++"], toolchainOf({}, { std: ["c++23"], oldest }));
  expect(lackWith()).toBeNull();
  expect(lackWith("gcc-12")?.options).toEqual(["--oldest gcc-13"]);
});
