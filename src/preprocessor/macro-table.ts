import { ATTRIBUTE_INTRODUCERS, ATTRIBUTE_KEYWORDS } from "../lexer/attributes.js";
import { guardedName, isDead } from "../lexer/conditions.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { isInclude } from "../lexer/lexer.js";
import { type Branch, branchesAround, type Directive } from "../lexer/token.js";
import { isKeyword } from "../lexer/words.js";
import type { FileStore } from "../project/file-store.js";
import type { WordIndex } from "../project/word-index.js";
import { BUILT_IN, NEEDS_HEADER } from "./built-in.js";
import { type Definition, parseDefine, readDefinition } from "./definition.js";

/** A file's `#define`, `#undef` and `#include` lines. */
export interface MacroLines {
  readonly byName: ReadonlyMap<string, readonly Directive[]>;
  readonly includes: readonly Directive[];
  readonly guard: Branch | null;
}

/** Every definition of every macro, read from the files as it is asked for. */
export class MacroTable {
  readonly options = new Map<string, Definition[]>();
  readonly #mayBeMacro = new Map<string, boolean>();
  readonly #lines = new Map<number, MacroLines>();
  readonly #definitions = new Map<Directive, Definition | null>();
  readonly #builtIn = new Map<string, { library: string; text: string }[]>();
  readonly #parsedBuiltIn = new Map<string, Definition[]>();

  constructor(
    readonly files: FileStore,
    readonly index: WordIndex,
    defines: readonly string[],
  ) {
    for (const text of defines) {
      const definition = parseDefine(text, { kind: "option" });
      this.options.set(definition.name, [definition]);
    }
    for (const [library, texts] of Object.entries(BUILT_IN)) {
      for (const text of texts()) {
        const name = text.slice(0, text.search(/[(=]/));
        this.#builtIn.set(name, [...(this.#builtIn.get(name) ?? []), { library, text }]);
      }
    }
  }

  get builtInNames(): string[] {
    return [...this.#builtIn.keys()];
  }

  /** `#define __attribute__(x)` and `#define inline` stand in for what a compiler lacks. They change no meaning. */
  mayBeMacro(name: string): boolean {
    const known = this.#mayBeMacro.get(name);
    if (known !== undefined) return known;
    const isReserved = isKeyword(name) || ATTRIBUTE_INTRODUCERS.has(name) || ATTRIBUTE_KEYWORDS.has(name);
    const isDefined = this.index.defining(name).length > 0 || this.#builtIn.has(name) || this.options.has(name);
    this.#mayBeMacro.set(name, isDefined && !isReserved);
    return isDefined && !isReserved;
  }

  builtIn(name: string): readonly Definition[] {
    const known = this.#parsedBuiltIn.get(name);
    if (known) return known;
    const header = NEEDS_HEADER.get(name);
    const applies = !header || this.index.includesMatch(header);
    const entries = applies ? (this.#builtIn.get(name) ?? []) : [];
    const definitions = entries.map(({ library, text }) => parseDefine(text, { kind: "built-in", library }));
    this.#parsedBuiltIn.set(name, definitions);
    return definitions;
  }

  linesOf(file: number): MacroLines {
    const lines = this.#lines.get(file) ?? readLines(this.files.lexOnce(file));
    this.#lines.set(file, lines);
    return lines;
  }

  /** The `#define` and `#undef` lines for a name in one file. */
  linesFor(name: string, file: number): readonly Directive[] {
    return this.linesOf(file).byName.get(name) ?? [];
  }

  /** Null for an `#undef`, a malformed line, or one under `#if 0`. */
  definitionAt(file: number, directive: Directive): Definition | null {
    let definition = this.#definitions.get(directive);
    if (definition !== undefined) return definition;
    const branches = branchesAround(directive.branch).filter((branch) => branch !== this.linesOf(file).guard);
    const isLive = directive.name === "define" && !isDead(directive.branch);
    definition = isLive ? readDefinition(directive, { kind: "file", file, directive, branches }) : null;
    this.#definitions.set(directive, definition);
    return definition;
  }

  definedIn(name: string, files: readonly number[]): Definition[] {
    const definitions: Definition[] = [];
    for (const file of files) {
      for (const line of this.linesFor(name, file)) {
        const definition = this.definitionAt(file, line);
        if (definition) definitions.push(definition);
      }
    }
    return definitions;
  }

  inProject(name: string): Definition[] {
    return this.definedIn(name, this.index.defining(name));
  }
}

function readLines(file: LexedFile): MacroLines {
  const byName = new Map<string, Directive[]>();
  for (const directive of file.directives) {
    const name = directive.name === "define" || directive.name === "undef" ? directive.operand : "";
    if (name === "") continue;
    const lines = byName.get(name);
    if (lines) lines.push(directive);
    else byName.set(name, [directive]);
  }
  return { byName, includes: file.directives.filter(isInclude), guard: includeGuardOf(file) };
}

/** The `#ifndef X`, `#define X` … `#endif` around all of a file's code. */
export function includeGuardOf(file: LexedFile): Branch | null {
  const guards = file.conditionals.filter(({ parent }) => parent === null).map(({ branches }) => branches[0]);
  const guard = guards.find((branch) => {
    if (!branch || branch.open.before > 0 || (branch.close?.before ?? Infinity) < file.tokens.length) return false;
    const name = guardedName(branch);
    const inside =
      name === null ? [] : file.directivesIn({ start: branch.open.end, end: branch.close?.start ?? Infinity });
    const define = inside.find((directive) => directive.name === "define" && directive.branch === branch);
    return define?.operand === name && define.peek(1).every(({ kind }) => kind === "number");
  });
  return guard ?? null;
}
