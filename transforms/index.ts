import type { Rule } from "../src/rule-api/index.js";
import { alignas } from "./alignas.js";
import { assume } from "./assume.js";
import { deprecated } from "./deprecated.js";
import { fallthroughComment } from "./fallthrough-comment.js";
import { fallthrough } from "./fallthrough.js";
import { ignoreResult } from "./ignore-result.js";
import { likely } from "./likely.js";
import { macroDefinition } from "./macro-definition.js";
import { maybeUnused } from "./maybe-unused.js";
import { needlessMaybeUnused } from "./needless-maybe-unused.js";
import { nodiscard } from "./nodiscard.js";
import { noreturn } from "./noreturn/index.js";
import { unusedMarker } from "./unused-marker.js";
import { vendorAttribute } from "./vendor-attribute.js";
import { voidCast } from "./void-cast.js";

/** Every rule. Where two match a site, the later one has it. */
export const rules: readonly Rule[] = [
  unusedMarker,
  voidCast,
  maybeUnused,
  deprecated,
  noreturn,
  nodiscard,
  fallthrough,
  ignoreResult,
  fallthroughComment,
  alignas,
  likely,
  assume,
  needlessMaybeUnused,
  macroDefinition,
  vendorAttribute,
];
