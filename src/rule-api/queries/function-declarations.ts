import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import { startingIn } from "../../lexer/lexed-file.js";
import type { AttributeKind } from "../../semantics/attribute-kinds.js";
import { declaresName } from "../../semantics/declarations/target-facts.js";
import { hasStandardAttribute, headSpanOf } from "../../semantics/declarations/written-attributes.js";
import { typedAddressUse } from "../../semantics/functions/address-uses.js";
import {
  earlyCall,
  isDefinition,
  isInGlobalScope,
  isInLibraryNamespace,
  isQualified,
  mayHaveUnseenHeader,
  type Occurrence,
  placeOf,
} from "../../semantics/functions/first-declaration.js";
import { isVirtual, mayBeReplaced, unmarkedBody } from "../../semantics/functions/other-bodies.js";
import { comesLater } from "../../semantics/functions/declaration-order.js";
import {
  hiddenDeclarationOf,
  type Redeclarations,
  redeclarationsOf,
} from "../../semantics/functions/redeclarations.js";
import type { Named } from "../../semantics/names/symbols.js";
import type { AttributeSite, Site } from "../../sites/site.js";
import { type Answer, proved, suspected } from "../answer.js";
import type { FileContext } from "../file-context.js";
import { addAttribute } from "../fixes/attach.js";
import type { StandardForm } from "../fixes/standard-form.js";
import { type AttributeFixer, type LegacyAttribute, matchAttribute } from "../matchers/attribute.js";
import type { Outcome } from "../outcome.js";
import type { Check } from "../rule-context.js";
import { seesTypeWith } from "./typed-files.js";

/** One declaration of a function, in any file, with regard to one attribute. */
export interface FunctionDeclaration {
  /** `path:line`. */
  readonly place: string;
  readonly isDefinition: boolean;
  /** As in `void Box::open() {`. */
  readonly isQualified: boolean;
  readonly isInGlobalScope: boolean;
  readonly isRewritable: boolean;
  readonly hasStandardForm: boolean;
  hasLegacyForm(): boolean;
  /** Whether the compiler has always seen another of the function's declarations by the time it comes to this one. */
  comesLater(): Answer;
  /** Whether its file includes, by any route, a header that was not found, and is not one of the system. */
  hasUnseenHeader(): Answer;
  /** What a check makes of each legacy spelling on it. */
  checkSites(check: Check<LegacyAttribute, AttributeFixer>): Outcome[];
  addAttribute(form: StandardForm): Outcome;
}

/** All the declarations of a function. Each place is `path:line`, or null when there is none. */
export interface FunctionDeclarations {
  readonly name: string;
  /** Of the declaration that was asked about. To know this and the name, no other is looked for. */
  readonly isInGlobalScope: boolean;
  /** Whether that declaration is in `std`, or in another namespace of the compiler's. */
  readonly isInLibraryNamespace: boolean;
  /** For `ProposedFix.id`: the same from whichever declaration it is asked. */
  readonly fixId: string;
  /** In the order of their paths and places. */
  readonly certain: readonly FunctionDeclaration[];
  /** Those that may be of this function, or of an overload. */
  readonly possible: readonly FunctionDeclaration[];
  /** Where a macro or an alias of its type may declare it. */
  hiddenDeclaration(): string | null;
  /** A call above the first declaration that has the attribute in its file. */
  earlyCall(): string | null;
  /** A definition, or else a declaration, that may be compiled without any that has the attribute. */
  unmarkedBody(): string | null;
  /** Whether it is seen to be virtual, be it only through a base. */
  isVirtual(): boolean;
  /** A declaration that makes it weak, or may make it virtual. */
  replaceable(): string | null;
  /** Where a pointer or a template may need the GNU attribute in its type. */
  typedAddressUse(): string | null;
}

export function functionDeclarationsOf(own: Named, kind: AttributeKind, context: FileContext): FunctionDeclarations {
  const sitesOn = (named: Named): AttributeSite[] => legacySitesOn(named, kind, context.forFile(named.file));
  const isMarked = (named: Named): boolean => sitesOn(named).length > 0;
  let found: Redeclarations | undefined;
  const all = (): Redeclarations => (found ??= redeclarationsOf(own, isMarked));
  const describe = (named: Named): FunctionDeclaration => ({
    place: placeOf(named),
    isDefinition: isDefinition(named),
    isQualified: isQualified(named),
    isInGlobalScope: isInGlobalScope(named),
    isRewritable: named.file.project.files.isRewritable(named.file.id),
    hasStandardForm: hasStandardAttribute(named, kind),
    hasLegacyForm: () => isMarked(named),
    comesLater: () => proved(comesLater(named, all().same)),
    hasUnseenHeader: () => suspected(mayHaveUnseenHeader(named)),
    checkSites: (check) => sitesOn(named).map((site) => checkElsewhere(check, site, context.forFile(named.file))),
    addAttribute: (form) => addAttribute(named, form, context.forFile(named.file)),
  });
  const placeOrNull = (place: Occurrence | null | undefined): string | null => (place ? placeOf(place) : null);
  let certain: FunctionDeclaration[] | undefined;
  return {
    name: own.token.text,
    isInGlobalScope: isInGlobalScope(own),
    isInLibraryNamespace: isInLibraryNamespace(own),
    get fixId() {
      const [first = own] = all().same;
      return `${first.file.path}:${first.token.start}`;
    },
    get certain() {
      return (certain ??= all().same.map(describe));
    },
    get possible() {
      return all().possible.map(describe);
    },
    hiddenDeclaration: () =>
      placeOrNull(
        all()
          .same.map(hiddenDeclarationOf)
          .find((place) => place !== null),
      ),
    earlyCall: () => placeOrNull(earlyCall(all().same.filter(isMarked))),
    unmarkedBody: () =>
      placeOrNull(
        unmarkedBody(
          [...all().same, ...all().possible],
          (named) => isMarked(named) || hasStandardAttribute(named, kind),
        ),
      ),
    isVirtual: () => all().same.some(isVirtual),
    replaceable: () => placeOrNull(all().same.find(mayBeReplaced)),
    typedAddressUse: () => placeOrNull(typedAddressUse(all().same, (file) => seesTypeWith(kind, file, context))),
  };
}

function checkElsewhere(
  check: Check<LegacyAttribute, AttributeFixer>,
  site: AttributeSite,
  context: FileContext,
): Outcome {
  if (context.suppressions.silences(site)) return because("first-declaration", "a comment silences it");
  if (!context.ruleFor(site)) return because("first-declaration", "the rule is turned off for that file");
  return context.whyUntouchable(site) ?? matchAttribute(site.means).run(check, site, context);
}

function sitesOfKind(sites: readonly Site[], kind: AttributeKind): AttributeSite[] {
  return sites.flatMap((site) => (site.kind === "attribute" && site.means === kind && !site.directive ? [site] : []));
}

/** The legacy spellings of an attribute on one declaration, in every `#if` branch. */
function legacySitesOn(named: Named, kind: AttributeKind, context: FileContext): AttributeSite[] {
  return sitesOfKind(startingIn(context.sites, headSpanOf(named)), kind).filter((site) => {
    const target = context.targetOf(site);
    return isKept(target) ? site.problem !== null : declaresName(target, named.token);
  });
}
