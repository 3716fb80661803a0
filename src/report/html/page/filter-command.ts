import type { CommandParts, PageData, PageSite } from "../page-data.js";
import type { Selection } from "./filter.js";

export type FilterCommand =
  | {
      readonly kind: "command";
      readonly line: string;
      /** How many of the sites share their fix with a site outside the filter. */
      readonly shared: number;
    }
  | { readonly kind: "none"; readonly why: string };

/** The command that applies the fixes of the selected sites and no others, where options can say it. */
export function filterCommand(data: PageData, parts: CommandParts, selection: Selection): FilterCommand {
  const { filter } = selection;
  const { given } = parts;
  const selected = fixable(selection.sites);
  if (fixable(selection.without("search")).length > selected.length) {
    return { kind: "none", why: "No option selects by a search. Clear it to get a command." };
  }

  const paths = filter.path ? new Map(parts.places).get(filter.path) : given.paths;
  if (paths === undefined) return { kind: "none", why: "No option selects just this path in this project." };

  let rules = filter.rule ? only([filter.rule]) : given.rules;
  const macros = filter.macro ? new Map(parts.macros).get(filter.macro) : given.macros;
  if (macros === undefined) {
    // A spelling that is no macro can still be all that some rules find here.
    const names = new Set(selected.map(({ rule }) => rule));
    const ofRules = fixable(selection.without("macro", "search")).filter(({ rule }) => names.has(rule));
    if (ofRules.length > selected.length) {
      return { kind: "none", why: "This spelling is no macro, so `--macro` cannot select it. Filter by rule instead." };
    }
    rules = only([...names]);
  }

  const line = [parts.launcher, paths, rules, macros ?? given.macros, given.others].filter(Boolean).join(" ");
  return { kind: "command", line, shared: countShared(data, selected) };
}

function fixable(sites: readonly PageSite[]): PageSite[] {
  return sites.filter(({ fix }) => fix !== undefined);
}

function only(rules: readonly string[]): string {
  return rules.map((rule) => `--only ${rule}`).join(" ");
}

function countShared({ sites }: PageData, selected: readonly PageSite[]): number {
  const inside = new Set(selected);
  const fixesOutside = new Set(sites.filter((site) => !inside.has(site)).map(({ fix }) => fix));
  return selected.filter(({ fix }) => fixesOutside.has(fix)).length;
}
