import type { Span } from "../../files/source-file.js";
import type { Change, MarkedName } from "../../model/change.js";
import { distinctBy } from "../../model/grouping.js";
import type { InlinedFile } from "../../semantics/macros/inlined-file.js";
import { stringizesArgument } from "../../sites/find-attributes.js";
import type { AttributeSite, Site } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";

/** The changes that a rule asks for at one use of a macro, as changes to its definition. */
export class BodyChanges {
  /** @param use The context of the inlined file. */
  constructor(
    readonly inlined: InlinedFile,
    readonly use: FileContext,
    readonly defining: FileContext,
  ) {}

  /** Null when one of them does not lie in the body, or depends on the arguments. */
  of(changes: readonly Change[]): Change[] | null {
    const moved = changes.map((change) => (change.path === this.use.file.path ? this.#move(change) : null));
    if (!moved.every((change) => change !== null)) return null;
    return distinctBy(moved, (change) => JSON.stringify(change));
  }

  #move(change: Change): Change | null {
    const { path, lexed } = this.defining.file;
    switch (change.kind) {
      case "replace": {
        const span = this.#span(change);
        const isPlain = span && !/[\r\n]/.test(change.text) && lexed.commentsIn(span).length === 0;
        return isPlain && !this.#namesParameter(change.text) && this.#isOwnText(change)
          ? { ...change, ...span, path }
          : null;
      }
      case "remove-statement": {
        const span = this.#span(change);
        const names = change.names?.flatMap(({ name }): MarkedName[] => (this.#hasWord(name) ? [{ name }] : []));
        return span && { kind: change.kind, ...span, path, ...(names && { names }) };
      }
      case "remove-attribute": {
        const { list } = change.written;
        const specifier = this.#span(change.written.specifier);
        const items = list?.items.map((item) => this.#span(item)) ?? [];
        if (!specifier || !items.every((item) => item !== null)) return null;
        return { kind: change.kind, path, written: { specifier, list: list && { items, index: list.index } } };
      }
      case "attach": {
        const { side } = change.place;
        const offset = this.inlined.bodyOffset(change.place.offset, side === "before" ? "start" : "end");
        const attribute = this.#attributeOf(change);
        if (offset === null || attribute === null) return null;
        const from = this.inlined.bodyOffset(change.from, "start", false) ?? offset + this.#apart(change);
        return { kind: change.kind, path, place: { offset, side }, attribute, from };
      }
      default:
        return null;
    }
  }

  /** Attributes that were kept apart must not come to share an origin, or they would share their brackets. */
  #apart({ from }: { readonly from: number }): number {
    const site = this.use.sites.find(({ kind, start, end }) => kind === "attribute" && start < from && from < end);
    return site ? from - site.start : 0;
  }

  /** A span may start or end with white space. */
  #span({ start, end }: Span): Span | null {
    const { inlined } = this;
    const from = inlined.bodyOffset(start, "start") ?? inlined.bodyOffset(start, "end");
    const to = inlined.bodyOffset(end, "end") ?? inlined.bodyOffset(end, "start");
    return from !== null && to !== null && from <= to && inlined.isOneCopy({ start, end })
      ? { start: from, end: to }
      : null;
  }

  /** Whether the words that a change writes again are those of the body, and not an argument's. */
  #isOwnText({ start, end, text }: Span & { readonly text: string }): boolean {
    const { lexed, inlining } = this.use.file;
    return lexed.tokensIn({ start, end }).every((token) => inlining?.isOfBody(token) || !text.includes(token.text));
  }

  /** With the arguments as the body spells them. */
  #attributeOf({ attribute, from }: Extract<Change, { kind: "attach" }>): string | null {
    const start = this.inlined.bodyOffset(from, "start", false);
    const [copy, site] = [attributeAt(from, this.use.sites), attributeAt(start, this.defining.sites)];
    if (copy && site && attribute === this.use.file.lexed.slice(copy)) return this.defining.file.lexed.slice(site);
    const [, name = "", values] = /^([^(]*)(?:\((.*)\)(?:\]\])?)?$/s.exec(attribute) ?? [];
    if (this.#namesParameter(name) || !name) return null;
    if (!copy || !site) return values === undefined ? attribute : null;
    const own = [site, ...site.bundled];
    const index = [copy, ...copy.bundled].findIndex((one) => one.values.join(", ") === (values ?? ""));
    const part = own[index];
    if (!part || part.values.length !== [copy, ...copy.bundled][index]?.values.length) return null;
    // A macro that stringizes its argument would be given the parameter's name.
    if (stringizesArgument(part) && this.#namesParameter(this.defining.file.lexed.slice(site))) return null;
    return values === undefined ? attribute : attribute.replace(`(${values})`, () => `(${part.values.join(", ")})`);
  }

  #namesParameter(text: string): boolean {
    const words = text.replace(/\/\*.*?\*\//g, "").match(/[\w$]+/g) ?? [];
    return words.some((word) => this.inlined.definition.parameters?.includes(word));
  }

  #hasWord(word: string): boolean {
    return this.inlined.definition.body.some(({ text }) => text === word);
  }
}

function attributeAt(start: number | null, sites: readonly Site[]): AttributeSite | undefined {
  return sites.filter((site) => site.kind === "attribute").find((site) => site.start === start);
}
