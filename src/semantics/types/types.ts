import type { Token } from "../../lexer/token.js";
import { TYPE_WORDS } from "../../lexer/words.js";
import { type Declarator, readDeclaration } from "../../parser/declarations.js";
import type { Declared } from "../../parser/declared.js";
import { readName } from "../../parser/names.js";
import { type Located, parentOf } from "../../parser/outline.js";
import type { Derivation } from "../../parser/shape.js";
import { declarationsIn, isClassName, SYSTEM_TYPES } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";

/** A declaration's type, or one that lies `depth` derivations under it, such as a function's result. */
export interface Typed {
  readonly file: ParsedFile;
  readonly declared: Declared;
  readonly declarator: Declarator | undefined;
  readonly depth: number;
}

interface Definition {
  readonly file: ParsedFile;
  readonly located: Located;
}

/** What a type comes to once its aliases are followed. */
export type ResolvedType =
  | { readonly kind: "void" | "pointer" | "unknown" }
  | { readonly kind: "enum"; readonly definition: Definition }
  | { readonly kind: "arithmetic"; readonly spelling: string }
  /** `definition` is null for a class of the standard library. */
  | {
      readonly kind: "class";
      readonly name: string;
      readonly definition: Definition | null;
    };

const ARITHMETIC_NAMES =
  /^(?:_*u?int(?:_least|_fast)?(?:\d+|max|ptr)_t|s?size_t|ptrdiff_t|(?:off|pid|uid|gid|mode|time|socklen|errno)_t)$/;
const STANDARD_CLASSES =
  /^(?:w?string|string_view|vector|array|(?:unordered_)?(?:map|set)|list|deque|pair|tuple|optional|variant|expected|(?:unique|shared|weak)_ptr|error_code|future|function|span)$/;
const UNKNOWN: ResolvedType = { kind: "unknown" };
const MOST_ALIASES = 12;

/** The derivations that say what an object holds: a reference stands for its object, and an array for its elements. */
export function ownDerivations({ declarator, declared, depth }: Typed): Derivation[] {
  const derivations = declarator?.derivations.slice(depth) ?? [];
  const isInitialiser = depth === 0 && declared.role === "local" && derivations[0] === "function";
  if (declared.role === "parameter" && depth === 0 && derivations[0] === "array") return ["pointer"];
  return derivations.slice(Number(isInitialiser)).filter((kind) => kind !== "reference" && kind !== "array");
}

/** Every type that it may be: one for each declaration of each alias on the way. */
export function resolveType(typed: Typed, steps = 0): ResolvedType[] {
  const { file, declared } = typed;
  const { type, classHead, trailingReturn } = declared.declaration;
  const { view, roles } = declared.located.outline;
  if (ownDerivations(typed).length > 0) return [{ kind: "pointer" }];
  if (!type || steps > MOST_ALIASES) return [UNKNOWN];
  if (trailingReturn && typed.depth > 0) {
    const declaration = readDeclaration(view, trailingReturn, "parameter", roles);
    if (!declaration) return [UNKNOWN];
    return resolveType(
      { file, declared: { ...declared, declaration }, declarator: declaration.declarators[0], depth: 0 },
      steps + 1,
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
  if (name?.last !== type.last || file.macroAt(view.at(name.word))) return [UNKNOWN];
  const isStandard = name.qualifiers.join() === "std";
  if ((isStandard || name.qualifiers.length === 0) && ARITHMETIC_NAMES.test(name.text))
    return [{ kind: "arithmetic", spelling: name.text }];
  if (isStandard)
    return [
      STANDARD_CLASSES.test(name.text) ? { kind: "class", name: `std::${name.text}`, definition: null } : UNKNOWN,
    ];
  const isDependent = view.slice({ first: name.first, last: name.word }).some(({ text }) => text === "<");
  if (isDependent || isTemplateParameter(declared.located, name.qualifiers[0] ?? name.text)) return [UNKNOWN];
  return resolveTypeName(file, name.text, steps);
}

export function resolveTypeName(from: ParsedFile, name: string, steps = 0): ResolvedType[] {
  const { project } = from;
  const files = project.mentioningInReach(from.id, name).filter((id) => project.files.mayMatch(id, declaresType(name)));
  const found = files.flatMap((id) => {
    const file = project.consult(id);
    const classes = file.lexed.occurrences(name).flatMap((token) => classNamedAt(file, token));
    // `typedef struct Node Node;` names the class that is already counted.
    const aliases = aliasesIn(file, name).filter(
      ({ declared }) => declared.declaration.classHead?.name?.text !== name || classes.length === 0,
    );
    return [...classes, ...aliases.flatMap((alias) => resolveType(alias, steps + 4))];
  });
  if (found.length > 0) return found;
  if (!SYSTEM_TYPES.has(name) || name === "FILE" || name === "DIR") return [UNKNOWN];
  return [name === "VOID" ? { kind: "void" } : { kind: "arithmetic", spelling: name }];
}

function declaresType(name: string): RegExp {
  const word = name.replaceAll("$", "\\$");
  return new RegExp(
    `\\b(?:typedef|class|struct|union|enum|using)\\b[^;{]{0,300}\\b${word}\\b|\\}[^;{}]{0,100}\\b${word}\\b`,
  );
}

function classNamedAt(file: ParsedFile, token: Token): ResolvedType[] {
  const next = file.lexed.tokens.get(token.index + 1);
  if ((!["{", ":", "<"].includes(next?.text ?? "") && next?.kind !== "word") || !isClassName(file, token)) return [];
  const { outline, position } = file.variants.first(token);
  const located = outline.locate(position);
  const isEnum = located.statement.kind === "simple" && located.statement.classHead?.isEnum;
  return [
    isEnum
      ? { kind: "enum", definition: { file, located } }
      : { kind: "class", name: token.text, definition: { file, located } },
  ];
}

/** What a file's `typedef` and `using` declarations make a name stand for. */
export function aliasesIn(file: ParsedFile, name: string): Typed[] {
  const typedefs = declarationsIn(file, name).filter(({ declared }) => declared.declaration.specifiers.has("typedef"));
  const usings = file.lexed.occurrences(name).flatMap((token): Typed[] => {
    if (file.lexed.tokens.text(token.index - 1) !== "using") return [];
    const { outline, position } = file.variants.first(token);
    const located = outline.locate(position);
    const equals = outline.view.seek({ first: position, last: located.statement.last }, "=");
    const range = { first: equals + 1, last: located.statement.last - 1 };
    const declaration = equals < 0 ? null : readDeclaration(outline.view, range, "parameter", outline.roles);
    if (!declaration) return [];
    return [
      { file, declared: { located, declaration, role: "global" }, declarator: declaration.declarators[0], depth: 0 },
    ];
  });
  return [...typedefs.map((named) => ({ ...named, depth: 0 })), ...usings];
}

export function isTemplateParameter(from: Located, name: string): boolean {
  for (let located: Located | null = from; located; located = parentOf(located)) {
    const { view } = located.outline;
    const start = view.seek(
      { first: located.statement.first, last: Math.min(located.statement.last, located.statement.first + 4) },
      "template",
    );
    const head = start < 0 ? [] : view.slice({ first: start, last: view.skipWithAngles(start + 1) });
    if (head.some(({ text }) => text === name)) return true;
  }
  return false;
}

/** Whether no constructor, conversion or assignment of the user's can run for it. */
export function isScalar(typed: Typed): boolean {
  return resolveType(typed).every(({ kind }) => kind === "arithmetic" || kind === "pointer" || kind === "enum");
}
