import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { applicable, type Fix } from "../model/finding.js";
import { UserError } from "../files/user-error.js";
import { complaintIn, readDiagnostics } from "./diagnostics.js";
import { cluesIn, type Failure, quoted } from "./failure.js";
import { runProgram, type Workspace } from "./process.js";
import { bisect } from "./bisect.js";
import { TrialTree } from "./trial-tree.js";
import { areSameFixes, type Verdicts } from "./verdicts.js";

/** A file's time can lag the clock by a tick of the system's timer. */
const TIMER_TICK_MS = 20;

/** `--verify-with`: the user's own build or tests judge the fixes, which are written in place for it. */
export class CommandCheck {
  runs = 0;
  readonly #tree: TrialTree;
  #passed: readonly Fix[] = [];
  #lastEnd = 0;

  constructor(
    private readonly verdicts: Verdicts,
    private readonly command: string,
    private readonly cwd: string,
    private readonly workspace: Workspace,
  ) {
    this.#tree = new TrialTree(verdicts.migration);
  }

  /** @throws UserError unless the command passes on the tree as it is. */
  async begin(): Promise<void> {
    const failure = await this.#judge([]);
    if (failure) throw new UserError(`--verify-with must pass before any fix is tried, but ${failure.account}`);
  }

  /** Holds back fixes until the command has passed with exactly those that stand. The tree ends as it began. */
  async settle(): Promise<void> {
    const { verdicts } = this;
    if (areSameFixes(this.#passed, verdicts.standing)) return;
    try {
      const result = await bisect(verdicts.standing, (fixes) => this.#judge(fixes), verdicts.migration.files);
      if (result.kind === "unsteady") {
        throw new UserError(
          `--verify-with passed with no fix at first and now does not, so it cannot judge: ${result.failure.account}`,
        );
      }
      verdicts.holdBack(result.guilty);
      this.#passed = applicable(result.passed);
    } finally {
      await this.#outlastLastRun();
      this.#tree.restore();
    }
  }

  async #judge(fixes: readonly Fix[]): Promise<Failure | null> {
    const { folder, signal, onProgress } = this.workspace;
    // How many runs a search takes is not known in advance.
    onProgress(`Running the command of --verify-with, run ${++this.runs}`, 0, 0);
    await this.#outlastLastRun();
    signal.throwIfAborted();
    this.#tree.show(fixes);
    const launch = { cwd: this.cwd, shell: true, logFile: join(folder, "command.log"), signal };
    const { fault, log } = await runProgram(this.command, [], launch).finally(() => (this.#lastEnd = Date.now()));
    if (fault === null) return null;
    const complaint = complaintIn(log);
    const account = `the command fails (${fault})${complaint === undefined ? "" : `: ${quoted(complaint)}`}`;
    return {
      kind: "command",
      account,
      ...cluesIn(readDiagnostics(log).filter(({ severity }) => severity === "error")),
    };
  }

  /** A build skips a file that is no newer than its object, and some builds and file systems count whole seconds. */
  async #outlastLastRun(): Promise<void> {
    const wait = (Math.floor(this.#lastEnd / 1000) + 1) * 1000 + TIMER_TICK_MS - Date.now();
    if (wait > 0) await sleep(wait);
  }
}
