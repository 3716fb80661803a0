import { trimmed } from "../files/remembered.js";
import { LIMITS } from "../files/limits.js";
import { UserError } from "../files/user-error.js";
import type { BranchRange } from "./token-table.js";
import type { Branch, Conditional, Directive } from "./token.js";

const OPENS = new Set(["if", "ifdef", "ifndef"]);
const CONTINUES = new Set(["else", "elif", "elifdef", "elifndef"]);

export function isConditional(name: string): boolean {
  return OPENS.has(name) || CONTINUES.has(name) || name === "endif";
}

/** Follows a file's `#if` lines from the top. */
export class Branching {
  /** In the order of their `#if`s. */
  readonly conditionals: Conditional[] = [];
  readonly branchRanges: BranchRange[] = [{ first: 0, branch: null }];
  /** The innermost branch that is open. */
  branch: Branch | null = null;
  #depth = 0;

  /** The branch in which the next directive lies, given its name. */
  around(name: string): Branch | null {
    return this.branch && (name === "endif" || CONTINUES.has(name)) ? this.branch.conditional.parent : this.branch;
  }

  follow(directive: Directive): void {
    const { name } = directive;
    const ended = this.branch;
    if (OPENS.has(name)) {
      if (++this.#depth > LIMITS.nesting) throw new UserError(`its #if lines nest more than ${LIMITS.nesting} deep`);
      const conditional: Conditional = { branches: [], parent: this.branch, close: null };
      this.conditionals.push(conditional);
      this.#openBranch(conditional, directive);
    } else if (ended && CONTINUES.has(name)) {
      ended.close = directive;
      this.#openBranch(ended.conditional, directive);
    } else if (ended && name === "endif") {
      ended.close = ended.conditional.close = directive;
      ended.conditional.branches = trimmed(ended.conditional.branches);
      this.#depth--;
      this.#enter(ended.conditional.parent, directive);
    }
  }

  #openBranch(conditional: Conditional, open: Directive): void {
    const branch = { conditional, index: conditional.branches.length, open, close: null };
    conditional.branches.push(branch);
    this.#enter(branch, open);
  }

  #enter(branch: Branch | null, { before }: Directive): void {
    this.branch = branch;
    if (this.branchRanges.at(-1)?.first === before) this.branchRanges.pop();
    this.branchRanges.push({ first: before, branch });
  }
}
