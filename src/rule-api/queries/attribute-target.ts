import {
  coversSeveralNames,
  declaresConstructor,
  definesClass,
  isBitField,
  isNestedNamespace,
  isOnlyDeclared,
  isRedeclaredWithAttributes,
  nameOfTarget,
  naturalAlignmentOf,
  returnsVoid,
} from "../../semantics/declarations/target-facts.js";
import type { Target, TargetKind } from "../../semantics/declarations/target.js";
import type { ParsedFile } from "../../semantics/parsed-file.js";
import { typesPlainVariable } from "../../semantics/types/typedef-uses.js";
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
    return suspected(typesPlainVariable(this.target, this.file));
  }

  /** The most that it is on any common ABI. */
  get naturalAlignment(): number {
    return naturalAlignmentOf(this.target, this.file);
  }
}
