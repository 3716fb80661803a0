import type { OnProgress } from "../engine/settings.js";
import { printable } from "../report/printable.js";
import { digits } from "../report/wording.js";

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">;

const QUIET_START_MS = 500;
const REDRAW_MS = 100;
/** A stage's pace is not known any sooner. */
const FIRST_ESTIMATE_MS = 1000;
/** The first few files also pay for the facts that all of them share. */
const LEAST_SHARE_DONE = 0.02;
const ERASE_LINE = "\r\x1b[K";

/** The first report of a stage. */
interface StageStart {
  readonly stage: string;
  readonly time: number;
  readonly done: number;
}

/**
 * Runs `work` with a line of progress, which shows only on a terminal and once the run has proved long.
 * Each report draws the line itself: a spinner's timer would never fire while the main thread parses.
 */
export async function withProgress<T>(terminal: Terminal, work: (onProgress: OnProgress) => Promise<T>): Promise<T> {
  const canDraw = terminal.isTTY && process.env.TERM !== "dumb";
  let nextDraw = Date.now() + QUIET_START_MS;
  let start: StageStart | undefined;
  let drawn = false;
  try {
    return await work((stage, done, total) => {
      if (!canDraw) return;
      const time = Date.now();
      if (start?.stage !== stage || done < start.done) {
        start = { stage, time, done };
        // A stage may report only once.
        if (drawn) nextDraw = time;
      }
      if (time < nextDraw) return;
      nextDraw = time + REDRAW_MS;
      drawn = true;
      const line = printable(stage + countOf(done, total) + estimateOf(start, time, done, total));
      terminal.write(ERASE_LINE + line.slice(0, (terminal.columns || 80) - 1));
    });
  } finally {
    if (drawn) terminal.write(ERASE_LINE);
  }
}

function countOf(done: number, total: number): string {
  if (total > 0) return ` ${digits(done)}/${digits(total)}`;
  return done > 0 ? ` ${digits(done)}` : "";
}

function estimateOf(start: StageStart, time: number, done: number, total: number): string {
  if (time - start.time < FIRST_ESTIMATE_MS || done <= start.done || done >= total) return "";
  if (done < total * LEAST_SHARE_DONE) return "";
  const seconds = Math.ceil((((time - start.time) / (done - start.done)) * (total - done)) / 1000);
  return `, about ${seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}
