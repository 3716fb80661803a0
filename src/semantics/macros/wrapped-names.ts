import { atomsOf, conditionOf, implies, whenTaken } from "../../lexer/conditions.js";
import type { Token } from "../../lexer/token.js";
import { looksLikeMacro, wordSet } from "../../lexer/words.js";
import { declaresFunction } from "../../parser/declared.js";
import type { Definition } from "../../preprocessor/definition.js";
import { includeTargetOf } from "../../project/includes.js";
import { isDeclaredAgain } from "../names/local-declarations.js";
import { membersAround } from "../names/members.js";
import { declarationsInReach, type Named } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import type { NameWrapper } from "./decorations.js";

/** The macros of the C library and of the compilers that read like names, and stand for no name. */
const LIBRARY_MACROS = wordSet(`errno h_errno stdin stdout stderr linux unix sun i386 complex imaginary noreturn
  near far small pascal cdecl interface`);

interface Place {
  readonly file: number;
  readonly start: number;
}

/** Why a name that a wrapper hid cannot be written out; null when it can. */
export function whyNameIsTaken(declarations: readonly Named[]): string | null {
  if (declarations.some(isDeclaredAgain)) return "the function declares that name again";
  const mayBeMacro = ({ token: { text, start }, file }: Named): boolean =>
    LIBRARY_MACROS.has(text) ||
    looksLikeMacro(text) ||
    (file.macros.at(start, text)?.definitions.some(({ parameters }) => !parameters) ?? false);
  return declarations.some(mayBeMacro) ? "that name may be a macro" : null;
}

/** Whether the name, once it is back, would hide a global variable or a data member. `-Wshadow` warns of that. */
export function wouldShadow({ token, declared: { located }, file }: Named): boolean {
  const globals = declarationsInReach(file, token.text).filter(({ declared }) => declared.role === "global");
  const members = membersAround(token.text, { file, located }).declarations;
  return [...globals, ...members].some(({ declared, declarator }) => !declaresFunction(declared, declarator));
}

/** Whether a wrapper keeps its name in every configuration that compiles a token. */
export function keepsNameAt({ keepsWhen, definitions }: NameWrapper, token: Token, file: ParsedFile): boolean {
  const condition = conditionOf(token.branch);
  if (!keepsWhen || !implies(condition, keepsWhen)) return false;
  const atoms = new Set(atomsOf(condition));
  return !definitions.some((definition) => mayTestOtherwise(definition, atoms, token, file));
}

/** Whether a `#define` or `#undef` may come between a definition's `#if` and the same test around a token. */
function mayTestOtherwise({ origin }: Definition, atoms: ReadonlySet<string>, token: Token, file: ParsedFile): boolean {
  if (origin.kind !== "file") return false;
  const { project, id } = file;
  const use = { file: id, start: token.start };
  return origin.branches.some(({ conditional, index }) => {
    const test = { file: origin.file, start: conditional.branches[0]?.open.start ?? 0 };
    const shared = atomsOf(whenTaken(conditional, index)).filter((atom) => atoms.has(atom));
    const isOutside = (line: Place): boolean => isBefore(line, test, id, project) || isBefore(use, line, id, project);
    return !linesThatSet(shared, file).every(isOutside);
  });
}

/** The lines in reach, or in an includer, that define or undefine a name of the atoms, or one that such a name expands to. */
function linesThatSet(atoms: readonly string[], { project: { table, includes }, id }: ParsedFile): Place[] {
  const names = new Set(atoms.flatMap((atom) => atom.match(/\b[A-Za-z_]\w*/g) ?? []));
  const places: Place[] = [];
  for (const name of names) {
    const files = table.index.defining(name).filter((file) => includes.reaches(id, file) || includes.reaches(file, id));
    places.push(...files.flatMap((file) => table.linesFor(name, file).map(({ start }) => ({ file, start }))));
    for (const { kind, text } of table.definedIn(name, files).flatMap(({ body }) => body))
      if (kind === "word") names.add(text);
  }
  return places;
}

/** Whether the compiler first comes to one place before the other, when it starts in a file. */
function isBefore(one: Place, other: Place, from: number, { table, includes }: Project): boolean {
  const entered = new Set([from]);
  for (const at of entered) {
    const stepTo = (place: Place): Place | undefined =>
      place.file === at
        ? place
        : table
            .linesOf(at)
            .includes.flatMap((line) =>
              includes.resolve(at, includeTargetOf(line)).map((file) => ({ file, start: line.start })),
            )
            .find(({ file }) => !entered.has(file) && includes.reaches(file, place.file));
    const [own, others] = [stepTo(one), stepTo(other)];
    if (!own || !others) return false;
    if (own.start !== others.start) return own.start < others.start;
    if (own.file === others.file) entered.add(own.file);
  }
  return false;
}
