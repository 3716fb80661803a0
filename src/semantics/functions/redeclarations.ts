import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import { STATEMENT_WORDS, TYPE_WORDS } from "../../lexer/words.js";
import { declaresFunction, isConstructor } from "../../parser/declared.js";
import { holdsDeclarations, namesAround } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { makersOf } from "../macros/made-names.js";
import { isUnknownMacro } from "../macros/unknown-macros.js";
import { areMembersApart, isInClass, mayHaveSameName, surelyNamesScopeOf, scopeOf } from "./function-scopes.js";
import { compareSignatures } from "./signatures.js";
import type { Kind } from "../names/declaration-filters.js";
import { mayBeMisread } from "../names/misread-declarations.js";
import { declarationsIn, filesNaming, type Named, namedAt, placesDeclaring } from "../names/symbols.js";
import { namesakesOf } from "../macros/namesakes.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

/** The declarations of one function, and those that may be of it or of an overload. */
export interface Redeclarations {
  /** In the order of their paths and places. */
  readonly same: readonly Named[];
  readonly possible: readonly Named[];
}

const declaring = new Cache<string, boolean>();
const declaringFiles = new Cache<string, number[]>();

/** Every declaration of a function that can meet this one in a translation unit, directly or through another. */
export function redeclarationsOf(own: Named, isMarked: (named: Named) => boolean): Redeclarations {
  const { project } = own.file;
  const name = own.token.text;
  const kind = isConstructor(own.declared, own.declarator) || name === "operator" ? "any" : "function";
  const inOwnFile = functionsIn(own.file, name, kind);
  const byFile = new Map([[own.file.id, inOwnFile]]);
  // A declaration holds on to its whole file, so the project keeps only whether a file has one.
  const declaredIn = (id: number): Named[] => {
    const read = (): Named[] =>
      byFile.get(id) ?? byFile.set(id, functionsIn(project.consult(id), name, kind)).get(id) ?? [];
    return byFile.has(id) || declaring.get(project, `${id} ${name} ${kind}`, () => read().length > 0) ? read() : [];
  };
  const files = filesToRead(own);
  const same = new Set([inOwnFile.find(({ token }) => token.start === own.token.start) ?? own]);
  const possible = new Set<Named>();
  for (const known of same) {
    for (const other of files.filter((id) => project.includes.canMeet(known.file.id, id)).flatMap(declaredIn)) {
      const match =
        !same.has(other) && mayHaveSameName(known, other) && !areMembersApart(known, other)
          ? compareSignatures(known, other)
          : "different";
      if (match === "different") continue;
      // Two that both carry the attribute can change together, whether or not they are one function.
      const isSure = match === "same" && surelyNamesScopeOf(known, other) && surelyNamesScopeOf(other, known);
      (isSure || (isMarked(known) && isMarked(other)) ? same : possible).add(other);
    }
  }
  // A definition outside its class may fit the members of several, such as a template and its specialisation.
  const ambiguous = [...same].filter(
    (one) => !isMarked(one) && [...same].some((other) => other !== one && areMembersApart(one, other)),
  );
  for (const member of ambiguous) {
    same.delete(member);
    possible.add(member);
  }
  const inOrder = (some: Named[]): Named[] =>
    some.sort((a, b) => a.file.id - b.file.id || a.token.start - b.token.start);
  return { same: inOrder([...same]), possible: inOrder([...possible].filter((named) => !same.has(named))) };
}

/** One variant of each. */
function functionsIn(file: ParsedFile, name: string, kind: Kind): Named[] {
  const functions = declarationsIn(file, name, "everywhere", kind).filter(
    ({ declared, declarator }) =>
      declaresFunction(declared, declarator) &&
      !["typedef", "using"].some((word) => declared.declaration.specifiers.has(word)),
  );
  return [...new Map(functions.toReversed().map((named) => [named.token.start, named])).values()].reverse();
}

/** The files that may declare the function. */
function filesToRead(own: Named): number[] {
  const { file, token, declared, declarator } = own;
  const { project } = file;
  if (isInClass(own) && declared.located.statement.kind === "function") return [file.id];
  const isMember = isInClass(own) || (declarator.name?.qualifiers.length ?? 0) > 0;
  const scope = isMember ? scopeOf(own).at(-1) : undefined;
  const files = declaringFiles.get(project, `${scope} ${token.text}`, () => {
    const naming = makersOf(project, token.text, true).files;
    const inScope = scope === undefined ? null : new Set(makersOf(project, scope).files);
    const spelling = new Set(project.index.mentioning(token.text));
    return naming.filter((id) => (inScope?.has(id) ?? true) && (spelling.has(id) || mayComeFirst(project, id)));
  });
  return [...new Set([file.id, ...files])];
}

/** Whether a file's code may be compiled before that of another. Else what its macros declare comes before no declaration that is edited. */
function mayComeFirst({ includes, index }: Project, file: number): boolean {
  return !includes.isUnit(file) || index.mayIncludeLate(file) || includes.includersOf(file).length > 0;
}

/** A place where the function may be declared in a way that we cannot read: by an unknown macro, or through an alias of its type. */
export function hiddenDeclarationOf(own: Named): { file: ParsedFile; token: Token } | null {
  const { project } = own.file;
  const name = own.token.text;
  const macro = own.token.origin?.use;
  const [namesake] =
    macro && !own.file.macroOf(macro)?.definitions[0]?.parameters ? namesakesOf(macro.text, own.file) : [];
  if (namesake) return namesake;
  // A class cannot declare a member twice, and a qualified name is no first declaration.
  const canRepeat = !isInClass(own) && own.declarator.name?.qualifiers.length === 0;
  for (const id of canRepeat ? filesNaming(own.file, name) : []) {
    const file = id === own.file.id ? own.file : project.consult(id);
    const token = [
      ...placesDeclaring(file, name, "outside functions").filter((place) => mayDeclare(place, file, own)),
      ...placesDeclaring(file, name, "everywhere", "function").filter((place) => mayDeclareInBlock(place, file)),
    ]
      .map(({ outline, position }) => outline.view.at(position))
      .find(({ start }) => id !== own.file.id || start < own.token.start);
    if (token) return { file, token };
  }
  return null;
}

/** A statement of a function that we take for a variable, or could not read although the name follows a type. */
function mayDeclareInBlock(place: Variant, file: ParsedFile): boolean {
  const { outline, position } = place;
  const previous = outline.view.text(position - 1);
  const followsType = outline.view.isWord(position - 1)
    ? !STATEMENT_WORDS.has(previous)
    : ["*", "&", ">"].includes(previous);
  if (!followsType) return false;
  const { scope, statement } = outline.locate(position);
  if (holdsDeclarations(scope)) return false;
  if (statement.kind === "unparsed") return TYPE_WORDS.has(previous) || previous === "*";
  const named = namedAt(file, place);
  return (
    named?.declared.role === "local" &&
    named.declarator.derivations[0] === "function" &&
    !declaresFunction(named.declared, named.declarator)
  );
}

function mayDeclare(place: Variant, file: ParsedFile, own: Named): boolean {
  if (mayBeMisread(place, file)) return true;
  const named = namedAt(file, place);
  if (named) {
    const { role, declaration } = named.declared;
    const isAliased = named.declarator.derivations.length === 0 && !declaration.specifiers.has("using");
    return role !== "parameter" && role !== "local" && isAliased && mayHaveSameName(named, own);
  }
  const { outline, position } = place;
  const { view } = outline;
  const { scope, statement } = outline.locate(position);
  if (!holdsDeclarations(scope) || namesAround(scope).filter(Boolean).join() !== scopeOf(own).join()) return false;
  const open = view.parent(position);
  const isArgument =
    view.text(open) === "(" && (view.expanded.tooLarge.has(view.at(open - 1)) || isUnknownMacro(view, open - 1, file));
  return isArgument || statement.kind === "unparsed" || statement.kind === "macro";
}
