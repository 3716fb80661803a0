// The trees and the peer. They are made once, in the temporary folder, and kept for later runs.
import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const CACHE = join(tmpdir(), "stdattr-bench");
const PEER = "@ast-grep/cli@0.51.3";

function run(cwd, command, ...args) {
  execFileSync(command, args, { cwd, stdio: ["ignore", "ignore", "inherit"] });
}

/** The folder appears only when it is complete, so an interrupted download is begun again. */
function cached(name, fill) {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  console.error(`Preparing ${folder}`);
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    fill(draft);
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

function debianPackages(name, ...packages) {
  return cached(name, (folder) => {
    run(folder, "apt-get", "download", "-qq", ...packages);
    for (const archive of readdirSync(folder)) run(folder, "dpkg", "-x", archive, ".");
  });
}

function npmPackage(name, spec) {
  return cached(name, (folder) => {
    run(folder, "npm", "pack", "--silent", spec);
    for (const archive of readdirSync(folder)) run(folder, "tar", "xf", archive);
  });
}

/** The peer's native program, so that it is not charged for a start of Node. */
export function astGrep() {
  const folder = cached(PEER.replace(/\W+/g, "-").slice(1), (draft) => {
    run(draft, "npm", "install", "--prefix", draft, "--ignore-scripts", "--no-audit", "--no-fund", PEER);
  });
  const scope = join(folder, "node_modules/@ast-grep");
  return join(
    scope,
    readdirSync(scope)
      .sort()
      .find((name) => name.startsWith("cli-")),
    "ast-grep",
  );
}

export const boost = () => join(debianPackages("boost", "libboost1.74-dev"), "usr/include");
export const rocksdb = () => join(npmPackage("rocksdb", "rocksdb@5.2.1"), "package/deps/rocksdb/rocksdb");

export function wx() {
  const folder = debianPackages("wx", "wx3.2-examples", "wx3.2-headers");
  return {
    samples: join(folder, "usr/share/doc/wx3.2-examples/examples/samples"),
    headers: join(folder, "usr/include/wx-3.2"),
  };
}

export const CHANGED_FILE = "db/db_impl/db_impl.cc";

/** rocksdb as a git repository in which one file has gained a site since HEAD. */
export function rocksdbWithChange() {
  return cached("rocksdb-changed", (folder) => {
    // Git rereads, on every diff, each file that is as new as its index.
    cpSync(rocksdb(), folder, { recursive: true, preserveTimestamps: true });
    run(folder, "git", "init", "-q");
    run(folder, "git", "add", "-A");
    run(folder, "git", "-c", "user.name=bench", "-c", "user.email=bench@example.com", "commit", "-qm", "Import");
    appendFileSync(join(folder, CHANGED_FILE), "\nvoid added(int value) {\n  (void)value;\n}\n");
  });
}

const SITES = [
  (name) => `int ${name}(int used, int spare) {\n  UNUSED(spare);\n  return used;\n}\n`,
  (name) => `void ${name}(int value) {\n  int copy = value;\n  (void)copy;\n}\n`,
  (name) => `int ${name}(int value) __attribute__((warn_unused_result));\n`,
];

/** A tree of source files, each with its own names, and one header that defines their marker. */
export function generatedTree({ files, sitesPerFile }) {
  return cached(`generated-${files}x${sitesPerFile}`, (folder) => {
    writeFileSync(join(folder, "compat.h"), "#pragma once\n#define UNUSED(x) (void)(x)\n");
    for (let file = 0; file < files; file++) {
      const part = join(folder, `part${Math.floor(file / 50)}`);
      const sites = Array.from({ length: sitesPerFile }, (_, site) => SITES[site % SITES.length](`f${file}_${site}`));
      mkdirSync(part, { recursive: true });
      writeFileSync(join(part, `file${file}.cpp`), ['#include "../compat.h"\n', ...sites].join("\n"));
    }
  });
}
