import { LIMITS } from "../files/limits.js";
import { type Condition, whenAllTaken } from "../lexer/conditions.js";
import { branchesAround, type Conditional, type Token } from "../lexer/token.js";
import { groupBy } from "../model/grouping.js";
import {
  type BranchSelections,
  canHold,
  extentOf,
  possibleBranches,
  type BranchSelection,
} from "./branch-selections.js";
import type { Extent, FileLayout } from "./file-layout.js";

/** An extent that so many conditionals cut through, outside its brackets, is a list. */
const CONDITIONALS_OF_A_LIST = 16;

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
  constructor(private readonly selections: BranchSelections) {}

  first(token: Token): BranchVariant {
    return variantIn(this.selections.showing(token.branch), token);
  }

  layoutShowing(token: Token): FileLayout {
    return this.selections.showing(token.branch).layout;
  }

  /** One for each branch that shapes the declaration or function around a token, or why they cannot all be read. */
  every(token: Token): BranchVariant[] | "unmatched-brackets" | "too-many-variants" {
    const own = this.selections.choicesFor(token.branch);
    const start = this.selections.showing(token.branch);
    const pending = [{ selection: start, isWritten: true }];
    const seen = new Set(own.keys());
    const variants: BranchVariant[] = [];
    for (const { selection, isWritten } of pending) {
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
      for (const conditional of this.selections.cuttingThrough(selection, extent)) {
        if (seen.has(conditional)) continue;
        seen.add(conditional);
        const mustTakeOne = this.#holdsHead(conditional, variant);
        for (const index of possibleBranches(conditional)) {
          if (mustTakeOne && index === conditional.branches.length) continue;
          if (index === selection.choices.get(conditional)) continue;
          const varied = [...this.selections.choicesFor(conditional.parent), [conditional, index] as const];
          const wanted = new Map([...own, ...varied]);
          if (!canHold(wanted)) continue;
          if (pending.length >= LIMITS.views) return "too-many-variants";
          // Sites in different conditionals share a selection that happens to show them.
          const shared = this.selections.vary(selection, conditional, new Map([...start.wanted, ...varied]));
          const fits = [...own].every(([one, taken]) => shared.choices.get(one) === taken);
          const other = fits ? shared : this.selections.vary(selection, conditional, wanted);
          pending.push({ selection: other, isWritten: index < conditional.branches.length });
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
      const from = this.selections.showing(branch);
      const { layout, extent } = variantIn(from, token);
      const outsideBrackets = this.selections
        .cuttingThrough(from, extent)
        .filter((one) => layout.view.parent(layout.view.positionFrom(extentOf(one).start)) < extent.first);
      const nearEnd = outsideBrackets.at(-CONDITIONALS_OF_A_LIST);
      if (!nearEnd) continue;
      const selections = this.#varyTogether(from, outsideBrackets).filter((one) => shows(one, token));
      // The declaration after the list may need its tests to agree with one another.
      if (token.start > extentOf(nearEnd).start || selections.length === 0)
        selections.push(this.selections.showing(token.branch));
      return selections.map((selection) => variantIn(selection, token));
    }
    const every = this.every(token);
    return typeof every === "string" ? [this.first(token)] : every;
  }

  /** For each depth of nesting: the first branches of all conditionals at that depth, then the second, and so on. */
  #varyTogether(from: BranchSelection, conditionals: readonly Conditional[]): BranchSelection[] {
    const byDepth = groupBy(conditionals, ({ parent }) => branchesAround(parent).length);
    return [...byDepth.values()].flatMap((group) => {
      const counts = group.map((one) => possibleBranches(one).length);
      return Array.from({ length: Math.max(...counts) }, (_, index) => {
        const wanted = new Map(group.map((one, at) => [one, Math.min(index, (counts[at] ?? 1) - 1)]));
        return this.selections.vary(from, group[0], wanted);
      });
    });
  }

  /** With no branch of it, a function's body would have no head. */
  #holdsHead(conditional: Conditional, { layout: { view }, extent }: BranchVariant): boolean {
    const brace = view.positionFrom(extentOf(conditional).end);
    return this.selections.splitting.get(conditional)?.isHead === true && view.parent(brace) < extent.first;
  }

  /** When a token is compiled, given that a variant shows it. */
  conditionOnceShown({ branch }: Token): Condition {
    const open = branchesAround(branch).filter(({ conditional }) => !this.selections.splitting.has(conditional));
    return whenAllTaken(open);
  }
}

function shows({ layout: { tokens } }: BranchSelection, token: Token): boolean {
  return tokens.get(tokens.indexFrom(token.start))?.branch === token.branch;
}

function variantIn({ layout }: BranchSelection, token: Token): BranchVariant {
  return { layout, extent: layout.extentAround(layout.positionOf(token)) };
}
