import type { VerifyStatus } from "../model/verification.js";

/** What `--format json` prints and the library returns. Fields may be added; `version` changes if one changes meaning. */
export interface JsonReport {
  readonly version: 1;
  /** The project root, relative to the working folder. Every other path is relative to the root. */
  readonly root: string;
  readonly findings: readonly JsonFinding[];
  /** Files that could not be read or written. */
  readonly errors: readonly JsonFileMessage[];
  /** What else happened to files when they were written, and hints about stdattr.json. */
  readonly notes: readonly JsonFileMessage[];
  /** The files that were written; null for a dry run. */
  readonly written: readonly string[] | null;
  readonly retirements: readonly JsonRetirement[];
  /** What is left for a person once the fixes are applied. */
  readonly followUps: readonly JsonFollowUp[];
  /** The casts that fixes write in place of a macro. The next run reports them as kept sites. */
  readonly keptCasts: readonly JsonKeptCast[];
  /** The folders that were left alone as third-party code. */
  readonly vendoredFolders: readonly JsonVendoredFolder[];
  /** The rewritten folders that have a licence file of their own, and that file's name. */
  readonly licensedFolders: readonly { readonly path: string; readonly licence: string }[];
  /** The patterns of `--macro` that match nothing. */
  readonly unmatchedMacros: readonly string[];
  /** Null unless a compiler or a command was asked to check the fixes. */
  readonly verification: JsonVerification | null;
  readonly summary: JsonSummary;
  /** Only with `--statistics`. `option` counts the kept sites that each option would free. */
  readonly statistics?: Readonly<Record<"folder" | "macro" | "rule" | "reason" | "option", readonly JsonSiteCount[]>>;
}

/** A site. It has either a fix or a reason. Lines and columns count from 1, and columns count UTF-16 units. */
export type JsonFinding = {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** Exclusive. */
  readonly endColumn: number;
  readonly rule: string;
  readonly spelling: string;
} & ({ readonly fix: JsonFix; readonly reason: null } | { readonly fix: null; readonly reason: JsonReason });

export interface JsonFix {
  /** Findings that share a fix have the same id. */
  readonly id: string;
  readonly title: string;
  readonly why: string;
  /** Says that the attribute now acts on compilers for which the old macro was empty. */
  readonly caution?: string;
  /** The ids of the fixes that must be applied with this one. */
  readonly requires?: readonly string[];
  /** This run wrote the fix. */
  readonly applied: boolean;
  /** What verification can say of this fix. */
  readonly outcome?: VerifyStatus;
  readonly edits: readonly JsonEdit[];
  /** The files that the fix deletes. They have no edits. */
  readonly deletes?: readonly string[];
}

/** `start` and `end` are byte offsets into the file as it was before the run. Identical edits apply once. */
export interface JsonEdit {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** How to turn `text` into bytes, when that is not UTF-8. With `latin1` each character is one byte. */
  readonly encoding?: "latin1" | "utf-16le" | "utf-16be";
}

export interface JsonReason {
  readonly id: string;
  readonly message: string;
  /** The option with which the site would no longer be held back. */
  readonly unlockedBy?: string;
}

export interface JsonFileMessage {
  readonly path: string;
  readonly message: string;
}

export interface JsonRetirement {
  readonly macro: string;
  /** The fix that deletes the definition, or null when the macro must stay. */
  readonly fixId: string | null;
  /** Code outside the tree may still use it. */
  readonly inHeader: boolean;
  readonly heldBy: readonly JsonPlace[];
  /** Files that hold the macro because they could not be searched. */
  readonly unread?: readonly string[];
  /** Its definitions, when none of them is in a file to rewrite. */
  readonly definedIn?: readonly JsonPlace[];
}

/** A line of a file as it was before the run. */
export interface JsonPlace {
  readonly path: string;
  readonly line: number;
}

export interface JsonFollowUp extends JsonPlace {
  readonly kind: "prose" | "setting" | "comment" | "marker-comment" | "emptied-header";
  readonly message: string;
  /** The fix that gives rise to it. A `marker-comment` has none. */
  readonly fixId?: string;
  /** The retired macro that the line names. */
  readonly macro?: string;
  /** The lines for whose sake an emptied header stays. */
  readonly namedBy?: readonly JsonPlace[];
}

export interface JsonKeptCast extends JsonPlace {
  readonly fixId: string;
  readonly rule: string;
  readonly reason: JsonReason;
}

export interface JsonVendoredFolder {
  readonly path: string;
  readonly evidence: "name" | "submodule" | "gitattributes";
  /** How many C and C++ files it holds. */
  readonly files: number;
}

export interface JsonVerification {
  /** The compile_commands.json that was read. */
  readonly database: string | null;
  readonly command: string | null;
  /** How many fixes had each outcome. */
  readonly outcomes: Readonly<Partial<Record<VerifyStatus, number>>>;
  readonly checkedUnits: number;
  readonly skippedUnits: readonly JsonFileMessage[];
  readonly runs: { readonly compiler: number; readonly preprocessor: number; readonly command: number };
}

export interface JsonSummary {
  /** `kept` counts `keptCasts` too, so that it agrees with the next run. */
  readonly sites: { readonly fixable: number; readonly kept: number; readonly silenced: number };
  readonly files: {
    readonly searched: number;
    /** Those that the fixes edit or delete. */
    readonly changed: number;
    readonly deleted: number;
    readonly vendored: number;
    readonly generated: number;
    readonly excluded: number;
    readonly template: number;
    /** Headers that only their first line shows to be such. */
    readonly unknownExtension: number;
    readonly binary: number;
  };
  readonly rules: readonly string[];
  /** Those of the files that no override matches. */
  readonly standards: Readonly<Record<"c++" | "c", JsonStandard>>;
}

export interface JsonStandard {
  readonly name: string;
  /** `--std`, `stdattr.json`, a build file, or null when the standard is assumed. */
  readonly origin: string | null;
  /** The line of that build file. */
  readonly line?: number;
  /** Why the build file means this standard, where it does not spell it out. */
  readonly note?: string;
}

export interface JsonSiteCount {
  /** For a folder, `src/net/` is all below it and `src/*` the files directly in it. */
  readonly key: string;
  readonly fixable: number;
  readonly kept: number;
  readonly total: number;
}
