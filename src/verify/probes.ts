import { remembered } from "../files/remembered.js";
import { type Change, startOf } from "../model/change.js";
import type { Fix } from "../model/finding.js";
import type { SourceFile } from "../files/source-file.js";
import { fileAt } from "../model/migration.js";
import { lexFile } from "../lexer/lexed-file.js";
import type { Branch } from "../lexer/token.js";
import { editedSlice, inOrder } from "../edit/edit-builder.js";

const PROBE = /stdattr_probe_\d+/g;

/** The probes that came through the preprocessor. */
export function probesIn(preprocessed: string): string[] {
  // A match would keep the whole text alive.
  return [...new Set(preprocessed.match(PROBE))].map((probe) => Buffer.from(probe).toString());
}

/** Tells which `#if` branches a compiler takes: each that holds a change gets a word of its own, its probe. */
export class Probes {
  readonly #words = new Map<Branch, string>();
  /** Each change's probe, or its file's path when it lies in no branch. */
  readonly #probeOfChange = new Map<Change, string>();
  /** By path, every file that a fix changes: its bytes as they are now, with the probes. */
  readonly files = new Map<string, Buffer>();

  constructor(files: ReadonlyMap<string, SourceFile>, fixes: readonly Fix[]) {
    const branches = new Map<SourceFile, Set<Branch>>();
    for (const change of fixes.flatMap((fix) => fix.changes)) {
      const file = fileAt({ files }, change.path);
      const probed = branches.get(file) ?? new Set();
      const branch = lexFile(file).branchAt(startOf(change));
      branches.set(file, branch ? probed.add(branch) : probed);
      this.#probeOfChange.set(change, branch ? this.#wordOf(branch) : change.path);
    }
    for (const [file, probed] of branches) this.files.set(file.path, this.#withProbes(file, probed));
  }

  /** @param seen The probes that were found, and the paths of the files that were read. */
  sawChange(change: Change, seen: ReadonlySet<string>): boolean {
    return seen.has(this.#probeOfChange.get(change) ?? "");
  }

  #wordOf(branch: Branch): string {
    return remembered(this.#words, branch, () => `stdattr_probe_${this.#words.size}`);
  }

  /** A probe ends its branch. Above an `#include`, it would hide that GCC takes a precompiled header there. */
  #withProbes(file: SourceFile, branches: ReadonlySet<Branch>): Buffer {
    const probes = [...branches].map((branch) => {
      const end = branch.close?.start ?? file.text.length;
      return { start: end, end, text: ` ${this.#wordOf(branch)}\n` };
    });
    // The last line makes the copy differ. Else `#pragma once` would let GCC skip the real file and hide the way to it.
    return file.encode(`${editedSlice(file.text, 0, file.text.length, inOrder(probes))}\n`);
  }
}
