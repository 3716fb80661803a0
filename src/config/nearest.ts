import { closestMatch } from "leven";

/** A question that names the right word nearest to a wrong one. */
export function didYouMean(wrong: string, right: readonly string[]): string {
  const typed = wrong.toLowerCase();
  // People shorten a word (`attr`) or add to it (`includeDirs`) as often as they mistype it.
  const related = right.filter((word) => word.toLowerCase().startsWith(typed) || typed.startsWith(word.toLowerCase()));
  return `did you mean "${closestMatch(typed, related.length > 0 ? related : right)}"?`;
}
