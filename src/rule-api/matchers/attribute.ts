import { isKept } from "../../model/kept.js";
import type { Attribute } from "../../lexer/attributes.js";
import { all, conditionOf, implies, isDefined, not } from "../../lexer/conditions.js";
import type { AttributeKind } from "../../semantics/attribute-kinds.js";
import { firstNamedOf, isInsideDeclarator } from "../../semantics/declarations/target-facts.js";
import type { Target } from "../../semantics/declarations/target.js";
import type { AttributeMacro } from "../../semantics/macros/decorations.js";
import type { AttributeSite } from "../../sites/site.js";
import { type Answer, decided, proved } from "../answer.js";
import type { FileContext } from "../file-context.js";
import { withBundled } from "../fixes/bundle.js";
import { parameterUnder } from "../fixes/marked-declarations.js";
import { leaveKeyword, moveAttribute } from "../fixes/move-attribute.js";
import { MAYBE_UNUSED, type StandardForm } from "../fixes/standard-form.js";
import { markUnused } from "../fixes/unused-names.js";
import { type Matcher, matcherOf } from "../matcher.js";
import type { UnusedNameFixer } from "./marker.js";
import { combineFixes, type Outcome, type ProposedFix } from "../outcome.js";
import { AttributeTarget } from "../queries/attribute-target.js";
import { type FunctionDeclarations, functionDeclarationsOf } from "../queries/function-declarations.js";
import type { RuleContext } from "../rule-context.js";

const ONLY_MSVC = all(isDefined("_MSC_VER"), not(isDefined("__clang__")));

/** A vendor's attribute on a declaration, written out or through a macro. */
export class LegacyAttribute {
  constructor(
    private readonly site: AttributeSite,
    private readonly found: Target,
    private readonly context: FileContext,
  ) {}

  get spelling(): string {
    return this.site.spelling;
  }

  get attribute(): Pick<Attribute, "name" | "syntax" | "vendor"> {
    return this.site.attribute;
  }

  /** As they are to be written. */
  get args(): readonly string[] {
    return this.site.values;
  }

  /** Null when the attribute is written out. */
  get macro(): Pick<AttributeMacro, "isEmptySomewhere" | "actsOnGnu"> | null {
    return this.site.macro;
  }

  get target(): AttributeTarget {
    return new AttributeTarget(this.found, this.context.file);
  }

  /** Whether an `#if` separates it from the declared name. */
  get isConditional(): Answer {
    return decided(this.site.first.branch !== this.found.name.branch);
  }

  get isForMsvcAlone(): Answer {
    return proved(implies(conditionOf(this.site.first.branch), ONLY_MSVC));
  }

  /** As in `int * HERE p`. */
  get isInsideDeclarator(): Answer {
    return decided(isInsideDeclarator(this.site.first, this.found));
  }

  /** Whether it marks a named parameter of a definition as unused, so that `markUnused` applies. */
  get isOnDefinedParameter(): Answer {
    return proved(parameterUnder(this.site, this.context).length > 0);
  }

  /** Of the function that it is on; null when that function's name cannot be read. */
  declarations(): FunctionDeclarations | null {
    const named = firstNamedOf(this.found);
    return named && functionDeclarationsOf(named, this.site.means, this.context);
  }
}

export interface AttributeFixer extends UnusedNameFixer {
  /**
   * Takes the legacy attribute out and puts the standard form where it belongs.
   * @param replacement A keyword to leave where the legacy attribute stood.
   */
  moveAttribute(form: StandardForm, replacement?: string): Outcome;
  /** One fix with the changes of several, in their order, and the words and id of `as`. */
  combine(parts: readonly ProposedFix[], as: ProposedFix): ProposedFix;
}

export type AttributeContext = RuleContext<AttributeFixer>;

/** Every legacy spelling of an attribute, and the macros that stand for one. */
export function matchAttribute(kind: AttributeKind): Matcher<LegacyAttribute, AttributeFixer> {
  return matcherOf({
    subjects: [kind],
    select: (site) => (site.kind === "attribute" && site.means === kind ? site : null),
    describe(site, context) {
      const target = context.targetOf(site);
      return isKept(target) ? target : new LegacyAttribute(site, target, context);
    },
    fixer: (site, context): AttributeFixer => ({
      markUnused() {
        const [marked, target] = [markUnused(site, context), context.targetOf(site)];
        if (!isKept(marked) || marked.id !== "macro-bundles-attributes" || isKept(target)) return marked;
        // The name stays, so the attributes that forbid its use must stay too.
        const whole = withBundled(moveAttribute(site, target, MAYBE_UNUSED, context), site, context);
        return isKept(whole) || site.bundled.length === 0 ? marked : whole;
      },
      combine: combineFixes,
      moveAttribute(form, replacement) {
        const target = context.targetOf(site);
        const moved = isKept(target) ? target : withBundled(moveAttribute(site, target, form, context), site, context);
        return isKept(moved) || !replacement ? moved : leaveKeyword(replacement, moved, site, context);
      },
    }),
  });
}
