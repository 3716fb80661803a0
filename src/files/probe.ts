import { closeSync, lstatSync, openSync, readdirSync, readFileSync, readSync, type Stats, statSync } from "node:fs";
import { markLength, toUnits, wideEncodingOf } from "./encoding.js";
import { LIMITS } from "./limits.js";
import { orNull } from "./or-null.js";

/** What a path leads to, or null when it is missing, dangles, loops or may not be looked at. */
export function statsOf(path: string): Stats | null {
  return orNull(() => statSync(path, { throwIfNoEntry: false })) ?? null;
}

export function isSymbolicLink(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
}

/** UTF-8 or UTF-16 as text, without its byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const wide = wideEncodingOf(bytes);
  const text = wide ? toUnits(bytes, wide) : bytes.toString();
  return text.slice(markLength(text));
}

/** The text of a file that a run can do without. It is empty for what cannot be read, and for a pipe, which would block. */
export function optionalText(path: string): string {
  const stats = statsOf(path);
  if (!stats?.isFile() || stats.size > LIMITS.fileBytes) return "";
  return orNull(() => decodeText(readFileSync(path))) ?? "";
}

const C_OPENING =
  /^\s*(?:\/[/*]|#[ \t]*(?:include[ \t]*["<]|(?:ifn?def|define)[ \t]+[A-Z_]|pragma\b|if[ \t]+!?defined)|[A-Z_][A-Z\d_]*\(\s*[A-Za-z_"])/;
const opening = Buffer.alloc(128);

/** Whether a file starts with a comment, a directive or a macro call of C, as headers do and scripts, programs and prose do not. */
export function startsLikeHeader(path: string): boolean {
  const descriptor = orNull(() => openSync(path, "r"));
  if (descriptor === null) return false;
  const length = orNull(() => readSync(descriptor, opening)) ?? 0;
  closeSync(descriptor);
  return C_OPENING.test(decodeText(opening.subarray(0, length)));
}

/** Sorted. None for a folder that cannot be listed. */
export function entriesIn(folder: string): string[] {
  return orNull(() => readdirSync(folder).sort()) ?? [];
}
