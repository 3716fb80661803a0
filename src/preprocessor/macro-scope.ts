import { firstIndexWhere } from "../files/search.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { isInclude } from "../lexer/lexer.js";
import type { CachedValues } from "../model/cache.js";
import type { IncludeGraph } from "../project/includes.js";
import type { Definition } from "./definition.js";
import type { MacroTable } from "./macro-table.js";
import { liveDefinitions, type MacroPlace } from "./live-definitions.js";

/** The definitions that count for a name at some place. Equal ones are one object, so results can be shared. */
export interface Macro {
  readonly name: string;
  readonly definitions: readonly Definition[];
  /** `project`: no definition can be reached by `#include`, so these are all that the project has. */
  readonly source: "option" | "reach" | "project" | "built-in";
  readonly cached: CachedValues;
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

  /** The lookups for the places of one file. */
  inFile(file: number, lexed: LexedFile): (offset: number) => Lookup {
    const { table } = this;
    const everywhere = new Map<string, Macro | null>();
    const byPlace = new Map<string, Macro | null>();
    let includeStarts: number[] | undefined;
    const lookUp = (name: string, offset: number): Macro | null => {
      if (!table.mayBeMacro(name)) return null;
      includeStarts ??= lexed.directives.filter(isInclude).map(({ start }) => start);
      // Below the last #include, a name that the file does not define itself is the same everywhere.
      const isBelowIncludes = offset > (includeStarts.at(-1) ?? -1);
      const known = isBelowIncludes ? everywhere.get(name) : undefined;
      if (known !== undefined) return known;
      const lines = table.index.defining(name).includes(file) ? table.linesFor(name, file) : [];
      if (lines.length === 0 && isBelowIncludes) {
        const macro = this.#find(name, { file, offset, branch: null, isInDirective: false, isBelowIncludes });
        everywhere.set(name, macro);
        return macro;
      }
      const isInDirective = lexed.directiveAt(offset) !== undefined;
      const branch = lines.length > 0 ? lexed.branchAt(offset) : null;
      const included = firstIndexWhere(includeStarts, (start) => start >= offset);
      const key = `${name} ${included} ${firstIndexWhere(lines, ({ start }) => start >= offset)} ${branch?.open.start} ${isInDirective}`;
      let macro = byPlace.get(key);
      if (macro === undefined)
        byPlace.set(key, (macro = this.#find(name, { file, offset, branch, isInDirective, isBelowIncludes })));
      return macro;
    };
    return (offset) => (name) => lookUp(name, offset);
  }

  #find(name: string, place: MacroPlace): Macro | null {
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
    if (seen.length > 0) return this.#intern(name, seen, "reach");
    if (table.definedIn(name, reached).length > 0 && includes.isUnit(place.file)) return this.#builtIn(name);
    const others = definers.filter((file) => !reached.includes(file));
    return this.#intern(name, table.definedIn(name, others), "project") ?? this.#builtIn(name);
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
    return known.find(isSame) ?? (known[known.length] = { name, definitions, source, cached: new Map() });
  }
}
