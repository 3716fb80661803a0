import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { UserError } from "../../src/files/user-error.js";
import { discoverIn, fates, treeOf } from "../support/discovery.js";

describe("names", () => {
  test("every usual extension is found, in any case, with spaces and accents", () => {
    const sources = ["A.CPP", "B.H", "MAIN.C", "a.inl", "a.ipp", "a.tcc", "a.cu", "a.ixx", "a.cppm", "dé jà/é t.cc"];
    const top = treeOf([...sources, "README.md", "cpp", "a.cpp.orig", ".svn/a.cpp", "b/CMakeFiles/id.c"]);
    expect(discoverIn(top).files.map((file) => file.path)).toEqual(sources.sort());
  });

  test("the whole root is read, and only the named paths are rewritten", () => {
    const top = treeOf(["stdattr.json", "src/a.cpp", "src2/b.cpp", "include/a.h", "include/b.h"]);
    expect(discoverIn(join(top, "src"), { paths: [".", "../include/a.h"] }).files).toEqual([
      { path: "include/a.h", exemption: null, named: true },
      { path: "include/b.h", exemption: "not-named", named: false },
      { path: "src/a.cpp", exemption: null, named: false },
      { path: "src2/b.cpp", exemption: "not-named", named: false },
    ]);
  });

  test("a named file may have any extension but that of another language", () => {
    const paths = ["vector", "table.def", "README.md", "CMakeLists.txt"];
    expect(fates(treeOf(paths), { paths })).toEqual({ vector: "rewrite", "table.def": "rewrite" });
  });

  test("a path that is named twice is listed once", () => {
    const top = treeOf(["src/a.cpp"]);
    expect(discoverIn(top, { paths: [".", "src", "src/a.cpp", "./src/../src/a.cpp"] }).files).toHaveLength(1);
  });

  test.each([
    [{ paths: ["gone.cpp"] }, "gone.cpp: no such file or folder"],
    [{ paths: ["a.cpp/b"] }, "a.cpp/b: a part of its path is not a folder"],
    [{ paths: [""] }, "a path is empty; write . for the current folder"],
    [{ include: ["gone"] }, "-I gone: no such file or folder"],
    [{ include: ["a.cpp"] }, "-I a.cpp: it is not a folder"],
    [{ exclude: [""] }, '--exclude "": the glob is empty'],
  ])("%j is the user's error", (options, message) => {
    expect(() => discoverIn(treeOf(["a.cpp"]), options)).toThrow(new UserError(message));
  });

  test("a pipe is never opened, and is an error only when it is named", () => {
    const top = treeOf(["a.cpp"]);
    execFileSync("mkfifo", ["pipe.cpp", ".gitignore", "CMakeLists.txt"], { cwd: top });
    expect(discoverIn(top)).toMatchObject({ files: [{ path: "a.cpp" }], buildFiles: [], errors: [] });
    expect(discoverIn(top, { paths: ["pipe.cpp"] }).errors).toEqual([
      { path: "pipe.cpp", message: expect.stringContaining("a pipe") },
    ]);
  });

  test.runIf(process.platform === "linux")("a name that is not UTF-8 is reported, and can be excluded", () => {
    const top = treeOf(["a.cpp"]);
    writeFileSync(Buffer.from(`${top}/caf\xe9.cpp`, "latin1"), "");
    expect(discoverIn(top)).toMatchObject({ files: [{ path: "a.cpp" }], errors: [{ path: "caf\ufffd.cpp" }] });
    expect(discoverIn(top, { exclude: ["caf*"] }).errors).toEqual([]);
  });
});

describe("third-party code", () => {
  const files = ["stdattr.json", "a.cpp", "third_party/x/x.cpp", "third_party/x/vendor/v.h", "third_party/y/y.cpp"];

  test.each(["third_party", "third-party", "3rdparty", "vendor", "External"])("%s is only read", (name) => {
    const path = `src/${name}/lib/a.cpp`;
    expect(fates(treeOf([path, "src/vendors/b.cpp"]))).toEqual({ [path]: "vendored", "src/vendors/b.cpp": "rewrite" });
  });

  test("naming a folder lifts it, but not its siblings or the third-party code within it", () => {
    expect(fates(treeOf(files), { paths: [".", "third_party/x"] })).toEqual({
      "a.cpp": "rewrite",
      "third_party/x/x.cpp": "rewrite",
      "third_party/x/vendor/v.h": "vendored",
      "third_party/y/y.cpp": "vendored",
    });
  });

  test("naming a file lifts it", () => {
    expect(fates(treeOf(files), { paths: ["third_party/y/y.cpp"] })["third_party/y/y.cpp"]).toBe("rewrite");
  });

  test("a submodule is known by its .git or by .gitmodules", () => {
    const top = treeOf([".git/HEAD", "a.cpp", "one/.git", "one/a.cpp", "libs/t wo/a.cpp"], {
      ".gitmodules": '[submodule "two"]\r\n\tpath = libs/t wo\r\n',
    });
    expect(fates(top)).toEqual({ "a.cpp": "rewrite", "one/a.cpp": "vendored", "libs/t wo/a.cpp": "vendored" });
    expect(fates(top, { paths: [".", "one"] })["one/a.cpp"]).toBe("rewrite");
  });

  test("repositories side by side are no submodules", () => {
    const top = treeOf(["one/.git/HEAD", "one/a.cpp", "two/.git/HEAD", "two/a.cpp"]);
    expect(fates(top)).toEqual({ "one/a.cpp": "rewrite", "two/a.cpp": "rewrite" });
  });
});

describe("--exclude", () => {
  const files = ["stdattr.json", "a.pb.cc", "old/.hidden/b.cpp", "src/c.pb.cc", "src/old/d.cpp", "src/e.cpp"];
  const excluded = (top: string, exclude: string[]) =>
    discoverIn(top, { exclude }).files.flatMap((file) => (file.exemption === "excluded" ? file.path : []));

  test.each([
    [["*.pb.cc"], ["a.pb.cc", "src/c.pb.cc"]],
    [["old"], ["old/.hidden/b.cpp", "src/old/d.cpp"]],
    [["old/"], ["old/.hidden/b.cpp", "src/old/d.cpp"]],
    [["old/**"], ["old/.hidden/b.cpp"]],
    [["./old"], ["old/.hidden/b.cpp"]],
    [["/old"], ["old/.hidden/b.cpp"]],
    [["src/*.{cc,cpp}"], ["src/c.pb.cc", "src/e.cpp"]],
    [["src", "!*.cpp"], ["src/c.pb.cc"]],
  ])("%j", (globs, wanted) => {
    expect(excluded(treeOf(files), globs)).toEqual(wanted);
  });

  test("an absolute path in the root", () => {
    const top = treeOf(files);
    expect(excluded(top, [join(top, "old")])).toEqual(["old/.hidden/b.cpp"]);
  });

  test("it holds for a named file", () => {
    expect(fates(treeOf(files), { paths: ["src/e.cpp"], exclude: ["src/**"] })["src/e.cpp"]).toBe("excluded");
  });
});

describe("-I", () => {
  test("outside the root it adds headers, with an extension or none", () => {
    const top = treeOf([
      "app/a.cpp",
      "app/Makefile",
      "qt/Core/QObject",
      "qt/Core/qobject.h",
      "qt/demo.c",
      "qt/CMakeLists.txt",
    ]);
    const options = { paths: ["app"], include: ["qt", "qt/Core", "app"] };
    expect(fates(top, options)).toEqual({
      "a.cpp": "rewrite",
      "../qt/Core/QObject": "outside",
      "../qt/Core/qobject.h": "outside",
    });
    expect(discoverIn(top, options)).toMatchObject({
      includeFolders: ["../qt", "../qt/Core", ""],
      buildFiles: ["Makefile"],
    });
  });

  test("below a named path it is left alone and counted, until it is named itself", () => {
    const top = treeOf(["a.cpp", "sdk/a.h", "sdk/Dense", "sdk/own/b.h"]);
    expect(fates(top, { include: ["sdk"] })).toEqual({
      "a.cpp": "rewrite",
      "sdk/a.h": "excluded",
      "sdk/Dense": "excluded",
      "sdk/own/b.h": "excluded",
    });
    expect(fates(top, { paths: [".", "sdk"], include: ["sdk"] })).toEqual({
      "a.cpp": "rewrite",
      "sdk/a.h": "rewrite",
      "sdk/own/b.h": "rewrite",
    });
    expect(fates(top, { paths: [".", "sdk/own"], include: ["sdk"] })).toMatchObject({
      "sdk/a.h": "excluded",
      "sdk/own/b.h": "rewrite",
    });
  });

  test("it reads a folder that git ignores", () => {
    const top = treeOf(["a.cpp", "build/gen/config.h", "build/x.h"], { ".gitignore": "build\nconfig.h\n" });
    expect(fates(top, { include: ["build/gen"] })).toEqual({ "a.cpp": "rewrite", "build/gen/config.h": "outside" });
  });

  test("a folder that holds the root does not exempt it", () => {
    const top = treeOf(["app/a.h", "lib/b.h"]);
    expect(fates(top, { paths: ["app"], include: ["."] })).toEqual({ "a.h": "rewrite", "../lib/b.h": "outside" });
  });
});

describe("symbolic links", () => {
  function linked(files: string[], links: Record<string, string>) {
    const top = treeOf(files);
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(top, path));
    return top;
  }

  test("those that loop or dangle are harmless", () => {
    const links = {
      "src/up": "..",
      "src/here": ".",
      "src/top": "/",
      "x.h": "y.h",
      "y.h": "x.h",
      "gone.cpp": "nowhere",
    };
    const top = linked(["src/a.cpp"], links);
    expect(discoverIn(top)).toMatchObject({ files: [{ path: "src/a.cpp" }], errors: [] });
    expect(discoverIn(top, { paths: ["gone.cpp", "x.h"] }).errors.map((error) => error.path)).toEqual([
      "gone.cpp",
      "x.h",
    ]);
  });

  test("a file that is reached twice is known by its own path", () => {
    const top = linked(["z/a.h"], { "a.h": "z/a.h", alias: "z" });
    expect(fates(top)).toEqual({ "z/a.h": "rewrite" });
    expect(discoverIn(top).files[0].aliases?.toSorted()).toEqual(["a.h", "alias/a.h"]);
  });

  test("what lies outside the named paths is read and not rewritten", () => {
    const top = linked(["p/stdattr.json", "p/src/a.cpp", "p/lib/b.h", "out/c.h", "sdk/d.h"], {
      "p/src/b.h": "../lib/b.h",
      "p/src/c.h": "../../out/c.h",
      "p/src/sdk": "../../sdk",
      "sdk/back": "../p/src",
    });
    expect(fates(top, { paths: ["p/src"] })).toEqual({
      "src/a.cpp": "rewrite",
      "lib/b.h": "not-named",
      "src/c.h": "outside",
      "src/sdk/d.h": "outside",
    });
  });

  test("a named link stands for what it leads to", () => {
    const top = linked(["p/stdattr.json", "p/lib/b.h", "out/c.h"], {
      "p/b.h": "lib/b.h",
      "p/c.h": "../out/c.h",
      q: "p",
    });
    expect(fates(top, { paths: ["p/b.h", "p/c.h"] })).toEqual({ "lib/b.h": "rewrite", "c.h": "rewrite" });
    expect(fates(top, { paths: ["q"] })).toEqual({ "lib/b.h": "rewrite", "c.h": "outside" });
  });
});
