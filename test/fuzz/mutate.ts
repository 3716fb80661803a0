import type { Random } from "../support/random.js";

/** Pieces that open, close or confuse something in one of our readers. */
const CODE = [
  ...`( ) { } [ ] < > [[ ]] (( )) , ; : :: ... = * & # ## \\ " ' /* */ // R"( )" R"x( <% %> %: 1' 0x1p- ?`.split(" "),
  ...`(void) static_cast<void>( __attribute__(( __attribute__((unused)) __attribute__((noreturn)) __declspec(`.split(
    " ",
  ),
  ...`[[gnu:: _Noreturn UNUSED( UNUSED(x) __VA_ARGS__ __VA_OPT__( defined __has_attribute( _Pragma(`.split(" "),
  ...`template< operator friend typedef struct enum namespace using case default: else do try catch [=] [&] ->`.split(
    " ",
  ),
  ...["if", "if 0", "ifdef A", "ifndef", "elif", "else", "endif", "undef UNUSED", "include", 'include "a.cpp"']
    .concat(["include <", 'include "."', "define", "define A(", "define A(x, x) #", "define A(...) ## A(A, A) ##"])
    .concat(["define UNUSED(x) UNUSED(UNUSED(x))", "define A B\n#define B A", "define void", "define UNUSED ("])
    .map((directive) => `\n#${directive}\n`),
  ...['extern "C" {', "\\\n", "\\\r", "// stdattr: off\n", "/* stdattr: keep */", "/* FALLTHRU */", "/// \\param "],
];
/** Whole sites, so that they turn up in places where no fixture has one. */
const SITES = [
  ...["unused", "deprecated", "noreturn", "warn_unused_result", "fallthrough", "aligned(8)", "packed"].map(
    (name) => `__attribute__((${name}))`,
  ),
  ...["__declspec(deprecated)", "_Noreturn", "(void)x;", "UNUSED(x);", "__builtin_expect(x, 1)", "/* FALLTHRU */"],
].map((site) => ` ${site} `);
const DATA = [
  ...`{ } [ ] ( ) < > " ' \\ , : # \${ $< [[ ]] <!-- &amp; &#99999999; null true -1 1e999 [] {} ""`.split(" "),
  ...`"__proto__": "constructor" c++ c++99 gnu++2b -std= /std:c++latest @file gcc- * ** {a, \\u0000 \\ud800`.split(" "),
];
const BYTES = ["\0", "\r", "\n", "\f", "\x1a", "\xff", "\xff\xfe", "\xef\xbb\xbf", "\x95\\", "\xc3"];

/** Makes a few small changes to a file. `others` give pieces to splice in. */
export function mutate(random: Random, bytes: Buffer, isCode: boolean, others: readonly Buffer[]): Buffer {
  const piecesOf = (source: Buffer): string[] => source.toString("latin1").match(/\w+|\s+|[^]/g) ?? [];
  const pieces = piecesOf(bytes);
  const stretchOf = (source: string[]) => source.slice(random.below(source.length)).slice(0, random.between(1, 24));
  const foreign = () => random.pick(isCode ? CODE : DATA);
  for (let left = random.pick([1, 1, 2, 3, 8]); left > 0; left--) {
    const at = random.below(pieces.length + 1);
    random.oneOf<unknown>(
      [6, () => pieces.splice(at, random.below(2), foreign())],
      [isCode ? 6 : 0, () => pieces.splice(at, 0, random.pick(SITES))],
      [4, () => pieces.splice(at, random.pick([1, 1, 2, 5, 30]))],
      [3, () => pieces.splice(at, random.below(2), ...stretchOf(pieces).slice(0, random.pick([1, 24])))],
      [3, () => pieces.splice(at, 0, ...stretchOf(piecesOf(random.pick(others))))],
      [2, () => pieces.splice(at, random.below(2), random.pick(BYTES))],
      [1, () => pieces.splice(at)],
      [1, () => pieces.splice(at, 0, foreign().repeat(random.pick([3, 40, 300])))],
      [
        1,
        () =>
          pieces.splice(
            at,
            0,
            stretchOf(pieces)
              .join("")
              .slice(0, 200)
              .repeat(random.pick([2, 40])),
          ),
      ],
    );
  }
  return Buffer.from(pieces.join(""), "latin1");
}
