// No grammar can tell `Pair (*make)();` from a call, and ours takes such statements for expressions or constructors.
import type { View, ViewPosition } from "../../lexer/view.js";
import { CLASS_KEYS, SPECIFIERS, TYPE_OPERATORS, TYPE_WORDS } from "../../lexer/words.js";
import { readName, skipDecorations } from "../../parser/names.js";
import type { Outline } from "../../parser/outline.js";

const POINTERS = ["*", "&", "&&"];
const AFTER_DECLARATOR = [";", "=", "{", ",", ":"];

/**
 * What must be a type for a statement to declare the word at a position: a name, or "" when a keyword settles it.
 * Null when the statement cannot be a declaration of that word.
 */
export function typeThatWouldDeclare(position: ViewPosition, outline: Outline): string | null {
  const { view, roles } = outline;
  const { statement } = outline.locate(position);
  const head =
    statement.kind === "control" ? statement.clauses.findLast((one) => one.head < position)?.head : undefined;
  const front = "declaration" in statement ? statement.declaration.front : statement.first;
  const start = head === undefined ? front : head + 1;
  const specifiers = readSpecifiers(start, position, outline);
  if (!specifiers) return null;
  let depth = 0;
  for (let at = specifiers.end; (at = skipDecorations(view, at, roles)) < position; at++) {
    const member = readName(view, at);
    if (member?.text === "") at = member.last + 1;
    else if (view.text(at) === "(") depth++;
    else if (!POINTERS.includes(view.text(at)) && !SPECIFIERS.has(view.text(at))) return null;
  }
  // `Pair &&pair(make());` has no such brackets, and is read as an expression too.
  const isInDoubt = depth > 0 || (view.text(position - 1) === "&&" && view.text(position + 1) === "(");
  return isInDoubt && endsDeclarator(view, position + 1, depth) ? specifiers.type : null;
}

/** Keywords and at most one name, up to where a declarator would start. Null when they hold no type. */
function readSpecifiers(
  first: ViewPosition,
  limit: ViewPosition,
  { view, roles }: Outline,
): { type: string; end: ViewPosition } | null {
  let [hasType, hasKeyword, type] = [false, false, ""];
  let at = first;
  while ((at = skipDecorations(view, at, roles)) < limit) {
    const text = view.text(at);
    const name = hasType || roles(view.at(at)) ? null : readName(view, at);
    if (text === "__extension__") at++;
    else if (name?.text) [hasType, type, at] = [true, name.text, name.last + 1];
    else if ([SPECIFIERS, TYPE_WORDS, CLASS_KEYS, TYPE_OPERATORS].some((words) => words.has(text))) {
      hasType ||= TYPE_WORDS.has(text) || TYPE_OPERATORS.has(text);
      // `static DEFINE_LOCK(lock);` is the call of a macro.
      hasKeyword ||= !SPECIFIERS.has(text);
      at = TYPE_OPERATORS.has(text) ? view.skipCall(at) : at + 1;
    } else break;
  }
  return hasType && at <= limit ? { type: hasKeyword ? "" : type, end: at } : null;
}

/** Whether only parameter lists, bounds and so many closing brackets stand between a position and a declarator's end. */
function endsDeclarator(view: View, from: ViewPosition, brackets: number): boolean {
  let [at, open] = [from, brackets];
  for (; ; at = view.skip(at)) {
    const text = view.text(at);
    if (text === ")" && open > 0) open--;
    else if (text !== "(" && text !== "[" && text !== "noexcept" && !SPECIFIERS.has(text)) break;
  }
  return open === 0 && AFTER_DECLARATOR.includes(view.text(at));
}
