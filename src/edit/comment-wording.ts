import { wordSet } from "../lexer/words.js";

/** Tests on what a comment says. They go by lists of words, and an unknown word always keeps the comment. */

const MENTIONS_A_WARNING =
  /unused|unreferenced|not used|warn|silence|quiet|shut|happy|complain|nolint|appease|placate|pacify|stifle|compiler food/i;
const STOPS_IT =
  /\b(?:appeas|avoid|disabl|eliminat|fix|get rid|hid|hush|ignor|kill|mut[ei]|pacif|placat|prevent|quell|quiet|remov|shut|silenc|squash|squelch|stifl|stop|supp?ress|work[ -]?around)|\b(?:so|otherwise)\b/i;
const THE_WARNING = /warn|complain|whin|-Wunused|compiler|\bunused\W+(?:\w+\W+)?error/i;

/** The words of "avoid unused parameter warnings", and of every other way to say just that. */
const SILENCING_WORDS =
  wordSet(`a about against all an analyser analyzer and annoying any appease are arg args argument arguments as avoid
  avoided avoiding avoids be being below block blocks bogus but by cast casting casts clang compilation compile compiler compilers
  complain complaining complains complaint complaints cpp deliberately disable do does doesn don dummy eliminate
  eliminates emit error errors explicitly false fix fixes following food for formal from function g gcc get getting happy here
  hide hush icc ignore ignored in incorrect incorrectly intentional intentionally is it just keep keeps kill line lint
  local make makes mark marked may maybe message messages might misc msvc mute needed next no nolint nolintnextline not
  nvcc of only order otherwise pacify picky param parameter parameters params placate please positive possible possibly
  potential potentially prevent preventing prevents purpose quell quiet quieten referencing regarding remove removes removing rid s
  set shut silence silenced silences silencing silent silly so some spurious squash squelch static stifle stop stops stupid suppress suppressed
  suppresses suppressing suppression supress t that the these they this those to unreferenced unused up us use used value
  var variable variables vars void wall warn warning warnings warns we werror wextra whining will with won workaround
  around work would wunused`);

/** They say when the warning arises. That is news after "unused", but not after "silence the warning". */
const OCCASION_WORDS = wordSet(`android apple assert assertion assertions asserts at build builds c case cases certain
  claims code compiled compiling conditional conditionally config configuration configurations const debug defined
  depending disabled empty enabled expands field has if intel isn its linux mac macos macro member mingw mode modes never
  newer non off old older on one opt optimized or other pack platform platforms private read referenced release sizeof
  some studio systems thinks under undefined unix using version versions visual when where which windows without`);
const ASKS_FOR_WORK = /\b(?:TODO|FIXME|XXX|HACK|BUG|NOTE)\b/;
const WARNING_NUMBER = /^c?(?:4100|4101|4189|4505)$/;
/** A macro, a one-letter name or a version. A longer number may be a ticket's. */
const PART_OF_A_CONDITION = /^(?:[A-Z][A-Z\d_]+|\w*_\w*|[a-z]|[a-z]*\d{1,2}|(?:vs|msvc)?20\d\d)$/;

const READ_BY_A_TOOL =
  /NOLINT|NOSONAR|clang-format|cppcheck|coverity|[GL]COVR?_|IWYU|\bstdattr:|^\W*lint\b|PRQA|fall\w*\W*thr/i;
const HINTS_AT_A_MARKER = new RegExp(`${MENTIONS_A_WARNING.source}|suppress|ignor|\\bvoid\\b|\\bcast\\b|dummy`, "i");

export function commentWords(text: string): string[] {
  return text.match(/[\w\u0080-\uffff]+/g) ?? [];
}

/** Whether all that the text says is that some code silences a warning. It may repeat `names`, the words of that code. */
export function onlySilences(text: string, names: readonly string[]): boolean {
  if (!MENTIONS_A_WARNING.test(text) || ASKS_FOR_WORK.test(text)) return false;
  const named = new Set(names.map((name) => name.toLowerCase()));
  const others = commentWords(text.replace(/(warnings?) go away/i, "$1")).filter((word) => {
    const lower = word.toLowerCase();
    return !SILENCING_WORDS.has(lower) && !named.has(lower) && !WARNING_NUMBER.test(lower);
  });
  if (others.length === 0) return !/\bdo(?:n't| not) (?:use|remove|ignore|silence|suppress)\b/i.test(text);
  const hasLowerCase = /[a-z]/.test(text);
  const namesTheOccasion = (word: string): boolean =>
    OCCASION_WORDS.has(word.toLowerCase()) || (hasLowerCase && PART_OF_A_CONDITION.test(word));
  const isOneSentence = !/\w[.!?;]\W*\s[A-Za-z]|[A-Z]-\d|#\d/.test(text);
  return STOPS_IT.test(text) && THE_WARNING.test(text) && isOneSentence && others.every(namesTheOccasion);
}

/** Whether the text seems to explain a marker, and so may puzzle a reader once the marker is gone. */
export function hintsAtMarker(text: string): boolean {
  return HINTS_AT_A_MARKER.test(text);
}

/** Whether a compiler or a linter reads the comment, so that its text and its place must stay as they are. */
export function isReadByTool(text: string): boolean {
  return READ_BY_A_TOOL.test(text);
}
