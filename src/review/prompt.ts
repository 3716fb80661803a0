import { EventEmitter } from "node:events";
import { createPrompt, type KeypressEvent, useEffect, useKeypress, useRef, useState } from "@inquirer/core";
import type { Keypress } from "./keys.js";
import type { ReviewSession } from "./session.js";

/**
 * Feeds a review with the keys of the terminal. Questions scroll by, as in `git add -p`, so one that is taller than the
 * window can still be read; only the line that waits for a key is redrawn. It is one prompt for the whole review,
 * because keys that are typed between two prompts are lost. It gives the error that ended it, if one did.
 */
export const runPrompt = createPrompt<{ error?: unknown }, { session: ReviewSession }>(({ session }, done) => {
  const [redraws, setRedraws] = useState({});
  const first = useRef(redraws);
  const queue = useRef(Promise.resolve());
  const enqueue = (action: () => void | Promise<void>): void => {
    queue.current = queue.current.then(action).catch((error: unknown) => done({ error }));
  };

  useEffect((readline) => {
    // Ctrl-D and the end of the input close it.
    readline.on("close", () => enqueue(() => done({})));
    readline.on("error", () => enqueue(() => done({})));
    readline.on("SIGTSTP", suspend);
    // On Ctrl-C inquirer would end the prompt at once, ahead of the keys that wait.
    if (readline instanceof EventEmitter) readline.removeAllListeners("SIGINT").on("SIGINT", () => {});
  }, []);

  useKeypress((event, readline) => {
    readline.clearLine(0);
    enqueue(async () => {
      await session.press(keypressOf(event));
      setRedraws({});
      if (session.isOver) done({});
    });
  });

  if (redraws === first.current) session.open();
  return session.prompt;
});

/** The arrow keys, whose codes end in a letter, are no characters. */
function keypressOf(event: KeypressEvent): Keypress {
  const sequence = "sequence" in event && typeof event.sequence === "string" ? event.sequence : "";
  if (event.ctrl && event.name === "c") return "interrupt";
  if (event.name === "return" || event.name === "enter") return "enter";
  if (event.name === "backspace" || event.name === "escape") return event.name;
  return /^\P{C}$/u.test(sequence) ? { character: sequence } : "other";
}

/** Ctrl-Z stops the whole job, as the terminal would. Left to itself Node stops alone, and an `npx` above it hangs. */
function suspend(): void {
  process.stdin.setRawMode(false);
  process.kill(0, "SIGTSTP");
  process.stdin.setRawMode(true);
}

/** Lets another program have the terminal for a while. */
export async function withTerminalReleased<T>(action: () => Promise<T>): Promise<T> {
  process.stdin.pause().setRawMode(false);
  try {
    return await action();
  } finally {
    process.stdin.setRawMode(true).resume();
  }
}
