// The HTML report runs this file in a browser, so it must import nothing of Node's.
import { groupBy } from "../model/grouping.js";
import { coversOption } from "./unlocking-options.js";

/** What the counts need to know about a site. */
export interface CountedSite {
  readonly path: string;
  readonly rule: string;
  /** The macro, or the spelling where there is none: `UNUSED`, `(void)`. */
  readonly macro: string;
  /** The id of the reason for which it is kept; undefined when it has a fix. */
  readonly reason?: string | undefined;
  /** The option that would free it. */
  readonly unlockedBy?: string | undefined;
}

/** The sites that share a folder, macro, rule, reason or option. */
export interface SiteCount {
  readonly key: string;
  readonly fixable: number;
  readonly kept: number;
  readonly total: number;
}

export type SiteCounts = Readonly<Record<"folder" | "macro" | "rule" | "reason" | "option", readonly SiteCount[]>>;

/** About as many folders as a table or a chart shows. */
const FOLDERS_SHOWN = 8;

export function siteCounts(sites: readonly CountedSite[]): SiteCounts {
  const folderOf = chooseFolders(sites.map(({ path }) => path));
  return {
    folder: countBy(sites, ({ path }) => folderOf.get(path)),
    macro: countBy(sites, ({ macro }) => macro),
    rule: countBy(sites, ({ rule }) => rule),
    reason: countBy(sites, ({ reason }) => reason),
    option: countByOption(sites),
  };
}

/** How many sites each option would free. They overlap, and those that most sites name come first. */
export function countByOption(sites: readonly CountedSite[]): SiteCount[] {
  const named = countBy(sites, ({ unlockedBy }) => unlockedBy);
  return named.map(({ key }) => {
    const total = named.reduce((sum, other) => (coversOption(key, other.key) ? sum + other.total : sum), 0);
    return { key, fixable: 0, kept: total, total };
  });
}

/** Largest first, then by key. Sites with no key are left out. */
export function countBy<Site extends CountedSite>(
  sites: readonly Site[],
  keyOf: (site: Site) => string | undefined,
): SiteCount[] {
  return [...groupBy(sites, keyOf)]
    .flatMap(([key, group]) => {
      const kept = group.filter(({ reason }) => reason !== undefined).length;
      return key === undefined ? [] : { key, fixable: group.length - kept, kept, total: group.length };
    })
    .sort((a, b) => b.total - a.total || (a.key < b.key ? -1 : 1));
}

/**
 * The folder under which to count each path, deeper where the sites are many. No two of the folders overlap:
 * `src/net/` is all below that folder, `src/*` the files directly in `src`, and `./*` those directly in the root.
 * @param paths One for each site.
 */
export function chooseFolders(paths: readonly string[]): Map<string, string> {
  const folders = new Map<string, string>();
  const assign = (folder: string, below: readonly string[]): void => {
    const parts = groupBy(below, (path) => path.slice(0, path.indexOf("/", folder.length) + 1));
    const hasSubfolders = parts.size > 1 || !parts.has("");
    const isSplit =
      hasSubfolders &&
      isWorthSplitting(
        [...parts.values()].map(({ length }) => length),
        paths.length,
      );
    for (const [subfolder, part] of parts) {
      if (isSplit && subfolder !== "") assign(subfolder, part);
      else for (const path of part) folders.set(path, isSplit || folder === "" ? `${folder || "./"}*` : folder);
    }
  };
  assign("", paths);
  return folders;
}

/** A large folder is shown as its parts, unless its sites are spread so thinly that most would drop out of a table. */
function isWorthSplitting(parts: readonly number[], allSites: number): boolean {
  const sum = (sizes: readonly number[]): number => sizes.reduce((total, size) => total + size, 0);
  const share = sum(parts) / allSites;
  const shown = sum(parts.toSorted((a, b) => b - a).slice(0, FOLDERS_SHOWN));
  return parts.length === 1 || share > 2 / 3 || (share > 1 / 3 && shown >= sum(parts) / 2);
}
