import type { CommandParts, PageData, PageSite } from "../page-data.js";
import { isAt, type Selection } from "./filter.js";

export type FilterCommand =
  | {
      readonly kind: "command";
      readonly line: string;
      /** How many of the sites have a fix that needs an edit outside the filter. */
      readonly dependent: number;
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
  return { kind: "command", line, dependent: countDependent(data, selected, filter.path) };
}

function fixable(sites: readonly PageSite[]): PageSite[] {
  return sites.filter(({ fix }) => fix !== undefined);
}

function only(rules: readonly string[]): string {
  return rules.map((rule) => `--only ${rule}`).join(" ");
}

function countDependent(data: PageData, selected: readonly PageSite[], place: string): number {
  const inside = new Set(selected);
  const filesOutside = place === "" ? [] : data.files.filter(({ path }) => !isAt(place, path));
  const reachOutside = new Set([
    ...fixable(data.sites).flatMap((site) => (inside.has(site) ? [] : site.fix)),
    ...filesOutside.flatMap(({ blocks }) => blocks.flatMap((block) => (block.kind === "diff" ? block.fixes : []))),
  ]);
  const dependent = new Set(reachOutside);
  data.fixes.forEach(({ requires = [] }, index) => {
    if (requires.some((required) => reachOutside.has(required))) dependent.add(index);
  });
  return selected.filter(({ fix }) => dependent.has(fix)).length;
}
