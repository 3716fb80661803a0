import { expect, test } from "vitest";
import { buildOf, placeOf, standardsOf } from "./build.js";

const sheet = (body: string) => `<?xml version="1.0"?>\n<Project>\n${body}\n</Project>`;
const project = (body: string, items = '<ClCompile Include="a.cpp"/>') =>
  sheet(`<ItemGroup>
<ProjectConfiguration Include="Debug|x64"/>
<ProjectConfiguration Include="Release|x64"/>
</ItemGroup>
<Import Project="$(VCTargetsPath)\\Microsoft.Cpp.props"/>
${body}
<ItemGroup>${items}</ItemGroup>`);
const compile = (metadata: string, condition = "") =>
  `<ItemDefinitionGroup Condition="${condition}"><ClCompile>${metadata}</ClCompile></ItemDefinitionGroup>`;
const std = (value: string) => `<LanguageStandard>${value}</LanguageStandard>`;
const property = (name: string, value: string, condition = "") =>
  `<PropertyGroup><${name} Condition="${condition}">${value}</${name}></PropertyGroup>`;
const DEBUG = "'$(Configuration)|$(Platform)'=='Debug|x64'";

test.each([
  ["no standard", "", "c++14"],
  ["both languages", compile(`${std(" stdcpp20 ")}<LanguageStandard_C>stdc11</LanguageStandard_C>`), "c++20 c11"],
  ["one configuration of two", compile(std("stdcpp17"), DEBUG), "c++14"],
  ["each configuration", compile(std("stdcpp20"), DEBUG) + compile(std("stdcpp17"), `!(${DEBUG}) and true`), "c++17"],
  ["a later setting", compile(std("stdcpp14")) + compile(std("stdcpp17")), "c++17"],
  ["Default", compile(std("stdcpp17")) + compile(std("Default"), DEBUG), "c++14"],
  ["a comment", `<!-- ${compile(std("stdcpp17"))} -->`, "c++14"],
  ["a condition that is not known", compile(std("stdcpp17"), "'$(VisualStudioVersion)' &gt;= '16.0'"), "c++14"],
  ["a property's default", compile(std("$(Std)")) + property("Std", "stdcpp17", "'$(Std)' == ''"), "c++17"],
  ["a property that is not known", compile(std("$(Std)")), "c++14"],
  [
    "Choose",
    `<Choose><When Condition="${DEBUG}">${property("S", "stdcpp20")}</When><Otherwise>${property("S", "stdcpp17")}</Otherwise></Choose>${compile(std("$(S)"))}`,
    "c++17",
  ],
  [
    "additional options",
    compile("<AdditionalOptions>/std:c++17</AdditionalOptions>") +
      compile("<AdditionalOptions>/utf-8 %(AdditionalOptions)</AdditionalOptions>"),
    "c++17",
  ],
  ["a Linux project", compile("<CppLanguageStandard>gnu++11</CppLanguageStandard>"), "c++11"],
  ["a project that compiles nothing", property("ConfigurationType", "Utility"), ""],
])("%s", async (_, body, wanted) => {
  expect(await standardsOf({ "a.vcxproj": project(body) })).toBe(wanted);
});

test("a project of C files says nothing of C++, and one file can have a standard of its own", async () => {
  expect(await standardsOf({ "a.vcxproj": project("", '<ClCompile Include="a.c"/>') })).toBe("c89");
  const items = `<ClCompile Include="a.cpp"/><ClCompile Include="b.cpp">${std("stdcpp17")}</ClCompile>`;
  expect(await standardsOf({ "a.vcxproj": project(compile(std("stdcpp20")), items) })).toBe("c++17");
});

test.each([
  "..\\Props\\COMMON.props",
  "$(MSBuildThisFileDirectory)..\\props\\common.props",
  "$(SolutionDir)props\\common.props",
])("a sheet is imported by %s", async (path) => {
  const files = {
    "app/a.vcxproj": project(`<ImportGroup><Import Project="${path}" Condition="Exists('${path}')"/></ImportGroup>`),
    "props/common.props": sheet('<Import Project="inner.xml"/><Import Project="common.props"/>'),
    "props/inner.xml": sheet(compile(std("stdcpp17"))),
  };
  expect([await standardsOf(files), await placeOf(files)]).toEqual(["c++17", "props/inner.xml:3"]);
});

test("Directory.Build.props is imported unasked, and the project overrides it", async () => {
  const shared = { "Directory.Build.props": sheet(compile(std("stdcpp17"))) };
  expect(await standardsOf({ ...shared, "app/a.vcxproj": project("") })).toBe("c++17");
  expect(await standardsOf({ ...shared, "app/a.vcxproj": project(compile(std("stdcpp20"))) })).toBe("c++20");
});

test("a sheet does not serve a project that does not import it", async () => {
  const shared = { "a.props": sheet(compile(std("stdcpp17"))) };
  expect(await standardsOf(shared)).toBe("c++17");
  expect(await standardsOf({ ...shared, "a.vcxproj": project("") })).toBe("c++14");
});

test("the default is reported at the configuration that lacks a standard", async () => {
  const { standards } = await buildOf({
    "a.vcxproj": project(compile(std("stdcpp17"), DEBUG)).replaceAll("\n", "\r\n"),
  });
  expect(standards["c++"]).toEqual({
    year: 2014,
    origin: "a.vcxproj",
    line: 5,
    note: "MSVC's default, as no LanguageStandard is set",
  });
});

test.each([
  ["v120_xp", { path: "a.vcxproj", version: 2013 }],
  ["v145", { path: "a.vcxproj", version: 2026 }],
  ["$(DefaultPlatformToolset)", { path: "a.vcxproj" }],
  ["ClangCL", undefined],
])("the toolset %s", async (toolset, msvc) => {
  expect((await buildOf({ "a.vcxproj": project(property("PlatformToolset", toolset)) })).msvc).toEqual(msvc);
});
