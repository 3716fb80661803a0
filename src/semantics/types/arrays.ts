import type { ViewPosition } from "../../lexer/view.js";
import { isInCapitals, isKeyword } from "../../lexer/words.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import { declarationsInReach, type Named } from "../names/symbols.js";

/** Whether a local may be a variable-length array, the one kind of operand that `sizeof` evaluates. */
export function mayHaveVariableLength(named: Named): boolean {
  const { declared, declarator, position } = named;
  const { view } = declared.located.outline;
  if (declared.role !== "local") return false;
  if (declarator.derivations.length === 0) return aliasesOfType(named).some(mayHaveVariableLength);
  for (let open = position + 1; view.text(open) === "["; open = view.skip(open)) {
    for (let at = open + 1; at < view.partner(open); at = view.text(at) === "sizeof" ? view.skip(at + 1) : at + 1)
      if (view.isWord(at) && view.text(at + 1) !== "::" && !isConstant(at, named)) return true;
  }
  return false;
}

function aliasesOfType({ file, declared: { declaration, located }, position }: Named): Named[] {
  const { type } = declaration;
  const found = type ? nearestDeclarations({ outline: located.outline, position: type.first }, file).found : [];
  return found.filter((alias) => alias.position < position);
}

function isConstant(position: ViewPosition, { file, declared }: Named): boolean {
  const { outline } = declared.located;
  const word = outline.view.text(position);
  if (isKeyword(word)) return true;
  const { found } = nearestDeclarations({ outline, position }, file);
  if (found.length === 0 && isInCapitals(word)) return true;
  const declarations = found.length > 0 ? found : declarationsInReach(file, word);
  return declarations.length > 0 && declarations.every(declaresConstant);
}

function declaresConstant({ declared: { declaration, located }, declarator: { initialiser } }: Named): boolean {
  const isLiteral = initialiser && located.outline.view.slice(initialiser).every(({ kind }) => kind !== "word");
  return declaration.specifiers.has("constexpr") || (declaration.specifiers.has("const") && isLiteral === true);
}
