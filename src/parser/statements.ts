import { LIMITS } from "../files/limits.js";
import { UserError } from "../files/user-error.js";
import { skipAttribute, skipAttributes } from "../lexer/attributes.js";
import type { MacroRoles } from "./macro-role.js";
import { type ClassHead, readClassHead, skipDecoration, skipOperatorName } from "./names.js";
import type { TokenRange, View } from "../lexer/view.js";
import { ACCESS_WORDS, CLASS_KEYS, looksLikeMacro, STATEMENT_WORDS, TYPE_OPERATORS, wordSet } from "../lexer/words.js";

/** Where a statement or declaration starts and ends, told from its brackets and keywords alone. */
export type Statement = TokenRange &
  (
    | { readonly kind: "simple"; readonly classHead: ClassHead | null }
    /** `headEnd` is the position after the declarator: the `:` of the initialisers, `try`, or the body. */
    | { readonly kind: "function"; readonly headEnd: number; readonly body: number }
    | { readonly kind: "namespace"; readonly keyword: number; readonly body: number }
    | { readonly kind: "linkage"; readonly body: number }
    | { readonly kind: "block"; readonly body: number }
    | { readonly kind: "label" }
    /** A macro with no semicolon after it. */
    | { readonly kind: "macro" }
    /** `if` with its whole `else if` chain, a loop, `switch`, or `try` with its handlers. */
    | { readonly kind: "control"; readonly clauses: readonly Clause[] }
  );

export interface Clause {
  readonly keyword: string;
  /** The `(` after the keyword; -1 when there is none. */
  readonly head: number;
  /** One statement, after any labels. */
  readonly body: readonly Statement[];
}

const WITH_HEAD = wordSet("if for while switch catch __except");
const WITHOUT_HEAD = wordSet("do try else __try __finally");
const SEQUELS: Readonly<Record<string, readonly string[]>> = {
  if: ["else"],
  try: ["catch"],
  catch: ["catch"],
  __try: ["__except", "__finally", "__catch"],
};
const OPENS_DECLARATION = wordSet("namespace template using");
const CONTINUES_DECLARATION = wordSet("const volatile noexcept throw override final try requires asm __asm __asm__");
const NOT_PARAMETERS = new Set([...TYPE_OPERATORS, "explicit", "requires"]);

/** Splits the content of one pair of braces, or of a file, into statements. */
export class StatementReader {
  constructor(
    readonly view: View,
    readonly roles: MacroRoles,
    readonly content: TokenRange,
    /** Inside a function, where no function is defined. */
    readonly isCode: boolean,
  ) {}

  read(first: number, depth: number): Statement {
    const { view } = this;
    if (depth > LIMITS.nesting) throw new UserError(`its statements nest more than ${LIMITS.nesting} deep`);
    const start = skipAttributes(view, first);
    const text = view.text(start);
    if (text === "{" && this.isCode) return { kind: "block", first, last: view.partner(start), body: start };
    if (text === "}") return { kind: "simple", first, last: start, classHead: null };
    if (this.isCode && (WITH_HEAD.has(text) || WITHOUT_HEAD.has(text))) return this.control(first, start, depth);
    const label = this.labelEnd(start);
    if (label >= 0) return { kind: "label", first, last: label };
    const macro = this.macroEnd(first);
    return macro >= 0 ? { kind: "macro", first, last: macro } : this.declaration(first);
  }

  labelEnd(start: number): number {
    const { view } = this;
    if (view.text(start) === "case") {
      let questions = 0;
      for (let at = start; at <= this.content.last && view.text(at) !== ";"; at = view.skip(at)) {
        if (view.text(at) === "?") questions++;
        if (view.text(at) === ":" && questions-- === 0) return at;
      }
    }
    if (!view.isWord(start) || CLASS_KEYS.has(view.text(start))) return -1;
    if (view.text(start + 1) === ":") return start + 1;
    return ACCESS_WORDS.has(view.text(start)) && view.text(start + 2) === ":" ? start + 2 : -1;
  }

  /** The last position of a macro that stands as a statement of its own at `first`; else -1. */
  macroEnd(first: number): number {
    const { view } = this;
    let at = first;
    for (let next = skipDecoration(view, at, this.roles); next > at; next = skipDecoration(view, at, this.roles)) {
      at = next;
    }
    if (at > first && view.text(at) !== "template" && (this.followsMacro(at) || this.labelEnd(at) >= 0)) return at - 1;
    if (!view.isWord(at)) return -1;
    const role = this.roles(view.at(at));
    if (!role && !looksLikeMacro(view.text(at))) return -1;
    const end = role?.takesArguments === false ? at + 1 : view.skipCall(at);
    const next = view.at(end);
    if (next.text === ";" || next.text === ",") return -1;
    if (role?.kind === "statement") return !this.isCode && next.text === "{" ? -1 : end - 1;
    if (this.followsMacro(end) || end > this.content.last) return end - 1;
    // `SAME(void f() {})` holds a whole declaration.
    if (end > at + 1 && [";", "}"].includes(view.text(end - 2)) && (next.kind === "word" || next.text === "["))
      return end - 1;
    if (end === at + 1 || !next.startsLine || (role && !this.isCode)) return -1;
    if (next.kind === "word") return CONTINUES_DECLARATION.has(next.text) ? -1 : end - 1;
    return (this.isCode ? ["(", "*", "::", "[", "++", "--"] : ["~", "["]).includes(next.text) ? end - 1 : -1;
  }

  /** Whether a statement starts here even when a macro stands right before it. */
  followsMacro(at: number): boolean {
    const { view } = this;
    const text = view.text(at);
    if (OPENS_DECLARATION.has(text) || ACCESS_WORDS.has(text)) return true;
    const isVoidCast = text === "(" && view.text(at + 1) === "void" && view.text(at + 2) === ")";
    if (this.isCode && (STATEMENT_WORDS.has(text) || text === "{" || isVoidCast)) return true;
    return view.isWord(at) && this.roles(view.at(at))?.kind === "statement";
  }

  /** `void draw() NOT_IMPLEMENTED`, where the macro brings the body or the semicolon. */
  endsDeclaration(at: number): boolean {
    const { view } = this;
    if (this.isCode || !looksLikeMacro(view.text(at)) || this.roles(view.at(at))?.kind !== "statement") return false;
    return ![";", ",", "{"].includes(view.text(view.skipCall(at)));
  }

  control(first: number, start: number, depth: number): Statement {
    const { view } = this;
    const clauses: Clause[] = [];
    let at = start;
    do {
      if (view.text(at) === "else" && view.text(at + 1) === "if") at++;
      const keyword = view.text(at++);
      while (keyword === "if" && ["constexpr", "consteval", "!"].includes(view.text(at))) at++;
      // A macro may stand for `constexpr`, or bring the brackets of the condition.
      if (WITH_HEAD.has(keyword) && view.isWord(at) && view.text(at + 1) === "(") at++;
      const head = WITH_HEAD.has(keyword) && view.text(at) === "(" ? at : -1;
      const body = this.body(head < 0 ? at : view.skip(head), depth);
      clauses.push({ keyword, head, body });
      at = (body.at(-1)?.last ?? (head < 0 ? at - 1 : view.partner(head))) + 1;
      if (keyword === "do" && view.text(at) === "while")
        at = view.skipCall(at) + +(view.text(view.skipCall(at)) === ";");
    } while (SEQUELS[clauses.at(-1)?.keyword ?? ""]?.includes(view.text(at)));
    return { kind: "control", first, last: at - 1, clauses };
  }

  body(first: number, depth: number): Statement[] {
    const statements: Statement[] = [];
    for (let at = first; at <= this.content.last;) {
      const statement = this.read(at, depth + 1);
      statements.push(statement);
      at = statement.last + 1;
      if (statement.kind !== "label" && !(statement.kind === "macro" && this.view.text(at) === "{")) break;
    }
    return statements;
  }

  /** A declaration or an expression: up to its `;`, or to the end of the body that it opens. */
  declaration(first: number): Statement {
    const { view } = this;
    let classHead: ClassHead | null = null;
    let namespace = -1;
    let headEnd = -1;
    let hasParameters = false;
    let hasInitialiser = false;
    let at = first;
    while (at <= this.content.last && view.text(at) !== ";") {
      const text = view.text(at);
      let next = Math.max(skipAttribute(view, at), view.skipWithAngles(at));
      if (text === "operator") next = skipOperatorName(view, at);
      else if (text === "namespace") namespace = at;
      else if (text === "=") hasInitialiser = true;
      else if (text === "(" && !NOT_PARAMETERS.has(view.text(at - 1))) hasParameters = true;
      else if (hasParameters && headEnd < 0 && (text === ":" || text === "try")) headEnd = at;
      else if (CLASS_KEYS.has(text) && !hasInitialiser && view.text(at - 1) !== "->") {
        const head = readClassHead(view, at, this.roles);
        if (head.body >= 0) [classHead, next, hasParameters] = [head, head.end, false];
      } else if (ACCESS_WORDS.has(text) && at > first && this.labelEnd(at) >= 0) {
        return { kind: "macro", first, last: at - 1 };
      } else if (hasParameters && view.isWord(at) && this.endsDeclaration(at)) {
        return { kind: "simple", first, last: view.skipCall(at) - 1, classHead };
      } else if (text === "{" && !this.isCode) {
        const last = next - 1;
        if (namespace >= 0) return { kind: "namespace", first, last, keyword: namespace, body: at };
        if (view.text(at - 2) === "extern") return { kind: "linkage", first, last, body: at };
        const initialisesMember = headEnd >= 0 && this.initialisesMember(at);
        if (this.opensHiddenClass(first, at)) {
          classHead = { key: first, isEnum: false, name: null, decorations: [], body: at, end: next };
          hasParameters = false;
        } else if (hasParameters && !hasInitialiser && !initialisesMember && !this.isRequirement(at)) {
          while (view.text(next) === "catch") next = view.skip(view.skipCall(next));
          return { kind: "function", first, last: next - 1, headEnd: headEnd < 0 ? at : headEnd, body: at };
        }
        // Braces with statements in them and no semicolon after: a function whose head a macro hides.
        if (!hasParameters && view.isWord(next) && view.seek(view.inside(at), ";") >= 0 && !this.isRequirement(at)) {
          return { kind: "function", first, last, headEnd: at, body: at };
        }
      }
      at = next;
    }
    return { kind: "simple", first, last: Math.min(at, this.content.last), classHead };
  }

  /** `DECLARE_CLASS(Box) { public: … };` */
  opensHiddenClass(first: number, brace: number): boolean {
    const { view } = this;
    const isMacroCall = view.skipCall(first) === brace && view.isWord(first) && view.text(view.skip(brace)) === ";";
    return isMacroCall && view.seek(view.inside(brace), ...ACCESS_WORDS) >= 0;
  }

  initialisesMember(brace: number): boolean {
    const { view } = this;
    const followsName = view.isWord(brace - 1) || view.text(brace - 1) === ">";
    return followsName && [",", "{", "..."].includes(view.text(view.skip(brace)));
  }

  isRequirement(brace: number): boolean {
    const { view } = this;
    if (view.text(brace - 1) === "requires") return true;
    const keyword = view.partner(brace - 1) - 1;
    if (view.text(brace - 1) !== ")" || view.text(keyword) !== "requires") return false;
    return ["requires", "&&", "||"].includes(view.text(keyword - 1));
  }
}
