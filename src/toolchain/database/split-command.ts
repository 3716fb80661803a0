export type Quoting = "posix" | "windows";

/** Each finds the pieces of a command line, which follow one another with no gap. */
const PIECES: Readonly<Record<Quoting, RegExp>> = {
  posix: /\s+|[^\s"'\\]+|\\[^]?|'[^']*'?|"/g,
  windows: /\s+|[^\s"\\]+|\\+"?|"/g,
};
const PIECES_IN_QUOTES: Readonly<Record<Quoting, RegExp>> = {
  posix: /[^"\\]+|\\["\\$`\n]?|"/g,
  windows: /[^"\\]+|\\+"?|"/g,
};

/** A command that starts with `C:\…`, `\\server\…` or `cl.exe` was written for Windows, wherever it is read. */
export function quotingOf(command: string): Quoting {
  return process.platform === "win32" || /^\s*"?(?:[a-z]:\\|\\\\|[^\s/]*\.exe\b)/i.test(command) ? "windows" : "posix";
}

/** The words of a command line, as a shell or the Windows runtime would pass them on. Nothing is expanded. */
export function splitCommand(command: string, quoting: Quoting = quotingOf(command)): string[] {
  if (!/["'\\]/.test(command)) return command.match(/\S+/g) ?? [];
  const words: string[] = [];
  let word: string | null = null;
  let quoted = false;
  for (let at = 0; at < command.length;) {
    const pieces: RegExp = (quoted ? PIECES_IN_QUOTES : PIECES)[quoting];
    pieces.lastIndex = at;
    const piece = pieces.exec(command)?.[0] ?? command.slice(at);
    at += piece.length;
    if (!quoted && piece.trim() === "") {
      if (word !== null) words.push(word);
      word = null;
    } else if (quoting === "windows" || piece !== "\\\n") {
      const { text, isQuote } = quoting === "posix" ? readPosix(piece, quoted) : readWindows(piece);
      word = (word ?? "") + text;
      if (isQuote) quoted = !quoted;
    }
  }
  return word === null ? words : [...words, word];
}

interface Piece {
  readonly text: string;
  /** It opens or closes double quotes. */
  readonly isQuote: boolean;
}

function readPosix(piece: string, quoted: boolean): Piece {
  if (piece === '"') return { text: "", isQuote: true };
  if (piece.startsWith("\\") && piece.length === 2) return { text: piece.slice(1), isQuote: false };
  return { text: !quoted && piece.startsWith("'") ? piece.replaceAll("'", "") : piece, isQuote: false };
}

/** Backslashes are plain text, except before a quote: there each pair gives one, and an odd one makes the quote plain. */
function readWindows(piece: string): Piece {
  if (!piece.endsWith('"')) return { text: piece, isQuote: false };
  const backslashes = piece.length - 1;
  const isQuote = backslashes % 2 === 0;
  return { text: "\\".repeat(backslashes >> 1) + (isQuote ? "" : '"'), isQuote };
}
