import type { Language, Toolchain } from "./toolchain.js";
import type { SourceFile } from "../files/source-file.js";
import type { Exemption } from "../files/tree.js";
import type { FileError } from "../files/user-error.js";
import type { Finding } from "./finding.js";

/** What a report may say about a rule. */
export interface RuleInfo {
  readonly name: string;
  /** One sentence. */
  readonly summary: string;
  /** A paragraph or two for `--explain`. */
  readonly explanation: string;
  readonly example: { readonly before: string; readonly after: string };
  readonly onByDefault: boolean;
}

/** What `--retire-macros` found for one macro. */
export interface Retirement {
  readonly macro: string;
  /** The fix that deletes its definitions, or null when it must stay. */
  readonly fixId: string | null;
  /** It is defined in a header, so code outside the tree may use it. */
  readonly inHeader: boolean;
  /** The uses that hold it. */
  readonly heldBy: readonly { readonly path: string; readonly line: number }[];
}

/** Everything that a run found. Nothing has been written. */
export interface Migration {
  /** Absolute. */
  readonly root: string;
  /** Sorted by path, then by place. */
  readonly findings: readonly Finding[];
  /** The files that findings and fixes lie in, as they were read. */
  readonly files: ReadonlyMap<string, SourceFile>;
  readonly errors: readonly FileError[];
  /** The rules that ran. */
  readonly rules: readonly RuleInfo[];
  readonly toolchain: Toolchain;
  /** The languages that the findings are in. */
  readonly languages: readonly Language[];
  /** How many files were searched for sites. */
  readonly searched: number;
  /** How many files below the named paths were read but may not be rewritten. */
  readonly exempt: Readonly<Record<Extract<Exemption, "excluded" | "vendored" | "generated">, number>>;
  /** How many sites a suppression comment silenced. They have no finding. */
  readonly silenced: number;
  /** Empty without `--retire-macros`. */
  readonly retirements: readonly Retirement[];
}

/** A macro that bears on the migration, for `--list-macros`. */
export interface MacroListing {
  readonly name: string;
  /** A `candidate` only discards its argument, but its name does not say so; `--define` makes it a marker. */
  readonly status: "migrated" | "kept" | "candidate";
  /** In words: "statement marker", "[[noreturn]]", "wrapper around a name", or why it is kept. */
  readonly meaning: string;
  /** Where it is defined: `path:line`, `--define`, or `built in (Qt)`. */
  readonly origins: readonly string[];
  /** How often the files to rewrite name it outside its definitions. */
  readonly uses: number;
}

/** The file that a finding or an edit lies in. */
export function fileAt({ files }: Pick<Migration, "files">, path: string): SourceFile {
  const file = files.get(path);
  if (!file) throw new Error(`${path} has a finding but was not read`);
  return file;
}
