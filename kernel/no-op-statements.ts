// Tells `x;` and `x = x;` from the many other things that end in a name and a semicolon. In doubt, the answer is yes.
import { isDigit } from "./characters";
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, EQUALS, OPEN_BRACE, OPEN_BRACKET, QUESTION_MARK, SEMICOLON } from "./codes";
import { byteAt } from "./input";
import { NO_OP_NAME, NO_OP_STATEMENT } from "./layout";
import { hashOfToken, lookBackFrom, stepBack, tokenStart, UNKNOWN, WORD } from "./look-back";
import { noteHash } from "./scan-results";
import { hashOfText } from "./words";

function hashesOf(words: string[]): i32[] {
  return words.map<i32>((word: string): i32 => hashOfText(word));
}

const NOT_NAMES = hashesOf(["break", "return", "continue", "const", "noexcept", "throw"]);
const BEFORE_STATEMENT = hashesOf(["else", "do"]);
const BEFORE_CONDITION = hashesOf(["if", "while", "for", "switch", "constexpr"]);
const CLASS_KEYS = hashesOf(["struct", "union", "enum", "class"]);
const RETURN = hashOfText("return");
const FOR = hashOfText("for");

export function noteIfNoOp(semicolon: usize): void {
  if (!mayEndNoOp(semicolon)) return;
  noteHash(NO_OP_STATEMENT);
  noteHash(name ^ NO_OP_NAME);
}

/** The hash of the word before the last semicolon; 0 when that is not known. */
let name: i32 = 0;

function mayEndNoOp(semicolon: usize): bool {
  name = 0;
  lookBackFrom(semicolon);
  let token = stepBack();
  if (token != WORD) return token == UNKNOWN;
  if (isDigit(byteAt(tokenStart))) return false;
  name = hashOfToken();
  if (NOT_NAMES.includes(name)) return false;
  token = stepBack();
  if (token != EQUALS) return mayPrecedeStatement(token);
  token = stepBack();
  if (token != WORD) return token == UNKNOWN;
  return hashOfToken() == name && mayPrecedeStatement(stepBack());
}

function mayPrecedeStatement(token: i32): bool {
  if (token == WORD) return BEFORE_STATEMENT.includes(hashOfToken());
  if (token == SEMICOLON) return !isInForHead();
  if (token == COLON) return mayEndLabel();
  if (token == CLOSE_BRACKET) return mayEndStatementHead();
  if (token == CLOSE_BRACE) return mayEndBlock();
  return token == OPEN_BRACE || token == UNKNOWN;
}

/** `for (p = first; p; p = p->next)` */
function isInForHead(): bool {
  for (let token = stepBack(); !endsStatement(token); token = stepBack()) {
    if (token == OPEN_BRACKET) return stepBack() == WORD && hashOfToken() == FOR;
    if (token == CLOSE_BRACKET && !stepToOpener(OPEN_BRACKET, CLOSE_BRACKET)) break;
  }
  return false;
}

/** Not `a::x;` or `a ? b : x;`. */
function mayEndLabel(): bool {
  if (byteAt(tokenStart - 1) == COLON) return false;
  let colons = 1;
  for (let token = stepBack(); !endsStatement(token); token = stepBack()) {
    if (token == COLON && byteAt(tokenStart - 1) == COLON) stepBack();
    else if (token == COLON) colons++;
    else if (token == QUESTION_MARK && --colons == 0) return false;
  }
  return true;
}

/** `if (a) x;`, or the same with a macro. Not `a = (int)x;` or `void f() override;`. */
function mayEndStatementHead(): bool {
  if (!stepToOpener(OPEN_BRACKET, CLOSE_BRACKET)) return true;
  const token = stepBack();
  if (token != WORD) return token == UNKNOWN;
  const word = hashOfToken();
  return BEFORE_CONDITION.includes(word) || (word != RETURN && mayPrecedeStatement(stepBack()));
}

/** Not `struct { … } x;` or `struct Tag { … } x;`. */
function mayEndBlock(): bool {
  if (!stepToOpener(OPEN_BRACE, CLOSE_BRACE)) return true;
  for (let words = 0; words < 2 && stepBack() == WORD; words++) if (CLASS_KEYS.includes(hashOfToken())) return false;
  return true;
}

function endsStatement(token: i32): bool {
  return token == SEMICOLON || token == OPEN_BRACE || token == CLOSE_BRACE || token == UNKNOWN;
}

/** Whether the opener was found. */
function stepToOpener(opener: i32, closer: i32): bool {
  for (let depth = 1; depth > 0;) {
    const token = stepBack();
    if (token == UNKNOWN) return false;
    depth += i32(token == closer) - i32(token == opener);
  }
  return true;
}
