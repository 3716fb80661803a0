import { closeSync } from "node:fs";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { AbortPromptError, ExitPromptError } from "@inquirer/core";
import picocolors from "picocolors";
import type { Report } from "../report/report.js";
import type { Display } from "./display.js";
import { editCopies } from "./editor.js";
import { runPrompt, withTerminalReleased } from "./prompt.js";
import { applyAnswers, resultRows, type ReviewResult } from "./result.js";
import { Screen } from "./screen.js";
import { ReviewSession } from "./session.js";

const FAILED = 2;
const DEFAULT_SIZE = { columns: 80, rows: 24 };

/** The exit status after each signal that ends a review. An interrupt is the user's way to stop, as `q` is. */
const SIGNAL_STATUS = {
  SIGINT: 0,
  SIGHUP: 128 + constants.signals.SIGHUP,
  SIGTERM: 128 + constants.signals.SIGTERM,
  ...(process.platform === "win32" ? {} : { SIGQUIT: 128 + constants.signals.SIGQUIT }),
};

/** Asks about each fix on the terminal, applies the answers however the asking ends, and returns the exit status. */
export async function review(report: Report, rerun: () => Promise<Report>): Promise<number> {
  const display: Display = {
    colors: picocolors.createColors(report.color),
    get columns() {
      return process.stdout.columns || DEFAULT_SIZE.columns;
    },
    get rows() {
      return process.stdout.rows || DEFAULT_SIZE.rows;
    },
  };
  let isEditing = false;
  const session = new ReviewSession(report, new Screen(display), {
    rerun,
    edit(files, line) {
      isEditing = true;
      return withTerminalReleased(() => editCopies(files, line)).finally(() => (isEditing = false));
    },
  });

  const apply = (): ReviewResult => applyAnswers(session.report.migration, session.answers);
  // Not even a fault of our own may cost the answers given so far.
  process.once("exit", apply);
  releaseTerminalOnceClosed();
  const status = session.isOver ? 0 : await ask(session, () => isEditing);
  if (session.ending === "discarded") {
    process.off("exit", apply);
    process.stdout.write("Nothing was written.\n");
    return session.report.migration.errors.length > 0 ? FAILED : status;
  }

  await session.rereadChangedFiles();
  process.off("exit", apply);
  const result = apply();
  process.stdout.write(resultRows(session.report, session.answers, result, display).join("\n") + "\n");
  return session.report.migration.errors.length + result.written.errors.length > 0 ? FAILED : status;
}

async function ask(session: ReviewSession, isEditing: () => boolean): Promise<number> {
  const stop = new AbortController();
  let status = 0;
  // The listeners stay to the end, so that a second signal cannot cut the writing short.
  for (const [signal, signalStatus] of Object.entries(SIGNAL_STATUS)) {
    process.on(signal, () => {
      // The terminal sends these to the editor and to us alike.
      if (isEditing() && (signal === "SIGINT" || signal === "SIGQUIT")) return;
      status = signalStatus;
      stop.abort();
    });
  }
  // A terminal that has closed fails both to be read and to be restored.
  process.stdin.on("error", () => stop.abort());
  try {
    const { error } = await runPrompt({ session }, { signal: stop.signal, clearPromptOnDone: true });
    if (error) throw error;
  } catch (error) {
    if (!(error instanceof AbortPromptError || error instanceof ExitPromptError)) throw error;
  }
  session.ending ??= "stopped";
  return isatty(process.stdin.fd) ? status : SIGNAL_STATUS.SIGHUP;
}

/** As it exits, Node restores each terminal that it still holds, and aborts if that terminal has closed. */
function releaseTerminalOnceClosed(): void {
  const descriptors = [0, 1, 2].filter(isatty);
  process.once("exit", () => {
    for (const descriptor of descriptors) if (!isatty(descriptor)) closeSync(descriptor);
  });
}
