import { remembered } from "../files/remembered.js";
import type { Change } from "../model/change.js";
import type { Fix } from "../model/finding.js";
import type { VerifyStatus } from "../model/verification.js";
import type { Probes } from "./probes.js";

/** How much of a unit was compared. */
export type CheckDepth = "whole" | "diagnostics" | "none";

/** Which fixes a compiler saw. */
export class Coverage {
  readonly #units = new Map<object, { depth: CheckDepth; readonly seen: readonly string[] }>();
  readonly #byDepth = new Map<CheckDepth, ReadonlySet<string>>();

  constructor(private readonly probes: Probes) {}

  /** @param seen The probes that the unit showed, and the paths of the files with fixes that it read. */
  add(unit: object, depth: CheckDepth, seen: readonly string[]): void {
    this.#units.set(unit, { depth, seen });
    this.#byDepth.clear();
  }

  markUnchecked(unit: object): void {
    this.add(unit, "none", this.#units.get(unit)?.seen ?? []);
  }

  outcomeOf({ changes }: Fix): VerifyStatus {
    const saw = (depth: CheckDepth) => (change: Change) => this.probes.sawChange(change, this.#seenAt(depth));
    const read = (depth: CheckDepth) => (change: Change) => this.#seenAt(depth).has(change.path);
    const wasChecked = (change: Change): boolean => saw("whole")(change) || saw("diagnostics")(change);
    if (changes.every(saw("whole"))) return "verified";
    if (changes.every(wasChecked)) return "diagnostics-only";
    if (changes.some(wasChecked)) return "partly-seen";
    if (changes.some(saw("none"))) return "unit-skipped";
    if (changes.some(read("whole")) || changes.some(read("diagnostics"))) return "inactive-branch";
    return changes.some(read("none")) ? "unit-skipped" : "no-unit";
  }

  #seenAt(depth: CheckDepth): ReadonlySet<string> {
    return remembered(
      this.#byDepth,
      depth,
      () => new Set([...this.#units.values()].flatMap((unit) => (unit.depth === depth ? unit.seen : []))),
    );
  }
}
