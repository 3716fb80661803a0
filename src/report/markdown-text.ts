import { escapeHtml, printable } from "./printable.js";

/** A run of characters with no space, except inside a code span. */
const WORD = /(?:`[^`]+`|\S)+/g;
/** Punctuation at the edges of a word belongs to the sentence. */
const EDGES = /^(\(?)(.+?)((?:'s)?[),.;:]{0,2})$/;
/** Markdown, HTML and mathematics, and what code hosts turn into a mention, a reference, a link or an emoji. */
const LIVE = /[`\\*~[\]<>&@#$|]|\b_|_\b|[!%]\d|:\/\/|www\.|(?<!:):[\w+-]+(?::(?!:)|$)/i;

/** A sentence that may quote source text. Its code spans stay, and any word that could act becomes one. */
export function prose(text: string): string {
  return printable(text).replace(WORD, (word) => {
    const [, before = "", core = word, after = ""] = EDGES.exec(word) ?? [];
    // A backslash would do for Markdown, but mentions are looked for after it is rendered, everywhere but in code.
    return /^`[^`]+`$/.test(core) || !LIVE.test(core) ? word : before + code(core) + after;
  });
}

export function code(text: string): string {
  const ticks = "`".repeat(longestBacktickRun(text) + 1);
  const padding = /^[` ]|[` ]$/.test(text) ? " " : "";
  return ticks + padding + printable(text) + padding + ticks;
}

/** Code in a table's cell. A table is split at each bar that has no backslash before it, even inside a code span. */
export function tableCode(text: string): string {
  // Renderers disagree on a bar that follows two backslashes, so a space parts the text's own backslash from ours.
  return code(text).replaceAll("\\|", "\\ |").replaceAll("|", "\\|");
}

/** Code inside an HTML element, where Markdown is not read. */
export function htmlCode(text: string): string {
  return `<code>${escapeHtml(printable(text))}</code>`;
}

export function fenced(language: string, lines: readonly string[]): string {
  const text = lines.map(printable).join("\n");
  const fence = "`".repeat(Math.max(3, longestBacktickRun(text) + 1));
  return `${fence}${language}\n${text}\n${fence}`;
}

/** @param summary HTML. */
export function folded(summary: string, body: string): string {
  return `<details>\n<summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
