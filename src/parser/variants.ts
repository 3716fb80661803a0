import { LIMITS } from "../files/limits.js";
import type { TextOffset } from "../files/source-file.js";
import type { ExpandedView } from "../preprocessor/expanded-view.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import type { Token } from "../lexer/token.js";
import type { View, ViewPosition } from "../lexer/view.js";
import { groupBy } from "../model/grouping.js";
import { BranchSelections } from "./branch-selections.js";
import { BranchVariants } from "./branch-variants.js";
import type { Extent, FileLayout } from "./file-layout.js";
import type { Located, Outline } from "./outline.js";
import type { FileSyntax, Unit } from "./unit.js";

/** A token as one choice of `#if` branches and macro definitions shows it. */
export interface Variant {
  readonly outline: Outline;
  readonly position: ViewPosition;
}

/** Why the variants of a token are not known. */
export type VariantProblem =
  | { readonly problem: "unmatched-brackets" | "too-many-variants" }
  /** The written brackets match, and those of an expansion do not. */
  | { readonly problem: "unmatched-by-macro"; readonly macro: Token | undefined }
  /** The token is in an argument that this macro stringizes, pastes, repeats or drops. */
  | { readonly problem: "fixed-argument"; readonly macro: Token };

/** The way from a token of a file to the expanded and parsed declaration or function around it. */
export class Variants {
  readonly branches: BranchVariants;

  /** @param hidden The brackets and names of the sites that only surround a name or a declaration. */
  constructor(
    readonly file: LexedFile,
    syntax: FileSyntax,
    readonly hidden: ReadonlySet<Token>,
  ) {
    this.branches = new BranchVariants(new BranchSelections(file, syntax, hidden));
  }

  /** A token among the file's own, of which only the macros that hide a brace are expanded. */
  written(token: Token): { view: View; position: ViewPosition } {
    const layout = this.branches.layoutShowing(token);
    return { view: layout.view, position: layout.positionOf(token) };
  }

  /** What is written before the innermost bracket around a token, such as a namespace's name; null outside all brackets. */
  textBeforeBracket(token: Token): string | null {
    const { view, position } = this.written(token);
    return view.parent(position) < 0 ? null : view.text(view.parent(position) - 1);
  }

  /** One variant: enough to learn facts from, not to prove an edit. */
  first(token: Token): Variant {
    const { layout, extent } = this.branches.first(token);
    return variantAt(token, unitAround(token, layout, extent, "first").first);
  }

  /**
   * Every variant of the declaration or function around a token.
   * @param wanted A token of the same function, around which no macro may be left unexpanded.
   */
  every(token: Token, wanted = token): readonly Variant[] | VariantProblem {
    const branches = this.branches.every(token);
    if (typeof branches === "string") return { problem: branches };
    const variants: Variant[] = [];
    let tokens = 0;
    for (const { layout, extent } of branches) {
      const outlines = unitAround(wanted, layout, extent).all;
      for (const outline of outlines) {
        const { view } = outline;
        const macro = view.expanded.fixedArguments.get(token);
        if (macro) return { problem: "fixed-argument", macro };
        if (view.unmatched.length > 0) return { problem: "unmatched-by-macro", macro: unbalancedUse(view) };
        if ((tokens += view.length) > LIMITS.variantTokens) return { problem: "too-many-variants" };
        variants.push(variantAt(token, outline));
      }
    }
    return variants;
  }

  /** Where the code before a position ends. That code may be outside the view. */
  endOfCodeBefore(view: ExpandedView, position: ViewPosition): TextOffset {
    if (position > 0) return view.at(position - 1).end;
    const { tokens } = this.file;
    let previous = this.file.tokenBefore(view.written[0]?.start ?? 0);
    while (previous && previous.text !== ")" && this.hidden.has(previous)) previous = tokens.get(previous.index - 1);
    return previous?.end ?? 0;
  }

  /** Whether a token lies in a function's body or an initialiser's braces. */
  isInBody(token: Token): boolean {
    const { layout, extent } = this.branches.first(token);
    return layout.isInBody(layout.positionOf(token), extent);
  }

  /** The same, and no macro in that body could close it early. */
  isSurelyInBody(token: Token): boolean {
    const { layout, extent } = this.branches.first(token);
    return (
      layout.isInBody(layout.positionOf(token), extent) &&
      !layout.mayHideBrace(extent) &&
      !layout.extentsOfExpansion(token)[0]
    );
  }

  /** The variants to find a declaration in. Unless the token lies in a body, the bodies are left out. */
  outlinesAround(token: Token): Outline[] {
    const shown = this.branches.layoutShowing(token);
    const extents = shown.extentsOfExpansion(token);
    if (extents.length > 0) return extents.flatMap((extent) => shown.unitOf(extent, "code").all);
    const depth = this.isInBody(token) ? "code" : "head";
    const branches = depth === "head" ? this.branches.forSearch(token) : [this.branches.first(token)];
    return branches.flatMap(({ layout, extent }) => {
      const unit = depth === "head" ? layout.unitOf(extent, depth) : unitAround(token, layout, extent);
      return unit.all;
    });
  }

  /** The same, with the bodies of the functions that a macro at the token makes. */
  codeAround(token: Token): readonly Outline[] {
    const heads = this.outlinesAround(token);
    if (!heads.some(({ view }) => view.leavesUnexpanded(token))) return heads;
    const { layout, extent } = this.branches.first(token);
    return layout.unitOf(extent, "code", token).all;
  }

  /** A class definition with its members, which are else left out. Null when they cannot be found. */
  withMembers(located: Located): Located | null {
    const { outline, statement } = located;
    const body = "declaration" in statement ? (statement.declaration.classHead?.body ?? -1) : -1;
    if (body < 0 || outline.view.partner(body) > body + 1) return located;
    const first = outline.view.at(statement.first);
    const { layout, extent } = this.branches.first(first.origin?.use ?? first);
    const whole = layout.unitOf(extent, "whole").first;
    const { start } = outline.view.at(body);
    const position = whole.view.expanded.tokens.findIndex((token) => token.start === start && token.text === "{");
    return position < 0 ? null : whole.locate(position);
  }
}

/** @param variants Those in which no macro around the token may be left unexpanded. */
function unitAround(token: Token, layout: FileLayout, extent: Extent, variants: "first" | "all" = "all"): Unit {
  // A token outside all brackets is part of a declaration's head, which reads the same without the body.
  if (layout.isOutsideBrackets(layout.positionOf(token), extent)) return layout.unitOf(extent, "head");
  const unit = layout.unitOf(extent, "code");
  const outlines = variants === "first" ? [unit.first] : unit.all;
  return outlines.some(({ view }) => view.leavesUnexpanded(token)) ? layout.unitOf(extent, "code", token) : unit;
}

/** The first use of a macro that makes more opening brackets than closing ones, or fewer. */
function unbalancedUse({ expanded }: ExpandedView): Token | undefined {
  const brackets = expanded.tokens.filter(({ origin, text }) => origin && /^[()[\]{}]$/.test(text));
  const byUse = groupBy(brackets, ({ origin }) => origin?.use);
  return [...byUse].find(([, own]) => own.filter(({ text }) => "([{".includes(text)).length * 2 !== own.length)?.[0];
}

/** For a macro's name, the position is that of its expansion. */
function variantAt(token: Token, outline: Outline): Variant {
  const position = outline.view.find(token);
  return { outline, position: position < 0 ? outline.view.positionFrom(token.start) : position };
}
