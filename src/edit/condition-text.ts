import { type Conditional, type Directive, spell } from "../lexer/token.js";
import { wordSet } from "../lexer/words.js";
import { commentWords } from "./comment-wording.js";
import type { EditBuilder, TextEdit } from "./edit-builder.js";

/** A condition on one macro. */
export interface SimpleTest {
  readonly isNegated: boolean;
  /** It asks whether the macro is defined. A macro's value may be any expression, so `!` alone cannot negate it. */
  readonly isDefinedTest: boolean;
}

const CONDITION_WORDS = wordSet("and def defined elif else end endif if ifdef ifndef ndef not of or");
/** Matches tokens with a space after each. */
const SIMPLE_TEST = /^(?:\( )*(! )?(?:\( )*(defined (?:\( )?)?([A-Za-z_]\w*) (?:\) )*$/;

/** Whether a comment only repeats the condition, as in `#endif // HAS_GAIN`. */
export function isLabel(comment: string, { branches }: Conditional): boolean {
  const tested = new Set(
    branches.flatMap(({ open }) => open.tokens.flatMap(({ text }) => commentWords(text.toLowerCase()))),
  );
  return commentWords(comment.toLowerCase()).every((word) => CONDITION_WORDS.has(word) || tested.has(word));
}

export function simpleTestOf({ name, tokens }: Directive): SimpleTest | null {
  if (name !== "if") return tokens.length === 1 ? { isNegated: name === "ifndef", isDefinedTest: true } : null;
  const [, not, defined, macro] = SIMPLE_TEST.exec(tokens.map(({ text }) => `${text} `).join("")) ?? [];
  return macro ? { isNegated: not !== undefined, isDefinedTest: defined !== undefined } : null;
}

/** The edit that negates a directive which only tests whether one macro is defined. */
export function negation(directive: Directive, text: string): TextEdit | null {
  const { name, tokens, start } = directive;
  if (name !== "if") {
    const head = /^(?:#|%:)[ \t]*(?=ifn?def\b)/.exec(text.slice(start, directive.end))?.[0];
    if (head === undefined) return null;
    const at = start + head.length;
    return { start: at, end: at + name.length, text: name === "ifdef" ? "ifndef" : "ifdef" };
  }
  const not = tokens.find((token) => token.text === "!");
  const next = not ? tokens[not.index + 1] : tokens.find((token) => token.text === "defined");
  if (!next) return null;
  if (!not) return { start: next.start, end: next.start, text: "!" };
  // `#if!defined X` needs a space in its place.
  return { start: not.start, end: next.start, text: text[not.start - 1] === "f" ? " " : "" };
}

/** Makes the label on an `#endif` agree with the one test that is left. A bare name is true of either sense. */
export function relabel(builder: EditBuilder, close: Directive, conditional: Conditional, test: SimpleTest): void {
  for (const comment of builder.file.commentsIn(close)) {
    const text = builder.file.slice(comment);
    const plain = text.replace(/#?\s*\belse\b\s*(?:of\s+)?/i, (match) => (/^\s/.test(match) ? " " : ""));
    if (isLabel(text, conditional))
      builder.replace(comment, test.isNegated ? negativeLabel(plain) : positiveLabel(plain));
  }
}

/** An `#endif` that repeated the comparison on a deleted `#else` takes the condition of its `#if` instead. */
export function replaceLabelOfElse(builder: EditBuilder, open: Directive, deleted: Directive, close: Directive): void {
  const { file } = builder;
  const [label] = file.commentsIn(close);
  const [elseLabel] = file.commentsIn(deleted);
  if (!label || !elseLabel || open.name !== "if") return;
  const essence = (text: string): string => text.replace(/\/[/*]|\*\/|\bdefined\b|[\s()]/g, "");
  const text = file.slice(label);
  const condition = spell(open.tokens);
  const describesElse = essence(text) === essence(file.slice(elseLabel)) && !essence(condition).includes(essence(text));
  if (!describesElse || !/[!<>=]/.test(text) || condition.includes("*/")) return;
  builder.replace(label, text.startsWith("//") ? `// ${condition}` : `/* ${condition} */`);
}

function positiveLabel(label: string): string {
  return label.replace(/(?<!^\/[/*])![ \t]*(?!=)|\bnot[ \t]+/i, "").replace(/\b(if)?ndef\b/, "$1def");
}

function negativeLabel(label: string): string {
  if (positiveLabel(label) !== label) return label;
  if (/\b(?:if)?def\b/.test(label)) return label.replace(/\b(if)?def\b/, "$1ndef");
  // In "X defined" the word comes after the name.
  if (/\bdefined\W*$/.test(label)) return label.replace(/\bdefined\b/, "not defined");
  return label.replace(/\bdefined\b|(?<=\bif[ \t]+)(?=\w)/, "!$&");
}
