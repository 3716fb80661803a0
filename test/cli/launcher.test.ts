import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { launcherOf } from "../../src/cli/launcher.js";

const CLONE = resolve("/home/me/stdattr");
const NPM_START = {
  npm_lifecycle_event: "start",
  npm_package_name: "stdattr",
  npm_package_json: join(CLONE, "package.json"),
};

test.each([
  ["in a shell", {}],
  ["in another package's start script", { ...NPM_START, npm_package_name: "app" }],
  ["in this package's tests", { ...NPM_START, npm_lifecycle_event: "test" }],
])("%s, the command is stdattr", (_, env) => {
  expect(launcherOf(env, CLONE)).toEqual({ command: ["stdattr"], defaultPaths: [] });
});

test.each([
  [".", "npm start --", "example"],
  ["example", "npm start --", "."],
  ["..", "npm --prefix stdattr start --", join("stdattr", "example")],
])("npm start, typed in %s, is suggested again and shows the example", (folder, command, example) => {
  expect(launcherOf(NPM_START, resolve(CLONE, folder))).toEqual({
    command: command.split(" "),
    defaultPaths: [example],
  });
});
