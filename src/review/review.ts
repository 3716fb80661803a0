import { closeSync } from "node:fs";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { AbortPromptError, ExitPromptError } from "@inquirer/core";
import picocolors from "picocolors";
import type { Migration } from "../model/migration.js";
import { Answers } from "./answers.js";
import { Dialogue } from "./dialogue.js";
import type { Display } from "./display.js";
import { applyAnswers, type Outcome, outcomeRows } from "./outcome.js";
import { converse } from "./prompt.js";
import { questionsOf } from "./question.js";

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
export async function review(migration: Migration, { color }: { color: boolean }): Promise<number> {
  const answers = new Answers(questionsOf(migration.findings));
  const display: Display = {
    colors: picocolors.createColors(color),
    get columns() {
      return process.stdout.columns || DEFAULT_SIZE.columns;
    },
    get rows() {
      return process.stdout.rows || DEFAULT_SIZE.rows;
    },
  };

  let outcome: Outcome | undefined;
  const apply = (): Outcome => (outcome ??= applyAnswers(migration, answers));
  // Not even a fault of our own may cost the answers given so far.
  process.once("exit", apply);
  releaseTerminalOnceClosed();
  const status = answers.current ? await ask(new Dialogue(migration, answers, display)) : 0;

  process.stdout.write(outcomeRows(migration, answers, apply(), display).join("\n") + "\n");
  return migration.errors.length + apply().written.errors.length > 0 ? FAILED : status;
}

async function ask(dialogue: Dialogue): Promise<number> {
  const stop = new AbortController();
  let status = 0;
  // The listeners stay to the end, so that a second signal cannot cut the writing short.
  for (const [signal, signalStatus] of Object.entries(SIGNAL_STATUS)) {
    process.on(signal, () => {
      status = signalStatus;
      stop.abort();
    });
  }
  // A terminal that has closed fails both to be read and to be restored.
  process.stdin.on("error", () => stop.abort());
  try {
    await converse({ dialogue }, { signal: stop.signal, clearPromptOnDone: true });
  } catch (error) {
    if (!(error instanceof AbortPromptError || error instanceof ExitPromptError)) throw error;
  }
  return isatty(process.stdin.fd) ? status : SIGNAL_STATUS.SIGHUP;
}

/** As it exits, Node restores each terminal that it still holds, and aborts if that terminal has closed. */
function releaseTerminalOnceClosed(): void {
  const descriptors = [0, 1, 2].filter(isatty);
  process.once("exit", () => {
    for (const descriptor of descriptors) if (!isatty(descriptor)) closeSync(descriptor);
  });
}
