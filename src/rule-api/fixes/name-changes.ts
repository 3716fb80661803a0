// The changes that take a declaration's name away, or bring it back from a wrapper.
import { removeParamEntry } from "../../edit/doc-comments.js";
import { blanksBefore } from "../../edit/white-space.js";
import { firstIndexWhere } from "../../files/search.js";
import type { Span } from "../../files/source-file.js";
import { isWordCharacter } from "../../lexer/characters.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import type { Token } from "../../lexer/token.js";
import type { Change } from "../../model/change.js";
import type { ParameterStyle } from "../../model/finding.js";
import { headTextOf } from "../../semantics/names/head-text.js";
import type { Named } from "../../semantics/names/symbols.js";
import type { WrapperSite } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";

export type DroppedStyle = Exclude<ParameterStyle, "attribute">;

/** @param span The name, or the wrapper around it. */
export function dropName(span: Span | WrapperSite, name: Token, style: DroppedStyle, context: FileContext): Change {
  const { file } = context;
  const bounds = "bounds" in span ? span.bounds : "";
  const { text } = file.lexed.source;
  const { path } = file;
  const comments = commentsToKeep(span, file.lexed);
  if (style !== "unnamed" || comments.length > 0) {
    // `*/*x*/` reads as the end of a comment, and `&/*x*/` is hard on the eye.
    const space = /[\s(]/.test(text.charAt(startWithAttribute(span, context) - 1)) ? "" : " ";
    const own = { comment: [`/*${name.text}*/`], spaced: [`/* ${name.text} */`], unnamed: [] }[style];
    const written = [...own, ...comments];
    return { kind: "replace", path, start: span.start, end: span.end, text: space + written.join(" ") + bounds };
  }
  const blanks = blanksBefore(text, span.start);
  const start = /[\r\n]/.test(text.charAt(blanks - 1)) ? span.start : blanks;
  const [previous, next] = [text.charAt(start - 1), text.charAt(span.end)];
  const wouldJoin =
    (next === "=" && !isWordCharacter(previous.charCodeAt(0))) ||
    isWordCharacter(next.charCodeAt(0)) ||
    (next === "/" && previous === "*");
  return { kind: "replace", path, start, end: span.end, text: bounds || (wouldJoin ? " " : "") };
}

/** In `void *__unused p` and `void *UNUSED(p)` the attribute goes too, which would leave the name right after the `*`. */
function startWithAttribute({ start }: Span, { file: { lexed }, sites }: FileContext): number {
  const previous = lexed.tokenBefore(start);
  const site = sites[firstIndexWhere(sites, (one) => one.start >= start) - 1];
  const goes =
    site?.kind === "attribute" && (site.last === previous || site.wrapped?.start === start) && site.listLength === 1;
  return goes && /[*&]/.test(lexed.source.text.charAt(site.first.start - 1)) ? site.first.start : start;
}

export function unwrap({ start, end, name, bounds }: WrapperSite, { file }: FileContext): Change {
  const comments = commentsToKeep({ start, end }, file.lexed).map((text) => ` ${text}`);
  return { kind: "replace", path: file.path, start, end, text: name.text + bounds + comments.join("") };
}

/** Takes out the `\param` entries of the names that only a wrapper's pasting made. */
export function aliasEntries(site: WrapperSite | undefined, named: Named): Change[] {
  const { lexed } = named.file;
  return aliasesOf(site).flatMap((alias) => removeParamEntry(lexed, headTextOf(named), alias));
}

export function aliasesOf(site: WrapperSite | undefined): string[] {
  return site?.wrapper.aliases.map((pattern) => pattern.replace(/\$0\$/g, () => site.name.text)) ?? [];
}

/** Without its line break, a `//` comment would take in the code after it. */
function commentsToKeep(span: Span, lexed: LexedFile): string[] {
  const texts = lexed.commentsIn(span).map((comment) => lexed.slice(comment));
  return texts.map((text) => (text.startsWith("//") ? text + lexed.source.endingAt(span.start) : text));
}
