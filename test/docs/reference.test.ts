import { expect, test } from "vitest";
import { type Flag, FLAG_GROUPS } from "../../src/cli/flags.js";
import { configSchema } from "../../src/config/schema.js";
import { EXTENSIONS } from "../../src/files/file-kinds.js";
import { LIMITS } from "../../src/files/limits.js";
import { THIRD_PARTY_FOLDERS } from "../../src/files/names.js";
import { REASONS } from "../../src/model/reasons.js";
import { type Language, standardName } from "../../src/model/toolchain.js";
import { BUILT_IN } from "../../src/preprocessor/built-in.js";
import { FORMATS } from "../../src/report/formats.js";
import { KEYS } from "../../src/review/keys.js";
import { type FeatureFacts, FEATURES, NO_VERSION } from "../../src/toolchain/feature-table.js";
import { type Feature, missingSupport } from "../../src/toolchain/features.js";
import { resolveToolchain } from "../../src/toolchain/resolve-toolchain.js";
import { codeList, expectGenerated, read, table, withCodeSpans } from "./pages.js";

const COMPILERS = ["gcc", "clang", "msvc"] as const;

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** The toolchain of a project that names one standard and no compiler. */
const toolchainOf = (value: string) =>
  resolveToolchain({ build: { standards: {} }, std: [{ value, origin: "--std" }], oldest: [] });

test("the page of options has each flag", async () => {
  const row = ([name, { short, value, help }]: [string, Flag]) => {
    const [meaning, ...choices] = help.split("\n");
    const described = choices.map((line) => line.replace(/^(\w+) +(.*?)( \(.*\))?$/, "`$1` gives `$2`$3"));
    return [
      codeList([...(short ? [`-${short}`] : []), `--${name}${value ? ` ${value}` : ""}`]),
      `${[withCodeSpans(meaning), described.join("; ")].join(" ").trim()}.`,
    ];
  };
  const groups = Object.entries(FLAG_GROUPS).map(
    ([title, flags]) => `### ${title}\n\n${table(["Option", "Meaning"], Object.entries<Flag>(flags).map(row))}`,
  );
  await expectGenerated("docs/reference/options.md", groups.join("\n\n"));
});

test("the page of stdattr.json has each key", async () => {
  const { properties } = configSchema([]);
  const inOverride = (properties.overrides.items as { properties: object }).properties;
  const rows = Object.entries(properties).map(([key, { description, enum: choices, type }]) => [
    `\`${key}\``,
    choices ? codeList(choices.map((choice) => JSON.stringify(choice))) : (type ?? "string or array"),
    withCodeSpans(description),
    key in inOverride ? "yes" : "",
  ]);
  await expectGenerated("docs/reference/configuration.md", table(["Key", "Value", "Meaning", "In an override"], rows));
});

test("the page of reasons has each reason", async () => {
  const sections = Object.entries(REASONS).map(
    ([id, { meaning, remedy }]) => `## ${id}\n\n${withCodeSpans(meaning)}\n\n**What to do:** ${withCodeSpans(remedy)}`,
  );
  await expectGenerated("docs/reference/reasons.md", sections.join("\n\n"));
});

test("the page of compiler support has each feature", async () => {
  const defaults = ["c++17", "c++20", "c++23", "c++26", "c23"].map((std) => [
    `\`${std}\`${std === "c++17" ? " and older" : ""}`,
    ...COMPILERS.map((compiler) => String(toolchainOf(std).oldest[compiler])),
  ]);
  const featuresOf = (language: Language) => {
    const rows = Object.entries<FeatureFacts>(FEATURES).flatMap(([feature, { words, [language]: support }]) => {
      if (!support) return [];
      const std = standardName(language, support.year);
      const versions = COMPILERS.map((one) => (support[one] === NO_VERSION ? "none" : String(support[one] ?? "any")));
      const missing = missingSupport([feature as Feature], [language], toolchainOf(std));
      const form = words === "alignas" || words.startsWith("std::") ? words : capitalised(words);
      return [[withCodeSpans(form), std.toUpperCase(), ...versions, codeList(missing?.options ?? [], " ")]];
    });
    return table(["Form", "Standard", "GCC", "Clang", "MSVC", "Also pass"], rows);
  };
  await expectGenerated(
    "docs/reference/compilers.md",
    table(["Standard", "GCC", "Clang", "MSVC"], defaults),
    featuresOf("c++"),
    featuresOf("c"),
  );
});

test("the page of files has each extension and third-party folder", async () => {
  const kinds: Record<keyof typeof EXTENSIONS, string> = {
    "c++-source": "C++ sources",
    "c++-header": "C++ headers",
    "c-source": "C sources",
    header: "Headers that may be C or C++",
    "objective-c++": "Objective-C++, read as C++",
    "objective-c": "Objective-C, read as C",
  };
  const rows = Object.entries(kinds).map(([kind, words]) => {
    const extensions = EXTENSIONS[kind as keyof typeof kinds].map((name) => `.${name}`);
    return [words, codeList(extensions, " ")];
  });
  await expectGenerated(
    "docs/guides/files.md",
    `${codeList(THIRD_PARTY_FOLDERS)}.`,
    table(["Files", "Extensions"], rows),
  );
});

test("the page of guarantees has each limit", async () => {
  const limits: Record<keyof typeof LIMITS, [what: string, past: string]> = {
    fileBytes: ["Bytes in a file", "The file is refused."],
    tokens: ["Tokens in a file", "The file is refused."],
    nesting: ["Brackets, unbraced statements or `#if`s inside one another", "The file is refused."],
    expansionTokens: ["Tokens in all the expansions of one macro use", "The site is kept."],
    expansions: ["Combinations of definitions for one macro use", "The site is kept."],
    macroVariants: [
      "Combinations of macro definitions in one declaration or function",
      "The macros that need more count as unknown.",
    ],
    views: ["Combinations of `#if` branches that cut through one declaration or function", "Its sites are kept."],
    variantTokens: ["Tokens of one declaration or function, in all of those combinations", "Its sites are kept."],
    macroUses: ["Uses of a macro that has a site in its body", "That site is kept."],
    filesUsingMacro: ["Files that hold those uses", "That site is kept."],
    outerMacros: ["Other macros that lead to them", "That site is kept."],
    textForMacroBodies: [
      "Bytes of those files, shared among the macros that one file defines; each gets at most a sixteenth",
      "That site is kept.",
    ],
  };
  const rows = Object.entries(LIMITS).map(([key, limit]) => {
    const [what, past] = limits[key as keyof typeof LIMITS];
    return [what, limit.toLocaleString("en"), past];
  });
  await expectGenerated("docs/reference/guarantees.md", table(["What", "Limit", "Past it"], rows));
});

test("the page of the review has each key", async () => {
  const rows = Object.entries(KEYS).map(([key, action]) => [`\`${key}\``, `${withCodeSpans(capitalised(action))}.`]);
  await expectGenerated("docs/guides/review.md", table(["Key", "Action"], rows));
});

test("the page of built-in macros has each of them", async () => {
  const sections = Object.entries(BUILT_IN).map(([library, definitions]) => {
    const names = new Set(definitions().map((definition) => definition.replace(/[(=][^]*/, "")));
    return `## ${library}\n\n${codeList([...names].sort())}`;
  });
  await expectGenerated("docs/reference/built-in-macros.md", sections.join("\n\n"));
});

test("the page of formats has a row for each format", () => {
  const text = read("docs/reference/formats.md");
  expect(Object.keys(FORMATS).filter((name) => !text.includes(`\n| \`${name}\` `))).toEqual([]);
});
