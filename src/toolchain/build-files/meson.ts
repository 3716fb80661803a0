import { type Demand, standardOfName, standardsInFlags } from "./standard-names.js";

const STRING_OR_COMMENT = /'''[^]*?(?:'''|$)|'(?:[^'\\\n]|\\.){0,4096}'?|#.*/g;
/** `'cpp_std=c++17'` or `'cpp_std': 'c++17'`. The value may list fallbacks: `'gnu++20,c++17'`, `['c23', 'c11']`. */
const STANDARD_OPTION = /'(?:c|cpp)_std(?: ?= ?([\w+, ]+)'|'\s*:\s*('[\w+, ]+'|\[[\w+,'\s]+\]))/g;
/** These ask what the compiler can do, or talk to the user. */
const NOT_A_SETTING = /\b(?:has_argument|has_multi_arguments|message|warning|error)\s*\([^()]*\)/g;

export function mesonStandards(text: string): Demand[] {
  const code = text.replace(STRING_OR_COMMENT, (token) => (token.startsWith("#") ? "" : token));
  const names = [...code.matchAll(STANDARD_OPTION)].flatMap(([, assigned, keyed]) =>
    (assigned ?? keyed ?? "").split(/[^\w+]+/),
  );
  return [...names.flatMap((name) => standardOfName(name) ?? []), ...standardsInFlags(code.replace(NOT_A_SETTING, ""))];
}
