import { LIMITS } from "../files/limits.js";
import { firstIndexWhere } from "../files/search.js";
import type { Span } from "../files/source-file.js";
import { all, assume, type Assignment, type Condition, constants, whenTaken } from "../lexer/conditions.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import type { MacroRoles } from "./macro-role.js";
import { holdsDeclarations, Outline, outermost, type Scope } from "./outline.js";
import { findSplitting, type Splitting } from "../preprocessor/splitting.js";
import { type TokenList, TokenSelection } from "../lexer/token-list.js";
import { type Branch, branchesAround, type Conditional, type Directive, type Token } from "../lexer/token.js";
import { View } from "../lexer/view.js";

/** A token as one choice of `#if` branches shows it. */
export interface BranchVariant {
  readonly outline: Outline;
  readonly position: number;
}

type Choices = ReadonlyMap<Conditional, number>;

interface Variant {
  readonly outline: Outline;
  readonly choices: Choices;
  readonly variants: Map<string, Variant>;
  /** For each declaration, the conditionals that cut through it. */
  readonly cutting: Map<number, Conditional[]>;
}

/**
 * Reads a file in every way that matters. Conditionals that hold whole statements are read with all their branches in a
 * row. For one that cuts through a declaration, that declaration is read again with each branch.
 */
export class BranchVariants {
  readonly #splitting: Splitting;
  readonly #owners = new Map<Directive, Conditional>();
  readonly #hiddenIndices: Int32Array;
  readonly #base: Variant;

  /** @param hidden The brackets and names of macros that only surround a declaration. */
  constructor(
    readonly file: LexedFile,
    readonly roles: MacroRoles,
    readonly hidden: ReadonlySet<Token>,
  ) {
    this.#hiddenIndices = Int32Array.from(hidden, ({ index }) => index).sort();
    this.#splitting = findSplitting(file);
    for (const conditional of this.#splitting.keys()) {
      for (const { open, close } of conditional.branches)
        this.#owners.set(open, conditional).set(close ?? open, conditional);
    }
    this.#base = this.#read({ start: 0, end: Infinity }, new Map(), new Map());
  }

  /** One reading of a token: enough to learn facts from, not to prove an edit. */
  first(token: Token): BranchVariant {
    const { outline } = this.#showing(token);
    return { outline, position: outline.view.positionFrom(token.start) };
  }

  /** A reading for each branch that shapes the declaration or function around a token; null when one cannot be read. */
  every(token: Token): BranchVariant[] | null {
    const own = this.#choicesFor(token.branch);
    const start = this.#showing(token);
    const variants = [{ variant: start, isWritten: true }];
    const seen = new Set<string>();
    const readings: BranchVariant[] = [];
    for (const { variant, isWritten } of variants) {
      const { outline } = variant;
      const position = outline.view.find(token);
      const { statement } = position < 0 ? { statement: null } : outermost(outline.locate(position));
      const isSound = statement && (statement.kind === "namespace" || outline.view.isBalanced(statement));
      // With no `#else`, taking no branch may be a configuration that was never meant to compile.
      if (!isSound || (variant !== start && outline.view.unmatched.length > start.outline.view.unmatched.length)) {
        if (isWritten) return null;
        continue;
      }
      readings.push({ outline, position });
      const cutting = this.#cuttingThrough(variant, position).filter((conditional) => !own.has(conditional));
      for (const conditional of cutting) seen.add(key(conditional, variant.choices.get(conditional) ?? 0));
      for (const conditional of cutting) {
        for (const index of possibleBranches(conditional)) {
          if (seen.has(key(conditional, index))) continue;
          seen.add(key(conditional, index));
          const wanted = new Map([...own, ...this.#choicesFor(conditional.parent), [conditional, index]]);
          if (!canHold(wanted)) continue;
          if (variants.length >= LIMITS.views) return null;
          const other = this.#vary(variant, conditional, wanted);
          variants.push({ variant: other, isWritten: index < conditional.branches.length });
        }
      }
    }
    return readings;
  }

  /** When a token is compiled, given that a reading shows it. */
  conditionOnceShown({ branch }: Token): Condition {
    const open = branchesAround(branch).filter(({ conditional }) => !this.#splitting.has(conditional));
    return all(...open.map(({ conditional, index }) => whenTaken(conditional, index)));
  }

  #choicesFor(branch: Branch | null): Map<Conditional, number> {
    const around = branchesAround(branch).filter(({ conditional }) => this.#splitting.has(conditional));
    return new Map(around.reverse().map(({ conditional, index }) => [conditional, index]));
  }

  #showing(token: Token): Variant {
    let variant = this.#base;
    const wanted = new Map<Conditional, number>();
    for (const [conditional, index] of this.#choicesFor(token.branch)) {
      wanted.set(conditional, index);
      if (variant.choices.get(conditional) !== index) variant = this.#vary(variant, conditional, wanted);
    }
    return variant;
  }

  #cuttingThrough(variant: Variant, position: number): Conditional[] {
    const { view } = variant.outline;
    const { statement } = outermost(variant.outline.locate(position));
    // What lies in a class or namespace does not shape its head.
    const body =
      statement.kind === "namespace" ? statement.body : statement.kind === "simple" && statement.classHead?.body;
    const known = variant.cutting.get(statement.first);
    if (known) return known;
    const { start, end } = view.span(statement);
    const inner = body ? view.span({ first: body, last: view.partner(body) }) : { start: end, end };
    const ownersIn = (span: Span): Conditional[] =>
      this.file.directivesIn(span).flatMap((d) => this.#owners.get(d) ?? []);
    const above = ownersIn({ start: view.at(statement.first - 1).end, end: start });
    const cutting = [
      ...above.filter((conditional) => this.#splitting.get(conditional)?.runsOn),
      ...ownersIn({ start, end: inner.start }),
      ...ownersIn({ start: inner.end, end }),
    ].filter((conditional) => variant.choices.has(conditional));
    variant.cutting.set(statement.first, [...new Set(cutting)]);
    return [...new Set(cutting)];
  }

  /** Reads the declarations that a conditional touches again, with the wanted branches. */
  #vary(from: Variant, conditional: Conditional, wanted: Choices): Variant {
    const name = [...wanted].map(([one, index]) => key(one, index)).join() + `@${key(conditional, 0)}`;
    const known = from.variants.get(name);
    if (known) return known;
    let span = extentOf(conditional);
    for (;;) {
      const { scope, covered } = declarationsAround(from.outline, span);
      const grown = this.file.directivesIn(covered).reduce((whole, directive) => {
        const owner = this.#owners.get(directive);
        return owner ? union(whole, extentOf(owner)) : whole;
      }, covered);
      if (grown.start === covered.start && grown.end === covered.end) {
        const variant = this.#read(covered, wanted, from.choices, scope);
        from.variants.set(name, variant);
        return variant;
      }
      span = grown;
    }
  }

  #read(span: Span, wanted: Choices, inherited: Choices, within?: Scope): Variant {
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
        possibleBranches(conditional).find((index) => assume(whenTaken(conditional, index), assignment));
      choices.set(conditional, wanted.get(conditional) ?? possible() ?? 0);
    }
    const outline = new Outline(new View(this.#tokensShown(span, isShown)), this.roles, within);
    return { outline, choices, variants: new Map(), cutting: new Map() };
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
    assume({ op: "and", of: [...wanted].map(([conditional, index]) => whenTaken(conditional, index)) }, assignment),
  );
}

function canHold(wanted: Choices): boolean {
  const [conditional, index] = [...wanted].at(-1) ?? [];
  if (!conditional || index === undefined) return true;
  return assume(whenTaken(conditional, index), constants()) && assignmentFor(wanted) !== undefined;
}

function extentOf({ branches, close }: Conditional): Span {
  return { start: branches[0]?.open.start ?? 0, end: close?.end ?? Infinity };
}

function union(one: Span, other: Span): Span {
  return { start: Math.min(one.start, other.start), end: Math.max(one.end, other.end) };
}

/** The span widened to whole declarations of one namespace or class, the one that follows it included. */
function declarationsAround(outline: Outline, span: Span): { scope: Scope; covered: Span } {
  const { view } = outline;
  const [first, next] = [view.positionFrom(span.start), view.positionFrom(span.end)];
  let scope =
    first > 0 && first < view.length ? outline.scopeAround(view.text(first) === "}" ? first - 1 : first) : outline.root;
  const encloses = ({ content }: Scope): boolean => content.first <= first && next <= content.last + 1;
  while (scope !== outline.root && !(holdsDeclarations(scope) && encloses(scope)))
    scope = scope.owner?.scope ?? outline.root;
  const touched = statementsTouching(outline, scope, first, next);
  return { scope, covered: touched ? union(span, touched) : span };
}

function statementsTouching(outline: Outline, scope: Scope, first: number, next: number): Span | null {
  const statements = outline.statementsOf(scope, next);
  const head = statements[firstIndexWhere(statements, ({ last }) => last >= first)];
  const tail = statements[firstIndexWhere(statements, ({ last }) => last >= next)] ?? statements.at(-1);
  return head && tail ? outline.view.span({ first: head.first, last: tail.last }) : null;
}
