import type { Span } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import type { Conditional } from "../lexer/token.js";
import { wordSet } from "../lexer/words.js";
import { endsItsLine, startsItsLine } from "./white-space.js";

/** A comment only silences when it has one of these, and no word but those of `FILLER` and of its subject. */
const SILENCING = /unused|unreferenced|not used|warn|silence|quiet|shut|happy|complain|nolint|appease|placate|pacify/;
const FILLER = wordSet(`a about an and any appease are arg args argument arguments as avoid avoiding avoids being below
  but by c4100 c4101 c4189 cast clang compilation compile compiler compilers complain complaining complaint complaints
  disable does doesn don eliminate error errors fix fixes for formal from g gcc get happy here hush ignore in
  intentionally is it just keep keeps kill line lint local make makes mark misc msvc mute next no nolint nolintnextline
  not of only order otherwise pacify param parameter parameters params placate please prevent preventing prevents quell
  quiet remove removes rid s set shut silence silences silencing silent so spurious squelch stop suppress suppresses
  suppressing suppression supress t that the these this to unreferenced unused up used value var variable variables vars
  void wall warn warning warnings werror wextra with workaround wunused`);
const CONDITION_WORDS = wordSet("and defined elif else end endif if ifdef ifndef not of or");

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
