import { isName } from "./tokens.js";

/** Another way to write some tokens. The preprocessor turns it back into them. */
export interface Disguise {
  /** Directives for the top of the file. */
  readonly definitions: readonly string[];
  /** What stands in place of the tokens. */
  readonly use: string;
}

/** Null when the form cannot hold these tokens. Its other macros have names that start with `name`. */
type Form = (name: string, tokens: readonly string[]) => Disguise | null;

const spelled = (tokens: readonly string[]) => tokens.join(" ");

/** Only then can they be a macro's argument. */
function isBalanced(tokens: readonly string[]): boolean {
  let depth = 0;
  return tokens.every((token) => (depth += token === "(" ? 1 : token === ")" ? -1 : 0) >= 0) && depth === 0;
}

export const FORMS: Readonly<Record<string, Form>> = {
  plain: (name, tokens) => ({ definitions: [`#define ${name} ${spelled(tokens)}`], use: name }),

  called: (name, tokens) => ({ definitions: [`#define ${name}() ${spelled(tokens)}`], use: `${name}()` }),

  aliased: (name, tokens) => ({
    definitions: [`#define ${name} ${name}_1`, `#define ${name}_1 ${spelled(tokens)}`],
    use: name,
  }),

  redefined: (name, tokens) => ({
    definitions: [`#undef ${name}`, `#define ${name}`, `#undef ${name}`, `#define ${name} ${spelled(tokens)}`],
    use: name,
  }),

  "chosen by #if": (name, tokens) => ({
    definitions: [
      `#ifdef ${name}_SWITCH`,
      `#define ${name} ${spelled(tokens)}`,
      "#else",
      `#define ${name}_1() ${spelled(tokens)}`,
      `#define ${name} ${name}_1()`,
      "#endif",
    ],
    use: name,
  }),

  "with a pasted macro name": (name, tokens) => ({
    definitions: [`#define ${name}(kind_) ${name}_##kind_`, `#define ${name}_1 ${spelled(tokens)}`],
    use: `${name}(1)`,
  }),

  "pasted from halves": (name, tokens) => {
    const at = tokens.findIndex((token) => isName(token) && token.length > 1);
    if (at < 0) return null;
    const half = tokens[at].length >> 1;
    return {
      definitions: [`#define ${name}(left_, right_) ${spelled(tokens.with(at, "left_##right_"))}`],
      use: `${name}(${tokens[at].slice(0, half)}, ${tokens[at].slice(half)})`,
    };
  },

  "as an argument": (name, tokens) =>
    isBalanced(tokens)
      ? { definitions: [`#define ${name}(...) __VA_ARGS__`], use: `${name}(${spelled(tokens)})` }
      : null,

  "as an argument in another macro": (name, tokens) => {
    if (!isBalanced(tokens)) return null;
    const definitions = [`#define ${name}_1(...) __VA_ARGS__`, `#define ${name} ${name}_1(${spelled(tokens)})`];
    return { definitions, use: name };
  },

  "in brackets that a macro removes": (name, tokens) => {
    if (!isBalanced(tokens)) return null;
    const definitions = [`#define ${name}_1(...) __VA_ARGS__`, `#define ${name}(list_) ${name}_1 list_`];
    return { definitions, use: `${name}((${spelled(tokens)}))` };
  },

  "with its names as arguments": (name, tokens) => {
    const names = [...new Set(tokens.filter(isName))];
    if (names.length < 2) return null;
    const parameterFor = (token: string) => (names.includes(token) ? `name_${names.indexOf(token)}_` : token);
    const definition = `#define ${name}(${names.map(parameterFor).reverse()}) ${spelled(tokens.map(parameterFor))}`;
    return { definitions: [definition], use: `${name}(${names.toReversed().join(", ")})` };
  },

  "around an argument": (name, tokens) => {
    const at = tokens.findLastIndex(isName);
    if (at < 0 || tokens.length === 1) return null;
    return {
      definitions: [`#define ${name}(item_) ${spelled(tokens.with(at, "item_"))}`],
      use: `${name}(${tokens[at]})`,
    };
  },

  "in an X-macro": (name, tokens) => {
    if (!isBalanced(tokens)) return null;
    const definitions = [`#define ${name}(X_) X_(${spelled(tokens)})`, `#define ${name}_ITEM(...) __VA_ARGS__`];
    return { definitions, use: `${name}(${name}_ITEM)` };
  },
};
