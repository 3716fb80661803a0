import { posix } from "node:path";
import { listRootFiles, type RootFiles } from "../../files/root-files.js";
import { fileRoleOf, rolesIn, type TextRole } from "../../files/text-roles.js";
import { matchesIn, readText, type TextMatch } from "../../files/text-search.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import type { Project } from "../../semantics/project.js";

/** A place where some text of the root spells a name. */
export interface Mention extends TextMatch {
  readonly role: TextRole;
  /** The C or C++ file of the tree that it lies in, if that could be lexed. */
  readonly source: { readonly id: number; readonly lexed: LexedFile } | null;
}

export interface Mentions {
  readonly found: Mention[];
  /** What could become code, and could not be searched. */
  readonly unread: string[];
}

/** Searches all the text of the root: the word index knows neither comments, nor strings, nor other languages. */
export class RootText {
  #files: RootFiles | undefined;

  constructor(private readonly project: Project) {}

  search(pattern: RegExp): Mentions {
    const { root } = this.project.tree;
    const { paths, missing } = (this.#files ??= listRootFiles(root));
    const found: Mention[] = [];
    const unread = [...missing];
    for (const path of paths) {
      try {
        for (const mention of this.#mentionsIn(path, readText(`${root}/${path}`), pattern)) found.push(mention);
      } catch {
        unread.push(path);
      }
    }
    return { found, unread: unread.filter((path) => fileRoleOf(path) === "code") };
  }

  #mentionsIn(path: string, text: string, pattern: RegExp): Mention[] {
    const matches = matchesIn(path, text, pattern);
    if (matches.length === 0) return [];
    const { files, index } = this.project;
    const id = files.numberOf(path);
    const lexed = id < 0 ? null : files.consult(id);
    if (lexed && lexed.source.length > 0) {
      // An editor's unsaved text may differ from that on the disk.
      const own = lexed.source.text === text ? matches : matchesIn(path, lexed.source.text, pattern);
      return own.map((match) => ({ ...match, role: roleInSource(lexed, match), source: { id, lexed } }));
    }
    const name = posix.basename(path).toLowerCase();
    const isIncluded = index
      .including(name)
      .some((from) => index.includeTargets(from).some((target) => target.toLowerCase().endsWith(name)));
    const roleAt = rolesIn(path, text);
    return matches.flatMap((match) => {
      const role = isIncluded ? "code" : roleAt(match.offset);
      return role ? { ...match, role, source: null } : [];
    });
  }
}

function roleInSource(file: LexedFile, { offset }: TextMatch): TextRole {
  const isComment = offset < (file.commentBefore(offset)?.end ?? 0);
  return isComment && file.ambiguousLine === null ? "comment" : "code";
}
