import type { ParameterStyle } from "../model/finding.js";
import type { Toolchain } from "../model/toolchain.js";
import type { Rule } from "./rule.js";

/** What a run asks of the rules. */
export interface Policy {
  readonly rules: readonly Rule[];
  readonly toolchain: Toolchain;
  readonly params: ParameterStyle;
  readonly retireMacros: boolean;
}
