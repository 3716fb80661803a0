import { LIMITS } from "../files/limits.js";
import { firstIndexWhere } from "../files/search.js";
import type { Span, TextOffset } from "../files/source-file.js";
import { type Assignment, constants, satisfy, whenTaken } from "../lexer/conditions.js";
import { type LexedFile, startingIn } from "../lexer/lexed-file.js";
import { type TokenList, TokenSelection } from "../lexer/token-list.js";
import { type Branch, branchesAround, type Conditional, type Directive, type Token } from "../lexer/token.js";
import { Cache, type CachedValues } from "../model/cache.js";
import { findSplitting, type Splitting } from "../preprocessor/splitting.js";
import { type Extent, FileLayout, type Region } from "./file-layout.js";
import type { Scope } from "./outline.js";
import type { FileSyntax } from "./unit.js";

type Choices = ReadonlyMap<Conditional, number>;

/** The file, or a part of it, with one branch of each conditional that cuts through a statement. */
export interface BranchSelection {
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

/** Enough for the variants of the site at hand. Each holds on to what was expanded in it. */
const selectionsByName = new Cache<string, BranchSelection>(2 * LIMITS.views);

/** Lays a file out with given `#if` branches. Only the declarations that a conditional touches are read again for it. */
export class BranchSelections {
  readonly cached: CachedValues = new Map();
  readonly splitting: Splitting;
  readonly #owners = new Map<Directive, Conditional>();
  readonly #hiddenIndices: Int32Array;
  readonly #hiding: readonly Token[];
  readonly #base: BranchSelection;

  /** @param hidden The brackets and names of the sites that only surround a name or a declaration. */
  constructor(
    readonly file: LexedFile,
    readonly syntax: FileSyntax,
    hidden: ReadonlySet<Token>,
  ) {
    this.#hiddenIndices = Int32Array.from(hidden, ({ index }) => index).sort();
    this.#hiding = file.tokens.among(syntax.hidingBraces);
    this.splitting = findSplitting(file);
    for (const conditional of this.splitting.keys()) {
      for (const { open, close } of conditional.branches)
        this.#owners.set(open, conditional).set(close ?? open, conditional);
    }
    this.#base = { ...this.#select({ start: 0, end: Infinity }, new Map(), new Map(), null), name: "" };
  }

  choicesFor(branch: Branch | null): Map<Conditional, number> {
    const around = branchesAround(branch).filter(({ conditional }) => this.splitting.has(conditional));
    return new Map(around.reverse().map(({ conditional, index }) => [conditional, index]));
  }

  showing(branch: Branch | null): BranchSelection {
    let selection = this.#base;
    if (this.splitting.size === 0) return selection;
    const wanted = new Map<Conditional, number>();
    for (const [conditional, index] of this.choicesFor(branch)) {
      wanted.set(conditional, index);
      if (selection.choices.get(conditional) !== index) selection = this.vary(selection, conditional, wanted);
    }
    return selection;
  }

  cuttingThrough({ layout, start, cutting, choices }: BranchSelection, extent: Extent): Conditional[] {
    const known = cutting.get(extent);
    if (known || this.splitting.size === 0) return known ?? [];
    const { view } = layout;
    const ownersIn = (span: Span): Conditional[] =>
      this.file.directivesIn(span).flatMap((directive) => this.#owners.get(directive) ?? []);
    const above = ownersIn({ start: Math.max(start, view.at(extent.first - 1).end), end: view.at(extent.first).start });
    // What lies in a class or namespace does not shape its head.
    const found = [
      ...above.filter((conditional) => this.splitting.get(conditional)?.runsOn),
      ...layout.ownRanges(extent).flatMap((range) => ownersIn(view.span(range))),
    ].filter((conditional) => choices.has(conditional));
    cutting.set(extent, [...new Set(found)]);
    return [...new Set(found)];
  }

  /** Reads the declarations that a conditional touches again, with the wanted branches. */
  vary(from: BranchSelection, conditional: Conditional, wanted: Choices): BranchSelection {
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

  #select(span: Span, wanted: Choices, inherited: Choices, within: Scope | null): Omit<BranchSelection, "name"> {
    const assignment = assignmentFor(wanted) ?? constants();
    const inSpan = new Set(this.file.directivesIn(span).flatMap((directive) => this.#owners.get(directive) ?? []));
    const choices = new Map<Conditional, number>();
    const outer = this.choicesFor(this.file.branchAt(span.start));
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

export function possibleBranches({ branches }: Conditional): number[] {
  const written = branches.map(({ index }) => index);
  return branches.at(-1)?.open.name === "else" ? written : [...written, branches.length];
}

/** `#if 0` is believed, unless its branch is the very one that is wanted. */
function assignmentFor(wanted: Choices): Assignment | undefined {
  return [constants(), new Map<string, boolean>()].find((assignment) =>
    satisfy({ op: "and", of: [...wanted].map(([conditional, index]) => whenTaken(conditional, index)) }, assignment),
  );
}

export function canHold(wanted: Choices): boolean {
  const [conditional, index] = [...wanted].at(-1) ?? [];
  if (!conditional || index === undefined) return true;
  return satisfy(whenTaken(conditional, index), constants()) && assignmentFor(wanted) !== undefined;
}

export function extentOf({ branches, close }: Conditional): Span {
  return { start: branches[0]?.open.start ?? 0, end: close?.end ?? Infinity };
}

function union(one: Span, other: Span): Span {
  return { start: Math.min(one.start, other.start), end: Math.max(one.end, other.end) };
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
