import manifest from "../../package.json" with { type: "json" };
import { UserError } from "../files/user-error.js";
import { EXIT } from "./exit-status.js";
import { help } from "./help.js";
import { complain, print } from "./output.js";
import { readFlags } from "./read-flags.js";
import { requestOf } from "./request.js";
import { restartToFitAddressSpace } from "./restart.js";

async function run(args: readonly string[]): Promise<number> {
  const line = readFlags(args);
  if (line.flags.get("help") || line.flags.get("version")) {
    await print(line.flags.get("help") ? help() : `${manifest.version}\n`);
    return EXIT.done;
  }
  const request = requestOf(line);
  const status = await restartToFitAddressSpace();
  if (status !== null) return status;
  // The engine is most of the program, so it is loaded only for a command line that needs it.
  if (request.query) return (await import("./queries.js")).answerQuery(request, request.query);
  return (await import("./migrate.js")).migrateCommand(request);
}

/** Carries out a command line, and gives its exit status. */
export async function runCommand(args: readonly string[]): Promise<number> {
  try {
    return await run(args);
  } catch (error) {
    if (error instanceof UserError) complain(error.message);
    else console.error("stdattr: internal error; please report it:", error);
    return EXIT.failed;
  }
}
