import { readAttributeSpecifier } from "../../lexer/attributes.js";
import { type Declared, declaredAround, declaresFunction } from "../../parser/declared.js";
import { readName } from "../../parser/names.js";
import { classHeadOf, type Located } from "../../parser/outline.js";
import { kindOf, makesType } from "../attribute-kinds.js";
import { constantValues } from "../expressions/constants.js";
import { basesOf } from "./classes.js";
import type { ParsedFile } from "../parsed-file.js";
import { aliasesIn, ownDerivations, type ResolvedType, resolveType, resolveWrittenName, type Typed } from "./types.js";

/** The strictest alignment that a common ABI gives each type. The first row that matches counts. */
const ARITHMETIC: readonly (readonly [RegExp, number])[] = [
  [/long double|128|max_t/, 16],
  [/fast|64|long|double|LONG|PTR|PARAM|^(?:LP|H|P|SIZE|SOCKET|LRESULT)|(?:ptr|size|diff|off|time)_t/, 8],
  [/char8|int8|^(?:(?:un)?signed )?char$|^_?[bB]ool$|^U?CHAR$|^BYTE$/, 1],
  [/16|short|SHORT|^WORD$/, 2],
  [/./, 4],
];
const POINTER = 8;
const DEEPEST = 8;

/** An upper bound on the alignment that something has by its type; infinite when it is unknown. */
export function naturalAlignment(typed: Typed, depth = 0): number {
  const { file, declared, declarator } = typed;
  if (ownDerivations(typed).length > 0 || declarator?.derivations.includes("reference")) return POINTER;
  const { type, decorations, guessedMacros } = declared.declaration;
  const { view } = declared.located.outline;
  const attributes = decorations.flatMap((at) => readAttributeSpecifier(view, at)?.attributes ?? []);
  if (guessedMacros.length > 0 || attributes.some(makesType)) return Infinity;
  const name = type && readName(view, type.first);
  const vector = /^__m(\d+)[a-z]?$/.exec(name?.text ?? "")?.[1];
  if (vector) return Number(vector) / 8;
  // A typedef can carry an alignment of its own.
  const aliases = name
    ? file.project.mentioningInReach(file.id, name.text).flatMap((id) => aliasesIn(file.project.consult(id), name.text))
    : [];
  if (depth > DEEPEST || aliases.some((alias) => alias.declared.declaration.decorations.length > 0)) return Infinity;
  const viaAliases = aliases
    .filter((alias) => alias.declared.declaration.classHead?.name?.text !== name?.text)
    .map((alias) => naturalAlignment(alias, depth + 1));
  return Math.max(...viaAliases, ...resolveType(typed).map((resolved) => alignmentOf(resolved, depth + 1)));
}

function alignmentOf(type: ResolvedType, depth: number): number {
  if (type.kind === "arithmetic") return ARITHMETIC.find(([pattern]) => pattern.test(type.spelling))?.[1] ?? Infinity;
  if (type.kind === "pointer") return POINTER;
  if (type.kind === "enum") return enumAlignment(type.definition.file, type.definition.located);
  if (type.kind !== "class") return Infinity;
  if (!type.definition) return /string|vector|_ptr|map|set|list|deque/.test(type.name) ? POINTER : Infinity;
  const { file, located } = type.definition;
  const head = classHeadOf(located.statement);
  return Math.max(
    membersAlignment(file, located, depth),
    ...askedAt(file, located, [...(head?.decorations ?? []), head?.end ?? -1]),
  );
}

/** Its underlying type may be wider than a pointer. */
function enumAlignment(file: ParsedFile, located: Located): number {
  const { view } = located.outline;
  const { key = 0, body = 0, name: own } = classHeadOf(located.statement) ?? {};
  // `enum Flags flags;` only names it.
  if (body < 0 && own && view.text(own.last + 1) !== ":") {
    const definitions = resolveWrittenName(own, located, file).filter((type) => type.kind === "enum");
    const isDefined = ({ definition }: (typeof definitions)[number]): boolean =>
      (classHeadOf(definition.located.statement)?.body ?? -1) >= 0;
    return Math.max(POINTER, ...definitions.filter(isDefined).map((type) => alignmentOf(type, 0)));
  }
  const colon = view.seek({ first: key, last: body }, ":");
  const name = colon < 0 ? null : readName(view, colon + 1);
  const named = name ? resolveWrittenName(name, located, file) : [];
  const written = view.holds(located.statement, "__int128") ? 16 : POINTER;
  return Math.max(written, ...named.map((type) => (type.kind === "arithmetic" ? alignmentOf(type, 0) : Infinity)));
}

/** What the bases and members of a class definition demand of it. */
export function membersAlignment(file: ParsedFile, definition: Located, depth = 0): number {
  const located = file.variants.withMembers(definition);
  if (!located) return Infinity;
  const { outline, statement } = located;
  const { view } = outline;
  const head = classHeadOf(statement);
  if (!head || head.body < 0 || depth > DEEPEST) return Infinity;
  if (head.isEnum) return enumAlignment(file, located);
  const isPolymorphic = view.slice({ first: head.key, last: head.end }).some(({ text }) => text === "virtual");
  const members = head.end > head.body + 2 ? outline.statementsOf(outline.scopeAround(head.body + 1)) : [];
  const own = members.map((member) => {
    if (member.kind === "macro" || member.kind === "unparsed") return Infinity;
    if (
      member.kind !== "declaration" ||
      ["using", "friend", "template"].some((word) => member.declaration.specifiers.has(word))
    )
      return 1;
    const declared = declaredAround(outline, member.first);
    return declared ? memberAlignment(file, declared, depth) : Infinity;
  });
  return Math.max(
    isPolymorphic ? POINTER : 1,
    ...own,
    ...basesOf(file, located).map((base) => alignmentOf(base, depth + 1)),
  );
}

function memberAlignment(file: ParsedFile, declared: Declared, depth: number): number {
  const { declarators, specifiers, classHead, decorations } = declared.declaration;
  if (specifiers.has("static") || specifiers.has("typedef")) return 1;
  const isAnonymous = declarators.length === 0 && classHead && !classHead.name && !classHead.isEnum;
  const fields = isAnonymous
    ? [undefined]
    : declarators.filter((declarator) => !declaresFunction(declared, declarator));
  const natural = fields.map((declarator) => naturalAlignment({ file, declared, declarator, depth: 0 }, depth + 1));
  return Math.max(1, ...natural, ...(fields.length > 0 ? askedAt(file, declared.located, decorations) : []));
}

/** The alignments that the attributes and macros at some positions ask for. */
function askedAt(file: ParsedFile, { outline: { view } }: Located, positions: readonly number[]): number[] {
  return positions.flatMap((at) => {
    const attributes = readAttributeSpecifier(view, at)?.attributes;
    if (!attributes)
      return view.isWord(at) && file.useAt(view.at(at))?.meaning.attribute?.kind === "alignas" ? [Infinity] : [];
    const asked = attributes.filter((attribute) => kindOf(attribute) === "alignas");
    return asked.map(({ arguments: values }) =>
      Math.max(...constantValues(values?.[0] ?? [], file, view.at(at).start)),
    );
  });
}
