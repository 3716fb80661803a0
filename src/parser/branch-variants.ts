import { LIMITS } from "../files/limits.js";
import { firstIndexWhere } from "../files/search.js";
import type { Span, TextOffset } from "../files/source-file.js";
import { satisfy, type Assignment, type Condition, constants, whenAllTaken, whenTaken } from "../lexer/conditions.js";
import { type LexedFile, startingIn } from "../lexer/lexed-file.js";
import { type TokenList, TokenSelection } from "../lexer/token-list.js";
import { type Branch, branchesAround, type Conditional, type Directive, type Token } from "../lexer/token.js";
import { Cache, type CachedValues } from "../model/cache.js";
import { groupBy } from "../model/grouping.js";
import { findSplitting, type Splitting } from "../preprocessor/splitting.js";
import { type Extent, FileLayout, type Region } from "./file-layout.js";
import type { Scope } from "./outline.js";
import type { FileSyntax } from "./unit.js";

const MOST_VARIED_SINGLY = 16;

/** Enough for the variants of the site at hand. Each holds on to what was expanded in it. */
const selectionsByName = new Cache<string, Selection>(2 * LIMITS.views);

type Choices = ReadonlyMap<Conditional, number>;

/** The file, or a part of it, with one branch of each conditional that cuts through a statement. */
interface Selection {
  readonly layout: FileLayout;
  /** Where in the file it starts. */
  readonly start: TextOffset;
  readonly choices: Choices;
  /** Those of them that were asked for. The others are the first that fit. */
  readonly wanted: Choices;
  /** Tells it from the file's other selections. */
  readonly name: string;
  /** For each declaration, the conditionals that cut through it. */
  readonly cutting: Map<Extent, Conditional[]>;
}

/** The declaration or function around a token, for one choice of `#if` branches. */
export interface BranchVariant {
  readonly layout: FileLayout;
  readonly extent: Extent;
}

/**
 * Chooses a file's `#if` branches in every way that matters. A conditional that holds whole statements is read once, with
 * its branches in a row. For one that cuts through a statement, the declaration around it is read again with each branch.
 */
export class BranchVariants {
  readonly cached: CachedValues = new Map();
  readonly #splitting: Splitting;
  readonly #owners = new Map<Directive, Conditional>();
  readonly #hiddenIndices: Int32Array;
  readonly #hiding: readonly Token[];
  readonly #base: Selection;

  /** @param hidden The brackets and names of the sites that only surround a name or a declaration. */
  constructor(
    readonly file: LexedFile,
    readonly syntax: FileSyntax,
    hidden: ReadonlySet<Token>,
  ) {
    this.#hiddenIndices = Int32Array.from(hidden, ({ index }) => index).sort();
    this.#hiding = file.tokens.among(syntax.hidingBraces);
    this.#splitting = findSplitting(file);
    for (const conditional of this.#splitting.keys()) {
      for (const { open, close } of conditional.branches)
        this.#owners.set(open, conditional).set(close ?? open, conditional);
    }
    this.#base = { ...this.#select({ start: 0, end: Infinity }, new Map(), new Map(), null), name: "" };
  }

  first(token: Token): BranchVariant {
    return variantIn(this.#showing(token.branch), token);
  }

  layoutShowing(token: Token): FileLayout {
    return this.#showing(token.branch).layout;
  }

  /** One for each branch that shapes the declaration or function around a token, or why they cannot all be read. */
  every(token: Token): BranchVariant[] | "unmatched-brackets" | "too-many-variants" {
    const own = this.#choicesFor(token.branch);
    const start = this.#showing(token.branch);
    const selections = [{ selection: start, isWritten: true }];
    const seen = new Set(own.keys());
    const variants: BranchVariant[] = [];
    for (const { selection, isWritten } of selections) {
      const variant = variantIn(selection, token);
      const { layout, extent } = variant;
      const { view } = layout;
      const isSound = shows(selection, token) && (view.isBalanced(extent) || view.seek(extent, "namespace") >= 0);
      // With no `#else`, taking no branch may be a configuration that was never meant to compile.
      if (!isSound || (selection !== start && view.unmatched.length > start.layout.view.unmatched.length)) {
        if (isWritten) return "unmatched-brackets";
        continue;
      }
      variants.push(variant);
      for (const conditional of this.#cuttingThrough(selection, extent)) {
        if (seen.has(conditional)) continue;
        seen.add(conditional);
        const mustTakeOne = this.#holdsHead(conditional, variant);
        for (const index of possibleBranches(conditional)) {
          if (mustTakeOne && index === conditional.branches.length) continue;
          if (index === selection.choices.get(conditional)) continue;
          const varied = [...this.#choicesFor(conditional.parent), [conditional, index] as const];
          const wanted = new Map([...own, ...varied]);
          if (!canHold(wanted)) continue;
          if (selections.length >= LIMITS.views) return "too-many-variants";
          // Sites in different conditionals share a selection that happens to show them.
          const shared = this.#vary(selection, conditional, new Map([...start.wanted, ...varied]));
          const fits = [...own].every(([one, taken]) => shared.choices.get(one) === taken);
          const other = fits ? shared : this.#vary(selection, conditional, wanted);
          selections.push({ selection: other, isWritten: index < conditional.branches.length });
        }
      }
    }
    return variants;
  }

  /**
   * Those in which to look for a declaration at a token. A list of macros with no semicolons is one extent, which
   * hundreds of conditionals may cut through. Those change their branches together, so that all its tokens share a few variants.
   */
  forSearch(token: Token): BranchVariant[] {
    for (const branch of [token.branch?.conditional.parent ?? null, token.branch]) {
      const from = this.#showing(branch);
      const { layout, extent } = variantIn(from, token);
      const outsideBrackets = this.#cuttingThrough(from, extent).filter(
        (one) => layout.view.parent(layout.view.positionFrom(extentOf(one).start)) < extent.first,
      );
      const nearEnd = outsideBrackets.at(-MOST_VARIED_SINGLY);
      if (!nearEnd) continue;
      const selections = this.#varyTogether(from, outsideBrackets).filter((one) => shows(one, token));
      // The declaration after the list may need its tests to agree with one another.
      if (token.start > extentOf(nearEnd).start || selections.length === 0)
        selections.push(this.#showing(token.branch));
      return selections.map((selection) => variantIn(selection, token));
    }
    const every = this.every(token);
    return typeof every === "string" ? [this.first(token)] : every;
  }

  /** For each depth of nesting: the first branches of all conditionals at that depth, then the second, and so on. */
  #varyTogether(from: Selection, conditionals: readonly Conditional[]): Selection[] {
    const byDepth = groupBy(conditionals, ({ parent }) => branchesAround(parent).length);
    return [...byDepth.values()].flatMap((group) => {
      const counts = group.map((one) => possibleBranches(one).length);
      return Array.from({ length: Math.max(...counts) }, (_, index) => {
        const wanted = new Map(group.map((one, at) => [one, Math.min(index, (counts[at] ?? 1) - 1)]));
        return this.#vary(from, group[0], wanted);
      });
    });
  }

  /** With no branch of it, a function's body would have no head. */
  #holdsHead(conditional: Conditional, { layout: { view }, extent }: BranchVariant): boolean {
    const brace = view.positionFrom(extentOf(conditional).end);
    return this.#splitting.get(conditional)?.isHead === true && view.parent(brace) < extent.first;
  }

  /** When a token is compiled, given that a variant shows it. */
  conditionOnceShown({ branch }: Token): Condition {
    const open = branchesAround(branch).filter(({ conditional }) => !this.#splitting.has(conditional));
    return whenAllTaken(open);
  }

  #choicesFor(branch: Branch | null): Map<Conditional, number> {
    const around = branchesAround(branch).filter(({ conditional }) => this.#splitting.has(conditional));
    return new Map(around.reverse().map(({ conditional, index }) => [conditional, index]));
  }

  #showing(branch: Branch | null): Selection {
    let selection = this.#base;
    if (this.#splitting.size === 0) return selection;
    const wanted = new Map<Conditional, number>();
    for (const [conditional, index] of this.#choicesFor(branch)) {
      wanted.set(conditional, index);
      if (selection.choices.get(conditional) !== index) selection = this.#vary(selection, conditional, wanted);
    }
    return selection;
  }

  #cuttingThrough({ layout, start, cutting, choices }: Selection, extent: Extent): Conditional[] {
    const known = cutting.get(extent);
    if (known || this.#splitting.size === 0) return known ?? [];
    const { view } = layout;
    const ownersIn = (span: Span): Conditional[] =>
      this.file.directivesIn(span).flatMap((directive) => this.#owners.get(directive) ?? []);
    const above = ownersIn({ start: Math.max(start, view.at(extent.first - 1).end), end: view.at(extent.first).start });
    // What lies in a class or namespace does not shape its head.
    const found = [
      ...above.filter((conditional) => this.#splitting.get(conditional)?.runsOn),
      ...layout.ownRanges(extent).flatMap((range) => ownersIn(view.span(range))),
    ].filter((conditional) => choices.has(conditional));
    cutting.set(extent, [...new Set(found)]);
    return [...new Set(found)];
  }

  /** Reads the declarations that a conditional touches again, with the wanted branches. */
  #vary(from: Selection, conditional: Conditional, wanted: Choices): Selection {
    const name = `${from.name} ${[...wanted].map(([one, index]) => key(one, index)).join()}@${key(conditional, 0)}`;
    return selectionsByName.get(this, name, () => {
      const { scope, covered } = this.#touchedBy(conditional, from.layout);
      return { ...this.#select(covered, wanted, from.choices, scope), name };
    });
  }

  /** Whole declarations, with the whole of each conditional that cuts through them. */
  #touchedBy(conditional: Conditional, layout: FileLayout): { scope: Scope | null; covered: Span } {
    for (let span = extentOf(conditional); ;) {
      const { scope, covered } = declarationsAround(layout, span);
      span = this.file.directivesIn(covered).reduce((whole, directive) => {
        const owner = this.#owners.get(directive);
        return owner ? union(whole, extentOf(owner)) : whole;
      }, covered);
      if (span.start === covered.start && span.end === covered.end) return { scope, covered };
    }
  }

  #select(span: Span, wanted: Choices, inherited: Choices, within: Scope | null): Omit<Selection, "name"> {
    const assignment = assignmentFor(wanted) ?? constants();
    const inSpan = new Set(this.file.directivesIn(span).flatMap((directive) => this.#owners.get(directive) ?? []));
    const choices = new Map<Conditional, number>();
    const outer = this.#choicesFor(this.file.branchAt(span.start));
    for (const [conditional, index] of outer) choices.set(conditional, inherited.get(conditional) ?? index);
    const shown = new Map<Branch | null, boolean>([[null, true]]);
    const isShown = (branch: Branch | null): boolean => {
      const known = shown.get(branch);
      if (known !== undefined || !branch) return known ?? true;
      const { conditional, index } = branch;
      const result = isShown(conditional.parent) && (!inSpan.has(conditional) || choices.get(conditional) === index);
      shown.set(branch, result);
      return result;
    };
    for (const conditional of inSpan) {
      if (!isShown(conditional.parent)) continue;
      const possible = (): number | undefined =>
        possibleBranches(conditional).find((index) => satisfy(whenTaken(conditional, index), assignment));
      choices.set(conditional, wanted.get(conditional) ?? possible() ?? 0);
    }
    const layout = new FileLayout(
      this.#tokensShown(span, isShown),
      this.syntax,
      startingIn(this.#hiding, span),
      within,
    );
    return { layout, start: span.start, choices, wanted: new Map(wanted), cutting: new Map() };
  }

  #tokensShown(span: Span, isShown: (branch: Branch | null) => boolean): TokenList {
    const { tokens } = this.file;
    const { branchRanges } = tokens;
    const [first, end] = [tokens.indexFrom(span.start), tokens.indexFrom(span.end)];
    const hidden = this.#hiddenIndices;
    const showsAll = end - first === tokens.length && hidden.length === 0;
    if (showsAll && branchRanges.every(({ branch }) => isShown(branch))) return tokens;
    const indices = new Int32Array(end - first);
    let count = 0;
    let skipped = firstIndexWhere(hidden, (index) => index >= first);
    for (
      let at = firstIndexWhere(branchRanges, (stretch) => stretch.first > first) - 1, index = first;
      index < end;
      at++
    ) {
      const stop = Math.min(branchRanges[at + 1]?.first ?? end, end);
      if (!isShown(branchRanges[at]?.branch ?? null)) index = stop;
      for (; index < stop; index++) {
        while (skipped < hidden.length && (hidden[skipped] ?? end) < index) skipped++;
        if (skipped === hidden.length || hidden[skipped] !== index) indices[count++] = index;
      }
    }
    return count === tokens.length ? tokens : new TokenSelection(tokens, indices.subarray(0, count));
  }
}

function key({ branches }: Conditional, index: number): string {
  return `${branches[0]?.open.start}:${index}`;
}

function possibleBranches({ branches }: Conditional): number[] {
  const written = branches.map(({ index }) => index);
  return branches.at(-1)?.open.name === "else" ? written : [...written, branches.length];
}

/** `#if 0` is believed, unless its branch is the very one that is wanted. */
function assignmentFor(wanted: Choices): Assignment | undefined {
  return [constants(), new Map<string, boolean>()].find((assignment) =>
    satisfy({ op: "and", of: [...wanted].map(([conditional, index]) => whenTaken(conditional, index)) }, assignment),
  );
}

function canHold(wanted: Choices): boolean {
  const [conditional, index] = [...wanted].at(-1) ?? [];
  if (!conditional || index === undefined) return true;
  return satisfy(whenTaken(conditional, index), constants()) && assignmentFor(wanted) !== undefined;
}

function extentOf({ branches, close }: Conditional): Span {
  return { start: branches[0]?.open.start ?? 0, end: close?.end ?? Infinity };
}

function union(one: Span, other: Span): Span {
  return { start: Math.min(one.start, other.start), end: Math.max(one.end, other.end) };
}

function shows({ layout: { tokens } }: Selection, token: Token): boolean {
  return tokens.get(tokens.indexFrom(token.start))?.branch === token.branch;
}

function variantIn({ layout }: Selection, token: Token): BranchVariant {
  return { layout, extent: layout.extentAround(layout.positionOf(token)) };
}

/** The span widened to whole declarations of one namespace or class, the one that follows it included. */
function declarationsAround(layout: FileLayout, span: Span): { scope: Scope | null; covered: Span } {
  const { view, root } = layout;
  const [first, next] = [view.positionFrom(span.start), view.positionFrom(span.end)];
  const isInside = first > 0 && first < view.length;
  let region: Region = isInside ? layout.extentAround(view.text(first) === "}" ? first - 1 : first).region : root;
  while (region.parent && !(region.content.first <= first && next <= region.content.last + 1)) region = region.parent;
  const [head, tail] = [layout.extentIn(region, first), layout.extentIn(region, next)];
  const touched = { first: head.first, last: tail.last };
  return { scope: region.scope, covered: touched.first <= touched.last ? union(span, view.span(touched)) : span };
}
