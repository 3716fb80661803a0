import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { pathBelowOverlay, withoutOverlayFolder } from "../../src/verify/overlay-paths.js";
import { Overlay } from "../../src/verify/overlay.js";
import { makeTree } from "../support/command.js";

describe("Windows paths", () => {
  const folder = String.raw`C:\Temp (1)\fs`;

  it.each([
    [String.raw`d:\src\a.h`, String.raw`\D\src\a.h`, String.raw`D:\src\a.h`],
    ["D:/src/a.h", String.raw`\D/src/a.h`, "D:/src/a.h"],
    [String.raw`\\?\D:\a.h`, String.raw`\D\a.h`, String.raw`D:\a.h`],
    [String.raw`\\server\share\a.h`, String.raw`\UNC\server\share\a.h`, String.raw`\\server\share\a.h`],
    [String.raw`\\?\UNC\s\share\a.h`, String.raw`\UNC\s\share\a.h`, String.raw`\\s\share\a.h`],
  ])("%s goes into the overlay and comes back", (path, below, back) => {
    expect(pathBelowOverlay(path, "win32")).toBe(below);
    expect(withoutOverlayFolder(`${folder}${below}(3): error`, folder, "win32")).toBe(`${back}(3): error`);
  });

  it("are known in another case and with other slashes", () => {
    expect(withoutOverlayFolder("c:/temp (1)/fs/d/a.h", folder, "win32")).toBe("d:/a.h");
  });
});

describe("where no link can be made", () => {
  function setUp() {
    const top = makeTree({
      "project/src/a.cpp": "old",
      "project/include/deep/table.def": "table",
      "project/src/a.obj": "",
      "build/made/config.h": "config",
      "sdk/sub/sdk.h": "",
      "notes.txt": "",
    });
    const files = new Map([[join(top, "project/src/a.cpp"), Buffer.from("new")]]);
    const overlay = new Overlay(join(makeTree({}), "fs"), join(top, "project"), files, () => false);
    const read = (path: string) => {
      const place = overlay.pathOf(join(top, path));
      return existsSync(place) ? readFileSync(place, "utf8") : null;
    };
    return { top, overlay, read };
  }

  it("the project and the build folder are copied, and little else", () => {
    const { top, overlay, read } = setUp();
    overlay.enter(join(top, "build"));
    expect(["project/src/a.cpp", "project/include/deep/table.def", "build/made/config.h"].map(read)).toEqual([
      "new",
      "table",
      "config",
    ]);
    expect(["project/src/a.obj", "notes.txt", "sdk/sub/sdk.h"].map(read)).toEqual([null, null, null]);
  });

  it("a folder outside them is read where it is", () => {
    const { top, overlay } = setUp();
    expect(overlay.redirect(join(top, "sdk/sub"))).toBe(join(top, "sdk/sub"));
    expect(overlay.redirect("../sdk", join(top, "project"))).toBe(join(top, "sdk"));
    expect(overlay.redirect("include", join(top, "project"))).toBe("include");
  });

  it("a file is deleted and comes back, and the real one stays", () => {
    const { top, overlay, read } = setUp();
    const path = "project/include/deep/table.def";
    overlay.show(new Map([[join(top, path), null]]));
    expect([read(path), existsSync(join(top, path))]).toEqual([null, true]);
    overlay.show(new Map());
    expect(read(path)).toBe("table");
  });
});
