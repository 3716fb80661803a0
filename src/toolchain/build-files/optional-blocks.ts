import type { UsedSetting } from "./flag-settings.js";

/** A word that opens, divides or closes a conditional. A `fallback` opens one that a plain build enters: `ifndef X`. */
export interface BlockWord {
  readonly kind: "if" | "fallback" | "else" | "end";
  readonly offset: number;
}

/** Tells which of a file's settings a build can pass by: those in a conditional that has a branch with none. */
export function optionalAmong(
  settings: readonly UsedSetting[],
  words: readonly BlockWord[],
): (setting: UsedSetting) => boolean {
  const optional = new Set<UsedSetting>();
  const open: { word: BlockWord; elseAt: number }[] = [];
  for (const word of words) {
    if (word.kind === "if" || word.kind === "fallback") open.push({ word, elseAt: Infinity });
    const block = word.kind === "end" ? open.pop() : open.at(-1);
    if (block && word.kind === "else") block.elseAt = word.offset;
    if (!block || word.kind !== "end") continue;
    const inside = settings.filter(({ usedAt }) => usedAt > block.word.offset && usedAt < word.offset);
    for (const language of ["c++", "c"]) {
      const own = inside.filter((setting) => setting.language === language);
      const inFirstBranch = own.some(({ usedAt }) => usedAt < block.elseAt);
      const inLastBranch = block.word.kind === "fallback" || own.some(({ usedAt }) => usedAt > block.elseAt);
      if (!inFirstBranch || !inLastBranch) for (const setting of own) optional.add(setting);
    }
  }
  return (setting) => optional.has(setting);
}
