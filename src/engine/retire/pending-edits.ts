import { remembered } from "../../files/remembered.js";
import { renderChanges, type Rewrite } from "../../edit/render.js";
import type { Change } from "../../model/change.js";
import type { Fix } from "../../model/finding.js";
import type { Project } from "../../semantics/project.js";

/** What some fixes will make of each file. A file is rendered only when it is asked about. */
export class PendingEdits {
  readonly #changes = new Map<string, Change[]>();
  readonly #rewrites = new Map<string, Rewrite | undefined>();

  constructor(
    private readonly project: Project,
    fixes: readonly Fix[],
  ) {
    this.add(fixes);
  }

  add(fixes: readonly Fix[]): void {
    for (const change of fixes.flatMap(({ changes }) => changes)) {
      remembered(this.#changes, change.path, () => []).push(change);
      this.#rewrites.delete(change.path);
    }
  }

  /** Undefined for a file that no fix edits. */
  rewriteOf(path: string): Rewrite | undefined {
    const changes = this.#changes.get(path);
    if (changes && !this.#rewrites.has(path)) {
      const { files } = this.project;
      const sources = new Map([[path, files.consult(files.numberOf(path)).source]]);
      this.#rewrites.set(path, renderChanges(sources, changes)[0]);
    }
    return this.#rewrites.get(path);
  }

  /** Whether the text at an offset will be gone. */
  removes({ path, offset }: { readonly path: string; readonly offset: number }): boolean {
    return this.rewriteOf(path)?.edits.some(({ start, end }) => start <= offset && offset < end) ?? false;
  }
}
