import type { BuildFile, StandardSetting } from "../setting.js";
import { MSVC_DEFAULT_NOTE, MSVC_DEFAULT_YEARS } from "../standard-names.js";

const COMPILES_WITH_CL = /^[ \t]*(?:CXX|CPP)[ \t]*[:?]?=[ \t]*@?cl(?:\.exe)?(?![\w.+-])/im;
const MSVC_STD_FLAG = /[-/]std:/;

/** Makefiles that compile C++ with cl.exe, and nowhere give it a `/std`, get its default. */
export function msvcDefaults(makefiles: readonly BuildFile[]): StandardSetting[] {
  const settings = makefiles.flatMap((file): StandardSetting | [] => {
    const offset = file.text.search(COMPILES_WITH_CL);
    return offset < 0
      ? []
      : { language: "c++", year: MSVC_DEFAULT_YEARS["c++"], file, offset, note: MSVC_DEFAULT_NOTE };
  });
  return settings.length > 0 && makefiles.some(({ text }) => MSVC_STD_FLAG.test(text)) ? [] : settings;
}
