/** Control characters other than the tab, line separators, and the marks that make a terminal reorder text. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** One line of the user's text, made safe for a terminal: ESC shows as `^[`, and U+202E as `<U+202E>`. Tabs stay. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
    return `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
  });
}

/** GitHub's runner obeys `##[command]` anywhere in a line of a job's log, and has no escape for it. */
export function loggable(text: string): string {
  return printable(text).replaceAll("##[", "## [");
}

/** As `printable`, for text of several lines, which may end in LF or CRLF. */
export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join("\n");
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
