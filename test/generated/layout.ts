import type { Draft } from "./draft.js";

/** A line in which every space lies between two tokens, and whose end means nothing. */
const isPlain = (line: string) => /\S/.test(line) && !/["'#\\]|\/[/*]|\*\/|nor is/.test(line);

/** Lays the same tokens out as no formatter would: lines joined and broken, with comments and splices between tokens. */
export function disarrange(draft: Draft, code: string, percent: number): string {
  const { random } = draft;
  const gap = () =>
    random.pick([
      "\n",
      "\n      ",
      "  ",
      "\t",
      " \\\n",
      " \f",
      " /**/ ",
      ` /* ${draft.note()} */ `,
      ` // ${draft.note()}\n`,
    ]);
  const all = code.split("\n");
  const respaced = all.map((line, i) => {
    if (!isPlain(line)) return `${line}\n`;
    const joins = isPlain(all[i + 1] ?? "") && random.chance(percent * 2);
    return line.replace(/(?<=\S) /g, (space) => (random.chance(percent) ? gap() : space)) + (joins ? " " : "\n");
  });
  return respaced.join("");
}
