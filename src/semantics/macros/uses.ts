// What a word of the vocabulary means in the place where it is written.
import { type Call, callAt, withValuesJoined } from "../../lexer/calls.js";
import type { TokenList } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { BUILT_IN_FUNCTIONS } from "../../preprocessor/built-in.js";
import type { Macro } from "../../preprocessor/macro-scope.js";
import { isPlainMarkerName, saysUnused } from "../../project/marker-names.js";
import type { ParsedFile } from "../parsed-file.js";
import { passingOf } from "./empty-functions.js";
import { type Meaning, meaningOf, meaningOfGiven } from "./meaning.js";
import { mayBeStub } from "./stubs.js";

/** A word of the vocabulary where it stands, with its arguments and what it means there. */
export interface Use {
  readonly name: Token;
  readonly call: Call | null;
  readonly meaning: Meaning;
  /** Null for a function, and for a marker's name with no definition in sight. */
  readonly macro: Macro | null;
  readonly isFunction: boolean;
}

/** With no definition in sight, it may evaluate its argument or leave it out. */
const UNSEEN_MARKER: Meaning = {
  marker: { handlings: new Set(["casts", "omits"]), endsItself: false, takesElse: false, isExpression: false },
  wrapper: {
    keepsWhen: { op: "or", of: [] },
    definitions: [],
    hidesFromGnu: false,
    omitsArgument: true,
    aliases: [],
    saysUnused: true,
  },
};

/** A marker in some configurations, and a call in others. */
const STUB: Meaning = { marker: { id: "macro-definitions-differ" } };

/** @param tokens Those that the word stands among: the file's, or a directive's. */
export function readUse(name: Token, tokens: TokenList, file: ParsedFile): Use | null {
  const { project } = file;
  const macro = file.macroAt(name, tokens);
  const call = callAt(tokens, name.index + 1);
  const next = tokens.text(name.index + 1);
  const asFunction = (meaning: Meaning): Use => ({ name, call, meaning, macro: null, isFunction: true });

  const isSeen = macro?.source === "reach" || macro?.source === "option";
  const mayBeFunction = !isSeen && saysUnused(name.text) && ["(", "<"].includes(next);
  // `--define` can name an empty function template too, which a namespace may stand before.
  const named = macro?.source === "option" && call ? passingOf(project, name.text) : null;
  const passing = mayBeFunction
    ? (passingOf(project, name.text, file.id) ?? (macro ? null : passingOf(project, name.text)))
    : named;
  if (passing === "acts" && mayBeFunction) return null;
  if (passing && passing !== "acts")
    return asFunction({
      marker: { handlings: new Set([passing]), endsItself: false, takesElse: false, isExpression: true },
    });
  if (!macro) {
    if (mayBeFunction && next === "<" && project.table.builtIn(name.text).length > 0) return asFunction(UNSEEN_MARKER);
    return call && isPlainMarkerName(name.text)
      ? { name, call, meaning: UNSEEN_MARKER, macro, isFunction: false }
      : null;
  }

  const use = readMacroUse({ name, call, macro }, tokens, file);
  const mayBeSite = use && call && Object.keys(use.meaning).length > 0;
  if (!mayBeSite || !mayBeStub(macro, file.macrosAt(name.start), file)) return use;
  return use.meaning.marker && isPlainMarkerName(name.text) ? { ...use, meaning: STUB } : null;
}

function readMacroUse(
  { name, call, macro }: Pick<Use, "name" | "call"> & { macro: Macro },
  tokens: TokenList,
  file: ParsedFile,
): Use | null {
  const { project } = file;
  const { definitions } = macro;
  const lookup = file.macrosAt(name.start);
  const useWith = (meaning: Meaning, own = call): Use => ({ name, call: own, meaning, macro, isFunction: false });
  if (call && project.vocabulary.get(name.text)?.includes("any-attribute"))
    return useWith(meaningOfGiven(macro, tokens.slice(call.open.index, call.close.index + 1), lookup));

  const meaningWith = (count: number | null): Meaning => meaningOf(project, macro, count, lookup);
  const counts = definitions.map(({ parameters }) => parameters?.length ?? null);
  const passed = !call && !counts.includes(null) ? meaningWith(counts[0] ?? null).attribute : undefined;
  if (passed) return useWith({ attribute: { ...passed, problem: { id: "in-macro-argument" } } });
  const plain = definitions.some(({ parameters }) => parameters) && call ? null : meaningWith(null);
  // `#define UNUSED Q_UNUSED` takes no arguments itself.
  if (plain?.attribute || !call) return plain && useWith(plain, null);
  // A wrapper is variadic so that it can surround a declaration with commas, such as `Map<int, int> find()`.
  const count = definitions.find(({ isVariadic }) => isVariadic)?.parameters?.length ?? Infinity;
  const wrapping = call.values.length > count ? meaningWith(count) : null;
  if (wrapping?.attribute?.wrapsSomewhere === count - 1 && definitions.every(({ isVariadic }) => isVariadic))
    return useWith(wrapping, withValuesJoined(call, count, tokens));
  const use = useWith(meaningWith(call.values.length));
  return macro.source === "built-in" && BUILT_IN_FUNCTIONS.has(name.text)
    ? { ...use, macro: null, isFunction: true }
    : use;
}
