import { fileKindOf } from "../../files/file-kinds.js";
import { treePath } from "../../files/paths.js";
import type { Language } from "../../model/toolchain.js";
import type { BuildFacts, StandardSetting } from "../setting.js";
import {
  ANSI_YEARS,
  DEFAULT_YEAR,
  type LanguageStandard,
  MSVC_DEFAULT_NOTE,
  MSVC_DEFAULT_YEARS,
  standardOfName,
} from "../standard-names.js";
import { type UnitCommand, unitCommandOf, hasMsvcDriver } from "./unit-command.js";
import { allCompileCommands, loadCompileCommands } from "./compile-commands.js";

interface EntryStandard extends LanguageStandard {
  /** The text that asks for it. */
  readonly flag?: string;
  readonly note?: string;
}

const STD_FLAG = /^(?:[-/]clang:)?(?:--?|\/)std[=:](.*)/;
const CL_EXE = /(?:^|[\\/])cl(?:\.exe)?$/i;

/** The standards with which each compile_commands.json compiles the project's own files. A broken database tells nothing. */
export function databaseFacts(root: string, isOwn: (path: string) => boolean): BuildFacts {
  const facts = allCompileCommands(root).map((database) => factsIn(database, root, isOwn));
  return { settings: facts.flatMap(({ settings }) => settings), msvcUses: facts.flatMap(({ msvcUses }) => msvcUses) };
}

function factsIn(database: string, root: string, isOwn: (path: string) => boolean): BuildFacts {
  const loaded = loadCompileCommands(database);
  if (!loaded) return { settings: [], msvcUses: [] };
  const file = { path: treePath(root, database), text: loaded.text };
  const starts = entryStartsIn(file.text);
  const settings = new Map<string, StandardSetting>();
  const leftToTheCompiler = new Map<Language, number>();
  let usesMsvc = false;
  for (const [index, entry] of loaded.commands.entries()) {
    if (!isOwn(treePath(root, entry.file))) continue;
    const command = unitCommandOf(entry);
    const language = languageOf(command);
    const standard = standardOf(command, language);
    const start = starts[index] ?? 0;
    usesMsvc ||= CL_EXE.test(command.program);
    if (!standard && language && !leftToTheCompiler.has(language)) leftToTheCompiler.set(language, start);
    if (!standard || settings.has(standard.language + standard.year)) continue;
    const inEntry = file.text.slice(start, starts[index + 1]).indexOf(standard.flag ?? "");
    settings.set(standard.language + standard.year, { ...standard, file, offset: start + Math.max(0, inEntry) });
  }
  // One file that is built as C23 says nothing for those that are built with no such flag.
  const defaults = [...leftToTheCompiler]
    .filter(([language]) => [...settings.values()].some((setting) => setting.language === language))
    .map(([language, offset]) => {
      return { language, year: DEFAULT_YEAR, file, offset, note: "the compiler's default, as no -std is given" };
    });
  return { settings: [...settings.values(), ...defaults], msvcUses: usesMsvc ? [{ path: file.path }] : [] };
}

/** Each entry has one `file`, and no object inside it. */
function entryStartsIn(text: string): number[] {
  return Array.from(text.matchAll(/"file"\s*:/g), ({ index }) => text.lastIndexOf("{", index));
}

function languageOf({ program, file, arguments: words }: UnitCommand): Language | null {
  const kind = fileKindOf(file);
  if (kind === "c++-source" || kind === "objective-c++") return "c++";
  if (kind !== "c-source" && kind !== "objective-c") return null;
  return program.includes("++") || words.some((word) => /^[-/]TP$/.test(word)) ? "c++" : "c";
}

/** The last flag holds. A compiler ignores one that is meant for the other language. */
function standardOf(command: UnitCommand, language: Language | null): EntryStandard | null {
  const words = command.arguments;
  for (let at = words.length - 1; at >= 0; at--) {
    const flag = words[at] ?? "";
    if (language && /^--?ansi$/.test(flag)) return { language, year: ANSI_YEARS[language], flag, note: "-ansi" };
    const name = /^--?std$/.test(flag) ? words[at + 1] : STD_FLAG.exec(flag)?.[1];
    const standard = name === undefined ? null : standardOfName(name);
    if (standard && (standard.language === "c++" || language !== "c++")) return { ...standard, flag };
  }
  if (!language || !hasMsvcDriver(command)) return null;
  return { language, year: MSVC_DEFAULT_YEARS[language], note: MSVC_DEFAULT_NOTE };
}
