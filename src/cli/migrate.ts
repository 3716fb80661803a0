import { rules } from "../../transforms/index.js";
import { runCodemod, migratedBytes } from "../config/run-codemod.js";
import type { Unsaved } from "../config/options.js";
import { type FormatName, FORMATS } from "../report/formats.js";
import { printable } from "../report/printable.js";
import { errorsOf, type Report } from "../report/report.js";
import { summary } from "../report/summary.js";
import { verificationLines } from "../report/verification.js";
import { releaseMemory } from "../files/memory.js";
import { causeOf, UserError } from "../files/user-error.js";
import { allowTuningV8 } from "../files/v8-flags.js";
import { EXIT } from "./exit-status.js";
import { formatHint, openOutput, type Output, tell, wantsColor, writeData } from "./output.js";
import { withProgress } from "./progress.js";
import type { Request } from "./request.js";

export async function migrateCommand(request: Request): Promise<number> {
  const { check, interactive, format, quiet, statistics, stdinFilename } = request;
  if (interactive && !(process.stdin.isTTY && process.stdout.isTTY)) {
    throw new UserError("--interactive needs a terminal; use --write to apply every fix, or --format diff for a patch");
  }
  allowTuningV8();
  const output = openOutput(request.output);
  const unsaved = stdinFilename === undefined ? undefined : await readStdin(stdinFilename);
  const options = interactive ? { ...request.options, write: false } : request.options;
  const purpose = { unsaved, isReview: interactive };
  const result = quiet
    ? await runCodemod(options, rules, purpose)
    : await withProgress(process.stderr, (onProgress) => runCodemod({ ...options, onProgress }, rules, purpose));
  releaseMemory();
  const report: Report = { ...result, command: request.applyCommand, color: output.color, statistics };

  tell(report.recovered ?? []);
  if (interactive)
    return reviewFixes(report, async () => ({ ...report, ...(await runCodemod(options, rules, purpose)) }));
  if (unsaved && !format && !check && !statistics) {
    await writeData(output, migratedBytes(result, unsaved));
    tell([...errorsOf(report), ...(quiet ? [] : (report.hints ?? []))]);
  } else await show(report, format ?? "pretty", output, quiet);

  if (!format && !quiet && !unsaved) tell(formatHint(request.output));

  if (errorsOf(report).length > 0) return EXIT.failed;
  return check && report.fixes.length > 0 ? EXIT.pending : EXIT.done;
}

async function readStdin(filename: string): Promise<Unsaved> {
  try {
    return { filename, bytes: Buffer.concat(await process.stdin.toArray()) };
  } catch (error) {
    throw new UserError(`cannot read standard input: ${causeOf(error)}`);
  }
}

async function reviewFixes(report: Report, rerun: () => Promise<Report>): Promise<number> {
  const { verification, hints = [] } = report;
  tell(hints);
  if (verification) process.stderr.write(verificationLines(verification).map(printable).join("\n") + "\n");
  const { review } = await import("../review/review.js");
  return review(report, rerun);
}

/** `quiet` leaves the errors, and a report that goes to a file or to a program. */
async function show(report: Report, format: FormatName, output: Output, quiet: boolean): Promise<void> {
  const holdsSummary = format === "pretty" && !output.isFile;
  if (!(quiet && holdsSummary)) {
    const content = (await FORMATS[format]())(report);
    await (format === "pretty" ? output.write(content) : writeData(output, content));
  }
  tell(errorsOf(report));
  if (format === "diff") tell((await import("../report/diff.js")).leftOutOfPatch(report));
  if (quiet) return;
  tell([...(report.written?.notes ?? []), ...(report.hints ?? [])]);
  if (!holdsSummary) process.stderr.write(summary({ ...report, color: wantsColor(process.stderr) }));
}
