import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { EXTENSIONS } from "../../../src/files/file-kinds.js";
import { LIMITS } from "../../../src/files/limits.js";
import { makeTree, readTree, stdattr } from "../../support/command.js";
import { commit, legacy, makeRepository } from "./repository.js";
import { schemaErrors } from "./sarif-schema.js";

const PROJECT = fileURLToPath(new URL("../../..", import.meta.url));
const read = (path: string) => readFileSync(join(PROJECT, path), "utf8");

describe("the action", () => {
  const action = parse(read("action.yml"));

  /** Runs the step as the runner does: inputs reach it through its `env`. */
  function runAction(cwd: string, inputs: Record<string, string> = {}) {
    const step = action.runs.steps.find(({ id }) => id === "report");
    const valueOf = (expression: string) => {
      const name = /^\$\{\{ inputs\.(\S+) \}\}$/.exec(expression)[1];
      return inputs[name] ?? action.inputs[name].default;
    };
    const temp = makeTree({ summary: "", output: "" });
    const env = {
      ...process.env,
      ...Object.fromEntries(Object.entries<string>(step.env).map(([name, value]) => [name, valueOf(value)])),
      GITHUB_ACTION_PATH: PROJECT,
      GITHUB_STEP_SUMMARY: join(temp, "summary"),
      GITHUB_OUTPUT: join(temp, "output"),
      RUNNER_TEMP: temp,
    };
    const { status, stdout, stderr } = spawnSync("bash", ["-eo", "pipefail", "-c", step.run], {
      cwd,
      env,
      encoding: "utf8",
    });
    const obeyed = (stdout + stderr).replace(/^::stop-commands::(.+)\n[^]*?^::\1::\n/gm, "");
    const { summary, output } = readTree(temp);
    return { status, obeyed, summary, output };
  }

  function pullRequest() {
    const root = makeRepository({ "a.cpp": legacy("old") });
    commit(root, { "a.cpp": legacy("old") + legacy("added") });
    return root;
  }

  test("no expression is pasted into a script", () => {
    for (const { run } of action.runs.steps) expect(run).not.toContain("${{");
  });

  test("annotates, writes the summary and fails, and leaves the tree alone", () => {
    const root = pullRequest();
    const before = readTree(root);
    const { status, obeyed, summary, output } = runAction(root, { since: "main" });
    expect(status).toBe(1);
    expect(obeyed).toMatch(/^::warning file=a\.cpp,line=2,.*\n$/);
    expect(summary).toContain("1 site to rewrite in 1 file");
    expect(readFileSync(/^markdown-file=(.*)\n$/.exec(output)[1], "utf8")).toBe(summary);
    expect(readTree(root)).toEqual(before);
  });

  test("takes lists, writes SARIF, and passes with check: false", () => {
    const root = makeTree({ "a b.cpp": legacy("a"), "-c.cpp": legacy("c"), "d.cpp": legacy("d") });
    const inputs = {
      paths: "a b.cpp\r\n-c.cpp\n",
      args: "--params\nunnamed\n",
      check: "false",
      "sarif-file": "out.sarif",
    };
    const { status, summary } = runAction(root, inputs);
    expect(status).toBe(0);
    expect(summary).toContain("2 sites to rewrite");
    expect(summary).toContain("+void a(int)");
    expect(schemaErrors(JSON.parse(readTree(root)["out.sarif"]))).toEqual([]);
  });

  test("writes HTML and SARIF into folders that do not exist yet", () => {
    const root = makeTree({ "a.cpp": legacy("a") });
    const inputs = { check: "false", "html-file": "out/html/report.html", "sarif-file": "logs/stdattr.sarif" };
    expect(runAction(root, inputs).status).toBe(0);
    const written = readTree(root);
    expect(written["out/html/report.html"]).toContain("<h1>1 site in 1 file can be rewritten</h1>");
    expect(JSON.parse(written["logs/stdattr.sarif"]).runs[0].results).toHaveLength(1);
  });

  test("passes on a clean tree", () => {
    expect(runAction(makeTree({ "a.cpp": "int a;\n" }))).toMatchObject({ status: 0, obeyed: "" });
  });

  test("a file that cannot be read fails the step, and the others are still reported", () => {
    const root = makeTree({ "a.cpp": legacy("a"), "##[error]b.cpp": legacy("b").padEnd(LIMITS.fileBytes + 1) });
    const { status, obeyed, summary } = runAction(root, { check: "false" });
    expect(status).toBe(2);
    expect(obeyed).toMatch(/^::error .*\n::warning .*\n$/);
    expect(obeyed).not.toContain("##[");
    expect(summary).toContain("### Errors");
  });

  test.each([
    { since: "$(touch made)" },
    { since: "origin/" },
    { paths: "; touch made" },
    { args: "--write" },
    { check: "maybe" },
    { since: "HEAD", "html-file": "a.cpp" },
  ])("%j is one error, and nothing is written", (inputs) => {
    const root = pullRequest();
    const before = readTree(root);
    expect(runAction(root, inputs)).toMatchObject({ status: 2, obeyed: expect.stringMatching(/^::error .*\n$/) });
    expect(readTree(root)).toEqual(before);
  });
});

describe("the pre-commit hooks", () => {
  const hooks = parse(read(".pre-commit-hooks.yaml"));
  const pattern = (python: string) => new RegExp(python.replace("(?i)", ""), "i");

  test("take every kind of source file, outside third-party folders", () => {
    const extensions = Object.entries(EXTENSIONS).flatMap(([kind, names]) => (kind === "objective-c" ? [] : names));
    for (const { files, exclude } of hooks) {
      expect(extensions.filter((extension) => !pattern(files).test(`a.${extension}`))).toEqual([]);
      expect("a.cs").not.toMatch(pattern(files));
      expect("src/third_party/a.cpp").toMatch(pattern(exclude));
    }
  });

  test.each([
    ["stdattr", 0, true],
    ["stdattr-check", 1, false],
  ])("%s honours the configured excludes for the files that it is given", (id, status, writes) => {
    const root = makeTree({
      "stdattr.json": '{ "exclude": ["old/**"] }',
      "a.cpp": legacy("a"),
      "old/b.cpp": legacy("b"),
    });
    const [, ...flags] = hooks.find((hook) => hook.id === id).entry.split(" ");
    expect(stdattr([...flags, "a.cpp", "old/b.cpp"], { cwd: root }).status).toBe(status);
    expect(readTree(root)["a.cpp"] !== legacy("a")).toBe(writes);
    expect(readTree(root)["old/b.cpp"]).toBe(legacy("b"));
  });
});

test("the documented workflows are YAML, and give the action only inputs that it has", () => {
  const snippets = [...read("docs/guides/pull-requests.md").matchAll(/```yaml\n([^]*?)```/g)].map((match) =>
    parse(match[1]),
  );
  const steps = snippets.flatMap((snippet) => snippet.jobs?.stdattr.steps ?? []);
  const given = steps
    .filter(({ uses }) => uses?.startsWith("OWNER/stdattr@"))
    .flatMap((step) => Object.keys(step.with));
  expect(given).not.toEqual([]);
  expect(Object.keys(parse(read("action.yml")).inputs)).toEqual(expect.arrayContaining(given));
});
