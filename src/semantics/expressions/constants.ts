import { unbracketed } from "../../lexer/calls.js";
import { lex } from "../../lexer/lexer.js";
import type { Token } from "../../lexer/token.js";
import type { TokenRange } from "../../lexer/view.js";
import { liesInFunction } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { isDefault } from "../../preprocessor/definition.js";
import { withoutMacro } from "../macros/namesakes.js";
import { filesNaming, namedAt, placesDeclaring } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import { isTemplateParameter } from "../names/template-parameters.js";

const DEEPEST = 8;
const OPERATORS = new Map([
  ["*", (a: number, b: number) => a * b],
  ["<<", (a: number, b: number) => a * 2 ** b],
]);

/** Every value that a number, a macro or a constant, or one product or shift of them, may have; `[0, ∞]` when unknown. */
export function constantValues(
  expression: readonly Token[] | string,
  file: ParsedFile,
  offset: number,
  depth = 0,
): number[] {
  const [token, ...more] = unbracketed(
    typeof expression === "string" ? lex(expression).tokens.slice(0, Infinity) : expression,
  );
  const unknown = [0, Infinity];
  if (!token || depth > DEEPEST) return unknown;
  if (more.length > 0) {
    const [operator, right, ...rest] = more;
    const combine = OPERATORS.get(operator?.text ?? "");
    if (!combine || !right || rest.length > 0) return unknown;
    const valuesOf = (operand: Token): number[] => constantValues([operand], file, offset, depth + 1);
    const results = valuesOf(token).flatMap((a) => valuesOf(right).map((b) => combine(a, b)));
    return results.every(Number.isFinite) ? results : unknown;
  }
  const number = Number(token.text.replace(/[uUlL']/g, ""));
  if (token.kind === "number") return Number.isInteger(number) ? [number] : unknown;
  const definitions = file.macros.at(offset, token.text)?.definitions ?? [];
  // The build may give another value to a macro that stands under `#ifndef` of its own name.
  if (definitions.some(isDefault)) return unknown;
  const bodies = definitions.map(({ body }) => ({ tokens: body, file, offset }));
  // Where the macro is not in force, a constant may have its name.
  const values = [...bodies, ...initialisersOf(token.text, file)].flatMap((one) =>
    constantValues(one.tokens, one.file, one.offset, depth + 1),
  );
  return values.length > 0 ? values : unknown;
}

interface Initialiser {
  /** None when the value is not written there. */
  readonly tokens: readonly Token[];
  readonly file: ParsedFile;
  readonly offset: number;
}

/** Those of every variable and enumerator of a name in reach. None when a template of the file has it as a parameter. */
function initialisersOf(name: string, from: ParsedFile): Initialiser[] {
  const isParameter = (token: Token): boolean => {
    const { outline, position } = from.variants.first(token);
    return isTemplateParameter(outline.locate(position), name);
  };
  if (from.lexed.occurrences(name).some(isParameter)) return [];
  const { project } = from;
  return filesNaming(from, name).flatMap((id) => {
    const file = project.table.mayBeMacro(name) ? withoutMacro(name, id, project) : project.consult(id);
    // An enumerator stands in braces, which only a search of everything looks into.
    const places = placesDeclaring(file, name, "everywhere");
    return places
      .filter((place) => id === from.id || !liesInFunction(place.outline.locate(place.position)))
      .flatMap((place) => {
        const { view } = place.outline;
        const range = initialiserAt(place, file);
        return range ? { tokens: view.slice(range).slice(1), file, offset: view.at(place.position).start } : [];
      });
  });
}

/** From its `=`. Empty when there is none, and null when the name is only used there. */
function initialiserAt({ outline, position }: Variant, file: ParsedFile): TokenRange | null {
  const { view } = outline;
  const scope = outline.scopeAround(position);
  const item = scope.kind === "enum" && view.split(scope.content, ",").find(({ first }) => first === position);
  if (item) return { ...item, first: position + 1 };
  const declarator = namedAt(file, { outline, position })?.declarator;
  return declarator ? (declarator.initialiser ?? { first: position, last: position }) : null;
}
