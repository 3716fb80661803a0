import type { SourceFile, Span } from "../../files/source-file.js";
import { LexedFile } from "../../lexer/lexed-file.js";
import type { Directive } from "../../lexer/token.js";
import type { TextEdit } from "../edit-builder.js";

/** A token, or the `#` of a directive: what formatting must leave as it is. */
interface Anchor extends Span {
  readonly text: string;
}

/** What may come and go between tokens: white space, backslashes, and the marks of a comment that is wrapped. */
const LAYOUT = /[\s\\/*!]+/g;

export type LayoutChange = { readonly edits: TextEdit[] } | { readonly differsAtLine: number };

/** The edits between tokens that turn one file into the other, or the first line at which more than layout differs. */
export function layoutChange(before: SourceFile, after: SourceFile): LayoutChange {
  const [old, fresh] = [anchorsOf(before), anchorsOf(after)];
  const edits: TextEdit[] = [];
  for (const [index, anchor] of old.entries()) {
    const gap = { start: old[index - 1]?.end ?? 0, end: anchor.start };
    const oldText = before.text.slice(gap.start, gap.end);
    const text = after.text.slice(fresh[index - 1]?.end ?? 0, fresh[index]?.start);
    const isSame = text === oldText || text.replace(LAYOUT, "") === oldText.replace(LAYOUT, "");
    if (!isSame || fresh[index]?.text !== anchor.text) return { differsAtLine: before.lineAt(anchor.start).number };
    if (text !== oldText) edits.push({ ...gap, text });
  }
  return { edits };
}

function anchorsOf(source: SourceFile): Anchor[] {
  const { tokens, directives } = new LexedFile(source);
  const end = { start: source.text.length, end: source.text.length, text: "" };
  const anchors: Anchor[] = [...tokens.slice(0, Infinity), ...directives.flatMap(directiveAnchors), end];
  return anchors.sort((a, b) => a.start - b.start);
}

function directiveAnchors({ name, start, tokens }: Directive): Anchor[] {
  const [macro, next] = tokens;
  // A space after the name would turn the parameters into the body.
  const takesParameters = name === "define" && next?.text === "(" && next.start === macro?.end;
  const opening = { start, end: start + 1, text: `#${name} ${tokens.length}${takesParameters ? "()" : ""}` };
  return [opening, ...tokens];
}
