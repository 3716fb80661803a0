// npm run bench -- [--runs N] [ROW...]: times stdattr beside ast-grep, a smaller input or a bare start of Node.
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { astGrep, boost, CHANGED_FILE, generatedTree, rocksdb, rocksdbWithChange, wx } from "./inputs.js";
import { sideBySide } from "./measure.js";

const COMMAND = fileURLToPath(new URL("../dist/stdattr.js", import.meta.url));
const PEER_RULES = fileURLToPath(new URL("ast-grep.yml", import.meta.url));
/** A run of a fraction of a second is noisy and cheap, so it is repeated this many times as often. */
const SHORT = 4;

const stdattr = (cwd, ...args) => ({ cwd, argv: [process.execPath, COMMAND, ...args] });
const diffOf = (cwd, ...args) => stdattr(cwd, "--format", "diff", ...args);
/** rocksdb's CMake file asks for C++11, under which most rules would have nothing to do. */
const CXX17 = ["--std", "c++17"];

function againstPeer(tree, args, targets = {}) {
  const peer = { cwd: tree, argv: [astGrep(), "scan", "-r", PEER_RULES, "--json=stream", "."] };
  return { ours: diffOf(tree, ...args), baseline: peer, label: "ast-grep", isSpeedUp: true, ...targets };
}

function againstTenth(large, small) {
  return { ours: diffOf(generatedTree(large)), baseline: diffOf(generatedTree(small)), label: "a tenth", most: 12 };
}

function againstNode(ours, most) {
  const baseline = { cwd: ours.cwd, argv: [process.execPath, "-e", "0"] };
  return { ours, baseline, label: "bare Node", most, repeats: SHORT };
}

const ROWS = {
  boost: () => againstPeer(boost(), [], { least: 5, mostMegabytes: 500 }),
  rocksdb: () => againstPeer(rocksdb(), CXX17),
  wx: () => againstPeer(wx().samples, ["-I", wx().headers]),
  "many-files": () => againstTenth({ files: 3000, sitesPerFile: 10 }, { files: 300, sitesPerFile: 10 }),
  "many-sites": () => againstTenth({ files: 1, sitesPerFile: 30_000 }, { files: 1, sitesPerFile: 3000 }),
  "one-file": () => againstNode(diffOf(rocksdbWithChange(), ...CXX17, CHANGED_FILE), 10),
  since: () => againstNode(diffOf(rocksdbWithChange(), ...CXX17, "--since", "HEAD"), 10),
  help: () => againstNode(stdattr(".", "--help"), 3),
  "three-files": () => againstNode(stdattr(generatedTree({ files: 2, sitesPerFile: 6 })), 6),
};

function measure(name, runs) {
  const { ours, baseline, label, isSpeedUp, least, most, mostMegabytes, repeats = 1 } = ROWS[name]();
  const [own, other] = sideBySide([ours, baseline], runs * repeats);
  const ratio = isSpeedUp ? other.seconds / own.seconds : own.seconds / other.seconds;
  const verdict = (target, isMet) => `${target}: ${isMet ? "met" : "MISSED"}`;
  const targets = [
    least && verdict(`at least ${least}`, ratio >= least),
    most && verdict(`at most ${most}`, ratio <= most),
    mostMegabytes && verdict(`at most ${mostMegabytes} MB`, own.megabytes <= mostMegabytes),
  ];
  const figures = ({ seconds, megabytes }) => `${seconds.toFixed(3)} s, ${megabytes.toFixed(0)} MB`;
  const comparison = `${ratio.toFixed(1)} times as ${isSpeedUp ? "fast" : "long"}`;
  return [name, figures(own), `${label}: ${figures(other)}`, comparison, targets.filter(Boolean).join("; ")];
}

function printRow(cells) {
  const widths = [11, 17, 28, 18, 6];
  console.log(`| ${cells.map((cell, index) => cell.padEnd(widths[index])).join(" | ")} |`);
}

function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: "string", default: "5" } },
  });
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error("--runs takes a whole number above 0");
  const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown) throw new Error(`there is no row "${unknown}"; the rows are ${Object.keys(ROWS).join(", ")}`);

  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}.`);
  console.log(`Median time and peak memory of ${runs} runs, or ${runs * SHORT} beside a bare Node.\n`);
  printRow(["Row", "stdattr", "Baseline", "Ratio", "Target"]);
  printRow(Array(5).fill("---"));
  for (const name of positionals.length > 0 ? positionals : Object.keys(ROWS)) printRow(measure(name, runs));
}

try {
  main();
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
}
