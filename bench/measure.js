import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

/** GNU time reads the peak of the whole process, threads included, from the kernel. */
const TIME = "/usr/bin/time";
/** Loading extra certificates slows a bare start of Node, which would flatter the ratios to it. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function runOnce({ cwd, argv }) {
  if (!existsSync(TIME)) throw new Error(`${TIME} is missing; it is in Debian's package "time"`);
  const start = performance.now();
  // Standard output goes through a pipe, as to a hook or a pager: some programs do less when it is /dev/null.
  const { status, stderr, error } = spawnSync(TIME, ["-f", "%M %U %S", ...argv], {
    cwd,
    env: ENVIRONMENT,
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${argv.join(" ")} failed in ${cwd}:\n${error?.message ?? stderr}`);
  const [kilobytes, user, system] = String(stderr).trimEnd().split("\n").at(-1).split(" ").map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: (kilobytes * 1024) / 1e6 };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Each command's median times and highest peak of memory. The commands take turns, so that a change in the machine's
 * load falls on all alike. A first run of the first one fills the file cache, and is not counted.
 * @param commands One with `runs` of its own is run no more often than that.
 */
export function sideBySide(commands, runs) {
  runOnce(commands[0]);
  const results = commands.map(() => []);
  for (let round = 0; round < runs; round++) {
    for (const [index, command] of commands.entries()) {
      if (round < (command.runs ?? runs)) results[index].push(runOnce(command));
    }
  }
  return results.map((own) => ({
    seconds: median(own.map(({ seconds }) => seconds)),
    cpuSeconds: median(own.map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: Math.max(...own.map(({ megabytes }) => megabytes)),
  }));
}
