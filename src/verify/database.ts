import { dirname, join } from "node:path";
import {
  COMPILE_COMMANDS,
  findCompileCommands,
  compileCommandsIn,
  databaseText,
} from "../toolchain/database/compile-commands.js";
import { fileKindOf } from "../files/file-kinds.js";
import { parseStrictJson } from "../files/json-syntax.js";
import { statsOf } from "../files/probe.js";
import { orUserError, UserError } from "../files/user-error.js";
import { type UnitCommand, unitCommandOf } from "../toolchain/database/unit-command.js";

const HOW_TO_MAKE_ONE =
  "Name its folder with -p, or make one: `cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON`, `meson setup build` or `bear -- make`";

/**
 * The absolute path of the compilation database.
 * @param named What `-p` says, made absolute: the file or its folder.
 */
export function findDatabase(root: string, cwd: string, named: string | undefined): string {
  const file = named !== undefined && !statsOf(named)?.isFile() ? join(named, COMPILE_COMMANDS) : named;
  // Outside a repository, `stdattr src` has `src` for its root.
  const found = file ?? findCompileCommands(root) ?? findCompileCommands(cwd);
  if (found !== null && statsOf(found)) return found;
  const where = named ?? `${root} or its build folder`;
  throw new UserError(`--verify needs ${COMPILE_COMMANDS}, and there is none in ${where}. ${HOW_TO_MAKE_ONE}`);
}

/**
 * The commands that compile C, C++ or a language that can include their headers.
 * @throws UserError when the file cannot be read or is no compilation database.
 */
export function readDatabase(path: string): UnitCommand[] {
  return orUserError(path, () =>
    compileCommandsIn(parseStrictJson(databaseText(path)), dirname(path))
      .filter(({ file, arguments: words }) => fileKindOf(file) !== null || words.some((word) => word.startsWith("-x")))
      .map(unitCommandOf)
      .flatMap(oneForEachArchitecture),
  );
}

/** Apple's driver takes several `-arch` flags for an object file, but only one for assembly or preprocessed text. */
function oneForEachArchitecture(command: UnitCommand): UnitCommand[] {
  const words = command.arguments;
  const architectures = new Set(words.filter((_, index) => words[index - 1] === "-arch"));
  if (architectures.size < 2) return [command];
  const others = words.filter((word, index) => word !== "-arch" && words[index - 1] !== "-arch");
  return [...architectures].map((name) => ({ ...command, arguments: ["-arch", name, ...others] }));
}
