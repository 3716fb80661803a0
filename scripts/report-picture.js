// Takes docs/report.png: the HTML report of a made-up project, in a real browser.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchBrowser } from "./browser.js";

const COMMAND = fileURLToPath(new URL("../dist/stdattr.js", import.meta.url));
const PICTURE = fileURLToPath(new URL("../docs/report.png", import.meta.url));

const FILES = {
  "stdattr.json": "{}\n",
  "CMakeLists.txt": "cmake_minimum_required(VERSION 3.20)\nproject(studio)\nset(CMAKE_CXX_STANDARD 17)\n",
  "compat.h": `#define UNUSED(x) (void)(x)
#define NORETURN __attribute__((noreturn))
#define MUST_USE __attribute__((warn_unused_result))
#define DEPRECATED __attribute__((deprecated))
#define FALLTHROUGH __attribute__((fallthrough))
`,
  "audio/mixer.cpp": `#include "../compat.h"

int Mixer::render(Buffer& out, int flags) {
  UNUSED(flags);
  return mix(out, channels_);
}

void Mixer::acknowledge(volatile int& status) {
  (void)status;
}
`,
};

/** Each with how often it occurs beside the others. */
const SITES = [
  [14, (name) => `int ${name}(int size, int flags) {\n  UNUSED(flags);\n  return size;\n}\n`],
  [6, (name) => `void ${name}(int size) {\n  int copy = size;\n  (void)copy;\n}\n`],
  [4, (name) => `MUST_USE int ${name}();\n`],
  [3, (name) => `DEPRECATED void ${name}();\n`],
  [
    2,
    (name) => `int ${name}(int n) {\n  switch (n) {\n  case 0:\n    FALLTHROUGH;\n  default:\n    return n;\n  }\n}\n`,
  ],
  [1, (name) => `NORETURN void ${name}();\n`],
].flatMap(([weight, write]) => Array(weight).fill(write));
const KEPT_SITES = [
  [4, (name) => `int ${name}_count;\nvoid ${name}() {\n  UNUSED(${name}_count);\n}\n`],
  [3, (name) => `void ${name}(int id) {\n  auto task = [id] { (void)id; };\n  task();\n}\n`],
  [2, (name) => `void ${name}(volatile int status) {\n  (void)status;\n}\n`],
  [1, (name) => `typedef MUST_USE int (*${name})();\n`],
].flatMap(([weight, write]) => Array(weight).fill(write));
const FILES_IN_FOLDER = { render: 41, editor: 29, network: 22, audio: 14, storage: 11, platform: 7 };
const SITES_IN_FILE = 9;

function generatedFiles() {
  let serial = 0;
  const next = (writers) => writers[serial % writers.length](`step${serial++}`);
  return Object.entries(FILES_IN_FOLDER).flatMap(([folder, files]) =>
    Array.from({ length: files }, (_, file) => {
      const sites = Array.from({ length: SITES_IN_FILE }, () => next(SITES));
      if (file % 3 !== 1) sites.push(next(KEPT_SITES));
      return [`${folder}/part${file}.cpp`, ['#include "../compat.h"\n', ...sites].join("\n")];
    }),
  );
}

const temporary = mkdtempSync(join(tmpdir(), "stdattr-picture-"));
const root = join(temporary, "studio");
const report = join(temporary, "report.html");
const browser = await launchBrowser();
try {
  for (const [path, text] of [...Object.entries(FILES), ...generatedFiles()]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  execFileSync(process.execPath, [COMMAND, "--format", "html", "--output", report], { cwd: root, stdio: "pipe" });
  const page = await browser.newPage({ viewport: { width: 1200, height: 1400 }, deviceScaleFactor: 1.5 });
  await page.goto(pathToFileURL(report).href);
  const firstFile = await page.locator(".file").first().boundingBox();
  const clip = { x: 0, y: 0, width: 1200, height: firstFile.y + firstFile.height + 12 };
  await page.screenshot({ path: PICTURE, clip });
} finally {
  await browser.close();
  rmSync(temporary, { recursive: true });
}
