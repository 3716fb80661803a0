import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import { readName } from "../../parser/names.js";
import { outermost } from "../../parser/outline.js";
import { declarationsIn, namedAt } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import { aliasesIn, ownDerivations, resolveType, type Typed } from "./types.js";
import { QUALIFIERS, volatileAliases } from "./volatile-aliases.js";

const VOLATILE_BY_NAME = /^(?:v[usc]*(?:8|16|32|64)|pthread_spinlock_t|add_volatile(?:_t)?|add_cv(?:_t)?)$/;
const MOST_LOOKED_AT = 50;

const filesWithVolatileTypes = new Cache<null, number[]>();
const volatileNames = new Cache<string, boolean>();
const filesWithQualifier = new Cache<null, number[]>();

/** Whether naming the object may be an access to volatile memory, which a compiler must not drop. */
export function mayBeVolatile(typed: Typed, steps = 0): boolean {
  const { file, declared, declarator } = typed;
  const { view } = declared.located.outline;
  const { first, type, declarators, last } = declared.declaration;
  const nameAt = declarator?.name?.first ?? (declarator && declarator.bindings >= 0 ? declarator.bindings : last + 1);
  const own = declarator ? view.slice({ first: declarator.first, last: nameAt - 1 }) : [];
  const star = own.findLastIndex(({ text }) => text === "*");
  if (star >= 0 || ownDerivations(typed).length > 0)
    return own.slice(star + 1).some((token) => isQualifier(file, token));

  const specifiers = view.slice({ first, last: (declarators[0]?.first ?? last + 1) - 1 });
  const name = type && readName(view, type.first);
  const isOutsideArguments = ({ index }: Token): boolean =>
    !name || index <= view.at(name.word).index || index > view.at(name.last).index;
  if ([...specifiers.filter(isOutsideArguments), ...own].some((token) => isQualifier(file, token))) return true;
  if (!type || steps > 8) return false;
  if (/^(?:auto|decltype|_*typeof_*)$/.test(view.text(type.first))) return mayBeDeducedVolatile(typed, steps);
  if (!name) return false;
  if ([name.text, ...name.qualifiers].some((word) => VOLATILE_BY_NAME.test(word))) return true;
  const isDependent = view.slice({ first: name.first, last: name.word }).some(({ text }) => text === "<");
  const files = isDependent ? [] : (volatileAliases(file.project).get(name.text) ?? []);
  const reached = [...files].filter(
    (id) => file.project.includes.reaches(file.id, id) || !file.project.includes.isUnit(file.id),
  );
  return reached.some((id) =>
    aliasesIn(file.project.consult(id), name.text).some((alias) => {
      const isInSight = alias.declared.located.scope.kind !== "class" || id === file.id || name.qualifiers.length > 0;
      return isInSight && mayBeVolatile(alias, steps + 1);
    }),
  );
}

function isQualifier(file: ParsedFile, token: Token): boolean {
  if (token.kind !== "word" || QUALIFIERS.includes(token.text)) return token.kind === "word";
  const macro = file.macroAt(token);
  return macro !== null && QUALIFIERS.some((word) => file.traitsOf(macro, token).keywords.has(word));
}

/** `auto &status = port->status;` is volatile if what it is bound to is. A copy never is. */
function mayBeDeducedVolatile({ file, declared, declarator }: Typed, steps: number): boolean {
  const { view } = declared.located.outline;
  const { declaration } = declared;
  const isCopy = view.text(declaration.type?.first ?? -1) === "auto" && !declarator?.derivations.includes("reference");
  const isBinding = declarator !== undefined && declarator.bindings >= 0;
  if (isCopy && !isBinding) return false;
  const { project } = file;
  const sources = view
    .slice(declaration)
    .filter((token) => token.kind === "word" && token !== view.at(declarator?.name?.word ?? -1));
  if (sources.some((token) => isQualifier(file, token) || (isBinding && hasVolatileMember(file, token)))) return true;
  const enclosing = view.span(outermost(declared.located).statement);
  const earlier = { start: enclosing.start, end: view.at(declaration.first).start };
  const locals = sources.flatMap(({ text }) =>
    file.lexed
      .occurrences(text, earlier)
      .slice(-MOST_LOOKED_AT)
      .flatMap((token) => namedAt(file, token) ?? []),
  );
  if (locals.some((named) => mayBeVolatile({ ...named, depth: 0 }, steps + 3))) return true;
  const words = [...QUALIFIERS, ...volatileAliases(project).keys(), "__IO"].filter((word) => word !== "type");
  const files = filesWithVolatileTypes.get(project, null, () => project.index.mentioningAny(words));
  return sources.some(({ text }) => {
    if (text === "auto" || text === "const") return false;
    const declaresVolatile = new RegExp(
      `\\b(?:${words.join("|")})\\b[^;(){}=<>]{0,80}\\b${text.replaceAll("$", "\\$")}\\s*[;,=[()]`,
    );
    const near = files.filter((id) => project.index.mentions(id, text) && project.includes.reaches(file.id, id));
    return near.some((id) =>
      volatileNames.get(project, `${id} ${text}`, () => project.files.mayMatch(id, declaresVolatile)),
    );
  });
}

/** Whether a word names something of a class with a volatile member, which a structured binding would name. */
function hasVolatileMember(file: ParsedFile, word: Token): boolean {
  const { index } = file.project;
  const near = filesWithQualifier.get(file.project, null, () => index.mentioningAny([...QUALIFIERS, "__IO"]));
  const declarations = near.some((id) => file.project.includes.reaches(file.id, id))
    ? declarationsIn(file, word.text)
    : [];
  return declarations.some((named) =>
    resolveType({ ...named, declarator: undefined, depth: 0 }).some((type) => {
      const own = type.kind === "class" ? type.definition : null;
      return own?.located.outline.view.slice(own.located.statement).some((token) => isQualifier(own.file, token));
    }),
  );
}
