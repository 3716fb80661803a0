import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import {
  isInRegionLimitingGlobals,
  sharesUnwindingAt,
  specifiersAroundToken,
} from "../../semantics/expressions/operand.js";
import type { Handling } from "../../semantics/macros/discard-reader.js";
import { markerStatementOf } from "../../sites/marker-statement.js";
import type { MarkerSite } from "../../sites/site.js";
import { type Answer, decided } from "../answer.js";
import type { FileContext } from "../file-context.js";
import { wrappedBy } from "../fixes/marked-declarations.js";
import { assignToStdIgnore } from "../fixes/std-ignore.js";
import { markUnused } from "../fixes/unused-names.js";
import { type Matcher, matcherOf } from "../matcher.js";
import type { Outcome } from "../outcome.js";
import { type CapturedName, capturedNameAt } from "../queries/captured-name.js";
import { Expression } from "../queries/expression.js";
import type { RuleContext } from "../rule-context.js";

const SUBJECTS = {
  macro: "marker",
  function: "marker",
  cast: "void-cast",
  statement: "void-cast",
  pragma: "void-cast",
} as const;

/** `UNUSED(x)`, `boost::ignore_unused(x)` or `(void)x`, around any operand; or an idiom such as `x = x`. */
export class Marker {
  constructor(
    private readonly site: MarkerSite,
    private readonly context: FileContext,
  ) {}

  get kind(): MarkerSite["form"] {
    return this.site.form;
  }

  get spelling(): string {
    return this.site.spelling;
  }

  get operands(): Expression[] {
    return this.site.operands.map((tokens) => new Expression(tokens, this.site, this.context.file));
  }

  /** Whether there are operands and all are plain names. */
  get marksNames(): boolean {
    return this.site.names !== null;
  }

  /** False for a macro whose definitions disagree or cannot be followed. */
  get isUnderstood(): boolean {
    return this.site.problem === null;
  }

  /** Whether some definition copies the operand into a type that it names. */
  get convertsOperand(): boolean {
    return this.site.discard.converts ?? false;
  }

  /** The keywords and attributes of the functions and lambdas around it. */
  get functionSpecifiers(): ReadonlySet<string> {
    return specifiersAroundToken(this.site.first, this.context.file);
  }

  /** Whether it lies in an OpenMP or OpenACC region that may use only the globals which a directive lists. */
  get hasLimitedGlobals(): Answer {
    return decided(isInRegionLimitingGlobals(this.site.first, this.context.file));
  }

  /** Whether another call is seen in the same `try` block, or in the lifetime of the same object with a destructor. */
  get sharesUnwinding(): Answer {
    return decided(sharesUnwindingAt(this.site.first, this.context.file));
  }

  /** Whether some definition treats an operand in one of these ways. */
  does(...handlings: Handling[]): boolean {
    return handlings.some((handling) => this.site.discard.handlings.has(handling));
  }

  /** Null unless the one operand is a name that a lambda captures. */
  capture(): CapturedName | null {
    const [name, ...more] = this.site.names ?? [];
    return name && more.length === 0 && !this.site.directive ? capturedNameAt(name, this.context.file) : null;
  }

  /** Null when the marker is a whole statement. */
  whyNotAStatement(): Reason | null {
    const statement = markerStatementOf(this.site, this.context);
    if (isKept(statement)) return statement;
    const isAlone = statement.start === this.site.start && statement.markers.length === 1;
    return isAlone ? null : because("not-a-statement", "the marker is part of a larger expression");
  }
}

/** `int WXUNUSED(name)`. */
export interface WrappedName {
  readonly kind: "wrapper";
  /** Its own name or an attribute in it says that the name is unused. */
  readonly saysUnused: boolean;
  isParameter(): Answer;
}

export interface UnusedNameFixer {
  /** Takes the site out, and drops each name that it marks or gives it `[[maybe_unused]]`. */
  markUnused(): Outcome;
}

export interface MarkerFixer extends UnusedNameFixer {
  /** Writes `std::ignore = operand;`, and includes `<tuple>`. */
  assignToStdIgnore(why: string): Outcome;
}

export type MarkerContext = RuleContext<MarkerFixer>;

/** The macros and empty functions that only discard their arguments, and whose names say so. */
export function matchMarker(): Matcher<Marker, MarkerFixer> {
  return markerMatcher("marker");
}

/** The casts to void, and the other idioms that need no macro. */
export function matchVoidCast(): Matcher<Marker, MarkerFixer> {
  return markerMatcher("void-cast");
}

function markerMatcher(subject: "marker" | "void-cast"): Matcher<Marker, MarkerFixer> {
  return matcherOf({
    subjects: [subject],
    select: (site) => (site.kind === "marker" && SUBJECTS[site.form] === subject ? site : null),
    describe: (site, context) => new Marker(site, context),
    fixer: (site, context): MarkerFixer => ({
      markUnused: () => markUnused(site, context),
      assignToStdIgnore: (why) => assignToStdIgnore(site, why, context),
    }),
  });
}

/** The macros that surround a declared name, and hide or change it in some configuration. */
export function matchNameWrapper(): Matcher<WrappedName, UnusedNameFixer> {
  return matcherOf({
    subjects: ["marker"],
    select: (site) => (site.kind === "wrapper" ? site : null),
    describe: (site, context): WrappedName => ({
      kind: "wrapper",
      saysUnused: site.wrapper.saysUnused,
      isParameter() {
        const declarations = wrappedBy(site, context);
        return isKept(declarations)
          ? "unknown"
          : decided(declarations.every(({ declared }) => declared.role === "parameter"));
      },
    }),
    fixer: (site, context) => ({ markUnused: () => markUnused(site, context) }),
  });
}
