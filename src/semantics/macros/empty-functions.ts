import { wordsBetween } from "../../files/word-pattern.js";
import { callAt } from "../../lexer/calls.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import type { Token } from "../../lexer/token.js";
import { isKeyword, looksLikeMacro, STATEMENT_WORDS, TYPE_WORDS } from "../../lexer/words.js";
import type { FileStore } from "../../project/file-store.js";
import type { IncludeGraph } from "../../project/includes.js";
import type { WordIndex } from "../../project/word-index.js";

const asFunctionName = wordsBetween({ before: /[\w$]\s+|[>*&]\s*/, after: /\s*\(/ });

/** An empty function template takes its arguments by reference, or copies them. Any other function `acts`. */
export type Passing = "binds" | "copies" | "acts";

/**
 * Finds empty function templates such as `ignore_unused`. It works on tokens alone, because reading declarations needs
 * to know the markers first.
 */
export class EmptyFunctionIndex {
  readonly #declarations = new Map<string, { file: number; passing: Passing }[]>();

  constructor(
    readonly files: FileStore,
    readonly index: WordIndex,
    readonly includes: IncludeGraph,
  ) {}

  /** What the functions of this name do that a file can reach; null when there is none. */
  inReach(name: string, from: number): Passing | null {
    return combine(this.#declared(name).filter(({ file }) => this.includes.reaches(from, file)));
  }

  inProject(name: string): Passing | null {
    return this.index.declaringVoid(name).length > 0 ? combine(this.#declared(name)) : null;
  }

  /** Whether any function of this name is an empty template. */
  exists(name: string): boolean {
    return this.#declaredIn(this.index.declaringVoid(name), name).some(({ passing }) => passing !== "acts");
  }

  #declared(name: string): { file: number; passing: Passing }[] {
    const found = this.#declarations.get(name) ?? this.#declaredIn(this.index.mentioning(name), name);
    this.#declarations.set(name, found);
    return found;
  }

  #declaredIn(files: readonly number[], name: string): { file: number; passing: Passing }[] {
    const pattern = asFunctionName(name);
    return files
      .filter((file) => this.files.mayMatch(file, pattern))
      .flatMap((file) => {
        const lexed = this.files.consult(file);
        return lexed.occurrences(name).flatMap((token) => {
          const passing = passingOf(lexed, token);
          return passing ? [{ file, passing }] : [];
        });
      });
  }
}

function combine(declarations: readonly { passing: Passing }[]): Passing | null {
  const passings = declarations.map(({ passing }) => passing);
  return (["acts", "copies", "binds"] as const).find((passing) => passings.includes(passing)) ?? null;
}

/** Null when the name is used here, not declared. */
function passingOf({ tokens }: LexedFile, name: Token): Passing | null {
  const previous = tokens.get(name.index - 1);
  const call = callAt(tokens, name.index + 1);
  if (!previous || !call) return null;
  const followsType =
    previous.kind === "word" ? !STATEMENT_WORDS.has(previous.text) : ["*", "&", ">"].includes(previous.text);
  // In `int UNUSED(x),` a macro wraps a name, and after a macro a call may start a statement.
  const isWrapped = [",", ")", "=", "["].includes(tokens.text(call.close.index + 1));
  const mayFollowStatement = previous.kind === "word" && !TYPE_WORDS.has(previous.text);
  const passesName = call.values.every(
    (value) => value[0]?.text === "(" || (value.length === 1 && !isKeyword(value[0]?.text ?? "")),
  );
  if (
    !followsType ||
    isWrapped ||
    (mayFollowStatement && (passesName || (looksLikeMacro(previous.text) && name.startsLine)))
  )
    return null;

  let body = call.close.index + 1;
  while (tokens.kind(body) === "word" && (!isKeyword(tokens.text(body)) || tokens.text(body) === "noexcept")) body++;
  const before = tokens.slice(Math.max(0, name.index - 200), name.index);
  const head = before.slice(before.findLastIndex(({ text }) => text === ";" || text === "{" || text === "}") + 1);
  const isTemplate = [...head, ...call.values.flat()].some(({ text }) => text === "template" || text === "auto");
  const isEmpty = previous.text === "void" && tokens.text(body) === "{" && tokens.text(body + 1) === "}";
  if (!isTemplate || !isEmpty) return "acts";
  return call.values.every((value) => value.some(({ text }) => text === "&" || text === "&&")) ? "binds" : "copies";
}
