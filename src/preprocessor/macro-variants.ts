import { LIMITS } from "../files/limits.js";
import { all, any, assume, type Assignment, type Condition, constants, whenTaken } from "../lexer/conditions.js";
import { spell, type Token } from "../lexer/token.js";
import { looksLikeMacro } from "../lexer/words.js";
import { Cache } from "../model/cache.js";
import type { Definition } from "./definition.js";
import { expand, type Expanded, type Shortcut } from "./expander.js";
import type { Macro } from "./macro-scope.js";

/** The macro that a word is where it stands; null when it is none, or is to stay as it is. */
export type MacroOf = (word: Token) => Macro | null;

/** The definitions of a macro that have one text, and when one of them holds. Null: the word is an ordinary name. */
interface Alternative {
  readonly definition: Definition | null;
  readonly condition: Condition;
}

type Choices = ReadonlyMap<Macro, Alternative>;

/** So many are made of any function, however long. */
const FEW_VARIANTS = 16;

const alternatives = new Cache<null, readonly Alternative[]>();

function alternativesOf(macro: Macro): readonly Alternative[] {
  return alternatives.get(macro, null, () => findAlternatives(macro));
}

function findAlternatives(macro: Macro): Alternative[] {
  const byText = new Map<string, Definition[]>();
  for (const definition of macro.definitions) {
    const text = `${definition.parameters?.join() ?? "-"} ${spell(definition.body)}`;
    byText.set(text, [...(byText.get(text) ?? []), definition]);
  }
  const found: Alternative[] = [...byText.values()].map((same) => ({
    definition: same[0] ?? null,
    condition: any(...same.map(whenDefined)),
  }));
  // Where `#define count _count` is not in force, `count` is a name like any other.
  const otherwise: Condition = { op: "not", of: any(...found.map(({ condition }) => condition)) };
  const isOutOfReach = macro.source === "project";
  if (!looksLikeMacro(macro.name) && macro.source !== "built-in" && (isOutOfReach || mayBeUndefined(macro, otherwise)))
    found.push({ definition: null, condition: isOutOfReach ? all() : otherwise });
  return found;
}

/** Only a macro that renames something can be missing. Without any other, the code would not compile. */
function mayBeUndefined({ definitions }: Macro, otherwise: Condition): boolean {
  const renames = ({ parameters, body }: Definition): boolean => !parameters && body.length === 1;
  return definitions.every(renames) && assume(otherwise, constants());
}

function whenDefined({ origin }: Definition): Condition {
  const branches = origin.kind === "file" ? origin.branches : [];
  return all(...branches.map(({ conditional, index }) => whenTaken(conditional, index)));
}

/** Picks one definition for each macro, so that the `#if` tests behind all of them can hold together. */
export class DefinitionChoice {
  readonly choices = new Map<Macro, Alternative>();
  /** The alternatives that were passed over, each with the choices of the macros that led to it. */
  readonly passedOver = new Map<Alternative, Choices>();
  readonly #assignment: Assignment = constants();
  /** For each use of a macro in the file, the choices made in it so far. */
  readonly byUse = new Map<Token, Map<Macro, Alternative>>();

  /** @param covered The alternatives that earlier variants had. Others are preferred. */
  constructor(
    readonly macroOf: MacroOf,
    readonly covered = new Set<Alternative>(),
  ) {}

  /** Whether these choices can hold together. */
  require(choices: Choices): boolean {
    for (const [macro, alternative] of choices) this.choices.set(macro, alternative);
    return assume(all(...[...choices.values()].map(({ condition }) => condition)), this.#assignment);
  }

  readonly definitionOf = (word: Token): Definition | null => {
    const macro = this.macroOf(word);
    if (!macro) return null;
    const options = alternativesOf(macro);
    if (options.length === 1) return options[0]?.definition ?? null;
    const use = word.origin?.use ?? word;
    const earlier = this.byUse.get(use) ?? new Map<Macro, Alternative>();
    const chosen = this.choices.get(macro) ?? this.#pick(options);
    if (!chosen) return null;
    if (!earlier.has(macro)) {
      for (const other of options.filter((one) => !this.covered.has(one) && !this.passedOver.has(one)))
        this.passedOver.set(other, new Map([...earlier, [macro, other]]));
    }
    this.choices.set(macro, chosen);
    this.byUse.set(use, earlier.set(macro, chosen));
    return chosen.definition;
  };

  #pick(options: readonly Alternative[]): Alternative | undefined {
    const preferred = options.toSorted((a, b) => Number(this.covered.has(a)) - Number(this.covered.has(b)));
    return preferred.find(({ condition }) => assume(condition, this.#assignment)) ?? options[0];
  }
}

/**
 * The expansions of some tokens, enough that each definition of each macro is in one of them. All macros change their
 * definitions at once, so ladders do not multiply. Past the limits, a last one leaves the uses that need more as unknown.
 */
export function* expansionsOf(tokens: readonly Token[], macroOf: MacroOf, shortcut?: Shortcut): Generator<Expanded> {
  const covered = new Set<Alternative>();
  const wanted = new Map<Alternative | null, Choices>([[null, new Map()]]);
  const users = new Map<Token, Set<Macro>>();
  // A use that is past the limits once is unknown in every variant, so it is not tried again.
  const tooLarge = new Set<Token>();
  let [count, cost] = [0, 0];
  for (const [alternative, choices] of wanted) {
    const choice = new DefinitionChoice(macroOf, covered);
    if ((alternative && covered.has(alternative)) || !choice.require(choices)) continue;
    const isLast = ++count > LIMITS.macroVariants || (count > FEW_VARIANTS && cost > LIMITS.expansionTokens);
    for (const [use, macros] of isLast ? users : [])
      if ([...macros].flatMap(alternativesOf).some((one) => !covered.has(one))) tooLarge.add(use);
    const expanded = expand(tokens, choice.definitionOf, tooLarge, shortcut);
    yield expanded;
    if (isLast) return;
    cost += expanded.cost + tokens.length;
    for (const chosen of choice.choices.values()) covered.add(chosen);
    for (const [other, path] of choice.passedOver) if (!wanted.has(other)) wanted.set(other, path);
    for (const [use, chosen] of choice.byUse) users.set(use, new Set([...(users.get(use) ?? []), ...chosen.keys()]));
  }
}
