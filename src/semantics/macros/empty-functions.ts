// Finds empty function templates, such as `ignore_unused`, which mark their arguments as used.
import { fileKindOf } from "../../files/file-kinds.js";
import { UserError } from "../../files/user-error.js";
import { wordsBetween } from "../../files/word-pattern.js";
import { spanOf, type Token } from "../../lexer/token.js";
import type { TokenRange, ViewPosition } from "../../lexer/view.js";
import { isKeyword, looksLikeMacro, TYPE_WORDS } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import { declaredAround, declaresFunction, parametersOf } from "../../parser/declared.js";
import { holdsDeclarations } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { placeholder } from "../../preprocessor/expansion.js";
import { saysUnused } from "../../project/marker-names.js";
import { isClassName, type Named, namedAt, placesDeclaring, placesSpelling } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import type { Passing } from "./discard-reader.js";
import { readDiscard } from "./discards.js";
import { makersOf } from "./made-names.js";

/** Most files only call it, after `;`, `{` or `::`. */
const asDeclaredName = wordsBetween({ before: /[\w$]\s+|[>*&)\](,/]\s*/ });
const beforeBody = wordsBetween({ after: /[^;{]*\{/ });

const NOT_INLINED = /(?:not?|never|dont)_?inline|noipa|optnone|(?:^|_)weak_*$/i;

const emptyTemplates = new Cache<string, boolean>();
const passingsByFile = new Cache<string, Passing[]>();
const declaringFiles = new Cache<string, number[]>();

/** What the functions of a name do: all of the project's, or those that a file can reach. Null when there is none. */
export function passingOf(project: Project, name: string, from?: number): Passing | null {
  const isSeen = (file: number): boolean => from === undefined || project.surroundings.sees(from, file);
  const likely = project.index.declaringVoid(name).filter(isSeen);
  if (from === undefined && likely.length === 0) return null;
  // For a common name, the first few declarations settle it.
  if (likely.some((file) => passingsIn(project, file, name, placesSpelling).includes("acts"))) return "acts";
  const passings = new Set<Passing>();
  for (const file of filesDeclaring(project, name).filter(isSeen)) {
    for (const passing of passingsIn(project, file, name)) passings.add(passing);
    if (passings.has("acts")) return "acts";
  }
  return (["copies", "binds"] as const).find((passing) => passings.has(passing)) ?? null;
}

/** Whether any function of this name is an empty template. */
export function hasEmptyTemplate(project: Project, name: string): boolean {
  const isIn = (file: number): boolean =>
    fileKindOf(project.files.entry(file).path) !== "c-source" &&
    project.files.mayMatch(file, beforeBody(name)) &&
    passingsIn(project, file, name, placesSpelling).some((passing) => passing !== "acts");
  return emptyTemplates.get(project, name, () => project.index.declaringVoid(name).some(isIn));
}

function filesDeclaring(project: Project, name: string): number[] {
  return declaringFiles.get(project, name, () => {
    const { files, macros, joins } = makersOf(project, name);
    const making = new Set(project.index.mentioningAny(macros));
    const pattern = asDeclaredName(name);
    return files.filter((file) => joins.length > 0 || making.has(file) || project.files.mayMatch(file, pattern));
  });
}

function passingsIn(project: Project, id: number, name: string, search = placesDeclaring): Passing[] {
  return passingsByFile.get(project, `${id} ${name} ${search === placesSpelling}`, () => {
    const file = project.consult(id).seeking(name);
    try {
      return search(file, name, "everywhere", "function or variable").flatMap((place) => passingAt(place, file) ?? []);
    } catch (error) {
      if (error instanceof UserError || error instanceof RangeError) return ["acts"];
      throw error;
    }
  });
}

/** Null when nothing that can be called is declared there. */
function passingAt(place: Variant, file: ParsedFile): Passing | null {
  const { outline, position } = place;
  const { scope, statement } = outline.locate(position);
  const named = namedAt(file, place);
  const mayWrapName = looksLikeMacro(outline.view.text(position));
  const isUnread = !mayWrapName && holdsDeclarations(scope) && statement.kind === "unparsed";
  if (!named) return isUnread || isClassName(place) ? "acts" : null;
  const { declared, declarator } = named;
  if (!declared.declaration.type) return null;
  if (!declaresFunction(declared, declarator)) return holdsDeclarations(scope) && mayBeCalled(named) ? "acts" : null;
  const parameters = parametersOf(outline, declarator.parameterLists[0] ?? 0);
  // `static int UNUSED(count);` is a variable.
  const isOneName =
    parameters.length === 1 &&
    parameters.every((one) => one.first === one.last && file.isName(outline.view.at(one.first)));
  if (mayWrapName && isOneName && statement.kind !== "function") return null;
  const passings = parameters.map((range) => passingTo(range, named));
  const isTemplate = passings.length > 0 || declared.declaration.specifiers.has("template");
  if (staysACall(named) || !isTemplate || passings.includes("acts") || !isEmpty(named, parameters)) return "acts";
  return passings.includes("copies") ? "copies" : "binds";
}

/** A global or a member may be a pointer to a function, or an object with `operator()`. */
function mayBeCalled({ declared, declarator }: Named): boolean {
  const { type } = declared.declaration;
  const isBuiltIn = TYPE_WORDS.has(declared.located.outline.view.text(type?.first ?? -1));
  const isData = isBuiltIn && !declared.located.outline.view.holds(declared.declaration, "auto");
  return declared.role !== "parameter" && (!isData || declarator.derivations.includes("function"));
}

/** An empty function that is never inlined is there to keep the optimiser from dropping its argument. */
function staysACall({ declared: { located, declaration } }: Named): boolean {
  return located.outline.view.slice(declaration).some(({ text }) => NOT_INLINED.test(text));
}

/** A body of nothing but markers on the parameters counts as empty, which it is once they are migrated. */
function isEmpty({ file, declared: { located, declaration } }: Named, parameters: readonly TokenRange[]): boolean {
  const { statement, outline } = located;
  if (statement.kind !== "function" || statement.headEnd !== statement.body) return false;
  if (outline.view.text(declaration.type?.first ?? -1) !== "void") return false;
  // The variants of a function's name leave out its body.
  const [open, close] = [outline.view.at(statement.body), outline.view.at(statement.last)];
  if (open.origin || close.origin || file.lexed.includesIn(spanOf(open, close)).length > 0) return false;
  const names = parameters.map(({ first }) => declaredAround(outline, first)?.declaration.declarators[0]?.name?.text);
  const written = file.lexed.tokens.slice(open.index + 1, close.index);
  // A `LOG(x)` that is switched off expands to as little as a marker does.
  const mayBeInMarker = ({ kind, text }: Token): boolean =>
    kind !== "word" || isKeyword(text) || names.includes(text) || saysUnused(text);
  return written.every(mayBeInMarker) && (written.length === 0 || onlyCasts(close, names, file));
}

/** Whether the body that a brace closes does no more than cast some names to `void`, in every variant. */
function onlyCasts(close: Token, names: readonly (string | undefined)[], file: ParsedFile): boolean {
  const variants = file.variants.every(file.lexed.tokens.get(close.index - 1) ?? close);
  if ("problem" in variants) return false;
  const asArgument = (token: Token): Token => {
    // In `((void)values, ...)` the dots only repeat the cast.
    if (token.text === "...") return { ...token, kind: "number", text: "0" };
    return names.includes(token.text) ? { ...token, text: placeholder(names.indexOf(token.text)) } : token;
  };
  const bodies = variants.map(({ outline: { view } }) => view.slice(view.inside(view.partner(view.find(close)))));
  const discard = readDiscard(
    bodies.map((body) => body.map(asArgument)),
    names.length,
    () => null,
  );
  return !!discard && [...discard.handlings].every((handling) => ["casts", "mentions", "omits"].includes(handling));
}

/** A default argument runs code, and so may the conversion to a type that is not deduced. */
function passingTo(parameter: TokenRange, { declared: { located, declaration } }: Named): Passing {
  const { view } = located.outline;
  const { type, declarators = [] } = declaredAround(located.outline, parameter.first)?.declaration ?? {};
  if (!type || type.first !== type.last || view.seek(parameter, "=") >= 0) return "acts";
  const isOwnParameter = (at: ViewPosition): boolean =>
    declaration.first < at && at < declaration.front && !["<", ",", "=", "const"].includes(view.text(at - 1));
  const word = view.text(type.first);
  if (word !== "auto" && !view.positionsOf(word).some(isOwnParameter)) return "acts";
  return declarators[0]?.derivations.includes("reference") ? "binds" : "copies";
}
