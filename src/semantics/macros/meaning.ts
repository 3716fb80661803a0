import { remembered } from "../../files/remembered.js";
import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import { isBareUse, saysUnused } from "../../project/marker-names.js";
import { expandEveryWay, expandSomeWays, type Expansion } from "../../preprocessor/expansion.js";
import type { Lookup, Macro } from "../../preprocessor/macro-scope.js";
import type { Project } from "../project.js";
import { type BranchHint, readBranchHint } from "./branch-hints.js";
import {
  type AttributeMacro,
  type MacroProblem,
  type NameWrapper,
  readAttributeMacro,
  readDecoration,
  readNameWrapper,
} from "./decorations.js";
import type { EmptyFunctions } from "./discard-reader.js";
import { type Discard, readDiscard } from "./discards.js";
import { hasEmptyTemplate, passingOf } from "./empty-functions.js";
import { isFilledIn, meaningByName } from "./filled-in.js";
import { type IntrinsicMacro, readIntrinsicMacro } from "./intrinsics.js";

/** What a macro's use may be. An empty `UNUSED(x)` is a marker as a statement, and a wrapper in a declaration. */
export interface Meaning {
  readonly marker?: Discard | MacroProblem;
  /** It only discards its arguments, but its name does not say so. */
  readonly isCandidate?: true;
  readonly attribute?: AttributeMacro;
  readonly wrapper?: NameWrapper;
  readonly hint?: BranchHint;
  readonly intrinsic?: IntrinsicMacro;
}

/** Each meaning of a macro, with what the lookups gave from which it follows. */
const meanings = new Cache<number | null, { asked: [string, Macro | null][]; meaning: Meaning }[]>();

/** One result serves every place that sees the same definitions. */
export function meaningOf(project: Project, macro: Macro, argumentCount: number | null, lookup: Lookup): Meaning {
  const known = meanings.get(macro, argumentCount, () => []);
  const fitting = known.find(({ asked }) => asked.every(([name, answer]) => lookup(name) === answer));
  if (fitting) return fitting.meaning;
  const asked = new Map<string, Macro | null>();
  const noting: Lookup = (name) => remembered(asked, name, () => lookup(name));
  const meaning = readMeaning(macro, argumentCount, noting, (name) =>
    hasEmptyTemplate(project, name) ? passingOf(project, name) : null,
  );
  known.push({ asked: [...asked], meaning });
  return meaning;
}

function readMeaning(macro: Macro, argumentCount: number | null, lookup: Lookup, empty: EmptyFunctions): Meaning {
  if (macro.definitions.some(isFilledIn)) return meaningByName(macro, argumentCount);
  const isNamed =
    macro.source === "option" || macro.source === "built-in" ? isConfiguredMarker(macro) : saysUnused(macro.name);
  const discardOf = (some: readonly Expansion[]): Discard | null =>
    readDiscard(
      some.map((e) => e.tokens),
      argumentCount ?? 0,
      empty,
    );
  const expansions = expandEveryWay(macro.name, argumentCount, lookup);
  if (!expansions) {
    const problem = { id: "macro-too-complex" } as const;
    const some = expandSomeWays(macro.name, argumentCount, lookup);
    const attribute = readAttributeMacro(macro, some.map(readDecoration), lookup);
    if (attribute) return { attribute: { ...attribute, problem } };
    // An expansion that was given up still shows the macro's name. The others tell a marker from `RING_UNUSED(ring)`.
    const whole = some.filter(({ tokens }) => tokens[0]?.text !== macro.name);
    const mayDiscard = whole.length === 0 || whole.some((one) => discardOf([one]));
    return isNamed && argumentCount && mayDiscard ? { marker: problem } : {};
  }
  const decorations = expansions.map(readDecoration);
  const attribute = readAttributeMacro(macro, decorations, lookup);
  if (!argumentCount) return attribute ? { attribute } : {};

  const discard = attribute ? null : discardOf(expansions);
  const wrapper = argumentCount === 1 ? readNameWrapper(decorations, isNamed && !isBareUse(macro.name)) : null;
  const hint = argumentCount === 1 ? readBranchHint(expansions) : null;
  const intrinsic = argumentCount === 1 && !attribute ? readIntrinsicMacro(expansions, lookup) : null;
  const differs =
    isNamed &&
    !discard &&
    !wrapper &&
    !attribute &&
    expansions.some((one) => one.tokens.length > 0 && discardOf([one]));
  return {
    ...(discard && (isNamed ? { marker: discard } : { isCandidate: true })),
    ...(differs && { marker: { id: "macro-definitions-differ" } }),
    ...(wrapper ? { wrapper } : attribute && { attribute }),
    ...(hint && { hint }),
    ...(intrinsic && { intrinsic }),
  };
}

/** What `ATTRIBUTE(noreturn)` means: a macro that is given the attribute itself, in these brackets. */
export function meaningOfGiven(macro: Macro, brackets: readonly Token[], lookup: Lookup): Meaning {
  const attribute = readAttributeMacro(
    macro,
    expandEveryWay(macro.name, brackets, lookup)?.map(readDecoration) ?? [],
    lookup,
  );
  // An argument that only completed a macro's name, such as a version, has no place in the standard form.
  const isPasted = macro.definitions.some(({ body }) => body[1]?.text === "##");
  return attribute ? { attribute: { ...attribute, takesAllArguments: !isPasted } } : {};
}

/** `--define` names a marker. The built-in list also has empty annotations, which are none. */
function isConfiguredMarker({ name, source, definitions }: Macro): boolean {
  return source === "option" || saysUnused(name) || definitions.every(({ body }) => body.length > 1);
}
