import { firstIndexWhere } from "../files/search.js";
import type { TextOffset } from "../files/source-file.js";
import { startingIn } from "../lexer/lexed-file.js";
import { SplicedTokens, type TokenList } from "../lexer/token-list.js";
import type { Token } from "../lexer/token.js";
import type { TokenRange, View, ViewPosition } from "../lexer/view.js";
import { wordSet } from "../lexer/words.js";
import { Cache, type CachedValues } from "../model/cache.js";
import { isAround, standsAsCallWith } from "../preprocessor/closed-uses.js";
import type { Expanded, Shortcut } from "../preprocessor/expander.js";
import type { MacroOf } from "../preprocessor/macro-variants.js";
import { withHiddenBrackets } from "../preprocessor/hidden-braces.js";
import { endOfDeclarations } from "./extents.js";
import { holdsDeclarations, type Scope } from "./outline.js";
import { type FileSyntax, Unit } from "./unit.js";

/** The file, or the content of a namespace, a class or `extern "C"`, with its declarations as far as they are found. */
export interface Region {
  readonly scope: Scope | null;
  readonly content: TokenRange;
  readonly parent: Region | null;
  readonly extents: Extent[];
}

/** One or a few declarations, as they are written. */
export interface Extent extends TokenRange {
  readonly region: Region;
}

/** Which of a declaration's braces have their content expanded: none, all but those of classes and namespaces, or all. */
export type Depth = "head" | "code" | "whole";

const OPENS_SCOPE = wordSet("namespace extern class struct union");

/** Sites are checked in order, so the declarations that were expanded long ago can go. */
const unitsByExtent = new Cache<Extent, Map<Depth | Token | "outer macros", Unit>>(40);

/** Where the declarations of a file lie, for one choice of `#if` branches. Only those that are asked about are expanded. */
export class FileLayout {
  readonly cached: CachedValues = new Map();
  readonly view: View;
  readonly root: Region;
  /** The arguments that a macro which hides a bracket repeats, pastes, stringizes or drops. */
  readonly #fixedArguments: Expanded["fixedArguments"];
  /** By the position of a brace at the top of an extent. Null when it holds no declarations. */
  readonly #regions = new Map<ViewPosition, Region | null>();

  /**
   * @param hiding The words that may hide a brace.
   * @param within The scope in which the tokens lie, when they are a part of the file.
   */
  constructor(
    readonly tokens: TokenList,
    readonly syntax: FileSyntax,
    private readonly hiding: readonly Token[],
    within: Scope | null,
  ) {
    ({ view: this.view, fixedArguments: this.#fixedArguments } = withHiddenBrackets(tokens, syntax.macroOf, hiding));
    this.root = { scope: within, content: { first: 0, last: this.view.length - 1 }, parent: null, extents: [] };
  }

  /** Where a token of the file stands, or the expansion that took its place. */
  positionOf(token: Token): ViewPosition {
    const { view } = this;
    const position = view.positionFrom(token.start);
    if (view.at(position) === token) return position;
    // The arguments of a macro that hides a bracket lie among the tokens which that macro made, in any order.
    const made = [...this.#expansionAround(position - 1), ...this.#expansionAround(position)];
    const isInMacro = position > 0 && view.at(position - 1).end > token.start;
    return made.findLast((at) => view.at(at) === token) ?? position - Number(isInMacro);
  }

  /** The innermost declaration of a file, namespace or class that holds a position. */
  extentAround(position: ViewPosition): Extent {
    const { view } = this;
    const brackets: ViewPosition[] = [];
    for (let open = view.parent(position); open >= 0; open = view.parent(open)) brackets.unshift(open);
    let region = this.root;
    for (const open of brackets) {
      const inner = view.text(open) === "{" ? this.#regionAt(open, region) : null;
      if (!inner) break;
      region = inner;
    }
    return this.extentIn(region, position);
  }

  /** The declarations that a macro which hides a bracket has a part in, for its name or an argument; none for any other token. */
  extentsOfExpansion(use: Token): Extent[] {
    return [...new Set(this.#expansionAround(this.positionOf(use)).map((at) => this.extentAround(at)))];
  }

  #expansionAround(position: ViewPosition): readonly number[] {
    const { tokens } = this.view;
    return tokens instanceof SplicedTokens ? tokens.spliceAround(position) : [];
  }

  /** Whether a declaration ends in an argument of a macro that hides a bracket, and that macro goes on with another. */
  #endsInArgument({ last }: Extent): boolean {
    return !this.view.at(last).origin && last < (this.#expansionAround(last).at(-1) ?? last);
  }

  /** The extent of a region that holds a position, or the last one. */
  extentIn(region: Region, position: ViewPosition): Extent {
    const { extents, content } = region;
    const end = Math.min(content.last, this.view.length - 1);
    for (let first = (extents.at(-1)?.last ?? content.first - 1) + 1; first <= Math.min(position, end);) {
      const last = endOfDeclarations(this.view, { first, last: end }, this.syntax.isC);
      extents.push({ first, last, region });
      first = last + 1;
    }
    const found = extents[firstIndexWhere(extents, ({ last }) => last >= position)] ?? extents.at(-1);
    return found ?? { ...content, region };
  }

  /** Whether one of an extent's macros may have a brace without its partner. */
  mayHideBrace(extent: Extent): boolean {
    return startingIn(this.hiding, this.view.span(extent)).length > 0;
  }

  /** Whether a position lies in a function's body or an initialiser's braces. */
  isInBody(position: ViewPosition, { first }: Extent): boolean {
    let top = -1;
    for (let open = this.view.parent(position); open >= first; open = this.view.parent(open)) top = open;
    return top >= 0 && this.view.text(top) === "{";
  }

  /** Whether a position lies in no brackets of its extent, and is not among the parameters of `int f(a) int a; { … }`. */
  isOutsideBrackets(position: ViewPosition, { first, last }: Extent): boolean {
    return this.view.parent(position) < first && this.view.seek({ first: position, last: last - 1 }, ";") < 0;
  }

  /** The parts of an extent that are not in the braces of a namespace or class. */
  ownRanges(extent: Extent): TokenRange[] {
    return this.#ranges(extent, (brace) => this.#regionAt(brace, extent.region) !== null);
  }

  /** @param wanted A token in code. The macros that it names or is given to are expanded, even if they could stand as calls. */
  unitOf(extent: Extent, depth: Depth, wanted?: Token): Unit {
    const units = unitsByExtent.get(this, extent, () => new Map());
    // One unit serves all the macros of a list, each of which may make a function.
    const isOutside = (token: Token): boolean => this.view.parent(this.positionOf(token)) < extent.first;
    const isOuter = wanted !== undefined && isOutside(wanted);
    const key = isOuter ? "outer macros" : (wanted ?? depth);
    const known = units.get(key);
    if (known) return known;
    const { view } = this;
    const ranges =
      depth === "whole" ? [extent] : depth === "code" ? this.ownRanges(extent) : this.#ranges(extent, () => true);
    const tokens =
      depth !== "head" && ranges.length === 1 && !this.#startsInMacro(extent) && !this.#endsInArgument(extent)
        ? this.#written(extent)
        : ranges.flatMap((range) => view.slice(range));
    // The braces of a file that is cut off still open a scope.
    const last = tokens.at(-1);
    if (last?.text === "{") tokens.push({ ...last, text: "}", origin: { use: last, copyOf: null } });
    const shortcut = this.#shortcutFor(depth, new Set(isOuter ? tokens.filter(isOutside) : wanted && [wanted]));
    const span = view.span(extent);
    const fixed = [...this.#fixedArguments].filter(([{ start }]) => span.start <= start && start < span.end);
    const unit = new Unit(tokens, extent.region.scope, this.syntax, shortcut, fixed);
    units.set(key, unit);
    return unit;
  }

  #shortcutFor(depth: Depth, wanted: ReadonlySet<Token>): Shortcut {
    const { isNumeric, hidingBraces } = this.syntax;
    const macroOf: MacroOf = (word) => (isNumeric(word.text) && !wanted.has(word) ? null : this.syntax.macroOf(word));
    const standsAsCall = standsAsCallWith(macroOf);
    return {
      hidesBrace: ({ text }) => hidingBraces.has(text),
      isMacro: (word) => macroOf(word) !== null,
      // Of a function that a macro makes, a head needs only the braces.
      leaves: (use) =>
        depth === "head" ? !hidingBraces.has(use.name.text) : !isAround(use, wanted) && standsAsCall(use),
    };
  }

  /** Whether the macro that opens a class or a namespace goes on with this declaration, which then has no text of its own. */
  #startsInMacro({ first, region }: Extent): boolean {
    const { view, tokens } = this;
    const [previous, token] = [view.at(first - 1), view.at(first)];
    if (first !== region.content.first || !region.parent || view.tokens === tokens) return false;
    const isInArgument = !previous.origin && ["(", ","].includes(tokens.text(tokens.indexFrom(previous.start) - 1));
    return isInArgument || previous.end > token.start;
  }

  /** A function as it is written, so that the macros which hide its braces are expanded in every way too. */
  #written(extent: Extent): Token[] {
    const { view, tokens } = this;
    const { start, end: own } = view.span(extent);
    // A brace in an argument has the rest of the call after it.
    const isInCall = !view.at(extent.last).origin && this.#expansionAround(extent.last).length > 0;
    const end = isInCall ? this.#endOfUse(extent.last) : own;
    // The handlers of a function's `try` block may be a macro after it.
    const isMacroNext =
      view.isWord(extent.last + 1) && this.syntax.macroOf(view.at(extent.last + 1)) && this.#mayOpenWith(extent, "try");
    const stop = isMacroNext ? view.at(view.skipCall(extent.last + 1) - 1).end : end;
    return tokens.slice(tokens.indexFrom(start), tokens.indexFrom(stop));
  }

  /** Where the use of a macro ends whose expansion ends at a position. */
  #endOfUse(last: ViewPosition): TextOffset {
    return last + 1 < this.view.length ? this.view.at(last + 1).start : Infinity;
  }

  #mayOpenWith(extent: Extent, keyword: string): boolean {
    const { view } = this.unitOf(extent, "head").first;
    return view.seek({ first: 0, last: view.length - 1 }, keyword) >= 0;
  }

  /** It only saves parsing: the head of a function seldom has a keyword that opens a scope, or a macro to make one. */
  #mayOpenScope(head: TokenRange): boolean {
    const { view, syntax } = this;
    for (let at = head.first; at <= head.last; at++) {
      const mayBeKeyword = view.parent(at) < head.first && OPENS_SCOPE.has(view.text(at));
      if (mayBeKeyword || (view.isWord(at) && syntax.macroOf(view.at(at)))) return true;
    }
    return false;
  }

  #ranges(extent: Extent, isLeftOut: (brace: ViewPosition) => boolean): TokenRange[] {
    const ranges: TokenRange[] = [];
    let { first } = extent;
    for (let at = first; at <= extent.last; at = this.view.skip(at)) {
      if (this.view.text(at) !== "{" || !isLeftOut(at)) continue;
      ranges.push({ first, last: at });
      first = this.view.partner(at);
    }
    return [...ranges, { first, last: extent.last }];
  }

  #regionAt(brace: ViewPosition, parent: Region): Region | null {
    let region = this.#regions.get(brace);
    if (region !== undefined) return region;
    const extent = this.extentIn(parent, brace);
    const mayOpenScope = this.syntax.isUnfiltered || this.#mayOpenScope({ first: extent.first, last: brace - 1 });
    const head = mayOpenScope ? this.unitOf(extent, "head").first : null;
    const position = head?.view.find(this.view.at(brace)) ?? -1;
    const scope = head && position >= 0 ? head.scopeAt(position) : null;
    region =
      scope && holdsDeclarations(scope) ? { scope, content: this.view.inside(brace), parent, extents: [] } : null;
    this.#regions.set(brace, region);
    return region;
  }
}
