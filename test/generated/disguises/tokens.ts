/** A token of a source file, outside its directives. The product's lexer is under test, so it is not used here. */
export interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

const SKIPPED = [
  /(?<=^[ \t]*)#(?:\\\r?\n|\/\*[^]*?\*\/|.)*/, // a directive
  /\/\/(?:\\\r?\n|.)*/,
  /\/\*[^]*?\*\//,
];
const TOKENS = [
  /(?:u8|[uUL])?R"(?<delimiter>[^(\s]*)\([^]*?\)\k<delimiter>"/,
  /(?:u8|[uUL])?(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')\w*/,
  /\.?\d(?:[eEpP][+-]|[\w.'])*/,
  /[\w$\x80-\xff]+/,
  /<=>|\.\.\.|->\*?|\.\*|::|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|\S/,
];
const anyOf = (patterns: RegExp[]) => patterns.map(({ source }) => source).join("|");
const PIECE = new RegExp(`(?<skipped>${anyOf(SKIPPED)})|${anyOf(TOKENS)}`, "gm");

export function tokensOf(source: string): Token[] {
  return [...source.matchAll(PIECE)]
    .filter(({ groups }) => groups?.skipped === undefined)
    .map(({ 0: text, index: start }) => {
      return { text, start, end: start + text.length, line: source.slice(0, start).split("\n").length };
    });
}

export const isName = (text: string) => /^[A-Za-z_]\w*$/.test(text);
