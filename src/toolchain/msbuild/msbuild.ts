import type { Language } from "../../model/toolchain.js";
import { settingsInFlags } from "../build-files/flag-settings.js";
import type { BuildFacts, BuildFile, BuildPlace, MsvcUse, OpenBuildFile, StandardSetting } from "../setting.js";
import { MSVC_DEFAULT_YEARS, standardOfName } from "../standard-names.js";
import { Evaluation, type PossibleValues } from "./evaluation.js";
import { PropertySheets } from "./sheets.js";

/** The metadata that names a standard: for Windows, then for Linux and Android. */
const STANDARD_METADATA: Readonly<Record<Language, readonly [string, string]>> = {
  "c++": ["LanguageStandard", "CppLanguageStandard"],
  c: ["LanguageStandard_C", "CLanguageStandard"],
};

/** The year of the Visual Studio that each `PlatformToolset` came with. */
const TOOLSETS: Readonly<Record<string, number>> = {
  v90: 2008,
  v100: 2010,
  v110: 2012,
  v120: 2013,
  v140: 2015,
  v141: 2017,
  v142: 2019,
  v143: 2022,
  v145: 2026,
};
const OTHER_COMPILER = /clang|llvm|gcc|intel/i;
const COMPILES_NOTHING = /^(?:Utility|Makefile)$/i;

/** What each configuration of each project is compiled as, with the property sheets that it imports. */
export function msbuildFacts(files: readonly BuildFile[], open: OpenBuildFile): BuildFacts {
  const sheets = new PropertySheets(files, open);
  const settings: StandardSetting[] = [];
  const msvcUses: MsvcUse[] = [];
  for (const project of files.filter(({ path }) => /\.vcxproj$/i.test(path))) {
    for (const { globals, place } of configurationsOf(project, sheets)) {
      const evaluation = new Evaluation(project, globals, sheets);
      if (textsOf(evaluation, "configurationtype").every((type) => COMPILES_NOTHING.test(type))) continue;
      settings.push(...settingsOfConfiguration(evaluation, place));
      msvcUses.push(...msvcUsesOf(evaluation, project));
    }
  }
  // A sheet may be imported by a path that cannot be followed here.
  for (const sheet of files.filter((file) => !sheets.parsed.has(file) && /LanguageStandard|std[:=]/.test(file.text))) {
    settings.push(...settingsOfConfiguration(new Evaluation(sheet, new Map(), sheets), null));
  }
  return { settings, msvcUses };
}

function configurationsOf(
  project: BuildFile,
  sheets: PropertySheets,
): { globals: Map<string, string>; place: BuildPlace }[] {
  const root = sheets.elementOf(project);
  const listed = (root?.children ?? [])
    .flatMap(({ children }) => children)
    .filter(({ name }) => name === "projectconfiguration");
  if (listed.length === 0) return [{ globals: new Map(), place: root ?? { file: project, offset: 0 } }];
  return listed.map((place) => {
    const [configuration = "", platform = ""] = (place.attributes.include ?? "").split("|");
    return { globals: new Map(Object.entries({ configuration, platform })), place };
  });
}

/** @param place Where MSVC's default is reported. Null for a lone sheet, which leaves the default to its project. */
function settingsOfConfiguration({ items, defaults }: Evaluation, place: BuildPlace | null): StandardSetting[] {
  return (["c++", "c"] as const).flatMap((language) => {
    const own = items.filter(({ include }) => /\.c$/i.test(include) === (language === "c"));
    const isCompiled = own.length > 0 || (items.length === 0 && language === "c++");
    const metadata = own.length > 0 ? new Set(own.map((item) => item.metadata)) : [defaults];
    return [...metadata].flatMap((values) => settingsOfMetadata(values, language, isCompiled ? place : null));
  });
}

function settingsOfMetadata(metadata: PossibleValues, language: Language, place: BuildPlace | null): StandardSetting[] {
  const names = STANDARD_METADATA[language];
  const values = names.map((name) => metadata.get(name.toLowerCase())).find((found) => found) ?? [null];
  const byName = values.flatMap((value): StandardSetting | [] => {
    const standard = standardOfName(value?.text ?? "");
    if (value && standard) return { ...value, ...standard };
    const at = value?.text === "Default" ? value : place && (value ?? place);
    const note = `MSVC's default, as ${value ? `${names[0]} names no standard` : `no ${names[0]} is set`}`;
    return at ? { language, year: MSVC_DEFAULT_YEARS[language], file: at.file, offset: at.offset, note } : [];
  });
  // The additional options come last on the command line.
  return (metadata.get("additionaloptions") ?? [null]).flatMap((options) => {
    const flag = options && settingsInFlags(options, () => []).findLast((setting) => setting.language === language);
    return flag ? { ...flag, offset: options.offset } : byName;
  });
}

function msvcUsesOf(evaluation: Evaluation, { path }: BuildFile): MsvcUse[] {
  if (textsOf(evaluation, "applicationtype").every((type) => /^(?:Linux|Android)$/i.test(type))) return [];
  return textsOf(evaluation, "platformtoolset")
    .filter((toolset) => !OTHER_COMPILER.test(toolset))
    .map((toolset) => ({ path, version: TOOLSETS[/^v\d+/.exec(toolset)?.[0] ?? ""] }));
}

function textsOf({ properties }: Evaluation, name: string): string[] {
  return (properties.get(name) ?? [null]).map((value) => value?.text ?? "");
}
