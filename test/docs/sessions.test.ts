import { spawnSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "vitest";
import { COMMAND, makeTree } from "../support/command.js";
import { gcc } from "../support/compilers.js";
import { attempt } from "../support/programs.js";
import { hasPrograms } from "../support/tools.js";
import { expectPage, pages, read } from "./pages.js";

/** A `console` block holds commands after `$ `, and what each prints. A page's blocks share one copy of example/. */
const SESSION = /(?<=^```console\n)[^]*?(?=^```)/gm;

const canRun = process.platform !== "win32" && gcc !== null && hasPrograms("cmake", "make");

test.skipIf(!canRun).each(pages.filter((page) => read(page).match(SESSION)))(
  "the commands of %s print what it shows",
  async (page) => {
    const [cwd, bin] = [makeTree({}), makeTree({})];
    cpSync("example", cwd, { recursive: true });
    symlinkSync(COMMAND, join(bin, "stdattr"));
    symlinkSync(process.execPath, join(bin, "node"));
    // The report names the compiler, so it gets the same name on every machine.
    symlinkSync(
      spawnSync("sh", ["-c", `command -v ${gcc.command}`])
        .stdout.toString()
        .trim(),
      join(bin, "g++"),
    );
    const env = { PATH: bin + delimiter + process.env.PATH, CXX: "g++" };

    const sessions: string[] = [];
    for (const session of read(page).match(SESSION)) {
      let text = "";
      for (const [line, command] of session.matchAll(/^\$ (.*)\n/gm)) {
        const { status, stdout } = await attempt("sh", ["-c", `exec 2>&1; ${command}`], { cwd, env });
        if (status !== 0) throw new Error(`${command} ended with ${status}:\n${stdout}`);
        text += line + stdout.replace(/ +$/gm, "");
      }
      sessions.push(text);
    }
    await expectPage(
      page,
      read(page).replace(SESSION, () => sessions.shift()),
    );
  },
);
