import { expect, test } from "vitest";
import { migrate, migrateContent, UserError } from "../dist/index.js";
import { makeTree, readTree, stdattr } from "./support/command.js";

const OLD = "int f(int depth) {\n  (void)depth;\n  return 0;\n}\n";

test("returns what --format json prints, and writes nothing", async () => {
  const cwd = makeTree({ "stdattr.json": '{ "params": "unnamed" }', "src/a.cpp": OLD, "b.cpp": OLD });
  const report = await migrate({ cwd, paths: ["src"], std: "c++20" });
  expect(report.findings).toHaveLength(1);
  expect(report).toStrictEqual(JSON.parse(stdattr(["src", "--std", "c++20", "--format", "json"], { cwd }).stdout));
  expect(readTree(cwd)["src/a.cpp"]).toBe(OLD);
});

test("writes when it is asked to", async () => {
  const cwd = makeTree({ "a.cpp": OLD });
  const report = await migrate({ cwd, write: true, params: "unnamed" });
  expect(report).toMatchObject({ written: ["a.cpp"], findings: [{ fix: { applied: true } }] });
  expect(readTree(cwd)).toEqual({ "a.cpp": "int f(int) {\n  return 0;\n}\n" });
});

test("migrates content that is in no file", async () => {
  const cwd = makeTree({});
  const { bytes, report } = await migrateContent("a.cpp", OLD, { cwd, params: "attribute" });
  expect(Buffer.from(bytes).toString()).toBe("int f([[maybe_unused]] int depth) {\n  return 0;\n}\n");
  expect(report.findings).toHaveLength(1);
  await expect(migrateContent("a.cpp", OLD, { cwd, write: true })).rejects.toThrow('unknown option "write"');
  expect(readTree(cwd)).toEqual({});
});

test.each([
  [{ wirte: true }, 'unknown option "wirte"; did you mean "write"?'],
  [{ write: "false" }, '"write" cannot be "false"; it must be true or false'],
  [{ only: ["voidcast"] }, 'did you mean "void-cast"?'],
  [{ paths: "missing" }, "missing: no such file"],
  [{ onProgress: 1 }, "must be a function"],
  [{ buildDir: "build" }, 'needs "verify"'],
])("rejects %j with a UserError", async (options, message) => {
  const error = await migrate({ cwd: makeTree({}), ...options }).catch((error) => error);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toContain(message);
});
