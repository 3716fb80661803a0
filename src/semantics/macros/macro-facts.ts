import type { Passing } from "./empty-functions.js";
import { type BodyWords, bodyWordsOf } from "./body-words.js";
import type { Lookup, Macro } from "../../preprocessor/macro-scope.js";
import { type Meaning, meaningOf } from "./meaning.js";
import { Memo } from "../../preprocessor/memo.js";
import { type Traits, traitsOf } from "./traits.js";

/** What is known of macros, shared by all the places that see the same definitions. */
export class MacroFacts {
  readonly #meanings = new Memo<Meaning>();
  readonly #traits = new Memo<Traits>();
  readonly #bodyWords = new Memo<BodyWords>();

  meaning(macro: Macro, count: number | null, lookup: Lookup, functions: (name: string) => Passing | null): Meaning {
    const empty = (name: string): "binds" | "copies" | null => {
      const passing = functions(name);
      return passing === "acts" ? null : passing;
    };
    return this.#meanings.get(macro, count, lookup, (asked) => meaningOf(macro, count, asked, empty));
  }

  traits(macro: Macro, lookup: Lookup): Traits {
    return this.#traits.get(macro, null, lookup, (asked) => traitsOf(macro, asked));
  }

  bodyWords(macro: Macro, lookup: Lookup): BodyWords {
    return this.#bodyWords.get(macro, null, lookup, (asked) => bodyWordsOf(macro, asked));
  }
}
