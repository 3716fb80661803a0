import type { Report } from "./report.js";

export type Format = (report: Report) => string | Buffer;

/** A format is loaded only when it is asked for, to keep the start quick. */
export const FORMATS = {
  pretty: async () => (await import("./pretty.js")).pretty,
  diff: async () => (await import("./diff.js")).diff,
  json: async () => (await import("./json.js")).json,
  markdown: async () => (await import("./markdown.js")).markdown,
  sarif: async () => (await import("./sarif.js")).sarif,
  github: async () => (await import("./github.js")).github,
  gitlab: async () => (await import("./gitlab.js")).gitlab,
  rdjson: async () => (await import("./rdjson.js")).rdjson,
  html: async () => (await import("./html/html.js")).html,
} as const satisfies Record<string, () => Promise<Format>>;

export type FormatName = keyof typeof FORMATS;
