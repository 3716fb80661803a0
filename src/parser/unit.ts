import type { Token } from "../lexer/token.js";
import { ExpandedView } from "../preprocessor/expanded-view.js";
import type { Expanded, Shortcut } from "../preprocessor/expander.js";
import { expansionsOf, type MacroOf } from "../preprocessor/macro-variants.js";
import type { MacroRoles } from "./input.js";
import { Outline, type Scope } from "./outline.js";

/** What parsing a file needs to know of its macros and its language. */
export interface FileSyntax {
  readonly macroOf: MacroOf;
  readonly isNumeric: (name: string) => boolean;
  /** The macros that may have a brace without its partner. */
  readonly hidingBraces: ReadonlySet<string>;
  readonly roles: MacroRoles;
  readonly isC: boolean;
  /** Nothing is to be ruled out without parsing it. Only tests ask for that. */
  readonly isUnfiltered: boolean;
}

/** A declaration or function with the macros next to it, expanded with each choice of definitions that is needed. */
export class Unit {
  readonly #outlines: Outline[] = [];
  readonly #expansions: Generator<Expanded>;

  /** @param fixedArguments The tokens that cannot be edited because of a macro that was expanded to find the unit. */
  constructor(
    readonly written: readonly Token[],
    readonly scope: Scope | null,
    readonly syntax: FileSyntax,
    shortcut: Shortcut,
    private readonly fixedArguments: readonly [Token, Token][] = [],
  ) {
    this.#expansions = expansionsOf(written, syntax.macroOf, shortcut);
  }

  get first(): Outline {
    const outline = this.#outlines[0] ?? this.#next();
    if (!outline) throw new Error("a unit has no expansion");
    return outline;
  }

  get all(): readonly Outline[] {
    while (this.#next());
    return this.#outlines;
  }

  #next(): Outline | null {
    for (let step = this.#expansions.next(); !step.done; step = this.#expansions.next()) {
      const expanded =
        this.fixedArguments.length > 0
          ? { ...step.value, fixedArguments: new Map([...step.value.fixedArguments, ...this.fixedArguments]) }
          : step.value;
      if (this.#outlines.some(({ view }) => isAlike(view.expanded, expanded))) continue;
      const outline = new Outline(
        new ExpandedView(this.written, expanded),
        this.syntax.roles,
        this.syntax.isC,
        this.scope,
      );
      this.#outlines.push(outline);
      return outline;
    }
    return null;
  }
}

function isAlike(one: Expanded, other: Expanded): boolean {
  return (
    one.tokens.length === other.tokens.length &&
    one.fixedArguments.size === other.fixedArguments.size &&
    one.tokens.every(({ text, start }, i) => text === other.tokens[i]?.text && start === other.tokens[i].start)
  );
}
