// What the benchmark runs, and the targets. A part is a baseline and the rows that are compared with it.
import { fileURLToPath } from "node:url";
import { generatedTree, listTree, registerTree } from "./generated.js";
import { astGrep, boost, CHANGED_FILE, linux, LINUX_FILE, rocksdb, rocksdbWithChange, wx } from "./inputs.js";

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const stdattr = (cwd, ...args) => ({ cwd, argv: [process.execPath, beside("../dist/stdattr.js"), ...args] });
const diffOf = (cwd, ...args) => stdattr(cwd, "--format", "diff", ...args);
/** rocksdb's CMake file asks for C++11, under which most rules would have nothing to do. */
const CXX17 = ["--std", "c++17"];
const C23 = ["--std", "c23", "--oldest", "gcc-13"];

function peer(cwd, ...args) {
  const argv = [astGrep(), "scan", ...args, "-r", beside("ast-grep.yml"), "--json=stream", "."];
  return { name: "ast-grep", cwd, argv };
}

/** Each gives a figure from a row's measurement and its baseline's, and may bound it. */
const speedUp = (least) => ({ unit: "times as fast", least, of: (own, other) => other.seconds / own.seconds });
const timeRatio = (most) => ({ unit: "times as long", most, of: (own, other) => own.seconds / other.seconds });
const memory = (most) => ({ unit: "MB", most, of: (own) => own.megabytes });
const memoryRatio = (most) => ({ unit: "times the memory", most, of: (own, other) => own.megabytes / other.megabytes });

function tenTimes(name, large, small, ...targets) {
  const rows = [{ name, ...diffOf(large), targets: [timeRatio(12), memoryRatio(10), ...targets] }];
  return { baseline: { name: "a tenth", ...diffOf(small) }, rows, runs: 3 };
}

export const PARTS = {
  linux: () => ({
    baseline: { ...peer(linux(), "-c", beside("sgconfig.yml")), runs: 1 },
    rows: [
      { name: "One file of Linux", ...diffOf(linux(), ...C23, LINUX_FILE), targets: [speedUp(12), memory(500)] },
      { name: "Linux", ...diffOf(linux(), ...C23), runs: 1, targets: [speedUp(3), memory(1000)] },
    ],
    runs: 3,
  }),
  boost: () => ({
    baseline: { ...peer(boost()), runs: 3 },
    rows: [{ name: "Boost", ...diffOf(boost()), targets: [speedUp(5), memory(500)] }],
    runs: 5,
  }),
  rocksdb: () => ({
    baseline: peer(rocksdb()),
    rows: [{ name: "rocksdb", ...diffOf(rocksdb(), ...CXX17), targets: [speedUp()] }],
    runs: 3,
  }),
  wx: () => ({
    baseline: peer(wx().samples),
    rows: [{ name: "wx samples", ...diffOf(wx().samples, "-I", wx().headers), targets: [speedUp()] }],
    runs: 3,
  }),
  registers: () => tenTimes("200 register headers", registerTree({ devices: 200 }), registerTree({ devices: 20 })),
  files: () =>
    tenTimes(
      "3,000 files",
      generatedTree({ files: 3000, sitesPerFile: 10 }),
      generatedTree({ files: 300, sitesPerFile: 10 }),
    ),
  sites: () =>
    tenTimes(
      "30,000 sites in a file",
      generatedTree({ files: 1, sitesPerFile: 30_000 }),
      generatedTree({ files: 1, sitesPerFile: 3000 }),
      memory(300),
    ),
  list: () => tenTimes("A list of 400 uses", listTree({ items: 400 }), listTree({ items: 40 })),
  "start-up": () => ({
    baseline: { name: "bare Node", cwd: ".", argv: [process.execPath, "-e", "0"] },
    rows: [
      { name: "One file of rocksdb", ...diffOf(rocksdbWithChange(), ...CXX17, CHANGED_FILE), targets: [timeRatio(10)] },
      { name: "--since", ...diffOf(rocksdbWithChange(), ...CXX17, "--since", "HEAD"), targets: [timeRatio(10)] },
      { name: "Three files", ...stdattr(generatedTree({ files: 2, sitesPerFile: 6 })), targets: [timeRatio(6)] },
      { name: "--help", ...stdattr(".", "--help"), targets: [timeRatio(3)] },
    ],
    // A run of a fraction of a second is noisy and cheap.
    runs: 15,
  }),
};
