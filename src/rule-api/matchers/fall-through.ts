import type { Span } from "../../files/source-file.js";
import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import { all, conditionOf, satisfy } from "../../lexer/conditions.js";
import { startingIn } from "../../lexer/lexed-file.js";
import { liesIn, type Token } from "../../lexer/token.js";
import { languagesAt } from "../../semantics/support.js";
import { variantsOf } from "../../semantics/variants.js";
import {
  followsJump,
  followsStatement,
  type Gap,
  gapBefore,
  hasFallThroughBeside,
  mayFollowFallThrough,
  precedesCase,
  switchAround,
} from "../../semantics/flow/gaps.js";
import { gapAfter, isControlled, isOwnStatement } from "../../semantics/flow/own-statement.js";
import type { CommentSite, Site } from "../../sites/site.js";
import { type Answer, decided, proved, suspected } from "../answer.js";
import type { FileContext } from "../file-context.js";
import { replaceFallThroughAttribute, replaceFallThroughComment } from "../fixes/fall-through.js";
import { type Matcher, matcherOf } from "../matcher.js";
import type { Outcome } from "../outcome.js";

/** `__attribute__((fallthrough));`, or a macro for it. */
export interface FallThroughAttribute {
  readonly isOwnStatement: Answer;
  /** Whether it is the body of an `if` or an `else`, with no braces, in code that may be C. */
  readonly isUnbracedBodyInC: Answer;
  /** Whether a `case` or `default` label comes next in every configuration. */
  readonly precedesCase: Answer;
}

/** A comment that starts with "fall through". */
class FallThroughComment {
  constructor(
    private readonly site: CommentSite,
    private readonly context: FileContext,
  ) {}

  /** It says nothing else. */
  get isBare(): boolean {
    return this.site.isBare;
  }

  /** The kind of preprocessor line that it is on, such as "define". */
  get directive(): string | null {
    return this.site.directive?.name ?? null;
  }

  get nextWord(): string | undefined {
    return this.#next?.text;
  }

  /** Whether it stands between two statements of a `switch`. */
  get isInSwitch(): Answer {
    return proved(this.#gap !== null && switchAround(this.#gap.located) !== null);
  }

  /** Whether an attribute beside it, or a comment before it, says the same. */
  get isRepetition(): Answer {
    return decided(
      (this.#gap !== null && hasFallThroughBeside(this.#gap, this.context.file)) ||
        repeatsComment(this.site, this.context),
    );
  }

  get followsStatement(): Answer {
    return proved(this.#gaps.every((gap) => gap !== null && followsStatement(gap)));
  }

  /** Whether in some configuration the statement above ends in `break`, `return` or the like. */
  get followsJump(): Answer {
    return decided(this.#gaps.some((gap) => gap !== null && followsJump(gap)));
  }

  /** Whether the statement above may end in an attribute or a comment that says the same. */
  get followsFallThrough(): Answer {
    const { file, sites } = this.context;
    const branch = file.lexed.branchAt(this.site.start);
    const isEarlier = ({ kind, start }: Site): boolean =>
      kind === "comment" &&
      start < this.site.start &&
      satisfy(all(conditionOf(branch), conditionOf(file.lexed.branchAt(start))));
    const hasComment = (span: Span): boolean => startingIn(sites, span).some(isEarlier);
    return suspected(this.#gaps.some((gap) => gap !== null && mayFollowFallThrough(gap, branch, file, hasComment)));
  }

  /** Whether a `case` or `default` label comes next in every configuration. */
  get precedesCase(): Answer {
    const { file } = this.context;
    const branch = file.lexed.branchAt(this.site.start);
    return proved(this.#gaps.every((gap) => gap !== null && precedesCase(gap, branch, file)));
  }

  get #next(): Token | undefined {
    return this.context.file.lexed.tokenFrom(this.site.end);
  }

  get #gap(): Gap | null {
    return this.#next ? gapBefore(this.context.file.variants.first(this.#next)) : null;
  }

  get #gaps(): (Gap | null)[] {
    const { file } = this.context;
    const { first, start, end } = this.site;
    const next = this.#next ?? first;
    // The variants of a token in a later #if branch leave out the configurations without that branch.
    const anchors = liesIn(file.lexed.branchAt(start), next.branch) ? [next] : [next, first];
    return anchors.flatMap((anchor) => {
      const variants = variantsOf(anchor, file);
      return isKept(variants)
        ? [null]
        : variants.map(({ outline }) => gapBefore({ outline, position: outline.view.positionFrom(end) }));
    });
  }
}

function repeatsComment(site: CommentSite, { file: { lexed }, sites }: FileContext): boolean {
  const branch = lexed.branchAt(site.start);
  const earlier = startingIn(sites, { start: site.first.end, end: site.start });
  return earlier.some(({ kind, start }) => kind === "comment" && lexed.branchAt(start) === branch);
}

export interface FallThroughFixer {
  /** Writes `[[fallthrough]];`. A comment that says more than that stays. */
  writeFallThrough(): Outcome;
}

export function matchFallThroughAttribute(): Matcher<FallThroughAttribute, FallThroughFixer> {
  return matcherOf({
    subjects: ["fallthrough"],
    select: (site) => (site.kind === "attribute" && site.means === "fallthrough" ? site : null),
    describe({ first, last, listLength, macro }, { file }): FallThroughAttribute | Reason {
      const variants = variantsOf(first, file);
      if (isKept(variants)) return variants;
      if (variants.some(({ outline, position }) => outline.locate(position).scope.kind === "other"))
        return because("unparsed", "the braces around the attribute could not be read");
      const isBody = variants.some(isControlled);
      // In `if (c) FALLTHROUGH;` a leading semicolon is the body, and the attribute comes after the `if`.
      const isSplit = macro?.leadsWithSemicolon === true && isBody;
      return {
        isOwnStatement: proved(
          listLength === 1 && !isSplit && variants.every((variant) => isOwnStatement(variant, last, file)),
        ),
        isUnbracedBodyInC: decided(isBody && languagesAt(first, file).includes("c")),
        precedesCase: proved(variants.every((variant) => precedesCase(gapAfter(variant, 1), first.branch, file))),
      };
    },
    fixer: (site, context) => ({ writeFallThrough: () => replaceFallThroughAttribute(site, context) }),
  });
}

export function matchFallThroughComment(): Matcher<FallThroughComment, FallThroughFixer> {
  return matcherOf({
    subjects: ["comment"],
    select: (site) => (site.kind === "comment" ? site : null),
    describe: (site, context) => new FallThroughComment(site, context),
    whyUnreadable(site, { file }) {
      const variants = variantsOf(file.lexed.tokenFrom(site.end) ?? site.first, file);
      return isKept(variants) ? variants : null;
    },
    fixer: (site, context) => ({ writeFallThrough: () => replaceFallThroughComment(site, context) }),
  });
}
