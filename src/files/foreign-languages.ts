// The languages, other than C and C++, whose files may include a header.
import { extname } from "node:path";

/**
 * What becomes of an included header's code. A grammar for yacc is turned into C with it, and OpenCL compiles it. A
 * header must hide it from an assembler, and a resource compiler skips it.
 */
export type HeaderUse = "becomes C" | "own compiler" | "hidden" | "skipped";

export interface ForeignLanguage {
  readonly name: string;
  readonly use: HeaderUse;
  /** Finds the headers that a file names, where it has no #include lines for that. */
  readonly headers: RegExp | undefined;
}

const LANGUAGES: readonly (readonly [name: string, use: HeaderUse, extensions: string, headers?: RegExp])[] = [
  ["a grammar or a scanner", "becomes C", "y yacc l lex rl re gperf"],
  ["embedded SQL", "becomes C", "pgc pc ec sqc"],
  ["a binding for Perl or Haskell", "becomes C", "xs hsc chs"],
  ["Go", "becomes C", "go", /^[ \t/*]*#\s*include\s*(["<][^">\n]+)/gm],
  ["Cython", "becomes C", "pyx pxd pxi", /^[ \t]*cdef\s+extern\s+from\s+["'](<?[^"'>\n]+)/gm],
  ["OpenCL", "own compiler", "cl clh ocl"],
  ["ISPC", "own compiler", "ispc isph"],
  ["a shading language", "own compiler", "glsl vert frag comp hlsl hlsli fx fxh metal slang"],
  ["assembly", "hidden", "S s sx asm ASM"],
  ["a linker script", "hidden", "lds ld"],
  ["a device tree", "hidden", "dts dtsi"],
  ["Fortran", "hidden", "F F77 F90 F95 F03 F08 fpp FPP"],
  ["IDL", "hidden", "idl odl"],
  ["a resource script", "skipped", "rc RC rc2 dlg"],
];

const BY_EXTENSION = new Map(
  LANGUAGES.flatMap(([name, use, extensions, headers]) =>
    extensions.split(" ").map((one) => [one, { name, use, headers }]),
  ),
);

export function isSwigInterface(path: string): boolean {
  return [".i", ".swg", ".swig"].includes(extname(path));
}

export function foreignLanguageOf(path: string): ForeignLanguage | null {
  return BY_EXTENSION.get(extname(path).slice(1)) ?? null;
}
