/** How a family of drivers spells its flags. */
export interface Driver {
  /** Flags that are left out. */
  readonly dropped: readonly RegExp[];
  /** The same, with a value that is joined or in the next word. */
  readonly droppedWithValue: RegExp;
  /** Flags whose value, joined or in the next word, is a path that must lead into the overlay. */
  readonly path: RegExp;
  /** Other flags whose next word is their value, however it looks. */
  readonly withValue: RegExp;
  /** Flags that are spelled anew, with the replacement. */
  readonly respelled: readonly (readonly [RegExp, string])[];
  /** They come after the user's flags, and make two runs comparable. */
  readonly added: readonly string[];
  readonly preprocess: readonly string[];
  readonly compile: (assemblyFile: string) => string[];
  /** False when `compile` makes no code, so that only errors and warnings are checked. */
  readonly makesCode: boolean;
  /** Has a header read first, as text. */
  readonly include: (header: string) => string[];
  /** Finds the name of each file that the preprocessor entered. */
  readonly lineMarker: RegExp;
}

const CLOCK = ['__DATE__="Jan  1 2000"', '__TIME__="00:00:00"', '__TIMESTAMP__="Sat Jan  1 00:00:00 2000"'];

const GNU: Driver = {
  dropped: [
    // What to make.
    /^-(?:c|S|E|P|C|CC|d[DIMNU]|fsyntax-only|emit-llvm|emit-pch|emit-ast|fembed-bitcode.*|-precompile|-analyze)$/,
    // Files written on the side.
    /^-(?:M|MM|MD|MMD|MG|MP|MV|Wp,-M.*|-?save-temps.*|-?save-stats.*|-write-(?:user-)?dependencies)$/,
    /^-f(?:dump-|opt-info|time-trace|stack-usage|callgraph-info|save-optimization-record|optimization-record-)/,
    /^-f(?:proc-stat-report|crash-diagnostics|compare-debug|deps-)/,
    // Precompiled headers and modules were made from the unchanged files, and write to caches.
    /^-f(?:pch-|no-pch-timestamp|modules|cxx-modules|implicit-module|module-(?:mapper|output|header|only))/,
    // Debug information and instrumentation record names, columns and every load.
    /^-g(?!cc-|en-)|^-f(?:debug-|standalone-debug|verbose-asm)/,
    /^-(?:p|pg|-?coverage)$|^-f(?:(?:no-)?sanitize|(?:cs-)?profile-|auto-profile|coverage-|test-coverage)/,
    /^-f(?:instrument-function|xray-|branch-probabilities|condition-coverage)/,
    // With link-time optimisation there would be no code to compare.
    /^-f(?:lto|thinlto|fat-lto|unified-lto|split-lto|whole-program-vtables|virtual-function-elimination)/,
    // Without it, this would drop every function that `main` does not call within the unit.
    /^-fwhole-program$/,
    // These keep an empty function, or a helper that nothing uses.
    /^-f(?:no-inline|keep-(?:inline|static)-\w+|no-toplevel-reorder|emit-all-decls)$/,
    // These put the compiler's counters into the names of sections.
    /^-f(?:function|data)-sections$/,
    // The form of the log.
    /^-f(?:no-)?(?:diagnostics-|color-diagnostics|message-length|show-column|show-source-location)|^-[vH]$/,
    // Warnings are compared, so none needs to stop the compiler.
    /^-W(?:error|fatal-errors)$/,
  ],
  droppedWithValue:
    /^(?:-o(?!bjc|penmp)|--output=?|-M[FTQJ]|--?serialize-diagnostics|-dependency-(?:file|dot)|-aux-info=?|-dump(?:dir|base-ext|base)|-index-store-path|-index-unit-output-path|-gen-cdb-fragment-path)/,
  path: /^(?:-[IF]|-(?:cxx-)?isystem(?:-after)?|-i(?:quote|dirafter|framework|prefix|macros|nclude)|--(?:include-directory(?:-after)?|include|imacros)=?|-working-directory=?)/,
  withValue: /^-(?:[DU]|X[\w-]+|mllvm|arch)$/,
  respelled: [
    [/^-Werror[=-]/, "-W"],
    [/^--?pedantic-errors$/, "-pedantic"],
    [/^(-xc\+*)-header$/, "$1"],
  ],
  added: [
    ...CLOCK.map((macro) => `-D${macro}`),
    "-Wno-builtin-macro-redefined",
    "-frandom-seed=stdattr",
    "-fno-verbose-asm",
    "-fmessage-length=0",
  ],
  preprocess: ["-E"],
  compile: (assemblyFile) => ["-S", "-o", assemblyFile],
  makesCode: true,
  include: (header) => ["-include", header],
  lineMarker: /^# \d+ "(.*)" 1|^#pragma GCC pch_preprocess "(.*)"/gm,
};

const MSVC: Driver = {
  dropped: [
    /^[-/](?:c|E|EP|P|Z[7iIs]|FS|GL|MP\d*|WX|nologo|showIncludes.*|diagnostics:.*|analyze.*|doc.*|Y[cu].*|F[AadeimopRr].*)$/,
    /^[-/]clang:-[Mo]|^-f(?:color-diagnostics|diagnostics-|time-trace)|^-Werror$/,
  ],
  droppedWithValue:
    /^[-/](?:F[adeimop]:$|sourceDependencies(?::directives)?|scanDependencies|ifcOutput|experimental:log)/,
  path: /^[-/](?:I|FI|external:I|imsvc)/,
  withValue: /^[-/](?:[DU]|Xclang)$/,
  respelled: [
    [/^[-/]we(?=\d)/, "/w1"],
    [/^[-/]Tp.*/, "/TP"],
    [/^[-/]Tc.*/, "/TC"],
  ],
  added: ["/nologo"],
  preprocess: ["/E"],
  compile: () => ["/Zs"],
  makesCode: false,
  include: (header) => [`/FI${header}`],
  lineMarker: /^[ \t]*#(?:line)? \d+ "(.*)"/gm,
};

export const DRIVERS = {
  gcc: {
    ...GNU,
    // GCC would follow the link to a system header, and look for that header's neighbours outside the overlay.
    added: [...GNU.added, "-fno-canonical-system-headers"],
    // This makes it name a precompiled header that it would take.
    preprocess: ["-E", "-fpch-preprocess"],
  },
  clang: {
    ...GNU,
    added: [...GNU.added, "-fno-crash-diagnostics"],
    // The driver would turn a plain `-include` into the precompiled header that lies beside it.
    include: (header) => ["-Xclang", "-include", "-Xclang", header],
  },
  msvc: MSVC,
} as const satisfies Record<string, Driver>;
