import leven from "leven";

/** Other names for a thing, which no spelling would lead to. */
const SYNONYMS = new Map([
  ["md", "markdown"],
  ["patch", "diff"],
  ["text", "pretty"],
]);
const SHORTEST_PREFIX = 3;

/** A question that names the right word nearest to a wrong one, or undefined when none is near. */
export function didYouMean(wrong: string, right: readonly string[]): string | undefined {
  const typed = SYNONYMS.get(lettersOf(wrong)) ?? lettersOf(wrong);
  const [nearest] = right
    .map((word) => ({ word, distance: leven(typed, lettersOf(word)) }))
    .filter(({ word, distance }) => isNear(typed, lettersOf(word), distance))
    .sort((a, b) => a.distance - b.distance);
  return nearest && `did you mean "${nearest.word}"?`;
}

function lettersOf(word: string): string {
  return word.toLowerCase().replace(/[-_ ]/g, "");
}

function isNear(typed: string, word: string, distance: number): boolean {
  // People shorten a word (`attr`) or add to it (`includeDirs`) as often as they mistype it.
  const isPrefix = word.startsWith(typed) || typed.startsWith(word);
  if (isPrefix && Math.min(typed.length, word.length) >= SHORTEST_PREFIX) return true;
  const swapsTwoLetters = distance === 2 && [...typed].sort().join() === [...word].sort().join();
  return swapsTwoLetters || distance <= Math.max(typed.length, word.length) / 4;
}
