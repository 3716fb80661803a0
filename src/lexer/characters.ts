export { CLOSE_BRACKET, EQUALS, OPEN_BRACKET, SEMICOLON } from "../../kernel/codes.js";

/** 1 at the code of each of the characters. */
export function characterTable(characters: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => Number(characters.test(String.fromCharCode(code))));
}

const WORD_CHARACTERS = characterTable(/[\w$]/);

export function isWordCharacter(code: number): boolean {
  return code >= 128 || WORD_CHARACTERS[code] === 1;
}

export function withoutSplices(text: string): string {
  return text.includes("\\") ? text.replace(/\\[ \t]*(?:\r\n?|\n)/g, "") : text;
}
