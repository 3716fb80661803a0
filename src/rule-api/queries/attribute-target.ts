import {
  coversSeveralNames,
  declaresConstructor,
  definesClass,
  isBitField,
  isNestedNamespace,
  isOnlyDeclared,
  isRedeclaredWithAttributes,
  mayReturnFunctionPointer,
  nameOfTarget,
  naturalAlignmentOf,
  returnsVoid,
} from "../../semantics/declarations/target-facts.js";
import type { Target, TargetKind } from "../../semantics/declarations/target.js";
import { isInTemplate } from "../../semantics/names/template-parameters.js";
import type { ParsedFile } from "../../semantics/parsed-file.js";
import { isTypeOfVariable } from "../../semantics/types/typedef-uses.js";
import { type Answer, decided, suspected } from "../answer.js";

/** What a legacy attribute belongs to. */
export class AttributeTarget {
  constructor(
    private readonly target: Target,
    private readonly file: ParsedFile,
  ) {}

  get kind(): TargetKind {
    return this.target.kind;
  }

  get name(): string {
    return nameOfTarget(this.target);
  }

  /** Its keywords in any configuration, those that macros bring included. */
  get specifiers(): ReadonlySet<string> {
    return this.target.specifiers;
  }

  /** "yes" when it does in some configuration, and for a destructor. */
  get returnsVoid(): Answer {
    return decided(returnsVoid(this.target));
  }

  get isConstructor(): Answer {
    return decided(declaresConstructor(this.target));
  }

  /** As in `namespace a::b {`. */
  get isNestedNamespace(): Answer {
    return decided(isNestedNamespace(this.target));
  }

  get isBitField(): Answer {
    return decided(isBitField(this.target));
  }

  /** A class or a variable whose definition is elsewhere. */
  get isOnlyDeclared(): Answer {
    return decided(isOnlyDeclared(this.target));
  }

  get isSeveralNames(): Answer {
    return decided(coversSeveralNames(this.target));
  }

  /** As in `struct Box { … } box;`. */
  get definesClass(): Answer {
    return decided(definesClass(this.target));
  }

  get isRedeclaredWithAttributes(): Answer {
    return suspected(isRedeclaredWithAttributes(this.target, this.file));
  }

  /** Whether a typedef is the type of a variable that a compiler could call unused. */
  get isTypeOfVariable(): Answer {
    return suspected(isTypeOfVariable(this.target, this.file));
  }

  /** A class or an enum that is a template, or lies in one. */
  get isTemplatedClass(): Answer {
    return decided(this.target.classHead !== null && isInTemplate(this.target.located));
  }

  /** Whether a function's result is a pointer or a reference to a function. */
  get returnsFunctionPointer(): Answer {
    return suspected(mayReturnFunctionPointer(this.target));
  }

  /** The most that it is on any common ABI. */
  get naturalAlignment(): number {
    return naturalAlignmentOf(this.target, this.file);
  }
}
