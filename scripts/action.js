// The GitHub action: annotations in the log, the Markdown report in the job summary, and on request a SARIF log
// and the HTML report.
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { appendFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../dist/stdattr.js", import.meta.url));
const [DONE, PENDING, FAILED] = [0, 1, 2];

const input = (name) => (process.env[`STDATTR_${name}`] ?? "").trim();
const listInput = (name) =>
  input(name)
    .split(/\s*\n\s*/)
    .filter(Boolean);

function stdattr(...flags) {
  const since = input("SINCE") ? [`--since=${input("SINCE")}`] : [];
  const paths = listInput("PATHS").map((path) => (path.startsWith("-") ? `./${path}` : path));
  const args = [COMMAND, ...paths, ...since, ...listInput("ARGS"), ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
  return { status: status ?? FAILED, stdout, stderr };
}

/** Standard error names the user's files, and the runner must not obey what is in a name. */
function logAsText(text) {
  const token = randomUUID();
  process.stdout.write(`::stop-commands::${token}\n${text.trimEnd()}\n::${token}::\n`);
}

function fail(message) {
  process.stdout.write(`::error title=stdattr::${message.trim().replace(/[%\r\n]/g, encodeURIComponent)}\n`);
  return FAILED;
}

function modifiedAt(file) {
  return existsSync(file) ? statSync(file).mtimeMs : null;
}

function main() {
  const check = input("CHECK") || "true";
  if (check !== "true" && check !== "false") return fail(`The input "check" must be true or false, not "${check}".`);

  const annotated = stdattr("--check", "--format=github");
  // A file that cannot be read has an annotation, and the other files still get their report. Wrong usage has none.
  if (annotated.status === FAILED && annotated.stdout === "") return fail(annotated.stderr);
  process.stdout.write(annotated.stdout);
  logAsText(annotated.stderr);

  const files = {
    markdown: join(process.env.RUNNER_TEMP, `stdattr-${randomUUID()}.md`),
    sarif: input("SARIF_FILE"),
    html: input("HTML_FILE"),
  };
  for (const [format, file] of Object.entries(files).filter(([, file]) => file !== "")) {
    const before = modifiedAt(file);
    const { status, stderr } = stdattr(`--format=${format}`, `--output=${file}`);
    // A source file that cannot be read gives the same status, but the report is written.
    if (status === FAILED && modifiedAt(file) === before) return fail(stderr);
  }
  appendFileSync(process.env.GITHUB_STEP_SUMMARY, readFileSync(files.markdown));
  appendFileSync(process.env.GITHUB_OUTPUT, `markdown-file=${files.markdown}\n`);
  return annotated.status === PENDING && check === "false" ? DONE : annotated.status;
}

process.exitCode = main();
