// What the command hands to the page, as JSON. Every string is plain text that is ready to show.

import type { CountedSite } from "../site-counts.js";

export interface PageData {
  /** The name of the root folder. */
  readonly project: string;
  readonly headline: string;
  /** The fixes have been applied. */
  readonly written: boolean;
  readonly searchedFiles: number;
  readonly changedFiles: number;
  /** The origin is null for a standard that was assumed. */
  readonly standards: readonly { readonly name: string; readonly origin: string | null }[];
  readonly remarks: readonly Remark[];
  readonly errors: readonly { readonly path: string; readonly message: string }[];
  /** What each reason id that occurs means. */
  readonly reasons: Entries;
  readonly sites: readonly PageSite[];
  readonly fixes: readonly PageFix[];
  /** Sorted by path. */
  readonly files: readonly PageFile[];
  /** Null when there is nothing to apply. */
  readonly command: CommandParts | null;
}

/** The entries of a map. An object would not do: a folder can be called `__proto__`. */
export type Entries = readonly (readonly [string, string])[];

export interface Remark {
  readonly text: string;
  readonly details: readonly string[];
}

export interface PageSite extends CountedSite {
  /** For the search: the site's line, and those that its fix edits. */
  readonly source: string;
  /** An index into `fixes`. A site has this, or a reason and its message. */
  readonly fix?: number;
  readonly message?: string;
}

export interface PageFix {
  readonly title: string;
  readonly why: string;
  readonly caution?: string;
  /** The indexes of the fixes without which this one is left out. */
  readonly requires?: readonly number[];
}

export interface PageFile {
  readonly path: string;
  readonly deleted: boolean;
  /** In the order of their lines. */
  readonly blocks: readonly CodeBlock[];
}

/** A hunk, with the indexes of the fixes that make it, or the lines around a kept site, with that site's index. */
export type CodeBlock = { readonly oldStart: number; readonly lines: readonly CodeLine[] } & (
  | { readonly kind: "diff"; readonly newStart: number; readonly fixes: readonly number[] }
  | { readonly kind: "kept"; readonly site: number }
);

/** The sign is `!` on the lines of a kept site. The marks are the changed words or the site, as start and end. */
export type CodeLine = readonly [sign: " " | "-" | "+" | "!", text: string, marks?: readonly Mark[]];
export type Mark = readonly [start: number, end: number];

/** The command that applies the fixes, in parts that a filter can replace. Each part is quoted for the shell. */
export interface CommandParts {
  /** `stdattr`, or what else started the run. */
  readonly launcher: string;
  /** What the run was given. Any of these may be empty. */
  readonly given: { readonly paths: string; readonly rules: string; readonly macros: string; readonly others: string };
  /** What stands for `given.paths` to take `a/`, `a/*` or `a/b.cpp`. One that no arguments select is left out. */
  readonly places: Entries;
  /** What stands for `given.macros` to take one spelling. One that is no macro is left out. */
  readonly macros: Entries;
  /** Where to run it: a path from the root, which is empty for the root itself. Null outside the project. */
  readonly folder: string | null;
}
