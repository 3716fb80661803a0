import type { Span } from "../source/source-file.js";
import type { LexedFile } from "../syntax/lexed-file.js";
import type { Conditional } from "../syntax/token.js";
import { endsItsLine, startsItsLine } from "./white-space.js";

/** A comment only silences when it has one of these, and no word but those of `FILLER` and of its subject. */
const SILENCING = /unused|unreferenced|not used|warn|silence|quiet|shut|happy|complain|nolint|appease|placate|pacify/;
const FILLER = new Set(
  `a about an and any appease are arg args argument arguments avoid avoids being below but by c4100 c4101 c4189 clang
  compile compiler compilers complain complaining complaint complaints disable eliminate error errors fix for formal
  from g gcc get happy here hush ignore intentionally is it just keep kill lint local make mark msvc mute no nolint not
  of on only order param parameter parameters params please prevent prevents quell quiet remove removes rid set shut
  silence silences silent spurious squelch stop suppress suppresses supress that the these this to unreferenced unused
  up used value var variable variables vars warn warning warnings wunused as in compilation s pacify placate silencing
  suppressing avoiding preventing keeps makes otherwise next line nolintnextline`.split(/\s+/),
);
const CONDITION_WORDS = new Set("and defined elif else end endif if ifdef ifndef not of or".split(" "));

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\w\u0080-\uffff]+/g) ?? [];
}

/** Whether all that the comment says is that the code in `subject` silences a warning. */
export function onlySilences(file: LexedFile, comment: Span, subject: Span): boolean {
  const text = file.slice(comment).toLowerCase();
  if (!SILENCING.test(text)) return false;
  const named = new Set(file.tokensIn(subject).map((token) => token.text.toLowerCase()));
  return wordsOf(text).every((word) => FILLER.has(word) || named.has(word));
}

/** Whether the comment only repeats the condition, as in `#endif // HAS_GAIN`. */
export function onlyLabels(file: LexedFile, comment: Span, conditional: Conditional): boolean {
  const tested = new Set(conditional.branches.flatMap(({ open }) => open.tokens.flatMap((t) => wordsOf(t.text))));
  return wordsOf(file.slice(comment)).every((word) => CONDITION_WORDS.has(word) || tested.has(word));
}

/** The comments that have the lines right above `line` to themselves. */
export function commentsAbove(file: LexedFile, line: number): Span | null {
  const { source } = file;
  let block: Span | null = null;
  for (let below = line; below > 1;) {
    const above = source.line(below - 1);
    const comment = file.commentBefore(above.end);
    if (!comment || comment.end <= above.start || comment.end > above.end) break;
    if (!startsItsLine(source, comment.start) || !endsItsLine(source, comment.end)) break;
    if (file.directiveAt(comment.start)) break;
    block = { start: comment.start, end: (block ?? comment).end };
    below = source.lineAt(comment.start).number;
  }
  return block;
}
