// Runs `stdattr -i` on a real pseudo-terminal, and reads its screen through a terminal emulator.
// It is plain JavaScript because scripts/review-picture.js uses it too.
import { spawn } from "node:child_process";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import xterm from "@xterm/headless";

const COMMAND = fileURLToPath(new URL("../../dist/stdattr.js", import.meta.url));
const RELAY = fileURLToPath(new URL("pty-relay.py", import.meta.url));
const PROMPT = /Accept[^[\n]*\[y,n,[^\]]*\]\?/g;

export class Terminal {
  /** Every byte that the command wrote. */
  raw = "";
  #relay;
  #ending;
  #hasEnded = false;
  #onOutput = () => {};

  constructor(cwd, { args = [], columns = 100, rows = 40, env = {} } = {}) {
    this.emulator = new xterm.Terminal({ cols: columns, rows, scrollback: 10_000, allowProposedApi: true });
    this.#relay = spawn("python3", [RELAY, columns, rows, process.execPath, COMMAND, "-i", ...args], {
      cwd,
      env: { ...process.env, TERM: "xterm-256color", NO_COLOR: undefined, FORCE_COLOR: undefined, ...env },
    });
    this.#relay.stdout.setEncoding("utf8").on("data", (output) => {
      this.raw += output;
      this.emulator.write(output);
      this.#onOutput();
    });
    this.#ending = text(this.#relay.stderr);
    this.#relay.on("close", () => {
      this.#hasEnded = true;
      this.#onOutput();
    });
  }

  /** Waits for the first question. */
  async started() {
    await this.#until(() => this.#prompts() > 0);
    return this;
  }

  /** Presses each key, and waits for the reply to it. */
  async press(...keys) {
    for (const key of keys) {
      const seen = this.#prompts();
      this.type(key);
      await this.#until(() => this.#prompts() > seen);
    }
  }

  /** Sends keys all at once, and does not wait. */
  type(keys) {
    this.#order({ keys });
  }

  signal(signal) {
    this.#order({ signal });
  }

  resize(columns, rows) {
    this.emulator.resize(columns, rows);
    this.#order({ size: [columns, rows] });
  }

  /** Closes the terminal under the command. */
  close() {
    this.#relay.stdin.end();
  }

  /** The exit status, negative for death by a signal, and whether the terminal has its old modes again. */
  async ended() {
    await this.#until(() => false);
    return JSON.parse(await this.#ending);
  }

  /** The emulator's rows, with those that have scrolled away. */
  get lines() {
    const { active } = this.emulator.buffer;
    return Array.from({ length: active.baseY + active.cursorY + 1 }, (_, row) => active.getLine(row));
  }

  get text() {
    return this.lines.map((line) => line.translateToString(true).trimEnd()).join("\n");
  }

  /** The screen from the last heading on. */
  get question() {
    return this.text.slice(this.text.lastIndexOf("\n── ") + 1);
  }

  #prompts() {
    return this.raw.match(PROMPT)?.length ?? 0;
  }

  #order(order) {
    if (this.#hasEnded) throw new Error(`The command has ended:\n${this.text}`);
    this.#relay.stdin.write(JSON.stringify(order) + "\n");
  }

  async #until(isDone) {
    while (!isDone() && !this.#hasEnded) await new Promise((resolve) => (this.#onOutput = resolve));
    await new Promise((resolve) => this.emulator.write("", resolve));
  }
}
