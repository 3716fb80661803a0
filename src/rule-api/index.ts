import { either } from "./matcher.js";
import { matchAttribute } from "./matchers/attribute.js";
import { matchBranchHint } from "./matchers/branch-hint.js";
import { matchFallThroughAttribute, matchFallThroughComment } from "./matchers/fall-through.js";
import { matchIntrinsic } from "./matchers/intrinsic.js";
import { matchMarker, matchNameWrapper, matchVoidCast } from "./matchers/marker.js";
import { matchMaybeUnused } from "./matchers/maybe-unused.js";
import { matchStayingMacro } from "./matchers/staying-macro.js";

export const match = {
  attribute: matchAttribute,
  marker: matchMarker,
  voidCast: matchVoidCast,
  nameWrapper: matchNameWrapper,
  maybeUnused: matchMaybeUnused,
  intrinsic: matchIntrinsic,
  branchHint: matchBranchHint,
  fallThroughAttribute: matchFallThroughAttribute,
  fallThroughComment: matchFallThroughComment,
  stayingMacro: matchStayingMacro,
  either,
};

export type { Reason } from "../model/finding.js";
export { isKept } from "../model/kept.js";
export type { TargetKind } from "../semantics/declarations/target.js";
export type { Feature } from "../toolchain/features.js";
export type { Answer } from "./answer.js";
export type { AttributeContext, LegacyAttribute } from "./matchers/attribute.js";
export type { Marker, MarkerContext } from "./matchers/marker.js";
export type { Outcome, ProposedFix } from "./outcome.js";
export type { AttributeTarget } from "./queries/attribute-target.js";
export type { CapturedName } from "./queries/captured-name.js";
export type { Expression } from "./queries/expression.js";
export type { FunctionDeclaration, FunctionDeclarations } from "./queries/function-declarations.js";
export { defineRule, type Rule } from "./rule.js";
