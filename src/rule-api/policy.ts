import type { ParameterStyle } from "../model/finding.js";
import type { Toolchain } from "../model/toolchain.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import type { Rule } from "./rule.js";

/** What a run asks of the rules in one file. */
export interface FilePolicy {
  readonly rules: readonly Rule[];
  readonly toolchain: Toolchain;
  readonly params: ParameterStyle;
}

/** What a run asks of the rules. */
export interface Policy {
  /** Those that run in some file. */
  readonly rules: readonly Rule[];
  /** Those that are off too. */
  readonly knownRules: readonly Rule[];
  /** That of the files with no override. */
  readonly toolchain: Toolchain;
  readonly retireMacros: boolean;
  /** Each fix comes with its other styles. */
  readonly offersStyles: boolean;
  /** The attribute rules move a macro to the place of the standard form, and do not replace it. */
  readonly movesMacros?: boolean;
  forFile(file: ParsedFile): FilePolicy;
}
