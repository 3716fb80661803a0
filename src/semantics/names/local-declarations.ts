import { firstIndexWhere } from "../../files/search.js";
import { Cache } from "../../model/cache.js";
import { any, type Condition, conditionOf, implies } from "../../lexer/conditions.js";
import { areExclusive, type Token } from "../../lexer/token.js";
import { type Located, outermost } from "../../parser/outline.js";
import { type Named, namedAt } from "./symbols.js";
import type { ParsedFile } from "../parsed-file.js";

/** The occurrences of one name in one variant of a function. */
export interface Occurrences {
  readonly declarations: readonly Named[];
  /** The positions of those that we do not read as declarations. */
  readonly others: readonly number[];
}

const functions = new Cache<string, Occurrences>();

/** The visible declarations, nearest first, until one of them is compiled in every configuration of the use. */
export function nearestDeclarations(
  name: Token,
  position: number,
  located: Located,
  file: ParsedFile,
): { found: Named[]; isComplete: boolean } {
  const { declarations } = occurrencesAround(located, name.text, file);
  const found: Named[] = [];
  const covered: Condition[] = [];
  for (let i = firstIndexWhere(declarations, ({ token }) => token.start > name.start) - 1; i >= 0; i--) {
    const named = declarations[i];
    if (!named || !isVisibleAt(named, position) || areExclusive(named.token.branch, name.branch)) continue;
    found.push(named);
    covered.push(file.variants.conditionOnceShown(named.token));
    const isComplete = named.token.branch === name.branch || implies(conditionOf(name.branch), any(...covered));
    if (isComplete) return { found, isComplete };
  }
  return { found, isComplete: false };
}

function isVisibleAt({ declared, declarator }: Named, position: number): boolean {
  if (!("visible" in declared) || position < declared.visible.first || position > declared.visible.last) return false;
  // A variable is in scope only from the end of its declarator: `char a[sizeof a]` means another `a`.
  const { name, initialiser, last } = declarator;
  const isInDeclarator = name !== null && position > name.word && position < (initialiser?.first ?? last + 1);
  return !(isInDeclarator && declared.role === "local");
}

export function occurrencesAround(located: Located, name: string, file: ParsedFile): Occurrences {
  const whole = outermost(located);
  return functions.get(whole.outline, `${whole.statement.first} ${whole.statement.last} ${name}`, () =>
    readOccurrences(whole, name, file),
  );
}

function readOccurrences({ outline, statement }: Located, name: string, file: ParsedFile): Occurrences {
  const declarations: Named[] = [];
  const others: number[] = [];
  for (const token of file.lexed.occurrences(name, outline.view.span(statement))) {
    const position = outline.view.find(token);
    if (position < 0) continue;
    const named = namedAt(file, token, { outline, position });
    if (!named) others.push(position);
    else if (!isHidden(named) && !isInPrototype(named)) declarations.push(named);
  }
  return { declarations, others };
}

/** Under `WXUNUSED(x)` there is no `x`. */
function isHidden({ file, token }: Named): boolean {
  const word = file.lexed.tokens.get(token.index - 2);
  const use = word && file.useAt(word);
  return use?.meaning.wrapper?.keepsWhen === null && file.wrapsName(use);
}

/** In a block, `T a(b * x);` reads as a prototype, and may be a variable that uses `x`. */
function isInPrototype({ declared }: Named): boolean {
  return declared.role === "parameter" && declared.of === "prototype";
}
