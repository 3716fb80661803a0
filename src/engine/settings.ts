import type { Tree } from "../files/tree.js";
import type { TreeSettings } from "../project/file-settings.js";

/** A run's options, checked and resolved. Plain data, so that it can be handed to a worker. */
export interface Settings extends TreeSettings {
  readonly tree: Tree;
  /** Only these macros' sites are taken, and only they are retired. `*` stands for any characters. Empty for all sites. */
  readonly macros: readonly string[];
  /** As `--define` takes them: `NAME(x)=(void)(x)`. */
  readonly defines: readonly string[];
  readonly retireMacros: boolean;
  /** Each fix comes with its other styles, among which a review can choose. */
  readonly offersStyles?: boolean;
  /** The program that lays out the changed lines: a name to find on the PATH, or an absolute path. Null for none. */
  readonly clangFormat: string | null;
  /** The most threads to use, the main one included. */
  readonly jobs: number;
  /** A file of the tree whose bytes come from an editor and not from the disk. */
  readonly overlay: { readonly path: string; readonly bytes: Uint8Array } | null;
}

export type OnProgress = (stage: string, done: number, total: number) => void;
