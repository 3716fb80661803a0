import type { Change } from "../../model/change.js";
import { clauseOf } from "../../model/reasons.js";
import { readAttributeSpecifier } from "../../lexer/attributes.js";
import { isCOnly } from "../../lexer/language-conditions.js";
import { tokenListOf } from "../../lexer/token-list.js";
import { type Directive, spanOf, type Token } from "../../lexer/token.js";
import { View } from "../../lexer/view.js";
import type { Definition } from "../../preprocessor/definition.js";
import { isModern } from "../../semantics/attribute-kinds.js";
import type { MacroFamily } from "../../semantics/macros/macro-family.js";
import { attributeMacroSite, attributeSites, stringizesArgument } from "../../sites/find-attributes.js";
import type { AttributeSite } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { type StandardForm, textOf, whyNotWritable } from "./standard-form.js";

const MORE_THAN_ONE = "it holds more than the attribute";

/**
 * The changes that give one definition of an attribute macro the standard spelling, in front of whatever it surrounds.
 * A string says why that cannot be done.
 */
export function respellDefinition(
  definition: Definition,
  directive: Directive,
  family: MacroFamily,
  context: FileContext,
): Change[] | string {
  const { path, lexed } = context.file;
  const { parameters } = definition;
  const body = directive.tokens.slice(directive.tokens.length - definition.body.length);
  const wrapped = [body[0], body.at(-1)].find((token) => parameters?.includes(token?.text ?? ""));
  const spelling = body.filter((token) => token !== wrapped);
  const [first, last] = [spelling[0], spelling.at(-1)];
  if (!first || !last || family.pasters.has(definition)) return [];

  const span = spanOf(first, last);
  let text = lexed.slice(span);
  if (!staysAsItIs(spelling, family)) {
    const site = siteOf(first, directive, context);
    if (
      site?.last !== last ||
      site.listLength > 1 ||
      site.problem ||
      (site.wrapped && (wrapped || !isWholeArgument(site.wrapped, definition, directive))) ||
      (site.macro && site.macro.company !== "none")
    )
      return MORE_THAN_ONE;
    if (site.macro?.projectSwitch) return `\`${site.spelling}\` has a switch of its own`;
    if (stringizesArgument(site) && spelling.some((token) => parameters?.includes(token.text)))
      return `\`${site.spelling}\` makes a string of its argument`;
    const form = formOf(site);
    if (!form) return "the standard form has no place for its arguments";
    if (parameters?.includes(form.name)) return `\`${form.name}\` is the name of a parameter`;
    const reason = whyNotWritable(form, { ...first, branch: directive.branch }, context);
    // Any use in C is checked where it stands, so a header that C only includes is no obstacle.
    if (reason && reason.id !== "c-language") return clauseOf(reason);
    if (reason && isCOnly(directive.branch)) return [];
    text = textOf(form) + (site.wrapped ? ` ${site.wrapped.text}` : "");
  }
  const leads = wrapped !== undefined && wrapped === body[0];
  if (!leads && text === lexed.slice(span)) return [];
  const whole = leads ? spanOf(wrapped, last) : span;
  if (lexed.commentsIn(whole).length > 0) return "a comment stands inside the attribute";
  return [{ kind: "replace", path, ...whole, text: leads ? `${text} ${wrapped.text}` : text }];
}

/** As in `#define OLD(declaration) DEPRECATED(declaration)`. */
function isWholeArgument({ text, index }: Token, { parameters }: Definition, { tokens }: Directive): boolean {
  return (parameters?.includes(text) ?? false) && [",", ")"].includes(tokens[index + 1]?.text ?? "");
}

/** It is the standard spelling already, or another macro of the family. */
function staysAsItIs(spelling: readonly Token[], { names }: MacroFamily): boolean {
  const view = new View(spelling);
  if (names.includes(view.text(0))) return view.skipCall(0) === view.length;
  const specifier = readAttributeSpecifier(view, 0);
  return (
    specifier?.last === view.length - 1 && specifier.attributes.length === 1 && specifier.attributes.every(isModern)
  );
}

function siteOf(first: Token, directive: Directive, { file }: FileContext): AttributeSite | null {
  const tokens = tokenListOf(directive.tokens);
  const use = file.useAt(first, tokens);
  return use ? attributeMacroSite(file, use, directive) : (attributeSites(file, first, tokens, directive)[0] ?? null);
}

function formOf({ means, values }: AttributeSite): StandardForm | null {
  if (values.length > 1 || /^(?:L|u8?|U)R?"/.test(values[0] ?? "")) return null;
  if (means === "nodiscard")
    return { name: means, args: values, needs: [values.length > 0 ? "nodiscard-reason" : means] };
  return means === "deprecated" || means === "noreturn" ? { name: means, args: values, needs: [means] } : null;
}
