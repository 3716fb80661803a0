import { type ParseError, printParseErrorCode, visit } from "jsonc-parser";
import { UserError } from "./user-error.js";

const SYNTAX_CAUSES: Readonly<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: "a name or a string lacks its double quotes",
  InvalidNumberFormat: "a number is malformed",
  PropertyNameExpected: "a name is missing",
  ValueExpected: "a value is missing",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing before the item",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "text follows the end of the JSON",
  InvalidCommentToken: "a comment is not allowed",
  UnexpectedEndOfComment: "a comment is not closed",
  UnexpectedEndOfString: "a string is not closed",
  UnexpectedEndOfNumber: "a number is malformed",
  InvalidUnicode: "a \\u lacks its four hexadecimal digits",
  InvalidEscapeCharacter: "a backslash is not doubled",
  InvalidCharacter: "a string holds a control character",
  "<unknown ParseErrorCode>": "there is a syntax error",
};

/** The cause of a syntax error and its line. The message completes "FILE: …". */
export function jsonSyntaxError(text: string, { error, offset }: Pick<ParseError, "error" | "offset">): UserError {
  const line = text.slice(0, offset).split(/\r\n?|\n/).length;
  return new UserError(`it is not valid JSON: ${SYNTAX_CAUSES[printParseErrorCode(error)]} on line ${line}`);
}

/** JSON with no comments and no trailing commas. The messages of `JSON.parse` give no line, and quote the text. */
export function parseStrictJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const onError = (error: ParseError["error"], offset: number): never => {
      throw jsonSyntaxError(text, { error, offset });
    };
    visit(text, { onError }, { disallowComments: true });
    throw new UserError("it is not valid JSON");
  }
}
