import type { Finding } from "../../../src/model/finding.js";
import type { Report } from "../../../src/report/report.js";
import { SourceFile } from "../../../src/files/source-file.js";

interface Options {
  root?: string;
  /** The reason of every kept site, and the message of every error. */
  message?: string;
  errors?: string[];
  command?: string[];
}

/** A report with no engine behind it: each `OLD` is a site that becomes `NEW`, and each `KEPT` one that stays. */
export function reportOf(sources: Record<string, string | Buffer>, options: Options = {}): Report {
  const { root = "/", message = "It must stay.", errors = [], command = ["stdattr", "--write"] } = options;
  const files = new Map(Object.entries(sources).map(([path, text]) => [path, new SourceFile(path, Buffer.from(text))]));
  const findings = [...files].flatMap(([path, file]) =>
    [...file.text.matchAll(/OLD|KEPT/g)].map(({ 0: spelling, index: start }): Finding => {
      const span = { path, start, end: start + spelling.length };
      const site = { ...span, ...file.position(start), rule: "sample", spelling };
      if (spelling === "KEPT") return { ...site, fix: null, reason: { id: "stays", message } };
      const changes = [{ ...span, kind: "replace", text: "NEW" } as const];
      return { ...site, reason: null, fix: { id: `${path}:${start}`, title: "Use `NEW`", why: "It is new.", changes } };
    }),
  );
  const example = { before: "void f() { OLD; }", after: "void f() { NEW; }" };
  const standard = { year: 2017, origin: null };
  return {
    migration: {
      root,
      findings,
      files,
      errors: errors.map((path) => ({ path, message })),
      rules: [{ name: "sample", summary: "A sample.", explanation: "Long. ".repeat(300), example, onByDefault: true }],
      toolchain: { standards: { "c++": standard, c: standard }, oldest: { gcc: 11, clang: 14, msvc: 2019 } },
      languages: ["c++"],
      searched: files.size,
      exempt: { excluded: 0, vendored: 0, generated: 0 },
      silenced: 0,
      retirements: [],
    },
    fixes: findings.flatMap(({ fix }) => fix ?? []),
    written: null,
    command,
    color: false,
  };
}

/** Text that would act if a format let it. */
export const LIVELY = [
  "```",
  "~~~",
  "`@one",
  "`a``b` @two `c`",
  "</code></summary></details><img src=x>",
  "<!--",
  "@org/team #12 !3",
  "[a](b) ![c](d) https://example.invalid www.example.invalid",
  "\\`@three`",
  "(@four), **bold** _slanted_ ~~gone~~ $x$ &amp; | :smile:",
  "{0} 100%0A",
  "\n::error::made up\r::stop-commands::x ##[error]made up",
  "\x1b[2J\u202e",
];
