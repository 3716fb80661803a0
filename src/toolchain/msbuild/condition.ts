/** Null when it depends on what only MSBuild knows. */
export type ConditionValue = boolean | null;

export interface ConditionScope {
  /** Puts in the properties that have a known value, and leaves the other references as they are. */
  expand(text: string): string;
  /** Whether none of the project's files sets the property. */
  isUnset(name: string): boolean;
  exists(path: string): ConditionValue;
}

const TOKEN = /'[^']*'?|[$%@]\((?:[^()]|\([^()]{0,200}\)){0,400}\)|[=!<>]=|[()!<>]|[^\s'()=!<>]+/g;
const COMPARISON = /^(?:[=!<>]=|[<>])$/;
const MOST_TOKENS = 500;

/** Evaluates a `Condition` attribute. */
export function evaluateCondition(condition: string, scope: ConditionScope): ConditionValue {
  const tokens = condition.match(TOKEN) ?? [];
  if (tokens.length === 0) return true;
  if (tokens.length > MOST_TOKENS) return null;
  let at = 0;
  const accept = (token: string): boolean => tokens[at]?.toLowerCase() === token && ++at > 0;
  const operand = (): string => (tokens[at++] ?? "").replace(/^'|'$/g, "");

  /** @param deciding The value of one operand that settles the whole chain. */
  function chain(operator: string, deciding: boolean, next: () => ConditionValue): ConditionValue {
    const values = [next()];
    while (accept(operator)) values.push(next());
    return values.includes(deciding) ? deciding : values.includes(null) ? null : !deciding;
  }
  const disjunction = (): ConditionValue => chain("or", true, () => chain("and", false, primary));

  function primary(): ConditionValue {
    if (accept("!")) return negation(primary());
    if (accept("(")) {
      const value = disjunction();
      return accept(")") ? value : null;
    }
    const left = operand();
    if (accept("(")) {
      const argument = operand();
      return accept(")") && left.toLowerCase() === "exists" ? scope.exists(argument) : null;
    }
    if (!COMPARISON.test(tokens[at] ?? "")) return areEqual(left, "true", scope);
    const [operator, right] = [tokens[at++], operand()];
    if (operator === "==") return areEqual(left, right, scope);
    return operator === "!=" ? negation(areEqual(left, right, scope)) : null;
  }

  const value = disjunction();
  return at === tokens.length ? value : null;
}

function areEqual(left: string, right: string, scope: ConditionScope): ConditionValue {
  // `'$(Name)' == ''` gives a default, which is what a plain build takes.
  const name = /^\$\((\w+)\)$/.exec(left)?.[1];
  if (right === "" && name !== undefined && scope.isUnset(name)) return true;
  const [one, other] = [scope.expand(left), scope.expand(right)];
  return /[$%@]\(/.test(one + other) ? null : one.toLowerCase() === other.toLowerCase();
}

function negation(value: ConditionValue): ConditionValue {
  return value === null ? null : !value;
}
