import { remembered } from "../files/remembered.js";
import { firstIndexWhere } from "../files/search.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { looksLikeMacro } from "../lexer/words.js";
import { Cache, type CachedValues } from "../model/cache.js";
import { type IncludeGraph, includeTargetOf } from "../project/includes.js";
import { type Definition, isDefault } from "./definition.js";
import type { MacroTable } from "./macro-table.js";
import { definitionsLeftBy, liveDefinitions, type MacroPlace } from "./live-definitions.js";
import { isAlsoAName } from "./missing-macros.js";

/** The definitions that count for a name at some place. Equal ones are one object, so results can be shared. */
export interface Macro {
  readonly name: string;
  readonly definitions: readonly Definition[];
  /** `project`: no definition is known to be included, so these are all that the project has. */
  readonly source: "option" | "reach" | "project" | "built-in";
  readonly cached: CachedValues;
  /** Whether the project has a function or a type of this name where the macro is missing. */
  isAlsoAName(): boolean;
}

const plainToo = new Cache<null, Macro>();

/** The same definitions, for a place at which the word may as well be an ordinary name. */
export function orPlainName(macro: Macro): Macro {
  return plainToo.get(macro, null, () => ({ ...macro, source: "project", cached: new Map(), isAlsoAName: () => true }));
}

/** The macros at one place; null for a name that is none. */
export type Lookup = (name: string) => Macro | null;

/** Finds the definitions that count at each place of the project. */
export class MacroScopes {
  readonly #interned = new Map<string, Macro[]>();
  readonly #anywhere = new Map<string, Macro | null>();

  constructor(
    readonly table: MacroTable,
    readonly includes: IncludeGraph,
  ) {}

  /** Every definition that the project has, wherever it stands. */
  readonly anywhere: Lookup = (name) => {
    const { table } = this;
    if (!table.mayBeMacro(name)) return null;
    const known = this.#anywhere.get(name);
    if (known !== undefined) return known;
    const macro = this.#option(name) ?? this.#intern(name, table.inProject(name), "project") ?? this.#builtIn(name);
    this.#anywhere.set(name, macro);
    return macro;
  };

  find(name: string, place: MacroPlace): Macro | null {
    const { table, includes } = this;
    const option = this.#option(name);
    if (option) return option;
    const definers = table.index.defining(name);
    const reached = definers.filter(
      (file) => includes.reaches(place.file, file) && table.linesFor(name, file).length > 0,
    );
    const needsOrder = reached.some(
      (file) => file === place.file || table.linesFor(name, file).some((line) => line.name !== "define"),
    );
    const live = needsOrder ? liveDefinitions(table, includes, name, reached, place) : table.definedIn(name, reached);
    // A macro's body is expanded where it is used, so it sees the definitions below it too.
    const seen = live.length === 0 && place.isInDirective ? table.definedIn(name, reached) : live;
    const isReached = new Set(reached);
    const others = definers.filter((file) => !isReached.has(file));
    if (seen.length > 0) return this.#intern(name, [...seen, ...this.#overriding(seen, others, place.file)], "reach");
    if (table.definedIn(name, reached).length > 0 && includes.isUnit(place.file)) return this.#builtIn(name);
    const isGiven = !looksLikeMacro(name) && others.length > 0 && this.#isDefinedByIncluders(name, others, place.file);
    return this.#intern(name, table.definedIn(name, others), isGiven ? "reach" : "project") ?? this.#builtIn(name);
  }

  /** Whether each includer of a header has made or included a definition first, as a library's one public header does. */
  #isDefinedByIncluders(name: string, definers: readonly number[], header: number): boolean {
    const { table, includes } = this;
    const namesIt = (file: number): boolean => definers.includes(file) && table.linesFor(name, file).length > 0;
    const hasDefined = (includer: number): boolean => {
      const lines = table.linesOf(includer).includes;
      const targets = lines.map((line) => includes.resolve(includer, includeTargetOf(line)));
      const own = targets.findIndex((files) => files.includes(header));
      const above = namesIt(includer)
        ? table.linesFor(name, includer).filter(({ start }) => start < (lines[own]?.start ?? 0))
        : null;
      if (above) return above.at(-1)?.name === "define";
      const [last, ...more] = targets.findLast((files, i) => i < own && files.some(namesIt)) ?? [];
      return last !== undefined && more.length === 0 && definitionsLeftBy(table, name, last).length > 0;
    };
    const includers = includes.isUnit(header) ? [] : includes.includersOf(header);
    return includers.length > 0 && includers.every(hasDefined);
  }

  /** A definition under `#ifndef NAME` gives way to one that a file has made before it includes the header. */
  #overriding(seen: readonly Definition[], others: readonly number[], header: number): Definition[] {
    const { table, includes } = this;
    const [first] = seen;
    if (!first || others.length === 0 || !seen.every(isDefault) || includes.includersOf(header).length === 0) return [];
    const { name } = first;
    const earlier = others.filter((file) => includes.shareIncluder(file, header));
    return earlier.flatMap((file) =>
      includes.reaches(file, header) ? table.definedIn(name, [file]) : definitionsLeftBy(table, name, file),
    );
  }

  #option(name: string): Macro | null {
    return this.#intern(name, this.table.options.get(name) ?? [], "option");
  }

  #builtIn(name: string): Macro | null {
    return this.#intern(name, this.table.builtIn(name), "built-in");
  }

  #intern(name: string, definitions: readonly Definition[], source: Macro["source"]): Macro | null {
    if (definitions.length === 0) return null;
    const known = this.#interned.get(name) ?? [];
    this.#interned.set(name, known);
    const isSame = (macro: Macro): boolean =>
      macro.source === source &&
      macro.definitions.length === definitions.length &&
      macro.definitions.every((definition, i) => definition === definitions[i]);
    const isName = (): boolean => isAlsoAName(name, definitions, this.table);
    return (
      known.find(isSame) ??
      (known[known.length] = { name, definitions, source, cached: new Map(), isAlsoAName: isName })
    );
  }
}

/** The macros at the places of one file. */
export interface FileMacros {
  at(offset: number, name: string): Macro | null;
}

export class MacrosInFile implements FileMacros {
  /** Below the last #include, a name that the file does not define itself is the same everywhere. */
  readonly #belowIncludes = new Map<string, Macro | null>();
  readonly #byPlace = new Map<string, Macro | null>();
  /** The other names that were asked for at the last offset. All tokens of one expansion have the same. */
  readonly #atLastOffset = new Map<string, Macro | null>();
  #lastOffset = -1;
  #lastInclude = Infinity;

  constructor(
    private readonly scopes: MacroScopes,
    private readonly file: number,
    private readonly lexed: LexedFile,
  ) {}

  at(offset: number, name: string): Macro | null {
    const known = offset > this.#lastInclude ? this.#belowIncludes.get(name) : undefined;
    if (known !== undefined || !this.scopes.table.mayBeMacro(name)) return known ?? null;
    if (offset !== this.#lastOffset) this.#atLastOffset.clear();
    this.#lastOffset = offset;
    let macro = this.#atLastOffset.get(name);
    if (macro === undefined) this.#atLastOffset.set(name, (macro = this.#lookUp(offset, name)));
    return macro;
  }

  #lookUp(offset: number, name: string): Macro | null {
    const { scopes, file, lexed } = this;
    this.#lastInclude = lexed.includes.at(-1)?.start ?? -1;
    const isBelowIncludes = offset > this.#lastInclude;
    const lines = scopes.table.index.defining(name).includes(file) ? scopes.table.linesFor(name, file) : [];
    if (lines.length === 0 && isBelowIncludes) {
      const macro = scopes.find(name, { file, offset, branch: null, isInDirective: false, isBelowIncludes });
      this.#belowIncludes.set(name, macro);
      return macro;
    }
    const isInDirective = lexed.directiveAt(offset) !== undefined;
    const branch = lines.length > 0 ? lexed.branchAt(offset) : null;
    const included = firstIndexWhere(lexed.includes, ({ start }) => start >= offset);
    const key = `${name} ${included} ${firstIndexWhere(lines, ({ start }) => start >= offset)} ${branch?.open.start} ${isInDirective}`;
    return remembered(this.#byPlace, key, () =>
      scopes.find(name, { file, offset, branch, isInDirective, isBelowIncludes }),
    );
  }
}
