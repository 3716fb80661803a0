import type { Token } from "../../lexer/token.js";
import { namesAround } from "../../parser/outline.js";
import { isSystemHeader } from "../../project/header-search.js";
import { sourcesOf, wordsMaking } from "../macros/made-names.js";
import { comesLater } from "./declaration-order.js";
import { hasCLinkage } from "./function-scopes.js";
import { isDeclaredName, type Named } from "../names/symbols.js";

export type Occurrence = Pick<Named, "file" | "token">;

/** `path:line`. */
export function placeOf({ file, token }: Occurrence): string {
  return `${file.path}:${file.lexed.source.lineAt(token.start).number}`;
}

export function isDefinition({ declared }: Named): boolean {
  return declared.located.statement.kind === "function";
}

export function isQualified({ declarator }: Named): boolean {
  return (declarator.name?.qualifiers.length ?? 0) > 0;
}

export function mayHaveUnseenHeader(named: Named): boolean {
  const {
    file,
    declared: { role, declaration, located },
  } = named;
  const isInUnnamedNamespace = namesAround(located.scope).includes("") && !hasCLinkage(named);
  const isOwn =
    role === "member" ||
    isInUnnamedNamespace ||
    ["static", "inline", "template"].some((word) => declaration.specifiers.has(word));
  const { includes, index } = file.project;
  const lacksHeader = (from: number): boolean =>
    index.includeTargets(from).some((target) => !isSystemHeader(target) && !includes.resolve(from, target).length);
  return !isOwn && includes.reachOf(file.id).list().some(lacksHeader);
}

/** A call of the function above the first of the marked declarations in its file; null when there is none. */
export function earlyCall(marked: readonly Named[]): Occurrence | null {
  for (const { file, token: own } of marked.filter((named) => isQualified(named) || !comesLater(named, marked))) {
    // A macro may bring the bracket, or be given the name.
    const mayBeCalled = ({ index }: Token): boolean =>
      ["(", ")", ","].includes(file.lexed.tokens.text(index + 1)) || file.lexed.tokens.kind(index + 1) === "word";
    const making = wordsMaking(file.project, sourcesOf(file.project, own.text, "anywhere"), file.lexed);
    const token =
      file.lexed
        .occurrences(own.text, { start: 0, end: own.start })
        .find((one) => mayBeCalled(one) && !isDeclaredName(one, file)) ?? making.find((word) => word.start < own.start);
    if (token) return { file, token };
  }
  return null;
}

export function isInLibraryNamespace({ declared }: Named): boolean {
  return (
    /^(?:std|__gnu_cxx|__cxxabiv1)$/.test(namesAround(declared.located.scope)[0] ?? "") && declared.role === "global"
  );
}

/** A function with C linkage is the global one of its name, in whatever namespace it is declared. */
export function isInGlobalScope(named: Named): boolean {
  const { kind } = named.declared.located.scope;
  return hasCLinkage(named) || (kind !== "class" && kind !== "namespace" && !isQualified(named));
}
