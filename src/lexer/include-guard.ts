import { guardedName } from "./conditions.js";
import type { Branch, Conditional, Directive } from "./token.js";

/**
 * The `#ifndef X`, `#define X` … `#endif` around all of a file's code.
 * @param firstDefineIn The first `#define` that lies directly in a branch.
 */
export function findIncludeGuard(
  conditionals: readonly Conditional[],
  tokenCount: number,
  firstDefineIn: (branch: Branch) => Directive | undefined,
): Branch | null {
  const isGuard = (branch: Branch): boolean => {
    if (branch.open.before > 0 || (branch.close?.before ?? Infinity) < tokenCount) return false;
    const name = guardedName(branch);
    const define = name === null ? undefined : firstDefineIn(branch);
    return define?.operand === name && define.peek(1).every(({ kind }) => kind === "number");
  };
  return conditionals.flatMap(({ parent, branches }) => (parent ? [] : (branches[0] ?? []))).find(isGuard) ?? null;
}
