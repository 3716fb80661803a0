// Which runs of `##` in the project's macros can spell a name.
import { Cache } from "../../model/cache.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Project } from "../project.js";

/** One way to paste a name together: the macros that spell a part of it, and the parts that they must be given. */
export interface Pasting {
  /** Empty when all parts are given, as to `JOIN(a, b)`. */
  readonly pasters: readonly Definition[];
  readonly missing: readonly string[];
}

/** Tokens with `##` between them, and the definitions that have them. Null stands for a parameter. */
interface Run {
  readonly pieces: readonly (string | null)[];
  readonly pasters: Definition[];
}

const MOST_PIECES = 5;

const runs = new Cache<string, Run[]>();
const available = new Cache<string, boolean>();
const pastings = new Cache<string, Pasting[]>();

/** The definitions that may make a name by pasting: `ATTR_##x` makes `ATTR_COLD` if the project has the word `COLD`. */
export function pastersOf(project: Project, name: string): Definition[] {
  return [...new Set(pastingsOf(project, name, false).flatMap(({ pasters }) => pasters))];
}

/** The pastings by macros that spell a letter of the name. */
export function pastingsOf(project: Project, name: string, atAnyLetter: boolean): Pasting[] {
  return pastings.get(project, `${name} ${atAnyLetter}`, () => {
    const cuts = cutsOf(name, atAnyLetter);
    const pieces = new Set(cuts.flatMap((from, i) => cuts.slice(i + 1).map((to) => name.slice(from, to))));
    const candidates = [...pieces]
      .filter((piece) => /[^_]/.test(piece))
      .flatMap((piece) => runsSpelling(project, piece));
    return candidates.length > 0 ? pastingsWith(project, name, cuts, candidates) : [];
  });
}

/** The pastings by macros such as `a##_##b`, which could make nearly any name. */
export function pastingsAtUnderscores(project: Project, name: string): Pasting[] {
  const candidates = [...new Set(name.match(/_+/g)).add("_")].flatMap((piece) => runsSpelling(project, piece));
  return pastingsWith(project, name, cutsOf(name, false), candidates);
}

/** The ways to cut a name in two words of the project, for a macro such as `JOIN(a, b)`. */
export function halvesOf(project: Project, name: string, atAnyLetter: boolean): Pasting[] {
  return cutsOf(name, atAnyLetter)
    .slice(1, -1)
    .filter((cut) => atAnyLetter || isAtUnderscore(name, cut))
    .map((cut) => ({ pasters: [], missing: [name.slice(0, cut), name.slice(cut)] }))
    .filter(({ missing }) =>
      missing.toSorted((a, b) => b.length - a.length).every((half) => isAvailable(project, half, name)),
    );
}

/** The ways to cut a name at its underscores in three or more words of the project, for `a##b##c` or nested `JOIN`s. */
export function piecesOf(project: Project, name: string): Pasting[] {
  const cuts = cutsOf(name, false).filter((cut) => cut === name.length || isAtUnderscore(name, cut));
  const from = (start: number, most: number): string[][] => {
    if (start === name.length) return [[]];
    return cuts
      .filter((cut) => most > 0 && cut > start && isAvailable(project, name.slice(start, cut), name))
      .flatMap((cut) => from(cut, most - 1).map((rest) => [name.slice(start, cut), ...rest]));
  };
  return from(0, MOST_PIECES).flatMap((missing) => (missing.length > 2 ? [{ pasters: [], missing }] : []));
}

function pastingsWith(project: Project, name: string, cuts: readonly number[], candidates: readonly Run[]): Pasting[] {
  /** What the parameters among some pieces stand for, if those are to spell the name between two cuts. */
  const fill = (pieces: Run["pieces"], at: number, from: number, to: number): string[][] => {
    const piece = pieces[at];
    if (piece === undefined) return from === to ? [[]] : [];
    if (piece !== null) return name.startsWith(piece, from) ? fill(pieces, at + 1, from + piece.length, to) : [];
    return [from, ...cuts.filter((cut) => cut > from && cut <= to)].flatMap((cut) =>
      fill(pieces, at + 1, cut, to).map((parts) => [name.slice(from, cut), ...parts]),
    );
  };
  // A second macro may add a word at either end.
  const inner = cuts.slice(1, -1).filter((cut) => isAtUnderscore(name, cut));
  const spans = [0, ...inner].map((from) => ({ from, to: name.length })).concat(inner.map((to) => ({ from: 0, to })));
  return spans
    .flatMap(({ from, to }) =>
      candidates.flatMap(({ pieces, pasters }) =>
        fill(pieces, 0, from, to).map((parts) => ({
          pasters,
          missing: [name.slice(0, from), ...parts, name.slice(to)].filter((part) => part !== ""),
        })),
      ),
    )
    .filter(({ missing }) => missing.every((part) => isAvailable(project, part, name)));
}

function isAtUnderscore(name: string, cut: number): boolean {
  return name[cut - 1] === "_" || name[cut] === "_";
}

/** A name's ends, and where it may be put together: beside an underscore, before a capital that starts a word, or before its closing digits. */
function cutsOf(name: string, atAnyLetter: boolean): number[] {
  const cut = atAnyLetter ? /(?:)/g : /^|$|(?=_)|(?<=_)|(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d+$)/g;
  return [...name.matchAll(cut)].map(({ index }) => index);
}

function isAvailable(project: Project, part: string, name: string): boolean {
  // The index holds no numbers, such as the `15` or the `5_15` of `OLD_5_15`.
  if (/^\d/.test(part)) return /^\d+$/.test(part) || name.includes(`_${part}`);
  return available.get(project, part, () => isInOption(project, part) || project.index.isHeld(part));
}

function isInOption({ table }: Project, word: string): boolean {
  return table.options.size > 0 && table.optionsMentioning(new Set([word])).length > 0;
}

/** The runs of which a word is the longest. */
function runsSpelling(project: Project, word: string): Run[] {
  const files = project.index.pasting(word);
  if ((files.length === 0 && !isInOption(project, word)) || /^\d/.test(word)) return [];
  return runs.get(project, word, () => {
    const found = new Map<string, Run>();
    for (const definition of project.table.definitionsMentioning(new Set([word]), files)) {
      for (const pieces of runsIn(definition)) {
        const isLonger = (piece: string | null): boolean =>
          /^\D/.test(piece ?? "") && (piece ?? "").length > word.length;
        if (!pieces.includes(word) || pieces.some(isLonger)) continue;
        const run = found.get(pieces.join()) ?? { pieces, pasters: [] };
        if (run.pasters.at(-1) !== definition) run.pasters.push(definition);
        found.set(pieces.join(), run);
      }
    }
    return [...found.values()];
  });
}

function runsIn(definition: Definition): Run["pieces"][] {
  const { parameters } = definition;
  const body = definition.peekAtBody();
  const found: (string | null)[][] = [];
  body.forEach(({ kind, text }, at) => {
    const piece = kind === "punctuator" || text === "__VA_OPT__" || parameters?.includes(text) ? null : text;
    if (body[at - 1]?.text === "##") found.at(-1)?.push(piece);
    else if (body[at + 1]?.text === "##") found.push([piece]);
  });
  return found;
}
