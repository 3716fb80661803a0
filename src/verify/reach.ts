import type { Change } from "../model/change.js";
import type { Fix } from "../model/finding.js";
import type { VerifyStatus } from "../model/verification.js";
import type { Probes } from "./probes.js";

/** How much of a unit was compared. */
export type Depth = "whole" | "diagnostics" | "none";

/** Which fixes a compiler saw. */
export class Reach {
  readonly #units = new Map<object, { depth: Depth; readonly witnessed: readonly string[] }>();
  readonly #byDepth = new Map<Depth, ReadonlySet<string>>();

  constructor(private readonly probes: Probes) {}

  /** @param witnessed The probes that the unit showed, and the paths of the files with fixes that it read. */
  add(unit: object, depth: Depth, witnessed: readonly string[]): void {
    this.#units.set(unit, { depth, witnessed });
    this.#byDepth.clear();
  }

  discount(unit: object): void {
    this.add(unit, "none", this.#units.get(unit)?.witnessed ?? []);
  }

  outcomeOf({ changes }: Fix): VerifyStatus {
    const saw = (depth: Depth) => (change: Change) => this.probes.sawChange(change, this.#witnessedAt(depth));
    const read = (depth: Depth) => (change: Change) => this.#witnessedAt(depth).has(change.path);
    const wasChecked = (change: Change): boolean => saw("whole")(change) || saw("diagnostics")(change);
    if (changes.every(saw("whole"))) return "verified";
    if (changes.every(wasChecked)) return "diagnostics-only";
    if (changes.some(wasChecked)) return "partly-seen";
    if (changes.some(saw("none"))) return "unit-skipped";
    if (changes.some(read("whole")) || changes.some(read("diagnostics"))) return "inactive-branch";
    return changes.some(read("none")) ? "unit-skipped" : "no-unit";
  }

  #witnessedAt(depth: Depth): ReadonlySet<string> {
    const witnessed =
      this.#byDepth.get(depth) ??
      new Set([...this.#units.values()].flatMap((unit) => (unit.depth === depth ? unit.witnessed : [])));
    this.#byDepth.set(depth, witnessed);
    return witnessed;
  }
}
