import { type Demand, standardOfName, standardsInFlags } from "./standard-names.js";

const COMMENT = /<!--[^]*?(?:-->|$)/g;
const SETTING = /<(LanguageStandard(?:_C)?|C(?:pp)?LanguageStandard|AdditionalOptions)(?:\s[^<>]*)?>([^<]*)/g;

/** What MSVC compiles when a project asks for `Default`. */
const DEFAULTS: Readonly<Record<string, string>> = { LanguageStandard: "c++14", LanguageStandard_C: "c89" };

export function msbuildStandards(text: string): Demand[] {
  return [...text.replace(COMMENT, "").matchAll(SETTING)].flatMap(([, element = "", content = ""]) => {
    if (element === "AdditionalOptions") return standardsInFlags(content);
    const value = content.trim();
    const name = value === "Default" ? DEFAULTS[element] : value.replace(/^stdcpp/, "c++").replace(/^stdc/, "c");
    return standardOfName(name ?? "") ?? [];
  });
}
