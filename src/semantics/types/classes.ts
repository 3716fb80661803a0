import { classHeadOf, type Located } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";
import { type ResolvedType, resolveType, resolveWrittenName, type Typed, type StatementInFile } from "./types.js";

const MOST_BASES = 100;

export function basesOf(file: ParsedFile, located: Located): ResolvedType[] {
  return eachBaseOf({ file, located }).flat();
}

/** What a type may be, with all the bases of those classes. */
export function withBases(typed: Typed): ResolvedType[] {
  const types = resolveType(typed);
  for (const type of types) {
    if (types.length > MOST_BASES) return [...types, { kind: "unknown" }];
    if (type.kind === "class" && type.definition) types.push(...basesOf(type.definition.file, type.definition.located));
  }
  return types;
}

/** For each base, the types that its name may mean. */
export function eachBaseOf({ file, located }: StatementInFile): ResolvedType[][] {
  const bases = classHeadOf(located.statement)?.bases ?? [];
  return bases.map((name) => (name ? resolveWrittenName(name, located, file) : [{ kind: "unknown" }]));
}
