import { memoised } from "../../files/remembered.js";
import { distinctBy } from "../../model/grouping.js";
import type { BuildText } from "../setting.js";

/** Every value that the build gives to a variable, in any file and on any branch. */
export type ValuesOf = (name: string) => readonly BuildText[];

/** `$(NAME)`, `${NAME}`, `$NAME`, and the `{NAME}` of Python's f-strings. */
const REFERENCE = /\$\(([\w.-]{1,99})\)|\$?\{([\w.-]{1,99})\}|\$(\w{1,99})/;

/** The source of a pattern for a standard's name, or a part of one, that may be spelled with variables. */
export const NAME_PATTERN = String.raw`(?:[\w+:]|\$\([\w.-]{1,99}\)|\$?\{[\w.-]{1,99}\}|\$(?=\w)){1,40}`;

const NAME = new RegExp(`^${NAME_PATTERN}$`);
const MOST_VALUES = 16;
const MOST_SUBSTITUTIONS = 64;

/** Keeps the distinct values that can be part of a standard's name, and looks each variable up once. */
export function cachedValues(find: ValuesOf): ValuesOf {
  return memoised((name) => {
    const possible = find(name).filter(({ text }) => NAME.test(text));
    return distinctBy(possible, ({ text }) => text).slice(0, MOST_VALUES);
  });
}

/** Each text that a name can stand for. Its place is where its number is written, since that is the line to change. */
export function fillInVariables(name: BuildText, valuesOf: ValuesOf): BuildText[] {
  const results: BuildText[] = [];
  const waiting = [name];
  let substitutions = 0;
  for (const current of waiting) {
    const match = REFERENCE.exec(current.text);
    if (!match) results.push(current);
    else if (++substitutions <= MOST_SUBSTITUTIONS) {
      for (const value of valuesOf(match[1] ?? match[2] ?? match[3] ?? "")) {
        const text = current.text.replace(match[0], () => value.text);
        waiting.push({ ...(/\d/.test(value.text) ? value : current), text });
      }
    }
  }
  return results;
}
