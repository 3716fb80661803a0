import type { SourceFile, Span } from "../files/source-file.js";

/** New text for a span of one file, in that file's code units. */
export interface Edit extends Span {
  readonly path: string;
  readonly text: string;
}

/** Lays out edited lines in the project's style. */
export interface Formatter {
  /** Takes and gives sorted, disjoint edits to the file. The result differs only in the layout between tokens. */
  layOut(file: SourceFile, edits: readonly Edit[]): readonly Edit[];
}

/** Where a standard attribute goes: before the token that starts at `offset`, or after the one that ends there. */
export interface Place {
  readonly offset: number;
  readonly side: "before" | "after";
}

/** A legacy attribute as it is written: a whole specifier or macro use, or one item of a list. */
export interface Written {
  readonly specifier: Span;
  /** The items of the specifier's list and which one this is; null when it stands alone. */
  readonly list: { readonly items: readonly Span[]; readonly index: number } | null;
}

/** A name that a removed marker was about. */
export interface MarkedName {
  readonly name: string;
  /** Just past the `;` of the statement that declares it. Only for a local with one declaration, in the same file. */
  readonly declarationEnd?: number;
}

/**
 * One step of a fix, as plain data. It says what is meant. The white space, blank lines and emptied branches around it
 * are worked out in `src/edit/`, from all the changes that were chosen.
 */
export type Change = { readonly path: string } & (
  | ({ readonly kind: "replace"; readonly text: string } & Span)
  | ({ readonly kind: "remove-statement"; readonly names?: readonly MarkedName[] } & Span)
  | ({ readonly kind: "remove-definition" } & Span)
  // Typed by the user. It stands in place of every tidied edit that it touches, and of earlier changes of its kind.
  | ({ readonly kind: "manual-edit"; readonly text: string } & Span)
  // It overrides every other change to the file.
  | { readonly kind: "delete-file" }
  | { readonly kind: "remove-attribute"; readonly written: Written }
  | {
      readonly kind: "attach";
      readonly place: Place;
      readonly attribute: string;
      /** The start of the spelling that it replaces. It orders the attributes that go to one place. */
      readonly from: number;
    }
);

/** The text that a change takes out, or the place at which it only adds some. */
export function spanOfChange(change: Change): Span {
  if (change.kind === "delete-file") return { start: 0, end: 0 };
  if (change.kind === "attach") return { start: change.place.offset, end: change.place.offset };
  return change.kind === "remove-attribute" ? change.written.specifier : change;
}

/** Where in its file a change begins. */
export function startOf(change: Change): number {
  return spanOfChange(change).start;
}
