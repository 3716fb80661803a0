import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import type { ViewPosition } from "../../lexer/view.js";
import { declaredAround } from "../../parser/declared.js";
import { holdsDeclarations } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import type { Target } from "../declarations/target.js";
import { mayBeTypeOfVariable, sourcesOf, wordsMaking } from "../macros/made-names.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

/** The end of a macro's argument may have the variable's name after it, and `using U = T;` has none. */
const asTypeOfVariable = wordsBetween({ after: /\s+[\w$]|\s*(?:[,();]|[*&][^;(){}]*,)/ });

const filesUsingType = new Cache<string, number[]>();
const declaresVariable = new Cache<string, boolean>();

/** Past so many aliases of one another, the answer is yes. */
const MOST_ALIASES = 4;

/** A type's name, and how many aliases led to it. GCC hands the attribute on to each. */
interface Sought {
  readonly type: string;
  readonly aliases: number;
}

/** Whether a name that a typedef declares may be the type of some variable that a compiler could call unused. */
export function isTypeOfVariable(target: Target, file: ParsedFile): boolean {
  const { located, declarations } = target;
  // The uses of an alias template are not searched for.
  if (located.outline.view.text(located.statement.first) === "template") return true;
  const others = declarations
    .slice(1)
    .flatMap(({ declared: { located }, declarator }) =>
      declarator?.name ? [{ located, name: located.outline.view.at(declarator.name.word) }] : [],
    );
  return [target, ...others].some((one) => typesPlainVariable(one, file));
}

function typesPlainVariable(
  { name, located }: Pick<Target, "name" | "located">,
  file: ParsedFile,
  aliases = 0,
): boolean {
  if (aliases > MOST_ALIASES) return true;
  const { project } = file;
  const type = name.text;
  const sought = { type, aliases };
  // Each use of a macro that pastes the line's number makes a name of its own.
  const isUnique = /__(?:LINE|COUNTER)__/.test(type);
  if (isUnique || !holdsDeclarations(located.scope)) return declaresAround(name.origin?.use ?? name, sought, file);
  const { includes, index, surroundings } = project;
  // A header may leave it to its includers to bring the type.
  const seesType = (id: number): boolean =>
    surroundings.sees(id, file.id) || (index.mentions(id, type) && includes.shareIncluder(id, file.id));
  const declaresIn = (id: number): boolean =>
    id !== file.id &&
    seesType(id) &&
    declaresVariable.get(project, `${id} ${type} ${aliases}`, () => declaresWith(sought, project.consult(id)));
  return (
    declaresWith(sought, file) || filesUsingType.get(project, type, () => filesUsing(type, project)).some(declaresIn)
  );
}

function filesUsing(type: string, project: Project): number[] {
  const { macros, joins, files } = sourcesOf(project, type, "variable's type");
  const pattern = asTypeOfVariable(type);
  const making = new Set(joins.length > 0 ? files : project.index.mentioningAny(macros));
  return files.filter((id) => making.has(id) || project.files.mayMatch(id, pattern));
}

function declaresWith(sought: Sought, file: ParsedFile): boolean {
  const { type } = sought;
  const { lexed, project } = file;
  const { tokens } = lexed;
  const spelled = lexed
    .occurrences(type)
    .filter(
      ({ index }) =>
        tokens.kind(index + 1) === "word" ||
        [";", "*", "&", "("].includes(tokens.text(index + 1)) ||
        mayBeTypeOfVariable(tokens.get(index - 1), tokens.get(index + 1)),
    );
  const sources = sourcesOf(project, type, "variable's type");
  const made = wordsMaking(project, sources, lexed);
  return [...spelled, ...made].some((token) => declaresAround(token, sought, file, sources.macros));
}

/** Whether the declaration or function around a token has such a variable. */
function declaresAround(
  token: Token,
  sought: Sought,
  file: ParsedFile,
  macros: ReadonlySet<string> = new Set(),
): boolean {
  return file.variants.codeAround(token).some((outline) => {
    const { view } = outline;
    const isPlain = (position: ViewPosition): boolean => startsPlainVariable({ outline, position }, sought, file);
    const { tooLarge, unexpanded } = view.expanded;
    const mayHide = [...tooLarge, ...unexpanded.keys()].some((use) => use === token || macros.has(use.text));
    const isUnread = mayHide || view.unmatched.length > 0;
    return isUnread || view.positionsOf(sought.type).some(isPlain);
  });
}

function startsPlainVariable({ outline, position }: Variant, { type, aliases }: Sought, file: ParsedFile): boolean {
  const { view } = outline;
  // The grammar reads `T (x);` as a call.
  const { statement } = outline.locate(position);
  if (statement.kind === "expression" && statement.first === position && view.text(position + 1) === "(") return true;
  const isIndirect = ["*", "&"].includes(view.text(position + 1));
  const mayDeclare = isIndirect || view.isWord(position + 1) || [";", "("].includes(view.text(position + 1));
  const declared = mayDeclare ? declaredAround(outline, position) : null;
  if (!declared || declared.declaration.type?.last !== position) return false;
  const { specifiers, decorations, declarators } = declared.declaration;
  // In `T *p, q;` the second is of the type itself.
  if (
    isIndirect &&
    declarators.every(({ derivations }) => derivations.includes("pointer") || derivations.includes("reference"))
  )
    return false;
  // A local counts even when it has an attribute, since a marker's fix gives it one and a second run must agree with the first.
  const isPlain =
    declared.role === "local" || (declared.role === "global" && specifiers.has("static") && decorations.length === 0);
  if (!specifiers.has("typedef")) return isPlain;
  return declarators.some(({ name, derivations }) => {
    const alias = name &&
      name.text !== type &&
      derivations.length === 0 && { name: view.at(name.word), located: declared.located };
    return alias && typesPlainVariable(alias, file, aliases + 1);
  });
}
