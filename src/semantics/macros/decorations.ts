import { type Attribute, readAttributeSpecifier } from "../../lexer/attributes.js";
import type { Condition } from "../../lexer/conditions.js";
import { View } from "../../lexer/view.js";
import { PRAGMA_OPERATORS, saysExport } from "../../lexer/words.js";
import { type AttributeKind, isModern, kindOf, shapesProgram } from "../attribute-kinds.js";
import { readDiscard } from "./discards.js";
import type { Definition } from "../../preprocessor/definition.js";
import { type Expansion, placeholder } from "../../preprocessor/expansion.js";
import { builtInSwitchOf, dependOnPlatform, holdOnGnu, switchBetween, whenExpandedAs } from "./ladders.js";
import type { Lookup, Macro } from "../../preprocessor/macro-scope.js";

/** Why a macro that looks like a site cannot be taken for one. */
export type MacroProblem =
  | { readonly id: "macro-bundles-attributes" }
  | { readonly id: "macro-definitions-differ" }
  | { readonly id: "macro-too-complex" }
  /** The marker's name is an argument, and another macro calls it. */
  | { readonly id: "in-macro-argument" }
  /** The build writes its body. `define` is what its name suggests, in the form of `--define`. */
  | { readonly id: "unknown-macro"; readonly define: string };

export interface AttributeMacro {
  readonly kind: AttributeKind;
  /** The fullest of its spellings. The arguments hold placeholders for the macro's own. */
  readonly attribute: Attribute;
  /** Which argument is a declaration that it surrounds; null when it surrounds nothing. */
  readonly wraps: number | null;
  /** The same in the expansion that has `attribute`. It differs only where the definitions do. */
  readonly wrapsSomewhere: number | null;
  /** No argument is lost with it: it is the attribute itself, or the user has said what the macro comes to. */
  readonly takesAllArguments: boolean;
  /** Some compiler gets no attribute from it. */
  readonly isEmptySomewhere: boolean;
  readonly actsOnGnu: boolean;
  /** A file defines it, and some expansion has a vendor's spelling. */
  readonly hasLegacyDefinition: boolean;
  /** When it has the attribute. */
  readonly actsWhen: Condition;
  /** The project's own switch that turns it off. */
  readonly projectSwitch: string | null;
  readonly endsItself: boolean;
  /** Which attributes come with it. `forbids-use`: it is `unused`, and the others only make a use of the name a fault. */
  readonly company: "none" | "forbids-use" | "others";
  /** Those others, each as if the macro stood for it alone. Empty unless each has a form to be written in. */
  readonly bundled: readonly AttributeMacro[];
  /** Another attribute that some definition has, and that the program depends on. */
  readonly indispensable?: string | undefined;
  /** Some definition starts with a semicolon, so that it can follow a label in C. */
  readonly leadsWithSemicolon?: boolean;
  /** Some definition of a wrapper has the attribute after what it surrounds. */
  readonly followsArgument?: boolean;
  readonly problem: MacroProblem | null;
}

/** Surrounds a name, and hides or changes it in some configuration. */
export interface NameWrapper {
  /** When the name stays as it is; null when it never does. */
  readonly keepsWhen: Condition | null;
  /** Those whose `#if` tests make that condition. */
  readonly definitions: readonly Definition[];
  /** GCC and Clang never get the name as it is. */
  readonly hidesFromGnu: boolean;
  /** Some definition leaves its argument out. */
  readonly omitsArgument: boolean;
  /** What else the name becomes, such as `UNUSED_$0$`. */
  readonly aliases: readonly string[];
  /** Its name or an attribute says that the name is unused. Without that, only a parameter's wrapper is a site. */
  readonly saysUnused: boolean;
}

/** One expansion, read as attributes around at most one of the macro's arguments. */
interface Decoration {
  readonly expansion: Expansion;
  readonly attributes: readonly Attribute[];
  /** The word that the attributes surround. */
  readonly core: string | null;
  readonly endsItself: boolean;
  /** A statement that does nothing, as `fallthrough` has for older compilers. */
  readonly isNoOperation: boolean;
}

export function readDecoration(expansion: Expansion): Decoration | null {
  const view = new View(expansion.tokens);
  const attributes: Attribute[] = [];
  let core: string | null = null;
  const endsItself = view.text(view.length - 1) === ";";
  const leading = view.text(0) === ";" ? readAttributeSpecifier(view, 1)?.attributes[0] : undefined;
  const first = leading && kindOf(leading) === "fallthrough" ? 1 : 0;
  for (let at = first; at < view.length - Number(endsItself);) {
    const specifier = readAttributeSpecifier(view, at);
    if (specifier) attributes.push(...specifier.attributes);
    if (specifier) at = specifier.last + 1;
    // Where a compiler lacks the attribute or warns about it, a ladder silences it with a pragma.
    else if (PRAGMA_OPERATORS.has(view.text(at))) at = view.skipCall(at);
    else if (core === null && view.isWord(at) && view.text(at).includes("$")) core = view.text(at++);
    else if (attributes.length > 0 || core !== null || !readDiscard([expansion.tokens], 0, () => null)) return null;
    else
      return {
        expansion,
        attributes,
        core,
        endsItself: endsItself || view.text(view.length - 1) === "}",
        isNoOperation: true,
      };
  }
  return { expansion, attributes, core, endsItself, isNoOperation: false };
}

/** The order in which the kinds of a bundle lead it. `noreturn` is first, since its fix covers other declarations too. */
const LEADING: readonly AttributeKind[] = ["noreturn", "maybe_unused", "nodiscard", "deprecated", "alignas", "vendor"];

export function readAttributeMacro(
  macro: Macro,
  read: readonly (Decoration | null)[],
  lookup: Lookup,
): AttributeMacro | null {
  const whole = readOneAttribute(macro, read, lookup);
  const found = (whole?.problem?.id === "macro-bundles-attributes" ? readBundle(macro, read, lookup) : null) ?? whole;
  if (!found) return null;
  const others = read.flatMap((one) => one?.attributes ?? []).filter((one) => !isSameAttribute(found.attribute, one));
  return { ...found, indispensable: others.find(shapesProgram)?.name };
}

/** Null unless the attributes can all be written, or can all go with a parameter's name. */
function readBundle(macro: Macro, read: readonly (Decoration | null)[], lookup: Lookup): AttributeMacro | null {
  const attributes = read.flatMap((one) => one?.attributes ?? []);
  const distinct = attributes.filter((one, i) => attributes.findIndex((other) => isSameAttribute(one, other)) === i);
  const parts = distinct.map((wanted) => {
    const only = (one: Decoration): Decoration => ({
      ...one,
      attributes: one.attributes.filter((other) => isSameAttribute(wanted, other)),
    });
    const part = readOneAttribute(
      macro,
      read.map((one) => one && only(one)),
      lookup,
    );
    return part && !part.problem && LEADING.includes(part.kind) ? part : null;
  });
  const [first, ...others] = parts
    .filter((part) => part !== null)
    .sort((a, b) => LEADING.indexOf(a.kind) - LEADING.indexOf(b.kind));
  const forbidsUse =
    first?.kind === "maybe_unused" &&
    attributes.every((one) => kindOf(one) === "maybe_unused" || ["deprecated", "unavailable"].includes(one.name));
  const isWritable = !parts.includes(null);
  if (!first || (!forbidsUse && !isWritable)) return null;
  const company = forbidsUse ? "forbids-use" : "others";
  return { ...first, company, bundled: isWritable ? others.map((part) => ({ ...part, company: "others" })) : [] };
}

function isSameAttribute(one: Attribute, other: Attribute): boolean {
  const kind = kindOf(one);
  return kindOf(other) === kind && ((kind !== "vendor" && kind !== "alignas") || isAlike(one, other));
}

function readOneAttribute(macro: Macro, read: readonly (Decoration | null)[], lookup: Lookup): AttributeMacro | null {
  const decorations = read.filter((one) => one !== null);
  const attributes = decorations.flatMap((one) => one.attributes);
  const kinds = attributes.map(kindOf);
  const kind =
    kinds.find((one) => one !== null && one !== "vendor" && one !== "alignas") ?? kinds.find((one) => one !== null);
  const own = attributes.filter((_, i) => kinds[i] === kind);
  const attribute =
    own.find((one) => one.arguments && one.syntax !== "declspec") ?? own.find((one) => one.arguments) ?? own[0];
  if (!kind || !attribute) return null;
  // An export macro is no site, even where one compiler's spelling of it has a `[[gnu::…]]` form.
  if (kind === "vendor" && (kinds.includes(null) || attributes.some(({ name }) => name === "visibility"))) return null;

  const cores = new Set(decorations.map(({ core }) => core));
  const wraps = argumentIn([...cores][0]);
  const isSame = (other: Attribute): boolean => isSameAttribute(attribute, other);
  const fits = (one: Decoration): boolean =>
    one.attributes.every(isSame) && (kind === "fallthrough" || (!one.isNoOperation && !one.endsItself));
  const agrees =
    decorations.length === read.length &&
    decorations.every(fits) &&
    cores.size === 1 &&
    (cores.has(null) || wraps !== null);
  const isBundle = decorations.some((one) => one.attributes.length > 1 && !one.attributes.every(isSame));
  const acting = decorations.filter((one) => one.attributes.length > 0).map((one) => one.expansion);
  const hidesMore = acting.some(({ definitions }) =>
    definitions.some((one) => one.name !== macro.name && mayHoldMore(one, lookup)),
  );
  const isEmptySomewhere = acting.length < decorations.length;
  const actsOnGnu = macro.source !== "built-in" && (!isEmptySomewhere || holdOnGnu(acting));
  // GCC and Clang support both attributes on every platform. If a build of theirs lacks one, the project may mean that
  // the function returns there, or is not deprecated there.
  const isWithheld = !actsOnGnu && (kind === "noreturn" || (kind === "deprecated" && dependOnPlatform(acting, lookup)));
  return {
    kind,
    attribute,
    wraps: cores.size === 1 ? wraps : null,
    wrapsSomewhere: argumentIn(decorations.find((one) => one.attributes.includes(attribute))?.core),
    takesAllArguments: macro.source === "option",
    isEmptySomewhere: isEmptySomewhere || macro.source === "built-in",
    actsOnGnu,
    actsWhen: whenExpandedAs(acting),
    hasLegacyDefinition: ["reach", "project"].includes(macro.source) && !own.every(isModern),
    projectSwitch: isEmptySomewhere
      ? switchBetween(
          decorations.map((one) => one.expansion),
          lookup,
          isWithheld,
        )
      : builtInSwitchOf(acting),
    endsItself: decorations.some((one) => one.endsItself),
    company: "none",
    bundled: [],
    followsArgument: decorations.some(
      (one) => one.core !== null && one.attributes.length > 0 && one.expansion.tokens.at(-1)?.text !== one.core,
    ),
    leadsWithSemicolon: acting.some(({ tokens }) => tokens[0]?.text === ";"),
    problem:
      agrees && !hidesMore
        ? null
        : { id: isBundle || hidesMore ? "macro-bundles-attributes" : "macro-definitions-differ" },
  };
}

/** An export macro that is empty, or any macro that is never more in sight, may get its body from the build. */
function mayHoldMore({ name, body, parameters, origin }: Definition, lookup: Lookup): boolean {
  if (origin.kind !== "file" || body.length > 0) return false;
  const isAlwaysEmpty = !parameters && lookup(name)?.definitions.every((one) => one.body.length === 0);
  return isAlwaysEmpty || saysExport(name.toUpperCase());
}

/** Which argument a word stands for; null for any other word. */
function argumentIn(word: string | null | undefined): number | null {
  const index = /^\$(\d+)\$$/.exec(word ?? "")?.[1];
  return index === undefined ? null : Number(index);
}

/** `aligned(8)` and `align(8)` are alike. `noinline` of GCC and of MSVC are not: each has its own `[[…]]` form. */
function isAlike(one: Attribute, other: Attribute): boolean {
  const describe = (attribute: Attribute): string => {
    const family = attribute.syntax === "gnu" || attribute.vendor === "gnu" ? "gnu" : "other";
    const values = attribute.arguments?.map((tokens) => tokens.map(({ text }) => text).join(" "));
    return `${kindOf(attribute) === "vendor" && attribute.name !== "no_unique_address" ? family + attribute.name : ""} ${values?.join()}`;
  };
  return describe(one) === describe(other);
}

export function readNameWrapper(read: readonly (Decoration | null)[], isNamed: boolean): NameWrapper | null {
  const decorations = read.filter((one) => one !== null).filter((one) => !one.isNoOperation && !one.endsItself);
  const attributes = decorations.flatMap((one) => one.attributes);
  if (decorations.length < read.length || attributes.some((one) => kindOf(one) !== "maybe_unused")) return null;
  if (decorations.some(({ core, attributes }) => core === null && attributes.length > 0)) return null;
  const isOnlyPragmas = ({ core, expansion }: Decoration): boolean => core === null && expansion.tokens.length > 0;
  if (attributes.length === 0 && decorations.some(isOnlyPragmas)) return null;
  const keeping = decorations.filter(({ core }) => core === placeholder(0));
  const saysUnused = isNamed || attributes.length > 0;
  // With an attribute and a name that always stays, it is an attribute macro.
  if (keeping.length === decorations.length ? attributes.length > 0 || !isNamed : !saysUnused && keeping.length === 0)
    return null;
  const aliases = decorations.flatMap(({ core }) => (core === null || core === placeholder(0) ? [] : [core]));
  const isKnown =
    keeping.length === decorations.length ||
    keeping.every(({ expansion }) =>
      expansion.definitions.some(({ origin }) => origin.kind === "file" && origin.branches.length > 0),
    );
  const when: Condition =
    keeping.length === decorations.length
      ? { op: "and", of: [] }
      : isKnown
        ? whenExpandedAs(keeping.map((one) => one.expansion))
        : { op: "or", of: [] };
  const hiding = decorations.filter((one) => !keeping.includes(one)).map((one) => one.expansion);
  const hidesFromGnu = keeping.length === 0 || (isKnown && hiding.length > 0 && holdOnGnu(hiding));
  const definitions = keeping.flatMap(({ expansion }) => expansion.definitions);
  const omitsArgument = decorations.some(({ core }) => core === null);
  return { keepsWhen: keeping.length > 0 ? when : null, definitions, hidesFromGnu, omitsArgument, aliases, saysUnused };
}
