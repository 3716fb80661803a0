/** `first`, and the offset after each line feed from there on. */
export function lineStartsIn(text: string, first: number): number[] {
  const starts = [first];
  for (let at = text.indexOf("\n", first); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/** The text with a line feed for each CR that ends a line by itself. */
export function withoutLoneReturns(text: string): string {
  return text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text;
}
