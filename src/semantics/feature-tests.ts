// Macros such as `_GNU_SOURCE` must be seen before any standard header, so no #include may be added ahead of them.
import type { Directive } from "../lexer/token.js";
import { wordSet } from "../lexer/words.js";
import { includeTargetOf } from "../project/includes.js";
import { alwaysIncludedBy, isUnconditional } from "./always-included.js";
import { CXX_HEADER } from "./cxx-syntax.js";
import { linesReaching } from "./includers.js";
import type { ParsedFile } from "./parsed-file.js";

/** A library reads its feature-test macros when the first of its headers is included. */
interface Library {
  readonly macros: RegExp;
  /** The index finds a macro only by its whole name, so only these are looked for in other headers. */
  readonly commonMacros: ReadonlySet<string>;
  isHeader(target: string): boolean;
}

const C_LIBRARY: Library = {
  macros: RegExp(
    "^(?:_\\w*_SOURCE(?:_EXTENDED)?|_FILE_OFFSET_BITS|_TIME_BITS|_REENTRANT|__EXTENSIONS__|__STDC_\\w+|__USE_\\w+|" +
      "_CRT_\\w+|_USE_MATH_DEFINES|_WIN32_WINNT|WINVER|NOMINMAX|PY_SSIZE_T_CLEAN|NDEBUG)$",
  ),
  commonMacros: wordSet(`_GNU_SOURCE _DEFAULT_SOURCE _BSD_SOURCE _POSIX_C_SOURCE _XOPEN_SOURCE _DARWIN_C_SOURCE
    _FORTIFY_SOURCE _LARGEFILE64_SOURCE _FILE_OFFSET_BITS _TIME_BITS _CRT_SECURE_NO_WARNINGS _CRT_RAND_S _USE_MATH_DEFINES`),
  // A few headers come with the compiler, and not with the library.
  isHeader: (target) => /^<(?!std(?:def|bool|arg)\.h|float\.h)/.test(target),
};

const CXX_LIBRARY: Library = {
  macros: /^(?:_(?:GLIBCXX|LIBCPP|SCL|HAS|SILENCE)_\w+|_ITERATOR_DEBUG_LEVEL)$/,
  commonMacros: wordSet(`_GLIBCXX_USE_CXX11_ABI _GLIBCXX_DEBUG _GLIBCXX_ASSERTIONS _LIBCPP_HARDENING_MODE
    _ITERATOR_DEBUG_LEVEL _HAS_EXCEPTIONS _HAS_STD_BYTE _HAS_AUTO_PTR_ETC`),
  isHeader: (target) => CXX_HEADER.test(target),
};

const LIBRARIES = [C_LIBRARY, CXX_LIBRARY];

export function setsFeatureTest(line: Directive): boolean {
  return LIBRARIES.some((library) => setsMacroOf(library, line));
}

/** Why a standard header at an offset of a file would come too early; null when it would not. */
export function whyTooEarly(header: string, file: ParsedFile, offset: number): string | null {
  for (const library of LIBRARIES) {
    const path = setterIncludedBelow(library, file, offset) ?? setterAfterInclusion(library, file);
    if (path)
      return `the file ${path} defines a feature-test macro later, and #include <${header}> would come too early`;
  }
  return null;
}

function setsMacroOf({ macros }: Library, { name, operand }: Directive): boolean {
  return (name === "define" || name === "undef") && macros.test(operand);
}

/** A file that sets a macro after this header is included. A header that already uses the library ends the search. */
function setterAfterInclusion(library: Library, { project, id }: ParsedFile): string | null {
  const headers = new Set([id]);
  for (const header of headers) {
    if (alwaysIncludedBy(project, header).targets.some(library.isHeader)) continue;
    for (const from of project.includes.includersOf(header)) {
      const includer = project.consult(from);
      const end = linesReaching(header, includer)[0]?.end ?? Infinity;
      const setsItself = includer.lexed.directives.some((line) => line.start > end && setsMacroOf(library, line));
      const path = setsItself ? includer.path : setterIncludedBelow(library, includer, end);
      if (path) return path;
      headers.add(from);
    }
  }
  return null;
}

/** A header that sets a macro, and that a file first includes between an offset and the library's first header. */
function setterIncludedBelow(library: Library, file: ParsedFile, offset: number): string | null {
  const { project, id, lexed } = file;
  const { index, files, table } = project;
  const isOfLibrary = (line: Directive): boolean =>
    isUnconditional(project, id, line) && library.isHeader(includeTargetOf(line));
  const end = lexed.includes.find(isOfLibrary)?.start ?? Infinity;
  if (end < offset) return null;
  const setter = [...library.commonMacros]
    .flatMap((name) => index.defining(name).filter((other) => table.linesFor(name, other).length > 0))
    .find((other) => {
      const start = linesReaching(other, file)[0]?.start ?? -1;
      return offset <= start && start < end;
    });
  return setter === undefined ? null : files.entry(setter).path;
}
