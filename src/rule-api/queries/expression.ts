import { unbracketed } from "../../lexer/calls.js";
import type { Token } from "../../lexer/token.js";
import type { Value } from "../../semantics/expressions/operand-value.js";
import {
  fitsLong,
  hasBuiltInType,
  isCall,
  isCheckedCall,
  isPackExpansion,
  locateOperand,
  type Operand,
  valueOfOperand,
} from "../../semantics/expressions/operand.js";
import { isTruthValue, mayHaveEffects, mayHoldCall, mayNestCalls } from "../../semantics/expressions/operators.js";
import type { ParsedFile } from "../../semantics/parsed-file.js";
import type { Site } from "../../sites/site.js";
import { type Answer, proved, suspected } from "../answer.js";

/** The operand of a marker, a hint or an intrinsic. */
export class Expression {
  constructor(
    private readonly tokens: readonly Token[],
    private readonly site: Site,
    private readonly file: ParsedFile,
  ) {}

  /** Without white space. */
  get text(): string {
    return this.tokens.map(({ text }) => text).join("");
  }

  get isPackExpansion(): boolean {
    return isPackExpansion(this.tokens, this.site.first, this.file);
  }

  get endsWithName(): boolean {
    return this.tokens.at(-1)?.kind === "word";
  }

  /** Whether the whole of it is the call of a name. */
  get isCall(): Answer {
    return proved(isCall(this.#located));
  }

  get holdsCall(): Answer {
    return suspected(mayHoldCall(this.tokens));
  }

  /** Whether it holds more than one call or braced initialiser. The inner ones may make temporaries. */
  get nestsCalls(): Answer {
    return suspected(mayNestCalls(this.tokens));
  }

  /** Whether it assigns, allocates or calls. An overloaded operator does not count: see `value`. */
  get hasEffects(): Answer {
    return suspected(mayHaveEffects(this.tokens, this.file));
  }

  /** Whether it is a call whose result a compiler wants used. */
  get mustBeUsed(): Answer {
    return proved(!this.site.directive && isCheckedCall(this.tokens, this.site.first, this.file));
  }

  get value(): Value {
    return valueOfOperand(this.tokens, this.site.first, this.file);
  }

  /** Whether it is a comparison, or is made with `!`, `&&` or `||`. */
  get isTruthValue(): Answer {
    return proved(isTruthValue(unbracketed(this.tokens)));
  }

  /** Whether it is a number or a pointer, for which no operator can be overloaded. */
  get isBuiltIn(): Answer {
    return proved(hasBuiltInType(this.#located, this.file));
  }

  /** Whether it is an integer that converts to `long` without loss. */
  get fitsLong(): Answer {
    return proved(fitsLong(this.#located, this.file));
  }

  get #located(): Operand[] {
    return locateOperand(this.tokens, this.site.first, this.file);
  }
}
