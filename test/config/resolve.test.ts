import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { resolveOptions } from "../../src/config/resolve.js";
import { makeTree } from "../support/command.js";

const RULES = [
  { name: "void-cast", onByDefault: true },
  { name: "noreturn", onByDefault: true },
  { name: "likely", onByDefault: false },
];

async function settingsWith(config, options = {}) {
  const content = typeof config === "string" || Buffer.isBuffer(config) ? config : JSON.stringify(config);
  const cwd = makeTree({ "stdattr.json": content, "a.cpp": "", "b.cpp": "", "c.cpp": "" });
  return (await resolveOptions({ cwd, ...options }, RULES)).settings;
}

describe("stdattr.json", () => {
  const text = '\ufeff{\r\n  "$schema": "x",\r\n  "params": "unnamed"\r\n}\r\n';

  test.each(["utf8", "utf16le"])("may have a BOM and CRLF, in %s", async (encoding) => {
    expect((await settingsWith(Buffer.from(text, encoding))).params).toBe("unnamed");
  });

  test("may have comments and trailing commas", async () => {
    const settings = await settingsWith('// Ours.\n{ /* "only": "likely", */ "define": ["URL=a://b",], }');
    expect(settings).toMatchObject({ defines: ["URL=a://b"], rules: ["void-cast", "noreturn"] });
  });

  test("may hold every option of the first release", async () => {
    const config = {
      $schema: "./node_modules/stdattr/stdattr.schema.json",
      params: "attribute",
      std: ["c++03", "c18"],
      oldest: ["gcc-9.3.1", "clang-12", "msvc-2017"],
      only: ["void-cast", "noreturn"],
      enable: "likely",
      disable: [],
      define: ["SKIP(x)=(void)(x)"],
      include: ".",
      exclude: ["*.cpp", "!a.cpp"],
      retireMacros: true,
      jobs: 2,
    };
    expect(await settingsWith(config)).toMatchObject({
      params: "attribute",
      toolchain: {
        standards: { "c++": { year: 1998 }, c: { year: 2017 } },
        oldest: { gcc: 9.3, clang: 12, msvc: 2017 },
      },
      rules: ["void-cast", "noreturn", "likely"],
      defines: config.define,
      retireMacros: true,
      jobs: 2,
    });
  });

  test("takes the last value of a repeated key, as JSON does", async () => {
    expect((await settingsWith('{ "jobs": 1, "jobs": 3 }')).jobs).toBe(3);
  });

  test.each([
    [[".stdattr.json", "stdattr.js", "stdattr.sarif", "stdattr.schema.json", "stdattr"], [".stdattr.json"]],
    [
      [".stdattrrc", "stdattr.jsonc", "stdattr.yaml"],
      [".stdattrrc", "stdattr.jsonc", "stdattr.yaml"],
    ],
    [[".stdattr.json", "stdattr.json"], []],
  ])("is hinted at beside %j", async (names, hinted) => {
    const cwd = makeTree(Object.fromEntries(names.map((name) => [name, "{}"])));
    expect((await resolveOptions({ cwd }, RULES)).hints.map(({ path }) => path).sort()).toEqual(hinted);
  });

  test("may be empty", async () => {
    expect(await settingsWith("")).toMatchObject({ params: "comment", rules: ["void-cast", "noreturn"] });
  });

  test.each([
    [{ exlude: [] }, 'unknown option "exlude"; did you mean "exclude"?'],
    [{ "retire-macros": true }, 'unknown option "retire-macros"; did you mean "retireMacros"?'],
    [{ includeDirs: [] }, 'unknown option "includeDirs"; did you mean "include"?'],
    ['{ "__proto__": {} }', 'unknown option "__proto__"'],
    [{ params: "coment" }, '"params" cannot be "coment"; did you mean "comment"?'],
    [{ params: ["comment"] }, '"params" cannot be ["comment"]; it must be one of comment, spaced, unnamed, attribute'],
    [{ only: ["noreturn", "voidcast"] }, '"only" cannot be "voidcast"; did you mean "void-cast"?'],
    [{ std: "C++17" }, '"std" cannot be "C++17"; did you mean "c++17"?'],
    [{ oldest: "gcc9" }, '"oldest" cannot be "gcc9"; write it like gcc-9.3'],
    [{ retireMacros: "yes" }, '"retireMacros" cannot be "yes"; it must be true or false'],
    [{ jobs: 0 }, '"jobs" cannot be 0; it must be a whole number'],
    [{ exclude: [null] }, '"exclude" cannot be null; it must be a string'],
    [{ verifyWith: "make" }, '"verifyWith" can be given only on the command line'],
    [{ verify: true }, '"verify" can be given only on the command line'],
    [{ write: true }, '"write" can be given only on the command line'],
    [[], "it must hold an object"],
    [{ clangFormat: true }, '"clangFormat" can be given only on the command line'],
    [{ clangFormatPath: "./x" }, '"clangFormatPath" can be given only on the command line'],
    [{ frobnicate: 1 }, 'unknown option "frobnicate"; the options are params, std,'],
    [{ overrides: { files: "a" } }, '"overrides" must be a list of objects, such as [{"files":'],
    [{ overrides: [{ std: "c++11" }] }, 'in "overrides", "files" is missing'],
    [{ overrides: [{ files: "a", verifyWith: "make" }] }, 'in "overrides", unknown option "verifyWith"'],
    ['{"overrides": [{\n"files": "a",\n"std": 11}]}', /in "overrides", "std" cannot be 11; .* \(line 3\)$/],
    ['{\n"jobs": 1\n"std": "c++17"}', "it is not valid JSON: a comma is missing before the item on line 3"],
    ["{\r\n  std: 1 }", "it is not valid JSON: a name or a string lacks its double quotes on line 2"],
    ['{ "include": "a\\sdk" }', "it is not valid JSON: a backslash is not doubled on line 1"],
  ])("%j is refused", async (config, message) => {
    await expect(settingsWith(config)).rejects.toThrow(
      typeof message === "string" ? `stdattr.json: ${message}` : message,
    );
  });

  test("has paths that are relative to the root", async () => {
    const config = JSON.stringify({ include: "sdk", exclude: "src/gen" });
    const root = makeTree({ "stdattr.json": config, "sdk/a.h": "", "src/own/a.h": "", "src/gen/b.cpp": "" });
    const { tree } = (await resolveOptions({ cwd: join(root, "src"), include: "own" }, RULES)).settings;
    expect(tree.includeFolders).toEqual(["src/own", "sdk"]);
    expect(tree.files.find(({ path }) => path === "src/gen/b.cpp").exemption).toBe("excluded");
  });
});

describe("options over stdattr.json", () => {
  test("replace a single value", async () => {
    const options = { params: "attribute", retireMacros: false, jobs: 3 };
    expect(await settingsWith({ params: "unnamed", retireMacros: true, jobs: 1 }, options)).toMatchObject(options);
  });

  test("replace only the language, compiler or macro that they name", async () => {
    const { toolchain, defines } = await settingsWith(
      { std: ["c++14", "c23"], oldest: ["gcc-8", "clang-9"], define: ["A(x)=x", "B=1"] },
      { std: "c++20", oldest: "g++-12", define: "A(y)=(void)y" },
    );
    expect(toolchain.standards).toEqual({
      "c++": { year: 2020, origin: "--std" },
      c: { year: 2023, origin: "stdattr.json" },
    });
    expect(toolchain.oldest).toMatchObject({ gcc: 12, clang: 9 });
    expect(defines).toEqual(["B=1", "A(y)=(void)y"]);
  });

  test("add to what is excluded", async () => {
    const { tree } = await settingsWith({ exclude: "a.cpp" }, { exclude: "b.cpp" });
    expect(tree.files.map((file) => file.exemption)).toEqual(["excluded", "excluded", null]);
  });

  test.each([
    [{ disable: "noreturn" }, { enable: "noreturn" }, ["void-cast", "noreturn"]],
    [{ disable: "noreturn" }, { only: "noreturn" }, ["noreturn"]],
    [{ enable: "likely" }, { disable: "void-cast" }, ["noreturn", "likely"]],
    [{ enable: "likely" }, { only: "void-cast" }, ["void-cast"]],
    [{ only: "noreturn" }, { enable: "likely" }, ["noreturn", "likely"]],
  ])("choose the rules: %j, then %j", async (config, options, rules) => {
    expect((await settingsWith(config, options)).rules).toEqual(rules);
  });
});

test.each([
  [{ only: "noretrun" }, 'unknown rule "noretrun"; did you mean "noreturn"?'],
  [{ enable: "likely", disable: "likely" }, "both asked for and disabled"],
  [{ define: "SKIP(x" }, '"SKIP(x" is no definition'],
  [{ macro: "UNUSED(x)" }, `"UNUSED(x)" is no macro's name`],
  [{ only: "frobnicate" }, 'unknown rule "frobnicate"; --list-rules shows them all'],
  [{ define: "=1" }, '"=1" is no definition'],
])("%j is refused", async (options, message) => {
  await expect(settingsWith({}, options)).rejects.toThrow(message);
});

test.each([
  ["in a project", { "stdattr.json": "{}" }, "new/folder/a.cpp"],
  ["in no project", {}, "a.cpp"],
])("unsaved content can stand for a file that does not exist, %s", async (_, files, path) => {
  const bytes = Buffer.from("int a;");
  const { settings } = await resolveOptions({ cwd: makeTree(files) }, RULES, { filename: "new/folder/a.cpp", bytes });
  expect(settings.overlay).toEqual({ path, bytes });
  expect(settings.tree).toMatchObject({ files: [{ path, exemption: null }], errors: [] });
});
