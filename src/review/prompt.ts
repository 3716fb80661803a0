import { createPrompt, type KeypressEvent, useEffect, useKeypress, useState } from "@inquirer/core";
import type { Dialogue } from "./dialogue.js";

const ERASE_LINE = "\r\x1b[2K";

/**
 * Holds a dialogue on the terminal. Questions scroll by, as in `git add -p`, so one that is taller than the window can
 * still be read; only the line that waits for a key is redrawn. It is one prompt for the whole review, because keys
 * that are typed between two prompts are lost.
 */
export const converse = createPrompt<undefined, { dialogue: Dialogue }>(({ dialogue }, done) => {
  const [presses, setPresses] = useState(0);

  useEffect((readline) => {
    // Ctrl-D and the end of the input close it.
    readline.on("close", () => done(undefined));
    readline.on("error", () => done(undefined));
    readline.on("SIGTSTP", suspend);
  }, []);

  useKeypress((event, readline) => {
    readline.clearLine(0);
    const key = event.ctrl && event.name === "c" ? "q" : characterOf(event);
    if (key && !dialogue.isOver) print(dialogue.press(key));
    setPresses(presses + 1);
    if (dialogue.isOver) done(undefined);
  });

  if (presses === 0) print(dialogue.opening());
  return dialogue.prompt;
});

/** Enter, pressed out of habit, and the arrow keys, whose codes end in a letter, are no answers. */
function characterOf(event: KeypressEvent): string | null {
  const sequence = "sequence" in event && typeof event.sequence === "string" ? event.sequence : "";
  return /^[^\p{C}\s]$/u.test(sequence) ? sequence : null;
}

/** Ctrl-Z stops the whole job, as the terminal would. Left to itself Node stops alone, and an `npx` above it hangs. */
function suspend(): void {
  process.stdin.setRawMode(false);
  process.kill(0, "SIGTSTP");
  process.stdin.setRawMode(true);
}

function print(rows: readonly string[]): void {
  process.stdout.write(ERASE_LINE + rows.map((row) => `${row}\n`).join(""));
}
