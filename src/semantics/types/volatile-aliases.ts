import { Cache } from "../../model/cache.js";
import type { Project } from "../project.js";

export const QUALIFIERS = ["volatile", "__volatile__", "__volatile", "_Atomic"];

const CMSIS_QUALIFIERS = ["__IO", "__IOM", "__IM", "__OM"];
const QUALIFIER_MACRO = /#\s*define\s+(\w+)\s+(?:const\s+)?_*volatile_*\b[\w \t]*(?:$|\/)/gm;
/** What every template calls its results. Following these would read most of a library and find nothing. */
const MEMBER_TYPE = /^(?:\w*_?type|reference|pointer|[A-Z]\d?)$/;
const OPENS_ALIAS = /\b(?:typedef\s|using\s+(\w+)[^=;]{0,100}=)[\w\s:*]*$/;
const LONGEST_ALIAS = 200;
const LONGEST_CHAIN = 6;

const knownAliases = new Cache<null, ReadonlyMap<string, ReadonlySet<number>>>();

/** The names that may be aliases of a volatile type, with the files that may declare them. */
export function volatileAliases(project: Project): ReadonlyMap<string, ReadonlySet<number>> {
  return knownAliases.get(project, null, () => {
    const { index, files } = project;
    const aliases = new Map<string, Set<number>>();
    const macros = index
      .definingWithAny(QUALIFIERS)
      .flatMap((file) => [...files.text(file).matchAll(QUALIFIER_MACRO)].flatMap(([, name]) => name ?? []));
    const declaring = new Set(index.mentioningAny(["typedef", "using"]));
    let words = [...QUALIFIERS, ...CMSIS_QUALIFIERS, ...macros];
    for (let step = 0; step < LONGEST_CHAIN && words.length > 0; step++) {
      const pattern = new RegExp(`\\b(?:${words.join("|")})\\b`, "g");
      const known = new Set(aliases.keys());
      for (const file of index.mentioningAny(words).filter((one) => declaring.has(one))) {
        for (const name of aliasesMadeWith(pattern, files.text(file)))
          aliases.set(name, (aliases.get(name) ?? new Set()).add(file));
      }
      words = [...aliases.keys()].filter((name) => !known.has(name) && !MEMBER_TYPE.test(name));
    }
    return aliases;
  });
}

/** The names that the `typedef` and `using` declarations with a pattern's match in their type declare. */
function aliasesMadeWith(pattern: RegExp, text: string): string[] {
  const names: string[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const near = text.slice(Math.max(0, match.index - LONGEST_ALIAS), match.index);
    const [opening, using] = OPENS_ALIAS.exec(near.slice(near.lastIndexOf(";") + 1)) ?? [];
    if (using) names.push(using);
    if (using || !(opening || text.startsWith("typedef", pattern.lastIndex + 1))) continue;
    const after = text.slice(match.index, match.index + 10 * LONGEST_ALIAS).replace(/\{[^{}]*\}|<[^;]*>/g, " ");
    names.push(...(after.slice(0, after.indexOf(";") + 1).match(/\w+(?=\s*[,;[])/g) ?? []));
  }
  return names;
}
