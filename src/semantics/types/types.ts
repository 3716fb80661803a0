import { TYPE_WORDS } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import type { Declared } from "../../parser/declared.js";
import { type Name, readName } from "../../parser/names.js";
import { classHeadOf, type Located, outermost, parentOf } from "../../parser/outline.js";
import type { Declarator, Derivation } from "../../parser/syntax.js";
import type { Variant } from "../../parser/variants.js";
import { isTemplateParameter } from "../names/template-parameters.js";
import { isVisible } from "../names/namespaces.js";
import {
  declarationsIn,
  declaresType,
  type SearchDepth,
  filesNaming,
  isClassName,
  type Named,
  namedAt,
  placesDeclaring,
  SYSTEM_TYPES,
} from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";

/** A declaration's type, or one that lies `depth` derivations under it, such as a function's result. */
export interface Typed {
  readonly file: ParsedFile;
  readonly declared: Declared;
  readonly declarator: Declarator | undefined;
  readonly depth: number;
}

export interface StatementInFile {
  readonly file: ParsedFile;
  readonly located: Located;
}

/** What a type comes to once its aliases are followed. */
export type ResolvedType =
  | { readonly kind: "void" | "pointer" | "unknown" }
  | { readonly kind: "enum"; readonly definition: StatementInFile }
  | { readonly kind: "arithmetic"; readonly spelling: string }
  /** `definition` is null for a class of the standard library. */
  | {
      readonly kind: "class";
      readonly name: string;
      readonly definition: StatementInFile | null;
    };

const ARITHMETIC_NAMES =
  /^(?:_*u?int(?:_least|_fast)?(?:8|16|32|64|max|ptr)_t|__u?int128_t|s?size_t|ptrdiff_t|(?:off|pid|uid|gid|mode|time|socklen|errno)_t)$/;
const STANDARD_CLASSES =
  /^(?:w?string|string_view|vector|array|(?:unordered_)?(?:map|set)|list|deque|pair|tuple|optional|variant|expected|(?:unique|shared|weak)_ptr|error_code|future|function|span)$/;
const UNKNOWN: ResolvedType = { kind: "unknown" };
/** A name such as `value_type` has hundreds of declarations, and each leads to more. */
const MOST_ALIASES = 100;

const knownAliases = new Cache<string, Typed[]>();

/** The aliases that one question has followed. */
export interface Followed {
  count: number;
  /** One of them adds what a `ResolvedType` does not show: a reference, an array or an attribute. */
  addsToType?: boolean;
}

/** The derivations that say what an object holds: a reference stands for its object, and an array for its elements. */
export function ownDerivations({ declarator, declared, depth }: Typed): Derivation[] {
  const derivations = declarator?.derivations.slice(depth) ?? [];
  const isInitialiser = depth === 0 && declared.role === "local" && derivations[0] === "function";
  if (declared.role === "parameter" && depth === 0 && derivations[0] === "array") return ["pointer"];
  return derivations.slice(Number(isInitialiser)).filter((kind) => kind !== "reference" && kind !== "array");
}

/** Every type that it may be: one for each declaration of each alias on the way. */
export function resolveType(typed: Typed, followed: Followed = { count: 0 }): ResolvedType[] {
  const { file, declared } = typed;
  const { type, classHead, trailingReturn } = declared.declaration;
  const { view } = declared.located.outline;
  if (ownDerivations(typed).length > 0) return [{ kind: "pointer" }];
  if (!type || ++followed.count > MOST_ALIASES) return [UNKNOWN];
  if (trailingReturn && typed.depth > 0) {
    const declaration = trailingReturn;
    return resolveType(
      { file, declared: { ...declared, declaration }, declarator: declaration.declarators[0], depth: 0 },
      followed,
    );
  }
  if (classHead?.isEnum) return [{ kind: "enum", definition: { file, located: declared.located } }];
  if (classHead && classHead.body >= 0)
    return [{ kind: "class", name: classHead.name?.text ?? "", definition: { file, located: declared.located } }];
  const words = view.slice(type).map(({ text }) => text);
  if (words[0] === "void") return [{ kind: "void" }];
  if (TYPE_WORDS.has(words[0] ?? ""))
    return [words.includes("auto") ? UNKNOWN : { kind: "arithmetic", spelling: words.join(" ") }];
  const name = classHead?.name ?? readName(view, type.first);
  return name?.last === type.last ? resolveWrittenName(name, declared.located, file, followed) : [UNKNOWN];
}

/** What a type's name, as it is written in a statement, may mean. */
export function resolveWrittenName(
  name: Name,
  located: Located,
  file: ParsedFile,
  followed?: Followed,
): ResolvedType[] {
  if (isDependent(name, located)) return [UNKNOWN];
  const isStandard = name.qualifiers[0] === "std";
  if ((isStandard || name.qualifiers.length === 0) && ARITHMETIC_NAMES.test(name.text))
    return [{ kind: "arithmetic", spelling: name.text }];
  if (isStandard)
    return [
      STANDARD_CLASSES.test(name.text) ? { kind: "class", name: `std::${name.text}`, definition: null } : UNKNOWN,
    ];
  return resolveTypeName(file, name.text, followed, (declaration) => mayBeMeant(declaration, name, located, file));
}

/** A member type counts for any name that is qualified or lies in a class, since that class may inherit it. */
function mayBeMeant(declaration: Located, name: Name, from: Located, file: ParsedFile): boolean {
  if (declaration.scope.kind !== "class") return isVisible(declaration, name, from, file);
  for (let at: Located | null = from; at; at = parentOf(at)) if (at.scope.kind === "class") return true;
  const { statement } = outermost(from);
  const own = "declaration" in statement ? statement.declaration.declarators[0]?.name : null;
  return name.qualifiers.length + (own?.qualifiers.length ?? 0) > 0;
}

/** Whether what a name means depends on the arguments of a template, as with `T`, `T::type` and `Traits<int>::type`. */
function isDependent(name: Name, located: Located): boolean {
  const isOfTemplate = located.outline.view.holds({ first: name.first, last: name.word }, "<");
  return isOfTemplate || isTemplateParameter(located, name.qualifiers[0] ?? name.text);
}

/**
 * Every type of a name in reach.
 * @param isSeen Whether the name can get to a declaration. If it gets to none, it may mean a type that is not in reach.
 */
export function resolveTypeName(
  from: ParsedFile,
  name: string,
  followed: Followed = { count: 0 },
  isSeen: (declaration: Located) => boolean = () => true,
): ResolvedType[] {
  const { project } = from;
  const declarations: Located[] = [];
  const found = filesNaming(from, name).flatMap((id) => {
    if (followed.count > MOST_ALIASES) return [UNKNOWN];
    if (!declaresType(from, id, name)) return [];
    const file = project.consult(id);
    const depth = id === from.id ? "everywhere" : "outside functions";
    const places = placesDeclaring(file, name, depth, "type");
    const classes = places.flatMap((place) => classNamedAt(place, file));
    // `typedef struct Node Node;` names the class that is already counted.
    const aliases = aliasesIn(file, name, depth).filter(
      ({ declared }) => declared.declaration.classHead?.name?.text !== name || classes.length === 0,
    );
    followed.addsToType ||= aliases.some(
      ({ declared, declarator }) => declared.declaration.decorations.length > 0 || declarator?.derivations.length,
    );
    declarations.push(
      ...places.filter(isClassName).map(({ outline, position }) => outline.locate(position)),
      ...aliases.map(({ declared }) => declared.located),
    );
    const isImported = declarationsIn(file, name, depth, "type").some(importsFromLibrary);
    return [...classes, ...aliases.flatMap((alias) => resolveType(alias, followed)), ...(isImported ? [UNKNOWN] : [])];
  });
  if (found.length > 0) return declarations.some(isSeen) ? found : [...found, UNKNOWN];
  if (!SYSTEM_TYPES.has(name) || name === "FILE" || name === "DIR") return [UNKNOWN];
  return [name === "VOID" ? { kind: "void" } : { kind: "arithmetic", spelling: name }];
}

/** `using std::string;`, which one branch of an `#if` may have in place of the project's own type. */
function importsFromLibrary({ declared: { declaration }, declarator }: Named): boolean {
  return declaration.specifiers.has("using") && declarator.name?.qualifiers[0] === "std";
}

/** A class that is only named, as in `class Box;`, counts for nothing beside its definition. */
function classNamedAt({ outline, position }: Variant, file: ParsedFile): ResolvedType[] {
  const located = outline.locate(position);
  const head = classHeadOf(located.statement);
  if (head?.name?.word !== position || head.body < 0) return [];
  const definition = { file, located };
  return [head.isEnum ? { kind: "enum", definition } : { kind: "class", name: head.name.text, definition }];
}

/** What a file's `typedef` and `using` declarations make a name stand for. */
export function aliasesIn(
  file: ParsedFile,
  name: string,
  depth: SearchDepth = "outside functions",
  search = placesDeclaring,
): Typed[] {
  return knownAliases.get(file, `${name} ${depth} ${search === placesDeclaring}`, () =>
    search(file, name, depth, "type")
      .flatMap((place) => namedAt(file, place) ?? [])
      .filter(({ declared }) => declared.declaration.specifiers.has("typedef"))
      .map((named) => ({ ...named, depth: 0 })),
  );
}

/** Whether no constructor, conversion or assignment of the user's can run for it. */
export function isScalar(typed: Typed): boolean {
  return resolveType(typed).every(({ kind }) => kind === "arithmetic" || kind === "pointer" || kind === "enum");
}
