// npm run bench -- [--runs N] [PART...]: times stdattr beside ast-grep, a smaller input or a bare start of Node.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { sideBySide } from "./measure.js";
import { PARTS } from "./parts.js";

const COLUMN_WIDTHS = [22, 32, 43, 22, 21];

function printRow(cells) {
  console.log(`| ${cells.map((cell, index) => cell.padEnd(COLUMN_WIDTHS[index])).join(" | ")} |`);
}

const figures = ({ seconds, cpuSeconds, megabytes }) =>
  `${seconds.toPrecision(3)} s, ${cpuSeconds.toFixed(1)} s of CPU, ${megabytes.toFixed(0)} MB`;

function verdict(figure, { least, most }) {
  if (least) return `at least ${least}: ${figure >= least ? "met" : "MISSED"}`;
  return most ? `at most ${most}: ${figure <= most ? "met" : "MISSED"}` : "";
}

function runPart({ baseline, rows, runs }, runsWanted) {
  const commands = [...rows, baseline].map((command) => (runsWanted ? { ...command, runs: runsWanted } : command));
  const results = sideBySide(commands, runsWanted ?? runs);
  const other = results.at(-1);
  for (const [index, { name, targets }] of rows.entries()) {
    const own = results[index];
    for (const [place, target] of targets.entries()) {
      const figure = target.of(own, other);
      const measured = place === 0 ? [name, figures(own), `${baseline.name}: ${figures(other)}`] : ["", "", ""];
      printRow([...measured, `${figure.toFixed(figure < 100 ? 1 : 0)} ${target.unit}`, verdict(figure, target)]);
    }
  }
}

/** This part times a browser, and has no baseline. */
async function runHtmlPart(runs) {
  const { measureHtmlReport } = await import("./html-report.js");
  for (const row of await measureHtmlReport(runs))
    printRow([row.name, "", "", `${row.figure.toFixed(2)} ${row.unit}`, verdict(row.figure, row)]);
}

const NAMES = [...Object.keys(PARTS), "html"];

async function main() {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { runs: { type: "string" } } });
  if (values.runs !== undefined && !/^[1-9]\d*$/.test(values.runs))
    throw new Error("--runs takes a whole number above 0");
  const unknown = positionals.find((name) => !NAMES.includes(name));
  if (unknown) throw new Error(`there is no part "${unknown}"; the parts are ${NAMES.join(", ")}`);

  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}.`);
  console.log("Median time and highest peak of memory.\n");
  printRow(["Run", "stdattr", "Baseline", "Figure", "Target"]);
  printRow(Array(5).fill("---"));
  const runs = values.runs && Number(values.runs);
  for (const name of positionals.length > 0 ? positionals : NAMES) {
    if (name === "html") await runHtmlPart(runs);
    else runPart(PARTS[name](), runs);
  }
}

try {
  await main();
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
}
