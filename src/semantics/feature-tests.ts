// Macros such as `_GNU_SOURCE` must be seen before any standard header, so no #include may be added ahead of them.
import type { Directive } from "../lexer/token.js";
import { wordSet } from "../lexer/words.js";
import { includeTargetOf } from "../project/includes.js";
import { linesReaching } from "./includers.js";
import type { ParsedFile } from "./parsed-file.js";

const FEATURE_TESTS = [
  /^(?:_\w*_SOURCE(?:_EXTENDED)?|_FILE_OFFSET_BITS|_TIME_BITS|_REENTRANT|__EXTENSIONS__|__STDC_\w+|__USE_\w+)$/,
  /^(?:_(?:CRT|SCL|HAS|SILENCE)_\w+|_ITERATOR_DEBUG_LEVEL|_USE_MATH_DEFINES|_WIN32_WINNT|WINVER|NOMINMAX)$/,
  /^(?:_GLIBCXX_\w+|_LIBCPP_\w+|PY_SSIZE_T_CLEAN|NDEBUG)$/,
];

/** The index finds a macro only by its whole name, so in other files these are looked for. Each library reads its own at its first header. */
const LIBRARIES = [
  {
    macros:
      wordSet(`_GNU_SOURCE _DEFAULT_SOURCE _BSD_SOURCE _POSIX_C_SOURCE _XOPEN_SOURCE _DARWIN_C_SOURCE _FORTIFY_SOURCE
      _LARGEFILE64_SOURCE _FILE_OFFSET_BITS _TIME_BITS _CRT_SECURE_NO_WARNINGS _CRT_RAND_S _USE_MATH_DEFINES`),
    // The compiler has a few headers of its own.
    headers: /^<(?!std(?:def|bool|arg)\.h|float\.h)/,
  },
  {
    macros:
      wordSet(`_GLIBCXX_USE_CXX11_ABI _GLIBCXX_DEBUG _GLIBCXX_ASSERTIONS _LIBCPP_HARDENING_MODE _ITERATOR_DEBUG_LEVEL
      _HAS_EXCEPTIONS _HAS_STD_BYTE _HAS_AUTO_PTR_ETC`),
    headers: /^<[a-z_]+$/,
  },
];

export function setsFeatureTest({ name, operand }: Directive): boolean {
  return (name === "define" || name === "undef") && FEATURE_TESTS.some((form) => form.test(operand));
}

/** Why a standard header at an offset of a file would come too early; null when it would not. */
export function whyTooEarly(header: string, file: ParsedFile, offset: number): string | null {
  const late = laterHeaderSettingOne(file, offset) ?? setterAfterIncluding(file);
  return late && `the file ${late} defines a feature-test macro later, and #include <${header}> would come too early`;
}

/** It only matters for a header that brings in no system header yet, and in turn for such includers of it. */
function setterAfterIncluding({ project, id }: ParsedFile): string | null {
  const { includes, index } = project;
  const headers = new Set([id]);
  for (const header of headers) {
    if (index.includeTargets(header).some((target) => target.startsWith("<"))) continue;
    for (const from of includes.includersOf(header)) {
      const includer = project.consult(from);
      const end = linesReaching(header, includer)[0]?.end ?? Infinity;
      const setsOne = includer.lexed.directives.some((line) => line.start > end && setsFeatureTest(line));
      const late = setsOne ? includer.path : laterHeaderSettingOne(includer, end);
      if (late) return late;
      headers.add(from);
    }
  }
  return null;
}

/** A header that a file first includes below an offset, and that is still in time to set one. */
function laterHeaderSettingOne(file: ParsedFile, offset: number): string | null {
  const { index, files, table } = file.project;
  const settersOf = (name: string): number[] =>
    index.defining(name).filter((other) => table.linesFor(name, other).length > 0);
  for (const { macros, headers } of LIBRARIES) {
    const tooLate = file.lexed.includes.find((line) => headers.test(includeTargetOf(line)))?.start ?? Infinity;
    const setter = [...macros]
      .flatMap((name) => (tooLate < offset ? [] : settersOf(name)))
      .find((other) => {
        const start = linesReaching(other, file)[0]?.start ?? -1;
        return offset <= start && start < tooLate;
      });
    if (setter !== undefined) return files.entry(setter).path;
  }
  return null;
}
