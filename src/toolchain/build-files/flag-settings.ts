import type { Language } from "../../model/toolchain.js";
import type { BuildText, StandardSetting } from "../setting.js";
import { ANSI_YEARS, standardOfName, standardOfVersion } from "../standard-names.js";
import { NAME_PATTERN, fillInVariables, type ValuesOf } from "./variables.js";

/** A pattern that finds a standard. Its last group holds one or more names, or versions if it has a language. */
export type SettingPattern = readonly [pattern: RegExp, language?: Language];

/** A setting, with the offset of the text that puts it in force. A variable can lead its own place elsewhere. */
export interface UsedSetting extends StandardSetting {
  readonly usedAt: number;
}

/** `-std=c++11`, `--std c++11`, `/std:c++14`; or just the flag, when an expression gives its value. */
const STD_FLAG = new RegExp(String.raw`(?<![\w-])(?:--std(?:=|\s)|[-/]std[=:])((?:${NAME_PATTERN})?)`, "g");
/** The start of a name whose version is still to come: nothing, `c++`, `gnu++$(V)`. */
const UNFINISHED_NAME = /^'?((?:c|gnu)(?:\+\+)?)?(?:$|[${])/;
/** An expression ends with its line, or where the next flag starts. */
const EXPRESSION = /^(?:(?![\s"']-[a-zA-Z-]).)*/;
const WORDS = /\w[\w+]{0,40}/g;
const NAMES = new RegExp(NAME_PATTERN, "g");
/** A later `-std=` on the same line overrides it. */
const ANSI_FLAG = /(?<![\w-])--?ansi(?![\w-])(?!.{0,200}-std=)/g;
const FOR_CXX = /cxx|\+\+|cpp(?!flags)|cflags_cc/i;
const FOR_C = /(?:c_?|\bas?)flags|conly|\bg?cc\b|LANGUAGE:C\b/i;
/** Many a Makefile compiles C++ through `CC` and `CFLAGS`. */
const CC_IS_CXX = /^CC[ \t]*[:?]?=.{0,99}\+\+/m;
const LONGEST_CONTEXT = 200;

/** The standards that the compiler flags in some code ask for. */
export function settingsInFlags(code: BuildText, valuesOf: ValuesOf): UsedSetting[] {
  return [...settingsMatching([STD_FLAG], code, valuesOf), ...ansiSettings(code)];
}

export function settingsMatching(
  [pattern, language]: SettingPattern,
  code: BuildText,
  valuesOf: ValuesOf,
): UsedSetting[] {
  return [...code.text.matchAll(pattern)].flatMap((match) => {
    const list = match.at(-1) ?? "";
    const start = code.offset + match.index + match[0].lastIndexOf(list);
    const named = [...list.matchAll(NAMES)].flatMap(({ 0: text, index }) =>
      settingsNamedBy({ file: code.file, offset: start + index, text }, language, valuesOf),
    );
    const unfinished = UNFINISHED_NAME.exec(list);
    if (named.length > 0 || !(unfinished || language)) return named;
    const rest = code.text.slice(start - code.offset, start - code.offset + LONGEST_CONTEXT);
    const text = language ? list : (EXPRESSION.exec(rest)?.[0] ?? "");
    return settingsInExpression({ file: code.file, offset: start, text }, unfinished?.[1] ?? "", language, valuesOf);
  });
}

/**
 * For `'-std=%s' % name`, `-std=$(if $(NEW),c++17,c++11)` and the like. The expression is not evaluated: each of its
 * words may be the value, or a variable that holds it.
 */
function settingsInExpression(
  { file, offset, text }: BuildText,
  prefix: string,
  language: Language | undefined,
  valuesOf: ValuesOf,
): UsedSetting[] {
  return [...text.matchAll(WORDS)].flatMap(({ 0: word, index }) =>
    [word, `\${${word}}`].flatMap((value) =>
      settingsNamedBy({ file, offset: offset + index, text: prefix + value }, language, valuesOf),
    ),
  );
}

/** @param language Given when the text is a bare version, such as `14`. */
export function settingsNamedBy(name: BuildText, language: Language | undefined, valuesOf: ValuesOf): UsedSetting[] {
  return fillInVariables(name, valuesOf).flatMap(({ text, file, offset }) => {
    const standard = language ? standardOfVersion(language, text.toLowerCase()) : standardOfName(text);
    return standard ? { ...standard, file, offset, usedAt: name.offset } : [];
  });
}

/** The flag is the same for both languages, so the words before it must tell which is meant. */
function ansiSettings({ file, offset: start, text }: BuildText): UsedSetting[] {
  const matches = [...text.matchAll(ANSI_FLAG)];
  const mayBeForC = matches.length > 0 && !CC_IS_CXX.test(file.text);
  return matches.flatMap(({ index }) => {
    const offset = start + index;
    const before =
      file.text
        .slice(Math.max(0, offset - LONGEST_CONTEXT), offset)
        .split(/(?<!\\)\n/)
        .at(-1) ?? "";
    const languages: Language[] = FOR_CXX.test(before)
      ? ["c++"]
      : mayBeForC && FOR_C.test(before)
        ? ["c"]
        : ["c++", "c"];
    return languages.map((language) => {
      return { language, year: ANSI_YEARS[language], file, offset, usedAt: offset, note: "-ansi" };
    });
  });
}
