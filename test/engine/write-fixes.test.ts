import { spawnSync } from "node:child_process";
import {
  chmodSync,
  chownSync,
  linkSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import type { Migration } from "../../src/model/migration.js";
import { writeFixes } from "../../src/engine/write-fixes.js";
import { SourceFile } from "../../src/files/source-file.js";
import { makeTree, readTree } from "../support/command.js";
import { stamp } from "./stamp.js";

vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
afterEach(() => vi.mocked(renameSync).mockReset());

function read(root: string, paths = Object.keys(readTree(root))) {
  const files = new Map(paths.map((path) => [path, new SourceFile(path, readFileSync(join(root, path)))]));
  return { root, files } as Partial<Migration> as Migration;
}

test("it writes the chosen fixes and says so", () => {
  const root = makeTree({ a: "A", "sub/b": "B", c: "C" });
  const fixes = [stamp("1", ["sub/b", "a"]), stamp("2", ["c"], ["not chosen"])];
  expect(writeFixes(read(root), fixes)).toEqual({
    applied: [fixes[0]],
    written: ["a", "sub/b"],
    errors: [],
    notes: [],
  });
  expect(readTree(root)).toEqual({ a: "1 A", "sub/b": "1 B", c: "C" });
});

test("a file that is written twice ends with all of its fixes", () => {
  const root = makeTree({ a: "A", b: "B" });
  expect(writeFixes(read(root), [stamp("1", ["a", "b"]), stamp("2", ["b", "a"])]).written).toEqual(["a", "b"]);
  expect(readTree(root)).toEqual({ a: "1 2 A", b: "1 2 B" });
});

describe("what survives", () => {
  test.each([0o600, 0o755, 0o666, 0o2775])("the mode %d", (mode) => {
    const root = makeTree({ a: "A" });
    chmodSync(join(root, "a"), mode);
    writeFixes(read(root), [stamp("1", ["a"])]);
    expect([readTree(root).a, statSync(join(root, "a")).mode & 0o7777]).toEqual(["1 A", mode]);
  });

  test.runIf(process.getuid?.() === 0)("the owner, when root writes", () => {
    const root = makeTree({ a: "A" });
    chownSync(join(root, "a"), 1234, 5678);
    expect(writeFixes(read(root), [stamp("1", ["a"])]).written).toEqual(["a"]);
    expect(statSync(join(root, "a"))).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test("a symbolic link", () => {
    const root = makeTree({ "real/a": "A" });
    symlinkSync("real/a", join(root, "link"));
    writeFixes(read(root, ["link"]), [stamp("1", ["link"])]);
    expect([readlinkSync(join(root, "link")), readTree(root)]).toEqual(["real/a", { "real/a": "1 A" }]);
  });

  test("a name of the greatest length", () => {
    const name = "n".repeat(255);
    expect(writeFixes(read(makeTree({ [name]: "A" })), [stamp("1", [name])]).written).toEqual([name]);
  });

  test("a hard link does not, and a note says so", () => {
    const root = makeTree({ a: "A" });
    linkSync(join(root, "a"), join(root, "twin"));
    const { notes } = writeFixes(read(root), [stamp("1", ["a"])]);
    expect(notes).toEqual([{ path: "a", message: expect.stringContaining("hard links") }]);
    expect(readTree(root)).toEqual({ a: "1 A", twin: "A" });
  });
});

describe("a file that cannot be written costs the fixes that need it, and no others", () => {
  const fixes = [
    stamp("both", ["h", "bad"]),
    stamp("own", ["h"]),
    stamp("after", ["z"], ["both"]),
    stamp("apart", ["y"]),
  ];

  async function failRenameTo(path: string) {
    const fs = await vi.importActual<typeof import("node:fs")>("node:fs");
    vi.mocked(renameSync).mockImplementation((from, to) => {
      if (to === path) throw Object.assign(new Error(), { code: "EPERM" });
      fs.renameSync(from, to);
    });
  }

  test.each([
    ["it is read-only", (path: string) => chmodSync(path, 0o444), { bad: "B" }],
    ["it has changed since it was read", (path: string) => writeFileSync(path, "X"), { bad: "X" }],
    ["no such file or folder", (path: string) => rmSync(path), {}],
    ["permission denied", failRenameTo, { bad: "B" }],
  ])("%s", async (cause, spoil, left) => {
    const root = makeTree({ h: "H", bad: "B", y: "Y", z: "Z" });
    const migration = read(root);
    await spoil(join(root, "bad"));
    expect(writeFixes(migration, fixes)).toEqual({
      applied: [fixes[1], fixes[3]],
      written: ["h", "y"],
      errors: [{ path: "bad", message: `not written: ${cause}` }],
      notes: [
        { path: "h", message: expect.stringContaining("depends on bad") },
        { path: "z", message: expect.stringContaining("depends on another file") },
      ],
    });
    expect(readTree(root)).toEqual({ h: "own H", y: "apart Y", z: "Z", ...left });
  });
});

test("it removes the temporary files of a dead run, and not those of a live one", () => {
  const dead = `.stdattr-${spawnSync("true").pid}-0.tmp`;
  const live = `.stdattr-${process.ppid}-0.tmp`;
  const old = `.stdattr-${process.ppid}-1.tmp`;
  const root = makeTree({ a: "A", [dead]: "", [live]: "", [old]: "", "mine.tmp": "" });
  utimesSync(join(root, old), 0, 0);
  writeFixes(read(root, ["a"]), []);
  expect(Object.keys(readTree(root)).sort()).toEqual([live, "a", "mine.tmp"]);
});
