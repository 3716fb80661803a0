import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative, win32 } from "node:path";
import { writeFiles } from "../support/files.js";
import type { Finished } from "../support/programs.js";

export const IS_WINE = process.platform !== "win32";

/** It only ends a hang. */
const PATIENCE_MS = 8 * 60_000;
const LEAST_START_MS = 100;

interface Invocation {
  readonly cwd: string;
  readonly input?: string;
  readonly env?: NodeJS.ProcessEnv;
}

/** Runs Windows programs in a temporary folder: directly on Windows, and under Wine elsewhere. Paths are the host's. */
export class Windows {
  /** What Wine shows as `C:\`. */
  readonly #drive: string;
  /** Holds Node.js, npm and the installed product. */
  readonly tools: string;

  constructor(readonly home: string) {
    this.#drive = join(home, "drive_c");
    this.tools = join(this.#drive, "tools");
  }

  async start(): Promise<void> {
    if (!IS_WINE) return;
    // Node.js refuses the Windows 7 that Wine claims to be by default.
    const { status, stderr } = await this.#run("wine", ["winecfg", "-v", "win10"], { cwd: this.home }).catch(() => ({
      status: null,
      stderr: "the Windows tests need Debian's wine and wine64, or their like",
    }));
    if (status !== 0) throw new Error(`Wine did not start: ${stderr}`);
  }

  /** Ends the Wine server of this folder, and no other. */
  async stop(): Promise<void> {
    if (IS_WINE) await this.#run("wineserver", ["--kill"], { cwd: this.home }).catch(() => {});
  }

  /** How Windows programs name a path. */
  nameOf(path: string): string {
    return IS_WINE ? win32.join("C:\\", relative(this.#drive, path)) : path;
  }

  folderWith(files: Readonly<Record<string, string | Buffer>>): string {
    const folder = mkdtempSync(join(this.#drive, "My Project "));
    writeFiles(folder, files);
    return folder;
  }

  /** Gives a folder a name of the form `\\server\share`. Wine maps it to the folder itself, with no network. */
  share(folder: string, name: string): string {
    const server = join(this.home, "dosdevices/unc/server");
    mkdirSync(server, { recursive: true });
    symlinkSync(folder, join(server, name));
    return `\\\\server\\${name}`;
  }

  async node(args: readonly string[], invocation: Invocation): Promise<Finished> {
    const node = this.nameOf(join(this.tools, "node/bin/node.exe"));
    if (!IS_WINE) return this.#run(node, args, invocation);
    const start = performance.now();
    const finished = await this.#run("wine", [node, ...args], invocation);
    // Now and then Wine itself exits with status 1, sooner than Node.js can start.
    const neverStarted = finished.status === 1 && finished.stdout === "" && performance.now() - start < LEAST_START_MS;
    return neverStarted ? this.#run("wine", [node, ...args], invocation) : finished;
  }

  /** Runs an ES module that may import "stdattr". */
  script(source: string, invocation: Invocation): Promise<Finished> {
    const path = join(mkdtempSync(join(this.tools, "script-")), "script.mjs");
    writeFileSync(path, source);
    return this.node([this.nameOf(path)], invocation);
  }

  stdattr(args: readonly string[], invocation: Invocation): Promise<Finished> {
    return this.node([this.nameOf(join(this.tools, "node_modules/stdattr/dist/stdattr.js")), ...args], invocation);
  }

  /** Gives a line to cmd.exe, with `node` and `stdattr` on its PATH. */
  type(line: string, invocation: Invocation): Promise<Finished> {
    const folders = [this.tools, join(this.tools, "node/bin")].map((folder) => `${this.nameOf(folder)};`).join("");
    const source = `import { spawnSync } from "node:child_process";
      process.env.PATH = ${JSON.stringify(folders)} + process.env.PATH;
      process.exitCode = spawnSync(${JSON.stringify(line)}, { shell: true, stdio: "inherit" }).status;`;
    return this.script(source, invocation);
  }

  /** The standard streams are files, since Node.js under Wine cannot use a Unix pipe. */
  async #run(command: string, args: readonly string[], { cwd, input = "", env }: Invocation): Promise<Finished> {
    const folder = mkdtempSync(join(this.home, "streams-"));
    const [stdin, stdout, stderr] = ["stdin", "stdout", "stderr"].map((name) => join(folder, name));
    writeFileSync(stdin, input);
    const stdio = [openSync(stdin, "r"), openSync(stdout, "w"), openSync(stderr, "w")];
    try {
      const options = { cwd, stdio, env: { ...this.#environment(), ...env }, timeout: PATIENCE_MS };
      const [status] = await once(spawn(command, args, options), "exit");
      return { status, stdout: readFileSync(stdout, "utf8"), stderr: readFileSync(stderr, "utf8") };
    } finally {
      for (const descriptor of stdio) closeSync(descriptor);
    }
  }

  #environment(): NodeJS.ProcessEnv {
    // The host's settings for npm and Node.js name paths of the host.
    const kept = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_|FORCE_COLOR$)/i.test(name));
    const wine = {
      WINEPREFIX: this.home,
      WINEDEBUG: "-all",
      // No offer to download .NET or a browser engine, and no entries in the host's menus.
      WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
      DISPLAY: "",
      LC_ALL: "C.UTF-8",
    };
    return { ...Object.fromEntries(kept), ...(IS_WINE && wine) };
  }
}
