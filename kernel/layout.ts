// What the kernel and its callers agree on. This file is compiled as both AssemblyScript and TypeScript.

/** A token's cells: its id, its start, and its end, negated when it starts a line. */
export const CELLS = 3;

/** The id of a punctuator is the codes of its characters, the first in the lowest byte. Those of one character lie below this. */
export const SINGLE_PUNCTUATORS = 128;
export const NUMBER = 128;
export const LITERAL = 129;
/** The id of a word is its hash with this bit, the sign, set. Two words may share an id. */
export const WORD_BIT = 1 << 31;

/** A directive's record: its start, its end, the count of code tokens before it, and where its cells end. */
export const DIRECTIVE_FIELDS = 4;

/** The scan's notes are threes of a kind, a start and an end. This kind is a macro or void function that may say "unused". */
export const MARKER_NAME = 0;
/** The name of a macro with one parameter. */
export const UNARY_MACRO = 1;
/** What follows that name on its line. It is always the next note. */
export const MACRO_REST = 2;
/** Any other word in capitals that may say "unused". */
export const MARKER_WORD = 3;
/** The name of a macro whose body may have a brace without its partner. */
export const UNBALANCED_MACRO = 4;

/** A word's hash is mixed with one of these when the index says more than that a file holds it. They leave bit 30 alone. */
export const IN_DEFINITION = 0x1bd1e995;
export const BESIDE_HASH = 0x2a09e667;
export const NOT_A_NUMBER = 0x3a4f9c21;
export const AFTER_VOID = 0x2545f491;
export const AS_HEADER = 0x1b873593;
/** Stands among a file's hashes when it may cast something to void. */
export const VOID_CAST = 0x3c6ef372;
/** The same, when it may hold `x;`, `x = x;` or `#pragma unused(x)`. */
export const NO_OP_STATEMENT = 0x1f83d9ab;
/** Mixed with the hash of that `x`. It stands alone when the name could not be read. */
export const NO_OP_NAME = 0x1be0cd19;
/** Stands among a file's hashes when a word of code comes before one of its `#include`s. */
export const LATE_INCLUDE = 0x3b67ae85;
/** Stands among a file's hashes when it has the word `std` with no `::` right after it. */
export const UNQUALIFYING_STD = 0x0c2b2ae3;
/** Stands for a header whose name is not spelled in plain ASCII, as in `#include MACRO`. */
export const ANY_HEADER = 0x110e527f;
