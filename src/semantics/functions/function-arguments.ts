// Where a call depends on the exact type of a function that is handed to it, as in `both(exit, die)`.
import type { View, ViewPosition } from "../../lexer/view.js";
import { isKeyword, wordSet } from "../../lexer/words.js";
import { declaratorAt, declaredAround } from "../../parser/declared.js";
import type { Outline } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import { declarationsInReach, type Named } from "../names/symbols.js";
import { isInTemplate } from "../names/template-parameters.js";
import type { ParsedFile } from "../parsed-file.js";
import { type ResolvedType, resolveTypeName } from "../types/types.js";

/** What `std` has that takes a function and is no template. */
const TAKES_PLAIN_POINTER = wordSet("atexit at_quick_exit signal set_terminate set_new_handler set_unexpected");

/** Whether a template may deduce its argument from the function at a position, or `?:` may choose it for a call. */
export function isDeducedByCall(place: Variant, file: ParsedFile): boolean {
  const { outline, position } = place;
  const { view } = outline;
  let open = view.parent(position);
  for (; isGrouping(view, open); open = view.parent(open))
    if (view.text(view.partner(open) + 1) === "(" && view.seek(view.inside(open), "?") >= 0) return true;
  if (outline.isC || !["(", "{"].includes(view.text(open))) return false;
  // A lambda that is called where it stands may take `auto`.
  if (view.text(open) === "(" && view.text(open - 1) === "}") return true;
  const callee = calleeBefore(outline, open);
  return callee >= 0 && mayBeTemplate({ outline, position: callee }, file);
}

function isGrouping(view: View, open: ViewPosition): boolean {
  const before = view.text(open - 1);
  const endsCallee = view.isWord(open - 1) ? !isKeyword(before) : [">", "}", "]"].includes(before);
  return view.text(open) === "(" && !endsCallee;
}

/** The last word of what is called or constructed; -1 when that has no name. */
function calleeBefore(outline: Outline, open: ViewPosition): ViewPosition {
  const { view } = outline;
  const declaration = view.isWord(open - 1) ? declaredAround(outline, open - 1)?.declaration : null;
  const isVariable = declaration && declaratorAt(declaration, open - 1)?.name?.word === open - 1;
  const word = beforeTemplateArguments(view, isVariable ? (declaration.type?.last ?? -1) : open - 1);
  return view.isWord(word) && !isKeyword(view.text(word)) ? word : -1;
}

function beforeTemplateArguments(view: View, last: ViewPosition): ViewPosition {
  if (view.text(last) !== ">") return last;
  for (let at = last; at > view.parent(last); at--)
    if (view.text(at) === "<" && view.skipWithAngles(at) === last + 1) return at - 1;
  return -1;
}

function mayBeTemplate(callee: Variant, file: ParsedFile): boolean {
  const { view } = callee.outline;
  const name = view.text(callee.position);
  if (view.text(callee.position - 2) === "std") return !TAKES_PLAIN_POINTER.has(name);
  const declarations = [...nearestDeclarations(callee, file).found, ...declarationsInReach(file, name)];
  return declarations.some(isGeneric) || resolveTypeName(file, name).some(isClassTemplate);
}

function isClassTemplate(type: ResolvedType): boolean {
  return type.kind === "class" && isInTemplate(type.definition?.located ?? null);
}

/** A template, a function with an `auto` parameter, or a variable that may hold a generic lambda. */
function isGeneric({ declared: { declaration, located } }: Named): boolean {
  const { outline, statement } = located;
  const last = statement.kind === "function" ? statement.headEnd : statement.last;
  const head = outline.view.slice({ first: declaration.first, last });
  return declaration.specifiers.has("template") || head.some(({ text }) => text === "auto");
}
