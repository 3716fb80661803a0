// The library's types end here: an import would lead to `Buffer`, and make its users install Node's types.

export type OneOrMany = string | readonly string[];

/** The options that may differ from file to file. */
export interface FileOptions {
  /** What a never-used parameter becomes. The default is `comment`. */
  readonly params?: (typeof PARAMETER_STYLES)[number];
  /** The oldest standard that must build, once for each language: `c++17`, `c23`. */
  readonly std?: OneOrMany;
  /** The oldest compilers that must build: `gcc-9`, `clang-12`, `msvc-2017`. */
  readonly oldest?: OneOrMany;
  /** Run these rules and no others. */
  readonly only?: OneOrMany;
  readonly enable?: OneOrMany;
  readonly disable?: OneOrMany;
}

/** Options for some of the files. A header is also held to the standards and compilers of the files that reach it. */
export interface Override extends FileOptions {
  /** Globs, as in `exclude`. */
  readonly files: OneOrMany;
  /** Globs for files that `files` matches and that the override is not for. */
  readonly excludedFiles?: OneOrMany;
}

/** The options that describe a project. `stdattr.json` may hold these and no others. */
export interface ProjectOptions extends FileOptions {
  /** Take only the sites of these macros, and retire only them. `*` stands for any characters. */
  readonly macro?: OneOrMany;
  /** What macros expand to, as `-D` says it: `NAME(x)=(void)(x)`. These macros are migrated. */
  readonly define?: OneOrMany;
  /** Folders with more headers to read. They are never rewritten. */
  readonly include?: OneOrMany;
  /** Globs for files not to rewrite, relative to the project root. */
  readonly exclude?: OneOrMany;
  /** Replace a macro's last uses too, then delete its definition. */
  readonly retireMacros?: boolean;
  /** The most threads, or compilers, to run at once. The default is one for each core. */
  readonly jobs?: number;
  /** Options for parts of the tree. Where several match a file, the later one wins. */
  readonly overrides?: readonly Override[];
}

/** The options of one run. They override `stdattr.json`. */
export interface Options extends ProjectOptions {
  /** The files and folders to rewrite. The default is `cwd`. */
  readonly paths?: OneOrMany;
  /** The folder that `paths`, `include` and `buildDir` are relative to. */
  readonly cwd?: string;
  /** Apply the fixes. */
  readonly write?: boolean;
  /** Take only the sites on lines changed since the merge base with this git ref. */
  readonly since?: string;
  /** Check the fixes by running the commands of `compile_commands.json`. */
  readonly verify?: boolean;
  /** The folder that holds `compile_commands.json`. */
  readonly buildDir?: string;
  /** Check the fixes with this shell command. */
  readonly verifyWith?: string;
  /** Have the project's clang-format lay out the changed lines. */
  readonly clangFormat?: boolean;
  /** The clang-format to run, in place of the one on the PATH. It implies `clangFormat`. */
  readonly clangFormatPath?: string;
  readonly onProgress?: (stage: string, done: number, total: number) => void;
}

/** Content from an editor, to be migrated as if it were that file, which need not exist. */
export interface Unsaved {
  readonly filename: string;
  readonly bytes: Uint8Array;
}

export const PARAMETER_STYLES = ["comment", "spaced", "unnamed", "attribute"] as const;

export const CONFIG_FILE = "stdattr.json";

export function listOf(value: OneOrMany | undefined): readonly string[] {
  return typeof value === "string" ? [value] : (value ?? []);
}
