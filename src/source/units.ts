import { isWide, toUnits, wideEncodingOf } from "./encoding.js";

/** A file's text as numbers, one for each of its characters. A loop reads these several times as fast as a string. */
export type Units = Buffer | Uint16Array;

const WIDE_CHARACTER = /[\u0100-\uffff]/;

export function unitsOfBytes(bytes: Buffer): Units {
  const encoding = wideEncodingOf(bytes) ?? "legacy";
  return isWide(encoding) ? wideUnits(toUnits(bytes, encoding)) : bytes;
}

export function unitsOfText(text: string): Units {
  return WIDE_CHARACTER.test(text) ? wideUnits(text) : Buffer.from(text, "latin1");
}

function wideUnits(text: string): Uint16Array {
  const units = new Uint16Array(text.length);
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  return units;
}

/** Zero past the end. */
export function unitAt(units: Units, at: number): number {
  return at < units.length ? (units[at] ?? 0) : 0;
}

/** A stretch of the text. */
export function textOf(units: Units, start: number, end: number): string {
  if (!(units instanceof Uint16Array)) return units.toString("latin1", start, end);
  return Array.from(units.subarray(start, end), (unit) => String.fromCharCode(unit)).join("");
}

/** The same, with UTF-8 decoded. */
export function readableTextOf(units: Units, start: number, end: number): string {
  return units instanceof Uint16Array ? textOf(units, start, end) : units.toString("utf8", start, end);
}

/** Past the byte-order mark. */
export function firstUnit(units: Units): number {
  if (unitAt(units, 0) === 0xfeff) return 1;
  return unitAt(units, 0) === 0xef && unitAt(units, 1) === 0xbb && unitAt(units, 2) === 0xbf ? 3 : 0;
}
