import type { Fix } from "../model/finding.js";
import type { SourceFile } from "../files/source-file.js";
import { type Failure, mayBeChance } from "./failure.js";
import { suspectsAmong } from "./suspects.js";

/** Builds with exactly these fixes. Null means that they pass. */
export type Judge = (fixes: readonly Fix[]) => Promise<Failure | null>;

export type Sifting =
  /** `passed` was judged as a whole. Each guilty fix failed when it was added to a set that passed. */
  | { readonly kind: "sifted"; readonly passed: readonly Fix[]; readonly guilty: ReadonlyMap<Fix, Failure> }
  /** It passed with no fix at first, and now it does not: its failures say nothing of the fixes. */
  | { readonly kind: "unsteady"; readonly failure: Failure };

/** Finds the fixes at fault, with one trial when there is none. The judge must have passed the empty set. */
export async function bisect(
  fixes: readonly Fix[],
  judge: Judge,
  files: ReadonlyMap<string, SourceFile>,
): Promise<Sifting> {
  const guilty = new Map<Fix, Failure>();
  let passed: readonly Fix[] = [];
  let unsteady: Failure | null = null;

  async function tryAdding(added: readonly Fix[]): Promise<Failure | null> {
    const failure = await judge([...passed, ...added]);
    if (!failure) passed = [...passed, ...added];
    return failure;
  }

  /** `failure` is what `passed` gave with `candidates`. */
  async function narrow(candidates: readonly Fix[], failure: Failure): Promise<void> {
    const [first] = candidates;
    if (first && candidates.length === 1) {
      if (mayBeChance(failure) && !(await tryAdding(candidates))) return;
      // Nothing has passed since the start, so the build itself may be at fault.
      if (passed.length === 0 && guilty.size === 0) unsteady = await judge([]);
      guilty.set(first, failure);
      return;
    }
    const suspects = new Set(suspectsAmong(candidates, failure, files));
    const others = candidates.filter((fix) => !suspects.has(fix));
    const othersFailure = await tryAdding(others);
    if (othersFailure) await narrow(others, othersFailure);
    if (unsteady) return;
    const suspectsFailure = othersFailure ? await tryAdding([...suspects]) : failure;
    if (suspectsFailure) await narrow([...suspects], suspectsFailure);
  }

  const failure = fixes.length > 0 ? await tryAdding(fixes) : null;
  if (failure) await narrow(fixes, failure);
  return unsteady ? { kind: "unsteady", failure: unsteady } : { kind: "sifted", passed, guilty };
}
