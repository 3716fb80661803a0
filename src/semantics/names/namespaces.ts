import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import type { Name } from "../../parser/names.js";
import { type Located, namesAround, parentOf } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";

const asNamespace = wordsBetween({ before: /namespace\s+(?:\w+\s*::\s*)*/ });
const asAlias = wordsBetween({ after: /\s*[=)A-Z_]/ });

const namespaces = new Cache<string, boolean>();
const aliases = new Cache<string, boolean>();
const usings = new Cache<number, string[][]>();

export function isNamespace(name: string, { project, id: from }: ParsedFile): boolean {
  const declaresIt = (id: number): boolean =>
    project.files.mayMatch(id, asNamespace(name)) && tokensAfter(name, project.consult(id)).length > 0;
  // A fragment such as `api.inl` sees the namespace of the header that includes it.
  const files = project.includes.isUnit(from) ? project.mentioningInReach(from, name) : project.index.mentioning(name);
  return files.some((id) => namespaces.get(project, `${id} ${name}`, () => declaresIt(id)));
}

export function isNamespaceAlias(name: string, { project, id: from }: ParsedFile): boolean {
  const declaresIt = (id: number): boolean =>
    project.files.mayMatch(id, asAlias(name)) && tokensAfter(name, project.consult(id)).includes("=");
  return project
    .mentioningInReach(from, name)
    .some((id) => aliases.get(project, `${id} ${name}`, () => declaresIt(id)));
}

/** What follows a name wherever it follows `namespace`. */
function tokensAfter(name: string, { lexed, variants }: ParsedFile): string[] {
  const mayFollowKeyword = ({ index }: Token): boolean =>
    lexed.tokens.text(index + 1) !== "::" || lexed.tokens.text(index - 1) === "namespace";
  const tokens = [...lexed.occurrences(name).filter(mayFollowKeyword), ...lexed.occurrences("namespace")];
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
  for (let at = parentOf(declaration); at; at = parentOf(at)) {
    const { statement, outline } = at;
    if (statement.kind !== "namespace" || outline.view.text(statement.keyword - 1) === "inline") continue;
    if (!statement.names.every((one) => one === "" || entered.has(one) || isOpened(one, name, file))) return false;
  }
  return true;
}

/** The `a` and `b` of each `void a::b::f() {` around a statement. */
export function functionQualifiersAround(located: Located | null): readonly string[] {
  if (!located) return [];
  const { statement } = located;
  const own = statement.kind === "function" ? statement.declaration.declarators[0]?.name?.qualifiers : null;
  return [...functionQualifiersAround(parentOf(located)), ...(own ?? [])];
}

/** Whether a file in reach has `using namespace space`, or `using space::name` for the name or its first qualifier. */
function isOpened(space: string, { qualifiers, text }: Name, { project, id: from }: ParsedFile): boolean {
  const usingsIn = ({ lexed, variants }: ParsedFile): string[][] =>
    lexed
      .occurrences("using")
      .filter(({ index }) => lexed.tokens.text(index + 2) !== "=")
      .map((token) => variants.first(token))
      .map(({ outline, position }) => outline.view.slice(outline.locate(position).statement).map((one) => one.text));
  const opens = (words: readonly string[]): boolean =>
    words.includes(space) && (words.includes("namespace") || words.includes(qualifiers[0] ?? text));
  return project
    .mentioningInReach(from, space)
    .filter((id) => project.index.mentions(id, "using"))
    .some((id) => usings.get(project, id, () => usingsIn(project.consult(id))).some(opens));
}
