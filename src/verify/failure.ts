import type { Diagnostic, LogPlace } from "./diagnostics.js";

/** What went wrong with a set of fixes. */
export interface Failure {
  readonly kind: "error" | "warning" | "code" | "command";
  /** For the user, with the compiler's own words. It completes "With this fix, …". */
  readonly description: string;
  /** The places and the names that the compiler mentioned: hints at the fix at fault. */
  readonly places: readonly LogPlace[];
  readonly names: readonly string[];
}

/** An error in a template can run to pages. */
const LONGEST_QUOTE = 400;

export function shortQuote(words: string): string {
  const text = words.trim();
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** A failure that names no line may be a flaky test, or a compiler that ran out of memory. */
export function mayBeChance({ kind, places }: Failure): boolean {
  return kind !== "code" && places.every(({ line }) => line === 0);
}

export function mentionsIn(diagnostics: readonly Diagnostic[]): Pick<Failure, "places" | "names"> {
  // Clang's warning on a discarded result names no function, but it shows the call.
  const called = diagnostics.flatMap(({ excerpt }) => excerpt.join().match(/\w+(?=\s*\()/g) ?? []);
  const named = diagnostics.flatMap(({ message }) => message.match(/\w+(?=['\u2019(])/g) ?? []);
  return {
    places: diagnostics.flatMap((diagnostic) => [diagnostic, ...diagnostic.notes]),
    names: [...called, ...named],
  };
}
