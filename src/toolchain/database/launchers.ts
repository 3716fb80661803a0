/** A compiler's command, and what the programs in front of it did. */
export interface LaunchedCommand {
  /** The compiler first. */
  readonly words: readonly string[];
  /** A variable that is unset is undefined. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Where the compiler runs, seen from where the command starts. */
  readonly folder: string;
}

/** They would write to a cache, or send the work to a machine that cannot see the changed files. */
const CACHE_OR_DISTRIBUTOR = /^(?:s?ccache|buildcache|clcache|distcc|icecc|icerun|gomacc)$/;
const ASSIGNMENT = /^(\w+)=(.*)$/s;
/** The options of `env` and of `cmake -E env` that have a value, joined or in the next word. */
const ENV_OPTION = /^(?:-([uC])|--(unset|chdir|modify)(?:=|$))(.*)/s;

export function withoutLaunchers(command: readonly string[]): LaunchedCommand {
  const env: Record<string, string | undefined> = {};
  let folder = ".";
  let isAfterEnv = false;
  let at = 0;
  for (; at < command.length; at++) {
    const word = command[at] ?? "";
    const name = word.replace(/.*[\\/]|\.(?:exe|cmd|bat)$/gi, "").toLowerCase();
    const [, variable, assigned] = ASSIGNMENT.exec(word) ?? [];
    if (variable !== undefined) env[variable] = assigned;
    else if (isAfterEnv && word.startsWith("-")) {
      // The other options, such as `-i`, are passed over: a compiler needs its `PATH`.
      const [, short, option = short, joined] = ENV_OPTION.exec(word) ?? [];
      const value = option === undefined ? "" : joined || (command[++at] ?? "");
      if (option === "u" || option === "unset") env[value] = undefined;
      else if (option === "C" || option === "chdir") folder = value;
    } else if (name === "env") isAfterEnv = true;
    else if (name === "cmake" && command[at + 1] === "-E" && command[at + 2] === "env") {
      isAfterEnv = true;
      at += 2;
    } else if (!CACHE_OR_DISTRIBUTOR.test(name)) break;
  }
  return { words: command.slice(at), env, folder };
}
