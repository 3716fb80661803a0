/** A command line to suggest to the user, which the platform's shells read back as these words. */
export function shellLine(words: readonly string[], platform: string = process.platform): string {
  return words.map(platform === "win32" ? windowsWord : posixWord).join(" ");
}

function posixWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * Double quotes are the only ones that both cmd.exe and PowerShell know, and both take `""` for a quote inside them.
 * PowerShell reads a bare comma as an array. The two have no common way to protect `$`, a backtick or `%NAME%`.
 */
function windowsWord(word: string): string {
  if (/^[\w+=:./\\-]+$/.test(word)) return word;
  // A program's start-up code halves the backslashes before a quote.
  return `"${word.replace(/\\+(?="|$)/g, "$&$&").replaceAll('"', '""')}"`;
}
