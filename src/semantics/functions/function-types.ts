// Where a pointer or an alias takes its type from a function, as in `decltype(&exit)` or `auto stop = exit;`.
import { remembered } from "../../files/remembered.js";
import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import type { Outline } from "../../parser/outline.js";
import type { Definition } from "../../preprocessor/definition.js";
import { pastedUsesOf, type Sources, wordsMaking } from "../macros/made-names.js";
import { namedAt } from "../names/symbols.js";
import type { Project } from "../project.js";
import { asValue, isDeduced, isLocal, isValue } from "./function-values.js";

/** The words that may bring one of some functions as a value. */
interface Spellings {
  /** Their names, and the macros that stand for one. Those are calls when a bracket follows. */
  readonly names: ReadonlySet<string>;
  /** The other macros. */
  readonly macros: ReadonlySet<string>;
  /** The ways to paste the name of a macro of either kind. */
  readonly pasted: Omit<Sources, "macros">;
  readonly files: readonly number[];
}

const spellings = new Cache<ReadonlySet<string>, Spellings>();
const takingFiles = new Cache<ReadonlySet<string>, Map<number, boolean>>();

/** Whether a type may come from one of the functions in one of the wanted files. */
export function isTypeTaken(
  functions: ReadonlySet<string>,
  isWanted: (file: number) => boolean,
  project: Project,
): boolean {
  const words = spellings.get(project, functions, () => spellingsOf(functions, project));
  const known = takingFiles.get(project, functions, () => new Map());
  return words.files
    .filter(isWanted)
    .some((id) => remembered(known, id, () => takesType(id, functions, words, project)));
}

function spellingsOf(functions: ReadonlySet<string>, project: Project): Spellings {
  const { table, index } = project;
  const names = new Set(functions);
  const bringing: Definition[] = [];
  for (const name of names) {
    for (const definition of table.definitionsMentioning(new Set([name]))) {
      const body = definition.peekAtBody();
      // An empty text stands first, for whatever code comes before the use.
      const tokens = { text: (at: number) => body[at - 1]?.text ?? "" };
      const isAlias =
        !definition.parameters &&
        body.every(({ text }, at) => text === name || [text, body[at + 1]?.text].includes("::"));
      if (isAlias) names.add(definition.name);
      else if (body.some(({ text }, at) => text === name && isValue(at + 1, tokens, false))) bringing.push(definition);
    }
  }
  const macros = table.namesLeadingTo(bringing);
  const pasted = pastedUsesOf(project, [...macros, ...[...names].filter((name) => !functions.has(name))]);
  return { names, macros, pasted, files: [...index.mentioningAny([...names, ...macros]), ...pasted.files] };
}

function takesType(
  id: number,
  functions: ReadonlySet<string>,
  { names, macros, pasted }: Spellings,
  project: Project,
): boolean {
  const { index, files } = project;
  const mayHoldValue =
    pasted.files.includes(id) ||
    [...macros].some((macro) => index.mayUse(id, macro)) ||
    [...names].some((name) => index.mayUse(id, name) && files.mayMatch(id, asValue(name)));
  if (!mayHoldValue) return false;
  const file = project.consult(id);
  const { tokens } = file.lexed;
  const isDeducedIn = (outline: Outline): boolean =>
    [...functions]
      .flatMap((name) => outline.view.positionsOf(name))
      .filter((position) => isValue(position, outline.view, false) && isDeduced({ outline, position }))
      .some((position) => !namedAt(file, { outline, position }) && !isHidden(outline.view.at(position)));
  const isHidden = (token: Token): boolean => !token.origin && isLocal(token, file);
  const words = [
    ...tokens.among(names).filter(({ index: at }) => isValue(at, tokens, false)),
    ...wordsMaking(project, { macros, joins: pasted.joins }, file.lexed),
  ];
  return words.some((word) => file.variants.codeAround(word).some(isDeducedIn));
}
