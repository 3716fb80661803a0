import type { Span } from "../../files/source-file.js";
import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import { type Branch, liesIn, type Token } from "../../lexer/token.js";
import type { Name } from "../../parser/names.js";
import { holdsDeclarations, type Located, namesAround, parentOf } from "../../parser/outline.js";
import { sourcesOf } from "../macros/made-names.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

/** A `using namespace a::b;` or a `using a::name;`. */
interface Using {
  readonly file: number;
  readonly words: readonly string[];
  /** The one name that it brings; null when it brings all. */
  readonly only: string | null;
  /** The namespaces around it. */
  readonly spaces: readonly string[];
  /** It ends with a block or a class. */
  readonly isLocal: boolean;
  /** The part of its file in which it holds. */
  readonly span: Span;
  readonly branch: Branch | null;
}

const asNamespace = wordsBetween({ before: /namespace\s+(?:\w+\s*::\s*)*/ });
const asAlias = wordsBetween({ after: /\s*[=)A-Z_]/ });

const namespaces = new Cache<string, boolean>();
const aliases = new Cache<string, boolean>();
const usings = new Cache<number, Using[]>();

export function isNamespace(name: string, { project, id: from }: ParsedFile): boolean {
  const declaresIt = (id: number): boolean =>
    project.files.mayMatch(id, asNamespace(name)) && tokensAfter(name, project.consult(id)).length > 0;
  // A fragment such as `api.inl` sees the namespace of the header that includes it.
  const files = project.includes.isUnit(from) ? project.mentioningInReach(from, name) : project.index.mentioning(name);
  return files.some((id) => namespaces.get(project, `${id} ${name}`, () => declaresIt(id)));
}

export function isNamespaceAlias(name: string, { project, id: from }: ParsedFile): boolean {
  const making = project.index
    .mentioningAny(aliasMacrosOf(project))
    .filter((id) => project.surroundings.sees(from, id));
  const declaresIt = (id: number): boolean =>
    (making.includes(id) || project.files.mayMatch(id, asAlias(name))) &&
    tokensAfter(name, project.consult(id)).includes("=");
  return [...project.mentioningInReach(from, name), ...making].some((id) =>
    aliases.get(project, `${id} ${name}`, () => declaresIt(id)),
  );
}

/** The macros that may write a `namespace` with no brace after it. */
function aliasMacrosOf(project: Project): ReadonlySet<string> {
  return sourcesOf(project, "namespace", "namespace alias").macros;
}

/** What follows a name wherever it follows `namespace`. */
function tokensAfter(name: string, { lexed, variants, project }: ParsedFile): string[] {
  const mayFollowKeyword = ({ index }: Token): boolean =>
    lexed.tokens.text(index + 1) !== "::" || lexed.tokens.text(index - 1) === "namespace";
  const tokens = [
    ...lexed.occurrences(name).filter(mayFollowKeyword),
    ...lexed.occurrences("namespace"),
    ...lexed.tokens.among(aliasMacrosOf(project)),
  ];
  return [...new Set(tokens.flatMap((token) => variants.outlinesAround(token)))].flatMap(({ view }) =>
    view.positionsOf(name).flatMap((position) => {
      let first = position;
      while (view.text(first - 1) === "::") first -= 2;
      return view.text(first - 1) === "namespace" ? view.text(position + 1) : [];
    }),
  );
}

/**
 * Whether a name that is written in a statement surely gets into the namespaces around a declaration: it lies in each of
 * them, names it, or follows a `using` that does.
 */
export function isVisible(declaration: Located, name: Name, from: Located, file: ParsedFile): boolean {
  const entered = new Set([...name.qualifiers, ...namesAround(from.scope), ...functionQualifiersAround(from)]);
  const { start, branch } = from.outline.view.at(from.statement.last);
  const sought = name.qualifiers[0] ?? name.text;
  const tried = new Set<string>();
  const holdsHere = ({ file: id, span, isLocal, branch: own }: Using): boolean =>
    id === file.id ? span.start <= start && start < span.end && liesIn(branch, own) : !isLocal;
  const isOpen = (space: string): boolean => {
    if (entered.has(space)) return true;
    if (tried.has(space)) return false;
    tried.add(space);
    const opens = (using: Using): boolean =>
      [null, sought].includes(using.only) && holdsHere(using) && using.spaces.every(isOpen);
    if (usingsNaming(space, file).some(opens)) entered.add(space);
    return entered.has(space);
  };
  return namespacesToEnter(declaration).every(isOpen);
}

/** An inline or unnamed namespace is open to the one around it. */
function namespacesToEnter(located: Located): string[] {
  const parent = parentOf(located);
  if (!parent) return [];
  const { statement, outline } = parent;
  const isClosed = statement.kind === "namespace" && outline.view.text(statement.keyword - 1) !== "inline";
  return [...namespacesToEnter(parent), ...(isClosed ? statement.names.filter((name) => name !== "") : [])];
}

/** The `a` and `b` of each `void a::b::f() {` around a statement. */
export function functionQualifiersAround(located: Located | null): readonly string[] {
  if (!located) return [];
  const { statement } = located;
  const own = statement.kind === "function" ? statement.declaration.declarators[0]?.name?.qualifiers : null;
  return [...functionQualifiersAround(parentOf(located)), ...(own ?? [])];
}

function usingsNaming(space: string, file: ParsedFile): Using[] {
  const { project } = file;
  return project
    .mentioningInReach(file.id, space)
    .filter((id) => project.index.mentions(id, "using"))
    .flatMap((id) =>
      id === file.id
        ? usings.get(file, id, () => usingsIn(file))
        : usings.get(project, id, () => usingsIn(project.consult(id))),
    )
    .filter(({ words }) => words.includes(space));
}

function usingsIn({ id, lexed, variants }: ParsedFile): Using[] {
  return lexed
    .occurrences("using")
    .filter(({ index }) => lexed.tokens.text(index + 2) !== "=")
    .map((token) => {
      const { outline, position } = variants.first(token);
      const located = outline.locate(position);
      const { scope, statement } = located;
      const words = outline.view.slice(statement).map(({ text }) => text);
      const isLocal = !holdsDeclarations(scope) || scope.kind === "class";
      return {
        file: id,
        words,
        only: words.includes("namespace") ? null : (words.findLast((word) => word !== ";") ?? ""),
        spaces: namespacesToEnter(located),
        isLocal,
        span: { start: token.start, end: isLocal ? outline.view.span(scope.content).end : Infinity },
        branch: token.branch,
      };
    });
}
