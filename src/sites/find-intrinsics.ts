import { readAttributeSpecifier } from "../lexer/attributes.js";
import { callAt } from "../lexer/calls.js";
import type { TokenList } from "../lexer/token-list.js";
import { type Directive, spanOf, type Token } from "../lexer/token.js";
import { isModern } from "../semantics/attribute-kinds.js";
import type { MacroProblem } from "../semantics/macros/decorations.js";
import type { Subject } from "../semantics/macros/subject.js";
import type { Use } from "../semantics/macros/uses.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { specifierView, spellingOf } from "./find-attributes.js";
import type { IntrinsicSite } from "./site.js";

/** The call of a built-in function. */
export function intrinsicCallSite(
  file: ParsedFile,
  first: Token,
  tokens: TokenList,
  directive: Directive | null,
): IntrinsicSite | null {
  const call = callAt(tokens, first.index + 1);
  if (!call) return null;
  // The project has a macro of this name that calls no built-in.
  const problem: MacroProblem | null = file.macroAt(first, tokens) && { id: "macro-definitions-differ" };
  const intrinsics = [`function:${first.text}` as const];
  return { ...siteBetween(first, call.close, directive), problem, intrinsics, operands: call.values };
}

export function intrinsicMacroSite({ name, call, meaning }: Use, directive: Directive | null): IntrinsicSite | null {
  const macro = meaning.intrinsic;
  if (!macro || !call) return null;
  return { ...siteBetween(name, call.close, directive), intrinsics: macro.intrinsics, operands: call.values, macro };
}

/** An attribute that is asked for, in the specifier that starts at a token. */
export function intrinsicAttributeSite(
  first: Token,
  tokens: TokenList,
  directive: Directive | null,
  subjects: ReadonlySet<Subject>,
): IntrinsicSite | null {
  const view = specifierView(first, tokens);
  const specifier = readAttributeSpecifier(view, 0);
  const attribute = specifier?.attributes.find((one) => !isModern(one) && subjects.has(`attribute:${one.name}`));
  if (!specifier || !attribute) return null;
  return {
    ...siteBetween(first, view.at(specifier.last), directive),
    spelling: spellingOf(attribute, first),
    intrinsics: [`attribute:${attribute.name}`],
    operands: specifier.attributes.length === 1 ? (attribute.arguments ?? []) : [],
  };
}

function siteBetween(
  first: Token,
  last: Token,
  directive: Directive | null,
): Omit<IntrinsicSite, "intrinsics" | "operands"> {
  return {
    ...spanOf(first, last),
    kind: "intrinsic",
    spelling: first.text,
    first,
    last,
    directive,
    problem: null,
    macro: null,
  };
}
