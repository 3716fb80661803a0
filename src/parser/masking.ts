import { ATTRIBUTE_INTRODUCERS } from "../lexer/attributes.js";
import type { MacroRoles } from "./macro-role.js";
import { type ClassHead, type Name, readClassHead, readName, skipDecoration, skipDecorations } from "./names.js";
import type { TokenRange, View } from "../lexer/view.js";
import {
  CLASS_KEYS,
  isKeyword,
  looksLikeMacro,
  SPECIFIERS,
  TYPE_OPERATORS,
  TYPE_WORDS,
  wordSet,
} from "../lexer/words.js";

/** What the grammar is shown for some tokens: every name is `a`, every type `int`, every initialiser `= 0`. */
export interface Piece extends TokenRange {
  readonly text: string;
  readonly name?: Name | undefined;
}

/** A declaration without what the grammar would stumble over, and without what cannot change its shape. */
export interface Masked {
  readonly pieces: readonly Piece[];
  /** Where a standard attribute may go: after `template <…>` and `extern "C"`. */
  readonly front: number;
  /** Its keywords, with `template` and `linkage` for what stands before the front. */
  readonly specifiers: ReadonlySet<string>;
  /** The positions of its attributes and decorating macros. */
  readonly decorations: readonly number[];
  readonly classHead: ClassHead | null;
  readonly trailingReturn: TokenRange | null;
}

const AFTER_PARAMETERS = wordSet("noexcept throw override final & && asm __asm __asm__");
const ASSEMBLY_NAME = wordSet("asm __asm __asm__");
const PLAIN = wordSet("* & && ,");

/** Null when the tokens cannot be a declaration. */
export function mask(view: View, run: TokenRange, roles: MacroRoles): Masked | null {
  return new Masker(view, run, roles).mask();
}

/** Whether round brackets group a declarator, as in `void (*done)(int)`, and do not hold parameters or arguments. */
export function groupsDeclarator(view: View, open: number, roles: MacroRoles): boolean {
  let at = skipDecorations(view, open + 1, roles);
  while (SPECIFIERS.has(view.text(at)) && view.text(at).startsWith("_")) at++;
  const follower = view.text(view.skip(open));
  const isSuffixed = follower === "(" || (follower === "[" && view.text(view.skip(open) + 1) !== "[");
  const followsType = TYPE_WORDS.has(view.text(open - 1)) || ["*", "&"].includes(view.text(open - 1));
  if (view.text(open - 2) === "operator" || (!isSuffixed && !followsType)) return false;
  if (["*", "&", "&&"].includes(view.text(at))) return true;
  const name = readName(view, at);
  if (!name) return false;
  if (view.text(name.last + 1) === "*") return name.text === "" || (isSuffixed && looksLikeMacro(name.text));
  const previous = view.at(open - 1);
  const isArgument = previous.kind === "word" && (roles(previous)?.takesArguments ?? false);
  return name.last + 1 === view.partner(open) && !isArgument && (followsType || !looksLikeMacro(previous.text));
}

class Masker {
  readonly pieces: Piece[] = [];
  readonly specifiers = new Set<string>();
  readonly decorations: number[] = [];
  classHead: ClassHead | null = null;
  trailingReturn: TokenRange | null = null;
  front: number;
  openGroups = 0;

  constructor(
    readonly view: View,
    readonly run: TokenRange,
    readonly roles: MacroRoles,
  ) {
    this.front = run.first;
  }

  mask(): Masked | null {
    for (let at: number | null = this.run.first; at <= this.run.last;) {
      at = this.step(at);
      if (at === null) return null;
    }
    return this;
  }

  add(text: string, first: number, end: number, name?: Name): number {
    this.pieces.push({ text, first, last: end - 1, name });
    return end;
  }

  get previous(): string {
    return this.pieces.at(-1)?.text ?? "";
  }

  /** Masks what starts at a position, and returns the position after it. */
  step(at: number): number | null {
    const { view } = this;
    const text = view.text(at);
    const afterPrefix = this.pieces.length === 0 ? this.prefixEnd(at) : at;
    if (afterPrefix > at) return (this.front = afterPrefix);
    const afterDecoration = skipDecoration(view, at, this.roles);
    if (afterDecoration > at) {
      this.decorations.push(at);
      return afterDecoration;
    }
    const isContextual = text === "restrict" ? this.previous === "*" : text === "this" && this.pieces.length === 0;
    if (SPECIFIERS.has(text) || (isContextual && view.isWord(at + 1))) {
      this.specifiers.add(text);
      return text === "explicit" ? view.skipCall(at) : at + 1;
    }
    if (this.previous === "()" || ASSEMBLY_NAME.has(text)) {
      if (AFTER_PARAMETERS.has(text))
        return this.pieces.length > 0 ? (this.specifiers.add(text), view.skipCall(at)) : null;
      if (text === "->" || text === "requires") return this.trailer(at);
    }
    if (view.isWord(at) || text === "::" || text === "~") return this.word(at);
    if (text === "...") return at + 1;
    if (PLAIN.has(text)) return this.add(text, at, at + 1);
    if (text === "=" || text === ":" || text === "{") {
      // An attribute follows a bit-field's width, and no other initialiser.
      const isPast = (end: number): boolean =>
        view.text(end) === "," || (text === ":" && ATTRIBUTE_INTRODUCERS.has(view.text(end)));
      let end = view.skip(at);
      while (end <= this.run.last && !isPast(end)) end = view.skipWithAngles(end);
      return this.add("= 0", at, Math.min(end, this.run.last + 1));
    }
    if (text === "[") {
      const isBinding = this.pieces[0]?.text === "auto" && !this.pieces.some((piece) => piece.name);
      return this.add(isBinding ? "[a]" : "[]", at, view.skip(at));
    }
    if (text === ")" && this.openGroups-- > 0) return this.add(")", at, at + 1);
    if (text !== "(" || this.pieces.length === 0) return null;
    if (this.previous === ")" || !groupsDeclarator(view, at, this.roles)) return this.add("()", at, view.skip(at));
    this.openGroups++;
    return this.add("(", at, at + 1);
  }

  /** Past something that must stand before the attributes, or `at` itself. */
  prefixEnd(at: number): number {
    const { view } = this;
    const text = view.text(at);
    if (text === "extern" && view.at(at + 1).kind === "literal") return (this.specifiers.add("linkage"), at + 2);
    if (text === "__extension__" || text === "export") return at + 1;
    if (text === "template") {
      this.specifiers.add(view.text(at + 1) === "<" ? "template" : "instantiation");
      return view.text(at + 1) === "<" ? view.skipWithAngles(at + 1) : at + 1;
    }
    if (text !== "requires") return at;
    let end = at;
    do {
      end += view.text(end + 1) === "!" ? 2 : 1;
      if (view.text(end) === "requires") end = view.skip(view.skipCall(end));
      else end = (readName(view, end)?.last ?? view.partner(end)) + 1;
    } while (["&&", "||"].includes(view.text(end)));
    return end;
  }

  /** A trailing return type or `requires` clause. */
  trailer(first: number): number {
    const { view } = this;
    let end = first + 1;
    while (end <= this.run.last && !["=", "requires", "override", "final"].includes(view.text(end))) {
      if (skipDecoration(view, end, this.roles) > end && end > first + 1) break;
      end = view.skipWithAngles(end);
    }
    if (view.text(first) === "->") this.trailingReturn = { first: first + 1, last: end - 1 };
    return end;
  }

  word(at: number): number | null {
    const { view } = this;
    const text = view.text(at);
    if (TYPE_WORDS.has(text)) {
      // `unsigned long` is one type.
      const first = this.previous === "int" ? (this.pieces.pop()?.first ?? at) : at;
      return this.add(text === "auto" ? "auto" : "int", first, at + 1);
    }
    if (TYPE_OPERATORS.has(text)) {
      if (view.text(at + 1) !== "(") return at + 1;
      const end = view.skipCall(at);
      return this.add("int", at, view.text(end) === "::" ? (readName(view, end)?.last ?? end) + 1 : end);
    }
    if (CLASS_KEYS.has(text)) {
      this.classHead = readClassHead(view, at, this.roles);
      return this.add("int", at, this.classHead.end);
    }
    if (isKeyword(text) && text !== "operator") return null;
    const name = readName(view, at);
    if (!name) return null;
    if (name.text === "") return this.add("*", at, name.last + 2);
    return this.add("a", at, name.last + 1, name);
  }
}
