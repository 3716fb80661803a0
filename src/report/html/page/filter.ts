import type { PageData, PageSite } from "../page-data.js";

/** The names are those in the address. `show` is `fixes` or `kept`. */
export const FACETS = ["path", "macro", "rule", "reason", "show", "search"] as const;
export type Facet = (typeof FACETS)[number];

/** An empty value lets every site through. */
export type Filter = Readonly<Record<Facet, string>>;

export const NO_FILTER: Filter = { path: "", macro: "", rule: "", reason: "", show: "", search: "" };

/** The sites that a filter lets through. */
export interface Selection {
  readonly filter: Filter;
  readonly sites: readonly PageSite[];
  /** What it would let through without some facets. A chart counts those, so that its other bars stay in view. */
  without(...facets: Facet[]): PageSite[];
}

export function select(data: PageData, filter: Filter): Selection {
  const words = filter.search.toLowerCase().split(/\s+/).filter(Boolean);
  const tests: Record<Facet, (site: PageSite) => boolean> = {
    path: ({ path }) => isAt(filter.path, path),
    macro: ({ macro }) => macro === filter.macro,
    rule: ({ rule }) => rule === filter.rule,
    reason: ({ reason }) => reason === filter.reason,
    show: ({ reason }) => (reason ? "kept" : "fixes") === filter.show,
    search: (site) => words.every((word) => searchText(site, data).includes(word)),
  };
  const without = (...ignored: Facet[]): PageSite[] => {
    const active = FACETS.filter((facet) => filter[facet] !== "" && !ignored.includes(facet));
    return data.sites.filter((site) => active.every((facet) => tests[facet](site)));
  };
  return { filter, sites: without(), without };
}

/** A place is all below a folder (`a/`), the files directly in one (`a/*`), or a file. */
export function isAt(place: string, path: string): boolean {
  return place.endsWith("/") ? path.startsWith(place) : place === path || place === filesBeside(path);
}

/** `a/*` for `a/b.cpp`, and `./*` for a file in the root. */
export function filesBeside(path: string): string {
  return `${path.slice(0, path.lastIndexOf("/") + 1) || "./"}*`;
}

const searchTexts = new WeakMap<PageSite, string>();

function searchText(site: PageSite, { fixes }: PageData): string {
  let text = searchTexts.get(site);
  if (text === undefined) {
    const { path, rule, macro, source, fix, reason, message } = site;
    const title = fix === undefined ? "" : fixes[fix]?.title;
    text = [path, rule, macro, source, title, reason, message].join("\n").toLowerCase();
    searchTexts.set(site, text);
  }
  return text;
}

export function isFiltered(filter: Filter): boolean {
  return FACETS.some((facet) => filter[facet] !== "");
}

export function countSites(sites: readonly PageSite[]): { fixable: number; kept: number } {
  const kept = sites.filter(({ reason }) => reason).length;
  return { fixable: sites.length - kept, kept };
}

/** A part of the page that follows the filter. */
export interface Panel {
  readonly element: HTMLElement;
  update(selection: Selection): void;
}

export type ChangeFilter = (change: Partial<Filter>) => void;
