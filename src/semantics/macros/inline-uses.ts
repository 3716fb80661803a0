import { isWide } from "../../files/encoding.js";
import { LIMITS } from "../../files/limits.js";
import { callAt } from "../../lexer/calls.js";
import { spanOf, type Token } from "../../lexer/token.js";
import { View } from "../../lexer/view.js";
import { type Choose, combinations } from "../../preprocessor/combinations.js";
import type { Definition } from "../../preprocessor/definition.js";
import { expand } from "../../preprocessor/expander.js";
import type { Macro } from "../../preprocessor/macro-scope.js";
import { expansionsOf } from "../../preprocessor/macro-variants.js";
import type { ParsedFile } from "../parsed-file.js";
import { InlinedFile, type InlinedUse } from "./inlined-file.js";
import { isRepeatedAt, type MacroUsers, mayHoldAt, type Unknown } from "./macro-users.js";
import { joinerOf } from "./name-parts.js";
import { pastersOf } from "./pastings.js";
import { callsAround } from "./unknown-macros.js";

/** Marks where an expansion of the body starts. */
const START: Token = { kind: "punctuator", text: "", start: -1, end: -1, index: -1, branch: null, startsLine: false };
/** How many macros that are given the macro's name, such as a list that calls it for each item, are expanded for one use. */
const MOST_CARRIERS = 12;
const MOST_COMBINATIONS = 8;

/**
 * Each file that uses a definition, with those uses written out: once for each choice among the definitions of the macros
 * that lead to it. It ends with the reason when some use is not known.
 * @param budget How much text may be read.
 */
export function* inlineUses(users: MacroUsers, defining: ParsedFile, budget: number): Generator<InlinedFile | Unknown> {
  const { project } = defining;
  const { definition, outer } = users;
  const used = new Set<string>();
  let [count, files, length] = [0, 0, 0];
  for (const id of users.files) {
    const file = project.consult(id);
    const words = file.lexed.tokens.among(users.names);
    if (words.length === 0) continue;
    count += words.length;
    length += file.lexed.source.length;
    if (count > LIMITS.macroUses || ++files > LIMITS.filesUsingMacro || length > budget)
      return yield { unknown: `\`${definition.name}\` has more uses than are followed` };
    for (const uses of inlinedUsesIn(file, words, users, used)) {
      if ("unknown" in uses) return yield uses;
      if (uses.length > 0) yield new InlinedFile(file, definition, uses, defining.lexed.source);
    }
  }
  // This is the dearest search, so it comes last.
  for (const name of used.has(definition.name) ? users.names : []) {
    const paster = (pastersOf(project, name)[0] ?? joinerOf(project, name))?.name;
    if (paster) return yield { unknown: `\`${paster}\` may make the name \`${name}\` by pasting` };
  }
  const unused = [definition, ...outer].find(({ name }) => !used.has(name));
  if (unused === definition) yield { unknown: `no use of this definition of \`${unused.name}\` was found` };
  else if (unused) yield { unknown: `\`${unused.name}\` uses \`${definition.name}\`, and no use of that was found` };
}

/** @param used The names of the macros that were expanded are added. */
function* inlinedUsesIn(
  file: ParsedFile,
  words: readonly Token[],
  users: MacroUsers,
  used: Set<string>,
): Generator<InlinedUse[] | Unknown> {
  const { lexed, project } = file;
  const { name } = users.definition;
  const ranges = rangesAround(words, file);
  // A file with no guard that the defining file includes may be a list, to be expanded in the middle of something.
  const isList =
    project.includes.reaches(users.origin.file, file.id) &&
    !project.includes.reaches(file.id, users.origin.file) &&
    !project.table.linesOf(file.id).guard;
  let round = 0;
  for (const choose of combinations()) {
    round++;
    const uses: InlinedUse[] = [];
    for (const written of ranges) {
      const [first, last] = [written[0] ?? START, written.at(-1) ?? START];
      const place = `${file.path}:${lexed.source.lineAt(first.start).number}`;
      const inlined = inline(written, file, users, choose);
      if (inlined?.definitions.has(name) === false) continue;
      const isWhole = lexed.directivesIn(spanOf(first, last)).length === 0 && lexed.ambiguousLine === null;
      if (!inlined || !isWhole || round > MOST_COMBINATIONS) {
        const route = first.text === name ? "" : `, which may lead to \`${name}\`,`;
        return yield { unknown: `the use of \`${first.text}\` at ${place}${route} could not be followed` };
      }
      if (isRepeatedAt(users.definition, first, file))
        return yield { unknown: `\`${name}\` may be defined twice at ${place}, and the two must stay alike` };
      if (isList)
        return yield {
          unknown: `the use of \`${name}\` at ${place} takes its surroundings from the file that includes it`,
        };
      for (const one of inlined.definitions.keys()) used.add(one);
      uses.push({ ...spanOf(first, last), tokens: inlined.tokens });
    }
    yield uses;
  }
}

/** The tokens of each use: those of the outermost macro in whose arguments it stands, or its own. */
function rangesAround(words: readonly Token[], file: ParsedFile): Token[][] {
  const { tokens } = file.lexed;
  const ranges: Token[][] = [];
  for (const word of words) {
    if (word.index <= (ranges.at(-1)?.at(-1)?.index ?? -1)) continue;
    const callees = callsAround(file.variants.written(word)).map(({ view, position }) => view.at(position));
    const outermost = callees.findLast((callee) => !callee.origin && file.macroAt(callee)) ?? word;
    const close = callAt(tokens, outermost.index + 1)?.close ?? outermost;
    const [first, last] =
      close.index < word.index ? [word, callAt(tokens, word.index + 1)?.close ?? word] : [outermost, close];
    while ((ranges.at(-1)?.at(-1)?.index ?? -1) >= first.index) ranges.pop();
    ranges.push(tokens.slice(first.index, last.index + 1));
  }
  return ranges;
}

/** Expands the macro, and only those others that lead to it. Null when the result may not be the same code. */
function inline(
  written: readonly Token[],
  file: ParsedFile,
  users: MacroUsers,
  choose: Choose,
): { tokens: readonly Token[]; definitions: ReadonlyMap<string, Definition> } | null {
  const { definition, outer, names } = users;
  const [first = START] = written;
  const lookup = file.macrosAt(first.start);
  const marked = definition.withBody([START, ...definition.body]);
  const carriers = new Set<string>();
  const definitionOf = ({ text }: Token): Definition | undefined => {
    if (text === definition.name) return mayHoldAt(definition, first, file) ? definition : undefined;
    const macro = names.has(text) || carriers.has(text) ? lookup(text) : null;
    if (!macro) return undefined;
    const leading = [...outer].filter((one) => one.name === text && mayHoldAt(one, first, file));
    return choose(macro, carriers.has(text) ? [...new Set([...macro.definitions, ...leading])] : leading);
  };
  while (carriers.size <= MOST_CARRIERS) {
    const definitions = new Map<string, Definition>();
    const { tokens, tooLarge } = expand(written, (word) => {
      const found = definitionOf(word);
      if (found) definitions.set(word.text, found);
      return found === definition ? marked : (found ?? null);
    });
    if (tooLarge.size > 0) return null;
    const view = new View(tokens.filter(({ text }) => text !== ""));
    const left = view
      .slice({ first: 0, last: view.length - 1 })
      .findIndex((word) => names.has(word.text) && definitionOf(word));
    if (left < 0) {
      // An edit in the body would change a string that is made of it.
      const isQuoted = ({ kind, text, origin }: Token): boolean =>
        kind === "literal" &&
        origin?.copyOf === null &&
        definition.body.every(
          (one) => one.kind !== "word" || text.includes(one.text) || definition.parameters?.includes(one.text),
        );
      const isSame =
        !definitions.has(definition.name) || (!tokens.some(isQuoted) && isSameCode(written, tokens, definitions, file));
      return isSame ? { tokens, definitions } : null;
    }
    const carrier = view.text(view.parent(left) - 1);
    if (view.text(view.parent(left)) !== "(" || !lookup(carrier) || carriers.has(carrier)) return null;
    carriers.add(carrier);
  }
  return null;
}

/** Expanding some macros before the others can change how arguments are split, pasted or stringized. */
function isSameCode(
  written: readonly Token[],
  inlined: readonly Token[],
  definitions: ReadonlyMap<string, Definition>,
  file: ParsedFile,
): boolean {
  const start = written[0]?.start ?? 0;
  const chosen = new Map(
    [...definitions].map(([name, one]): [string, Macro] => [
      name,
      { name, definitions: [one], source: "reach", cached: new Map(), isAlsoAName: () => false },
    ]),
  );
  const textsOf = (tokens: readonly Token[]): Set<string> | null => {
    const texts = new Set<string>();
    let cost = 0;
    for (const expanded of expansionsOf(tokens, ({ text }) => chosen.get(text) ?? file.macros.at(start, text))) {
      if (expanded.tooLarge.size > 0 || (cost += expanded.tokens.length) > LIMITS.expansionTokens) return null;
      texts.add(expanded.tokens.map(({ text }) => text.replace(/\s/g, "")).join(" "));
    }
    return texts;
  };
  const asWritten = inlined.flatMap(({ kind, text }) => (text === "" ? [] : { ...START, kind, text, start }));
  const before = textsOf(written);
  const after = before && textsOf(asWritten);
  const fits = isWide(file.lexed.source.encoding) || !inlined.some(({ text }) => /[\u0100-\uffff]/.test(text));
  return fits && !!before && !!after && before.size === after.size && [...before].every((text) => after.has(text));
}
