import type { Fix } from "../model/finding.js";
import type { SourceFile } from "../files/source-file.js";
import { type Failure, mayBeChance } from "./failure.js";
import { likelyCausesAmong } from "./likely-causes.js";

/** Builds with exactly these fixes. Null means that they pass. */
export type BuildWithFixes = (fixes: readonly Fix[]) => Promise<Failure | null>;

export type BisectResult =
  /** `passed` was built as a whole. Each failing fix failed when it was added to a set that passed. */
  | { readonly kind: "done"; readonly passed: readonly Fix[]; readonly failing: ReadonlyMap<Fix, Failure> }
  /** It passed with no fix at first, and now it does not: its failures say nothing of the fixes. */
  | { readonly kind: "flaky"; readonly failure: Failure };

/** Finds the fixes at fault, with one trial when there is none. The build must have passed with no fix. */
export async function bisect(
  fixes: readonly Fix[],
  build: BuildWithFixes,
  files: ReadonlyMap<string, SourceFile>,
): Promise<BisectResult> {
  const failing = new Map<Fix, Failure>();
  let passed: readonly Fix[] = [];
  let flaky: Failure | null = null;

  async function tryAdding(added: readonly Fix[]): Promise<Failure | null> {
    const failure = await build([...passed, ...added]);
    if (!failure) passed = [...passed, ...added];
    return failure;
  }

  /** `failure` is what `passed` gave with `candidates`. */
  async function narrow(candidates: readonly Fix[], failure: Failure): Promise<void> {
    const [first] = candidates;
    if (first && candidates.length === 1) {
      if (mayBeChance(failure) && !(await tryAdding(candidates))) return;
      // Nothing has passed since the start, so the build itself may be at fault.
      if (passed.length === 0 && failing.size === 0) flaky = await build([]);
      failing.set(first, failure);
      return;
    }
    const likely = new Set(likelyCausesAmong(candidates, failure, files));
    const others = candidates.filter((fix) => !likely.has(fix));
    const othersFailure = await tryAdding(others);
    if (othersFailure) await narrow(others, othersFailure);
    if (flaky) return;
    const likelyFailure = othersFailure ? await tryAdding([...likely]) : failure;
    if (likelyFailure) await narrow([...likely], likelyFailure);
  }

  const failure = fixes.length > 0 ? await tryAdding(fixes) : null;
  if (failure) await narrow(fixes, failure);
  return flaky ? { kind: "flaky", failure: flaky } : { kind: "done", passed, failing };
}
