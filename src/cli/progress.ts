import { printable } from "../report/printable.js";
import { digits } from "../report/wording.js";
import type { OnProgress } from "../engine/settings.js";

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">;

const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/**
 * Runs `work` with a line of progress, which shows only on a terminal and once the run has proved long.
 * Each report draws the line itself: a spinner's timer would never fire while the main thread parses.
 */
export async function withProgress<T>(terminal: Terminal, work: (onProgress: OnProgress) => Promise<T>): Promise<T> {
  const canDraw = terminal.isTTY && process.env.TERM !== "dumb";
  let nextDraw = Date.now() + QUIET_START_MS;
  let drawn = false;
  try {
    return await work((stage, done, total) => {
      if (!canDraw || Date.now() < nextDraw) return;
      nextDraw = Date.now() + REDRAW_MS;
      drawn = true;
      const line = printable(total > 0 ? `${stage} ${digits(done)}/${digits(total)}` : stage);
      terminal.write(ERASE_LINE + line.slice(0, (terminal.columns || 80) - 1));
    });
  } finally {
    if (drawn) terminal.write(ERASE_LINE);
  }
}
