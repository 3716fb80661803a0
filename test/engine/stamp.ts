import type { Fix } from "../../src/model/finding.js";

/** A fix that puts its id at the start of each of these files, in this order. */
export function stamp(id: string, paths: string[], requires?: string[]): Fix {
  const changes = paths.map((path) => ({ kind: "replace", path, start: 0, end: 0, text: `${id} ` }) as const);
  return { id, title: id, why: "", changes, requires };
}
