import { Cache } from "../../model/cache.js";
import { callAt } from "../../lexer/calls.js";
import type { Token } from "../../lexer/token.js";
import type { TokenRange, View, ViewPosition } from "../../lexer/view.js";
import { TYPE_OPERATORS, wordSet } from "../../lexer/words.js";
import { declaredAround } from "../../parser/declared.js";
import { classHeadOf, holdsDeclarations, type Located } from "../../parser/outline.js";
import { ALIAS_KEYWORDS, withMacros } from "./alias-macros.js";
import { sharesDeclaration } from "./same-declaration.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

export const QUALIFIERS = wordSet("volatile __volatile__ __volatile _Atomic");
/** The types of libraries and firmware kits that are volatile or atomic. */
export const VOLATILE_TYPES =
  wordSet(`vu8 vu16 vu32 vu64 vs8 vs16 vs32 vs64 vuc8 vuc16 vuc32 vsc8 vsc16 vsc32 v8 v16 v32 v64
  pthread_spinlock_t add_volatile add_volatile_t add_cv add_cv_t atomic_bool atomic_char atomic_schar atomic_uchar
  atomic_short atomic_ushort atomic_int atomic_uint atomic_long atomic_ulong atomic_llong atomic_ullong atomic_size_t
  atomic_intptr_t atomic_uintptr_t atomic_ptrdiff_t atomic_intmax_t atomic_uintmax_t ${[8, 16, 32, 64]
    .map(
      (bits) =>
        `atomic_int_least${bits}_t atomic_uint_least${bits}_t atomic_int_fast${bits}_t atomic_uint_fast${bits}_t`,
    )
    .join(" ")}`);

/** What every template calls its results. Following these would read most of a library and find nothing. */
export const MEMBER_TYPE = /^(?:\w*_?type|reference|pointer|[A-Z]\d?)$/;

/** The words that may bring a volatile type. */
export interface VolatileWords {
  /** The qualifiers, the macros that may spell one, and the aliases. */
  readonly words: ReadonlySet<string>;
  /** Each alias, with the files that declare it. */
  readonly aliases: ReadonlyMap<string, ReadonlySet<number>>;
}

const known = new Cache<null, VolatileWords>();

/** Follows `volatile` through the project's macros and aliases, so that no other type's declaration has to be looked for. */
export function volatileWords(project: Project): VolatileWords {
  return known.get(project, null, () => {
    const { index, table } = project;
    const builtIn = table.builtInNames.filter((name) =>
      table.builtIn(name).some(({ body }) => body.length <= 2 && body.some(({ text }) => QUALIFIERS.has(text))),
    );
    const keywords = withMacros(project, [...ALIAS_KEYWORDS]);
    const declaring = new Set(index.mentioningAny(keywords));
    const aliases = new Map<string, Set<number>>();
    const words = new Set<string>();
    let added = withMacros(project, [...QUALIFIERS, ...VOLATILE_TYPES, ...builtIn]);
    while (added.size > 0) {
      for (const word of added) words.add(word);
      const followed = new Set<string>();
      for (const id of index.mentioningAny(added).filter((one) => declaring.has(one))) {
        const file = project.consult(id);
        const tokens = [...file.lexed.tokens.among(added), ...typeofsOfVolatile(file, added)].filter((token) =>
          mayBeInAlias(token, keywords, file),
        );
        for (const { name, located } of tokens.flatMap((token) => aliasesAround(token, words, file))) {
          aliases.set(name, (aliases.get(name) ?? new Set()).add(id));
          const word = wordToFollow(name, located);
          if (word && !words.has(word)) followed.add(word);
        }
      }
      added = withMacros(project, [...followed], words);
    }
    return { words: new Set([...words, ...aliases.keys()]), aliases };
  });
}

/** It only saves parsing: each `typeof(name)` in a file that has the name in one declaration or macro with one of the words. */
function typeofsOfVolatile({ lexed }: ParsedFile, words: ReadonlySet<string>): Token[] {
  const { tokens } = lexed;
  const mayBeVolatile = (name: string): boolean =>
    lexed.occurrences(name).some(({ index }) => sharesDeclaration(tokens, index, words)) ||
    lexed.directivesNaming(name).some((line) => line.mentions(words));
  return tokens
    .among(TYPE_OPERATORS)
    .filter(({ index }) => tokens.text(index + 3) === ")" && mayBeVolatile(tokens.text(index + 2)));
}

/** It only saves parsing: whether `typedef`, `using` or a macro for one stands in the same declaration. */
function mayBeInAlias(token: Token, keywords: ReadonlySet<string>, { lexed, project }: ParsedFile): boolean {
  return project.files.isUnfiltered || sharesDeclaration(lexed.tokens, token.index, keywords);
}

interface Alias {
  readonly name: string;
  readonly located: Located;
}

/** A member with a name that every class has is known by its class. Following those of templates would read most of a library. */
function wordToFollow(name: string, located: Located): string | null {
  const { kind, owner } = located.scope;
  if (!MEMBER_TYPE.test(name) || (kind !== "class" && name.length > 2)) return name;
  const isTemplate = owner?.statement.kind === "declaration" && owner.statement.declaration.specifiers.has("template");
  return isTemplate ? null : classOfMemberType(located);
}

/** Null for a member of a specialisation, such as that of `remove_const` for volatile types. */
export function classOfMemberType({ scope }: Located): string | null {
  const name = scope.kind === "class" && scope.owner ? classHeadOf(scope.owner.statement)?.name : null;
  return name && name.word === name.last ? name.text : null;
}

/** The aliases that hold one of the words: in the statement around a token, or made by it at any depth. */
function aliasesAround(token: Token, words: ReadonlySet<string>, file: ParsedFile): Alias[] {
  const end = callAt(file.lexed.tokens, token.index + 1)?.close.end ?? token.end;
  const isSource = ({ text }: Token): boolean => words.has(text) || TYPE_OPERATORS.has(text);
  return file.variants.outlinesAround(token).flatMap((outline) => {
    const { view } = outline;
    const isMade = (at: ViewPosition): boolean => view.at(at).start < end && view.at(at).end > token.start;
    const made = [...ALIAS_KEYWORDS].flatMap((word) => view.positionsOf(word)).filter(isMade);
    return [view.positionFrom(token.start), ...made].flatMap((at) => {
      const located = outline.locate(at);
      const declaration = declaredAround(outline, Math.max(at, located.statement.first))?.declaration;
      if (!declaration?.specifiers.has("typedef")) return [];
      // Templates hand their arguments on through members and locals, and following those would read most of a library.
      const isLookedInto =
        holdsDeclarations(located.scope) && located.scope.kind !== "class" && !declaration.specifiers.has("template");
      const tokens = isLookedInto ? view.slice(declaration) : outsideAngles(view, declaration);
      if (!tokens.some(isSource)) return [];
      return declaration.declarators.flatMap(({ name }) => (name ? [{ name: name.text, located }] : []));
    });
  });
}

function outsideAngles(view: View, { first, last }: TokenRange): Token[] {
  const tokens: Token[] = [];
  for (let at = first; at <= last; at = view.text(at) === "<" ? view.skipWithAngles(at) : at + 1)
    tokens.push(view.at(at));
  return tokens;
}
