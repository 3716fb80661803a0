import type { BuildSystem } from "../../files/build-systems.js";
import type { SettingPattern } from "./flag-settings.js";

/** How a build system's files name a standard, beyond the compiler's own flags, which count in all of them. */
export interface BuildSyntax {
  /** Finds strings and comments. A match in which the first group takes part is a comment. */
  readonly comments: RegExp;
  readonly settings?: readonly SettingPattern[];
  /** Text that only speaks of a flag: it tests the compiler, takes the flag out or prints a message. */
  readonly ignored?: readonly RegExp[];
  /** Text that some builds pass by. */
  readonly optional?: RegExp;
  /** The words of conditionals, in groups that are named for their kinds. */
  readonly blocks?: RegExp;
  /** The source of a pattern for another way to set a variable than `NAME = value`. Its group holds the value. */
  readonly definition?: (variable: string) => string;
  /** Its last group holds the paths of more files in this syntax. */
  readonly includes?: RegExp;
  /** The files whose settings hold for their own folder alone. */
  readonly perFolder?: RegExp;
}

const HASH_OUTSIDE_STRINGS =
  /(#.*|'''[^]*?(?:'''|$)|"""[^]*?(?:"""|$))|"(?:[^"\\\n]|\\.){0,4096}"?|'(?:[^'\\\n]|\\.){0,4096}'?/g;
const SLASHES_OUTSIDE_STRINGS = /(\/\/.*|\/\*[^]*?(?:\*\/|$))|"(?:[^"\\\n]|\\.){0,4096}"?/g;

/** A call of one of these functions, up to its closing bracket. */
function callOf(names: string): RegExp {
  return new RegExp(String.raw`\b(?:${names}) ?\((?:[^()]|\([^()]{0,200}\)){0,2000}\)`, "g");
}

const XCODE_SETTING: SettingPattern = [
  /\b(?:CLANG_CXX|GCC_C)_LANGUAGE_STANDARD(?:\[[^\]\n]{0,99}\]){0,4}["']? {0,40}(?:=>|[=:]) {0,40}["']?([\w+:$(){}]+)/g,
];

const M4_COMMENTS = /((?<!\S)(?:#|dnl\b).*)/g;
const STDCXX_MACRO: SettingPattern = [/\b[A-Z]{2,9}_CXX_COMPILE_STDCXX(?:_|\([\s[]{0,9})([\w${}]+)/g, "c++"];

/** CMake and MSBuild have readers of their own. */
export const BUILD_SYNTAXES: Readonly<Record<Exclude<BuildSystem, "cmake" | "msbuild">, BuildSyntax>> = {
  "cmake-presets": {
    comments: SLASHES_OUTSIDE_STRINGS,
    settings: [
      [/(?:CXX|CUDA)_STANDARD"\s*:\s*(?:\{[^{}]{0,200}?"value"\s*:\s*)?"?(\w+)/g, "c++"],
      [/_C_STANDARD"\s*:\s*(?:\{[^{}]{0,200}?"value"\s*:\s*)?"?(\w+)/g, "c"],
    ],
    ignored: [/"(?:description|displayName|\$comment)"\s*:\s*(?:".*?(?<!\\)"|\[[^\]]{0,4096}\])/g],
    includes: /"include"\s*:\s*\[([^\]]{0,4096})\]/g,
  },
  meson: {
    comments: HASH_OUTSIDE_STRINGS,
    // The value may list fallbacks: `'cpp_std=gnu++20,c++17'`, `'c_std': ['c23', 'c11']`.
    settings: [
      [/'(?:c|cpp|cuda|objc|objcpp)_std(?: ?=|'\s*:)\s*(\[[\w+,'\s]{1,200}\]|'[\w+, ]{1,200}'|(?<==)[\w+, ]{0,200}|)/g],
    ],
    definition: (variable) => String.raw`\boption\(\s*'${variable}'([^()]{0,400})`,
    ignored: [callOf("has_argument|has_multi_arguments|compiles|links|message|warning|error|subproject|dependency")],
    blocks: /^[ \t]*(?:(?<if>if)|(?<else>else)|(?<end>endif))\b/gm,
    perFolder: /meson\.build$/,
  },
  make: {
    // A backslash at the end of the line carries a comment on.
    comments: /((?<![\\$])#(?:.*\\\n){0,999}.*)/g,
    // R's Makevars.
    settings: [[/^CXX_STD[ \t]*=[ \t]*CXX(\d\d)\b/gm, "c++"]],
    ignored: [
      /\$\((?:filter|filter-out|findstring|subst|patsubst)\s[^,]{0,400}/g,
      /\$\((?:info|warning|error)\s.*|^[ \t]*(?:else +)?ifn?eq\b.*/gm,
      /\$\(shell\b(?:(?!&&|\bthen\b).|\\\n){0,400}?\/dev\/null(?:(?!&&|\bthen\b).){0,200}/g,
      /^\t[ \t@-]{0,9}(?:echo|printf) +(?:"[^"\n]*"|'[^'\n]*'|[^;|&\n]*)/gm,
      /\b(?:cppcheck|clang-tidy)\b(?:.*\\\n){0,99}.*/gi,
    ],
    optional: /\$\((?:call|if|shell)\s.*/g,
    blocks: /^[ \t]*(?:(?<fallback>ifndef)|(?<if>if(?:n?eq|def)?(?=[ (]))|(?<else>else(?! +if))|(?<end>endif))\b/gm,
    includes: /^ *[-s]?include[ \t]+(.*)/gm,
    perFolder: /(?:[Mm]akefile(?:\.am|\.in)?|Kbuild)$/,
  },
  autoconf: {
    comments: M4_COMMENTS,
    settings: [STDCXX_MACRO, [/\bAC_PROG_CC_C(\d\d)\b/g, "c"]],
    definition: (variable) => String.raw`\bm4_define\(\[?${variable}\]?,[\s[]{0,9}(\w+)`,
    ignored: [callOf(String.raw`AC_MSG_\w+|A[SC]_HELP_STRING`), /\bAX_CHECK_COMPILE_FLAG\([^,()]{0,200}/g],
    optional: callOf(String.raw`AX_CHECK_\w+|AS_IF|AS_CASE|AC_ARG_\w+`),
    blocks: /(?:^|;)[ \t]*(?:(?<if>if|case)|(?<else>else)|(?<end>fi|esac))\b/gm,
  },
  // The flags in a file of macros are those that it tries out, and the macro may never be called.
  m4: { comments: M4_COMMENTS, settings: [STDCXX_MACRO], ignored: [/[-/]std|-ansi/g], optional: /.+/g },
  bazel: {
    comments: HASH_OUTSIDE_STRINGS,
    // The tools that the build itself runs, and other people's code.
    ignored: [/--host_\w+[= ]\S+|--per_file_copt[= ]["']?[^\s@]{0,99}external\S+/g],
    // `build:name` holds only under `--config=name`.
    optional: /^\w+:.*/gm,
    includes: /^(?:try-)?import[ \t]+(.*)/gm,
    perFolder: /(?:BUILD(?:\.bazel)?|BUCK)$/,
  },
  qmake: {
    comments: /(#.*)/g,
    settings: [[/\bCONFIG[ \t]*[+*]?=((?:.*\\\n){0,99}.*)/g]],
    ignored: [/-=(?:.*\\\n){0,99}.*/g, callOf("contains|message|warning|error")],
    blocks: /(?<else>\} *else *\{)|(?<if>\{)|(?<end>\})/g,
    perFolder: /\.pro$/,
  },
  scons: {
    comments: HASH_OUTSIDE_STRINGS,
    // The extensions of pybind11.
    settings: [[/\bcxx_std ?= ?["']?(\d+)/g, "c++"]],
    ignored: [callOf("print|remove|Help"), /^[ \t]*(?:el)?if\b.*:$/gm],
    perFolder: /S[Cc]onscript$|SCsub$|setup\.py$/,
  },
  premake: {
    comments: /(--\[\[[^]*?(?:\]\]|$)|--.*)|"(?:[^"\\\n]|\\.){0,4096}"?|'(?:[^'\\\n]|\\.){0,4096}'?/g,
    settings: [
      [/\bc(?:pp)?dialect[ \t(]{0,9}["']([\w+]+)/g],
      [/\b(?:flags[ \t(]{0,9}\{|set_languages ?\()([^{}()]{0,400})/g],
    ],
    ignored: [/\bremove\w+[ \t(]{0,9}\{[^{}]{0,400}/g, callOf("print")],
    includes: /^[ \t]*(?:include|dofile)[ \t(]{0,9}(["'][^"'\n]{1,200}\.lua)/gm,
  },
  xcode: { comments: SLASHES_OUTSIDE_STRINGS, settings: [XCODE_SETTING] },
  platformio: {
    comments: /((?<!\S)[;#].*)/g,
    ignored: [/^(?:build_unflags|check_flags)\b.*(?:\n(?:[ \t].*)?){0,99}$/gm],
  },
  gn: {
    comments: HASH_OUTSIDE_STRINGS,
    ignored: [/-=\s*\[[^\]]{0,2000}/g, callOf("assert|print")],
    blocks: /(?<else>\} *else *\{)|(?<if>\bif *\(.{0,200}\{)|(?<fallback>\{)|(?<end>\})/g,
  },
  gyp: {
    comments: HASH_OUTSIDE_STRINGS,
    settings: [XCODE_SETTING, [/\bLanguageStandard(?:_C)?["']\s*:\s*["'](\w+)/g]],
    // A key that ends in `!` lists the flags to take out.
    ignored: [/!["']\s*:\s*\[[^\]]{0,2000}/g],
  },
  gradle: { comments: SLASHES_OUTSIDE_STRINGS, perFolder: /./ },
  soong: { comments: SLASHES_OUTSIDE_STRINGS, settings: [[/\bc(?:pp)?_std: *"([\w+]+)/g]], perFolder: /./ },
  qbs: {
    comments: SLASHES_OUTSIDE_STRINGS,
    settings: [[/\bc(?:xx)?LanguageVersion: *(\[[^\]]{0,99}|"[\w+]+)/g]],
    perFolder: /./,
  },
  "swift-package": {
    comments: SLASHES_OUTSIDE_STRINGS,
    settings: [[/\bc(?:xx)?LanguageStandard: *\.(\w+)/g]],
    perFolder: /./,
  },
  cocoapods: { comments: HASH_OUTSIDE_STRINGS, settings: [XCODE_SETTING], perFolder: /./ },
  // The conditions of these are not read, so they can only lower the standard.
  jam: {
    comments: /(#\|[^]*?(?:\|#|$)|(?<!\S)#.*)/g,
    // In `<cxxstd>98:<build>no`, the standard is a condition.
    settings: [[/<cxxstd>(\w+)(?![\w:,])/g, "c++"]],
    ignored: [/^[ \t]*(?:ECHO|EXIT|echo)\b.*/gm],
    optional: /.+/g,
  },
  conan: {
    comments: HASH_OUTSIDE_STRINGS,
    settings: [
      [/\bcheck_min_cppstd\(\s*self,\s*["']?([\w.]+)/g, "c++"],
      [/\bcheck_min_cstd\(\s*self,\s*["']?([\w.]+)/g, "c"],
      [/\bCMAKE_CXX_STANDARD["']\] *= *["']?([\w.]+)/g, "c++"],
    ],
    definition: (variable) => String.raw`\bdef ${variable}\(self\):\s*return (.{0,200})`,
    optional: /.+/g,
  },
  cargo: { comments: SLASHES_OUTSIDE_STRINGS, settings: [[/\.std\(\s*"([\w+]+)/g]], optional: /.+/g },
  zig: { comments: SLASHES_OUTSIDE_STRINGS, optional: /.+/g },
  // A script builds for one purpose, so it can only lower the standard.
  script: {
    comments: /((?<!\S)#.*|^[ \t@]*(?:rem\b|::).*)/gim,
    ignored: [/\b(?:echo|printf|cppcheck|clang-tidy)\b.*/gi],
    optional: /.+/g,
  },
  "compile-flags": { comments: /^(#.*)/gm, perFolder: /compile_flags\.txt$/ },
};
