import type { Report } from "./report.js";

export type Format = (report: Report) => string | Buffer;

/** A format is loaded only when it is asked for, to keep the start quick. */
export const FORMATS = {
  pretty: async () => (await import("./pretty.js")).pretty,
  diff: async () => (await import("./diff.js")).diff,
  json: async () => (await import("./json.js")).json,
} as const satisfies Record<string, () => Promise<Format>>;

export type FormatName = keyof typeof FORMATS;
