import { wordSet } from "../lexer/words.js";

/** Over a name's words, joined by underscores. Neither `RUN_USER` nor `MARK_PAUSED` says it. */
const SAYS_UNUSED = [
  /unuse|(?:^|_)un_used|un_?referenced|unref_?(?:param|arg|var)|not_?(?:used|referenced)|no_?use$/,
  /mark(?:\w*_|as|var)?used|(?:suppress|silence)\w*warn|(?:^|_)(?:only_used|used_only)(?:_|$)/,
];
const SAYS_IGNORED =
  /(?:ignored?|discard)(?:$|\d|arg|par[am]|var|res|ret|rc$|val|expr|warn|err|nodiscard|it$|this$|me$)/;
/** `LIB_USE(x)` and `USE_PARAM(x)`. */
const SAYS_USE = /^_*(?:[A-Z0-9]+_)*USE(?:_(?:ARG|ARGUMENT|PARAM|PARAMETER|VAR|VARIABLE)S?)?_*$/;
/** With one of these, "use" is not an order to use the argument: `MARK_IN_USE(slot)`, `MUST_USE`. */
const BEFORE_NOUN = wordSet(`in on of not must can may should first last next before after begin end start stop
  inc dec track trace record note mem memory stack heap`);
/** `free_unused(pool)` does something, even where it is stubbed out. */
const ACTIONS = wordSet(`is has get set add on log count free release drop trim remove delete purge collect clear close
  evict reclaim poison unpoison annotate lsan asan tsan msan valgrind report check`);

/** After one of these, a word tells when: `UNUSED_IN_RELEASE`, `UNUSED_BUT_SET`. */
const QUALIFIERS = wordSet("in but if unless when without for");

/** Whether a name says that its argument is not used. It only counts together with an expansion that does nothing. */
export function saysUnused(name: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1_$2")
    .toLowerCase()
    // This is what compilers call the warning, so `set` is no action here.
    .replace("set_but_", "")
    .split("_")
    .filter(Boolean);
  const qualifier = words.findIndex((word, i) => i > 0 && QUALIFIERS.has(word));
  const subject = qualifier < 0 ? words : words.slice(0, qualifier);
  if (subject.some((word) => ACTIONS.has(word))) return false;
  if (isBareUse(name) || (SAYS_USE.test(name) && !words.some((word) => BEFORE_NOUN.has(word)))) return true;
  return SAYS_UNUSED.some((form) => form.test(words.join("_"))) || SAYS_IGNORED.test(words.join(""));
}

/** `USE(x);` can be a marker, but around a declared name the word would say the opposite. */
export function isBareUse(name: string): boolean {
  return /^_*USED?_*$/.test(name);
}

/** Whether a name is so plainly a marker's that it is taken for one with no definition in sight. */
export function isPlainMarkerName(name: string): boolean {
  return (
    /^_*(?:[A-Z0-9]+_)*(?:UNUSED|UNREFERENCED|NOT_?USED)(?:_?(?:ARG|PARAM|VAR|LOCAL)[A-Z_]*)?\d*_*$/.test(name) &&
    saysUnused(name)
  );
}

/** Whatever says "unused" has one of these, which the scan looks for in every word of a project. */
export const STEMS = ["use", "nref", "n_ref", "referenced", "ignore", "discard", "warn"];
/** The same, less the many names of registers with `USER`, `PAUSE` or `FUSE` in them. */
const HAS_STEM = /nuse|used|use_*$|use_(?:arg|par|var)|nref|n_ref|referenced|ignore|discard|warn/i;

/** `saysUnused`, quicker for the many words that do not. */
export function wordSaysUnused(word: string): boolean {
  return HAS_STEM.test(word) && saysUnused(word);
}
