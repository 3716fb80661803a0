import type { Language, Toolchain } from "./toolchain.js";
import type { ChangedRange } from "../files/git-patch.js";
import type { SourceFile } from "../files/source-file.js";
import type { Exemption, LicensedFolder, VendoredFolder } from "../files/tree.js";
import type { FileError } from "../files/user-error.js";
import type { Finding, Reason } from "./finding.js";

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

export interface FileLine {
  readonly path: string;
  readonly line: number;
}

/** What `--retire-macros` found for one macro. */
export interface Retirement {
  readonly macro: string;
  /** The fix that deletes its definitions, or null when it must stay. */
  readonly fixId: string | null;
  /** It is defined in a header, so code outside the tree may use it. */
  readonly inHeader: boolean;
  /** The uses that hold it. */
  readonly heldBy: readonly FileLine[];
  /** Files of the root that hold it because they could not be searched: unreadable, or left out of a sparse checkout. */
  readonly unread?: readonly string[];
  /** Its definitions, when none of them is in a file to rewrite. */
  readonly definedIn?: readonly FileLine[];
}

/** Something that is left for a person once a fix is applied. The line is that of the file as it was read. */
export type FollowUp = FileLine & { readonly fixId: string } & (
    | {
        /** Documentation, a tool's settings, or a comment in a source or build file names a retired macro. */
        readonly kind: "prose" | "setting" | "comment";
        readonly macro: string;
      }
    | {
        /** A comment that stood with a removed marker or `#include` may have lost its subject. */
        readonly kind: "marker-comment";
      }
    | {
        /** The header at `path` holds nothing now, and stays because these lines name it or its guard. */
        readonly kind: "emptied-header";
        readonly namedBy: readonly FileLine[];
      }
  );

/** A cast that a fix writes in place of a macro, and that the next run will report as a kept site. */
export interface KeptCast extends FileLine {
  readonly fixId: string;
  readonly rule: string;
  readonly reason: Reason;
}

/** How many files below the named paths were read but may not be rewritten. A kind with no files may be missing. */
export type ExemptCounts = Readonly<
  Record<Extract<Exemption, "excluded" | "vendored" | "generated">, number> & {
    template?: number;
    unknownExtension?: number;
    binary?: number;
  }
>;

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
  readonly exempt: ExemptCounts;
  /** The outermost folders below the named paths whose C or C++ files were left alone as other people's. */
  readonly vendoredFolders?: readonly (VendoredFolder & { readonly files: number })[];
  /** The folders with a fix in them that have a licence file of their own, and so may be other people's. */
  readonly licensedFolders?: readonly LicensedFolder[];
  /** How many sites a suppression comment silenced. They have no finding. */
  readonly silenced: number;
  /** Empty without `--retire-macros`. */
  readonly retirements: readonly Retirement[];
  /** Sorted by path and line. Each holds only when its fix is applied. */
  readonly followUps?: readonly FollowUp[];
  /** Each holds only when its fix is applied. With the kept findings they make up the next run's kept sites. */
  readonly keptCasts?: readonly KeptCast[];
  /** The patterns of `--macro` that match no site and no macro to retire. */
  readonly unmatchedMacros?: readonly string[];
  /** Under `--since`, the added and changed lines of each of `files`, in order. `last` may be infinite. */
  readonly changedLines?: ReadonlyMap<string, readonly ChangedRange[]>;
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
