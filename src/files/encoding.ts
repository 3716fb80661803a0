import { isUtf8 } from "node:buffer";

/** `legacy` is any code page that extends ASCII: Windows-1252, GBK, Shift-JIS and their kin. */
export type Encoding = "utf-8" | "legacy" | "utf-16le" | "utf-16be";

export function isWide(encoding: Encoding): boolean {
  return encoding === "utf-16le" || encoding === "utf-16be";
}

/** The byte order of a UTF-16 file, told by its mark or by the zero halves of its first ASCII characters. */
export function wideEncodingOf(bytes: Uint8Array): Encoding | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length < 4) return null;
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0) return "utf-16le";
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 && bytes[3] !== 0) return "utf-16be";
  return null;
}

export function encodingOf(bytes: Uint8Array): Encoding {
  return wideEncodingOf(bytes) ?? (isUtf8(bytes) ? "utf-8" : "legacy");
}

/** One character for each code unit: a byte, or two bytes of UTF-16. Nothing is lost, whatever the bytes are. */
export function toUnits(bytes: Buffer, encoding: Encoding): string {
  if (!isWide(encoding)) return bytes.toString("latin1");
  const whole = bytes.subarray(0, bytes.length & ~1);
  return (encoding === "utf-16be" ? Buffer.from(whole).swap16() : whole).toString("utf16le");
}

/** The same, when it does not matter which encoding extends ASCII. */
export function unitsOf(bytes: Buffer): string {
  return toUnits(bytes, wideEncodingOf(bytes) ?? "legacy");
}

export function fromUnits(units: string, encoding: Encoding): Buffer {
  if (!isWide(encoding)) return Buffer.from(units, "latin1");
  const bytes = Buffer.from(units, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

/** Shift-JIS, then GBK and Big5. */
export const DOUBLE_BYTE_CHARACTERS = [/[\x81-\x9f\xe0-\xfc][\x40-\xfc]/g, /[\x81-\xfe][\x40-\xfe]/g];

/**
 * In a double-byte code page a character's second byte can be a backslash, which in a one-byte page escapes a quote or
 * joins two lines. Gives the bytes without those backslashes, once for each such page that reads the file differently.
 */
export function doubleByteReadingsOf(bytes: Buffer): Buffer[] {
  if (encodingOf(bytes) !== "legacy") return [];
  const text = bytes.toString("latin1");
  if (!/[\x81-\xfe]\\/.test(text)) return [];
  const readings = DOUBLE_BYTE_CHARACTERS.map((page) => text.replace(page, (pair) => pair.replace("\\", "\xff")));
  return [...new Set(readings)].flatMap((reading) => (reading === text ? [] : [Buffer.from(reading, "latin1")]));
}

/** How many units the byte-order mark takes. */
export function markLength(units: string): number {
  if (units.startsWith("\xef\xbb\xbf")) return 3;
  return units.startsWith("\ufeff") ? 1 : 0;
}
