import { basename } from "node:path";
import { startOf } from "../model/change.js";
import type { Fix } from "../model/finding.js";
import type { SourceFile } from "../files/source-file.js";
import type { Failure } from "./failure.js";

/**
 * Some of two or more fixes, never all or none, that are the likeliest cause of a failure.
 * Hints only save compiles: no fix is held back on a hint.
 */
export function likelyCausesAmong(
  fixes: readonly Fix[],
  failure: Failure,
  files: ReadonlyMap<string, SourceFile>,
): Fix[] {
  // A log's paths are relative to folders that we may not know.
  const places = new Set(failure.places.map(({ path, line }) => `${basename(path)}:${line}`));
  const fileNames = new Set(failure.places.map(({ path }) => basename(path)));
  const names = new Set(failure.names);
  const linesOf = (fix: Fix): { name: string; number: number; text: string }[] =>
    fix.changes.flatMap((change) => {
      const file = files.get(change.path);
      if (!file) return [];
      const { number, start, end } = file.lineAt(startOf(change));
      return { name: basename(file.path), number, text: file.text.slice(start, end) };
    });

  const hints: ((fix: Fix) => boolean)[] = [
    // These can only be tried once the fixes that they require have passed.
    (fix) => (fix.requires?.length ?? 0) > 0,
    (fix) => linesOf(fix).some(({ name, number }) => places.has(`${name}:${number}`)),
    (fix) => linesOf(fix).some(({ text }) => text.match(/\w+/g)?.some((word) => names.has(word))),
    (fix) => linesOf(fix).some(({ name }) => fileNames.has(name)),
  ];
  for (const hint of hints) {
    const likely = fixes.filter(hint);
    if (likely.length > 0 && likely.length < fixes.length) return likely;
  }
  return fixes.slice(fixes.length >> 1);
}
