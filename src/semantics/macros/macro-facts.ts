import type { Lookup, Macro } from "../../preprocessor/macro-scope.js";
import { Memo } from "../../preprocessor/memo.js";
import type { Passing } from "./empty-functions.js";
import { type Meaning, meaningOf } from "./meaning.js";

/** What is known of macros, shared by all the places that see the same definitions. */
export class MacroFacts {
  readonly #meanings = new Memo<Meaning>();

  meaning(macro: Macro, count: number | null, lookup: Lookup, functions: (name: string) => Passing | null): Meaning {
    const empty = (name: string): "binds" | "copies" | null => {
      const passing = functions(name);
      return passing === "acts" ? null : passing;
    };
    return this.#meanings.get(macro, count, lookup, (asked) => meaningOf(macro, count, asked, empty));
  }
}
