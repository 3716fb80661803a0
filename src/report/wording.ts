/** `1 site`, `1,204 sites`, `2 fixes`. */
export function count(number: number, noun: string): string {
  const plural = noun.endsWith("x") ? `${noun}es` : `${noun}s`;
  return `${digits(number)} ${number === 1 ? noun : plural}`;
}

/** `1,204`. `toLocaleString` would spend milliseconds on loading its tables. */
export function digits(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function tallyRow(number: number, label: string): string {
  return `${digits(number).padStart(8)}  ${label}`;
}

/** Prose in rows of at most `width`. Its own line breaks stay, and a longer word has a row to itself. */
export function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
}

/** A title with its first items indented below it; nothing when there are no items. The JSON report must have them all. */
export function listLines(title: string, items: readonly string[], most = 10): string[] {
  if (items.length === 0) return [];
  const more = items.length > most ? [`and ${digits(items.length - most)} more, which --format json lists`] : [];
  return [title, ...[...items.slice(0, most), ...more].map((item) => `    ${item}`)];
}
