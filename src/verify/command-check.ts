import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { applicable, type Fix } from "../model/finding.js";
import { UserError } from "../files/user-error.js";
import { errorsIn, mainErrorIn } from "./diagnostics.js";
import { mentionsIn, type Failure, shortQuote } from "./failure.js";
import { runProgram, type Workspace } from "./process.js";
import { bisect } from "./bisect.js";
import { TrialTree } from "./trial-tree.js";
import { areSameFixes, type FixSelection } from "./fix-selection.js";

/** A file's time can lag the clock by a tick of the system's timer. */
const TIMER_TICK_MS = 20;

/** `--verify-with`: the user's own build or tests check the fixes, which are written in place for it. */
export class CommandCheck {
  runs = 0;
  readonly #tree: TrialTree;
  #passed: readonly Fix[] = [];
  #lastEnd = 0;

  constructor(
    private readonly selection: FixSelection,
    private readonly command: string,
    private readonly cwd: string,
    private readonly workspace: Workspace,
  ) {
    this.#tree = new TrialTree(selection.migration);
  }

  /** @throws UserError unless the command passes on the tree as it is. */
  async begin(): Promise<void> {
    const failure = await this.#run([]);
    if (failure) throw new UserError(`--verify-with must pass before any fix is tried, but ${failure.description}`);
  }

  /** Holds back fixes until the command has passed with exactly those that remain. The tree ends as it began. */
  async holdBackFailing(): Promise<void> {
    const { selection } = this;
    if (areSameFixes(this.#passed, selection.remaining)) return;
    try {
      const result = await bisect(selection.remaining, (fixes) => this.#run(fixes), selection.migration.files);
      if (result.kind === "flaky") {
        throw new UserError(
          `--verify-with passed with no fix at first and now does not, so it cannot check the fixes: ${result.failure.description}`,
        );
      }
      selection.holdBack(result.failing);
      this.#passed = applicable(result.passed);
    } finally {
      await this.#waitForNextSecond();
      this.#tree.restore();
    }
  }

  async #run(fixes: readonly Fix[]): Promise<Failure | null> {
    const { folder, signal, onProgress } = this.workspace;
    // How many runs a search takes is not known in advance.
    onProgress(`Running the command of --verify-with, run ${++this.runs}`, 0, 0);
    await this.#waitForNextSecond();
    signal.throwIfAborted();
    this.#tree.show(fixes);
    const options = { cwd: this.cwd, shell: true, logFile: join(folder, "command.log"), signal };
    const { fault, log } = await runProgram(this.command, [], options).finally(() => (this.#lastEnd = Date.now()));
    if (fault === null) return null;
    const mainError = mainErrorIn(log);
    const description = `the command fails (${fault})${mainError === undefined ? "" : `: ${shortQuote(mainError)}`}`;
    return { kind: "command", description, ...mentionsIn(errorsIn(log)) };
  }

  /** A build skips a file that is no newer than its object, and some builds and file systems count whole seconds. */
  async #waitForNextSecond(): Promise<void> {
    const wait = (Math.floor(this.#lastEnd / 1000) + 1) * 1000 + TIMER_TICK_MS - Date.now();
    if (wait > 0) await sleep(wait);
  }
}
