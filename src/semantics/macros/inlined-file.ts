import { firstIndexWhere } from "../../files/search.js";
import { SourceFile, type Span } from "../../files/source-file.js";
import { LexedFile, startingIn } from "../../lexer/lexed-file.js";
import type { Token } from "../../lexer/token.js";
import type { Definition } from "../../preprocessor/definition.js";
import { dialectAt } from "../language.js";
import { ParsedFile } from "../parsed-file.js";

/** Some text of a file that uses a macro, and what it becomes when that macro is expanded. */
export interface InlinedUse extends Span {
  /** With an empty token wherever an expansion of the macro's body starts. */
  readonly tokens: readonly Token[];
}

/** A token of an inlined use, at its place in the new text. */
interface Inlined extends Span {
  /** Which token of the body it is a copy of: -1 for the body's start, null for a token from elsewhere. */
  readonly index: number | null;
}

/** A file with the uses of one macro written out, so that the macro's body can be read as code. It exists only in memory. */
export class InlinedFile {
  readonly file: ParsedFile;
  /** How often the body was written out. */
  readonly count: number;
  /** Where the first use starts in the real file. */
  readonly firstUse: number;
  readonly #tokens: Inlined[] = [];
  /** Each use in the new text, with what it was in the old. */
  readonly #uses: (Span & { readonly written: Span })[] = [];

  constructor(
    readonly original: ParsedFile,
    readonly definition: Definition,
    uses: readonly InlinedUse[],
    /** The file in which the definition stands. */
    defining: SourceFile,
  ) {
    const { source } = original.lexed;
    // The language is found once for each file, and must be found from the real one.
    dialectAt(original, null);
    const indices = new Map(definition.body.map((token, index) => [token, index]));
    let text = "";
    let copied = 0;
    for (const use of uses) {
      text += source.slice(copied, use.start);
      const start = text.length;
      text += " ";
      for (const token of use.tokens) {
        const copyOf = token.origin?.copyOf;
        const index = token.text === "" ? -1 : ((copyOf && indices.get(copyOf)) ?? null);
        const previous = index !== null && index > 0 ? definition.body[index - 1] : undefined;
        // A line break tells where a macro with no semicolon ends, and a dropped name is spaced by what it touches.
        const gap = previous && copyOf ? defining.slice(previous.end, copyOf.start) : " ";
        if (/[\r\n]/.test(gap) || (token.startsLine && text.length > start + 1)) text += "\n";
        else if (text.length > start + 1 && (gap !== "" || this.#tokens.at(-1)?.index !== (index ?? 0) - 1))
          text += " ";
        this.#tokens.push({ start: text.length, end: text.length + token.text.length, index });
        text += token.text;
      }
      text += " ";
      this.#uses.push({ start, end: text.length, written: use });
      copied = use.end;
    }
    this.firstUse = uses[0]?.start ?? 0;
    this.count = this.#tokens.filter(({ index }) => index === -1).length;
    const lexed = new LexedFile(new SourceFile(source.path, source.encode(text + source.slice(copied))));
    this.file = new ParsedFile(original.project, original.id, lexed, {
      macro: definition.name,
      macros: { at: (offset, name) => original.macros.at(this.originalOffset(offset), name) },
      isOfBody: ({ start }) => this.bodyOffset(start, "start", false) !== null,
    });
  }

  /** Within a use, that is the start of the use. */
  originalOffset(offset: number): number {
    const use = this.#uses[firstIndexWhere(this.#uses, ({ start }) => start > offset) - 1];
    if (!use) return offset;
    return offset < use.end ? use.written.start : use.written.end + offset - use.end;
  }

  /** Whether a span of the new text lies within one expansion of the body, as far as its tokens are the body's. */
  isOneCopy(span: Span): boolean {
    const indices = startingIn(this.#tokens, span).flatMap(({ index, end }) => (end > span.start ? (index ?? []) : []));
    return indices.every((index, i) => index > (indices[i - 1] ?? -1));
  }

  /**
   * Where in the definition a token starts or ends that does so at an offset of the new text. Null when it is not of the body.
   * @param orArgument The first or last token of an argument counts too, for the parameter that brought it.
   */
  bodyOffset(offset: number, edge: "start" | "end", orArgument = true): number | null {
    const { body, parameters } = this.definition;
    const at =
      edge === "start"
        ? firstIndexWhere(this.#tokens, ({ end }) => end > offset)
        : firstIndexWhere(this.#tokens, ({ end }) => end >= offset);
    const token = this.#tokens[at];
    if (token?.[edge] !== offset) return null;
    const step = edge === "start" ? -1 : 1;
    const neighbour = this.#tokens[at + step];
    const isOfSameUse = neighbour && this.originalOffset(neighbour.start) === this.originalOffset(token.start);
    const index = token.index ?? (orArgument && isOfSameUse && neighbour.index !== null ? neighbour.index - step : -1);
    const found = body[index];
    const isMade = parameters?.includes(found?.text ?? "") || body[index - step]?.text === "##";
    return found && (token.index !== null || isMade) && body[index + step]?.text !== "##" ? found[edge] : null;
  }
}
