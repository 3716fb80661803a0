import { rules } from "../../transforms/index.js";
import type { RuleInfo } from "../model/migration.js";
import { type ReasonId, REASONS } from "../model/reasons.js";
import { CONFIG_FILE, type Options, type Override, type ProjectOptions } from "../config/options.js";
import { type ResolvedOptions, resolveOptions } from "../config/resolve.js";
import { didYouMean } from "../config/nearest.js";
import { UserError } from "../files/user-error.js";
import { describeStandard } from "../report/standard-lines.js";
import { type Compiler, compilerName, standardName } from "../model/toolchain.js";
import { macroList, reasonExplanation, ruleExplanation, ruleList } from "../report/listings.js";
import { listMacros } from "../engine/list-macros.js";
import { EXIT } from "./exit-status.js";
import { complain, openOutput, tell, writeData } from "./output.js";
import type { Query, Request } from "./request.js";

/** `text` is for people. Without it, they get the data too. */
interface Answer {
  readonly data: unknown;
  readonly text?: string;
}

const ANSWERS: Readonly<Record<Query, (request: Request) => Answer | Promise<Answer>>> = {
  "list-rules": () => ({ data: rules.map(ruleInfo), text: ruleList(rules) }),

  explain({ explain = "" }) {
    if (Object.hasOwn(REASONS, explain)) {
      const reason = { id: explain, ...REASONS[explain as ReasonId] };
      return { data: reason, text: reasonExplanation(reason) };
    }
    const rule = rules.find(({ name }) => name === explain);
    if (!rule) {
      const nearest = didYouMean(explain, [...rules.map(({ name }) => name), ...Object.keys(REASONS)]);
      throw new UserError(`unknown rule or reason "${explain}"; ${nearest ?? "--list-rules shows the rules"}`);
    }
    return { data: ruleInfo(rule), text: ruleExplanation(rule) };
  },

  async "list-macros"({ options }) {
    const macros = await listMacros((await resolved(options)).settings, rules);
    return { data: macros, text: macroList(macros) };
  },

  async "print-config"({ options }) {
    const inForce = await resolved(options);
    const { tree, toolchain } = inForce.settings;
    complain(`the project root is ${tree.root}; it has ${inForce.hasConfig ? "a" : "no"} ${CONFIG_FILE}`);
    const standards = (["c++", "c"] as const).map((language) =>
      describeStandard(language, toolchain.standards[language]),
    );
    complain(`the standards are ${standards.join(" and ")}`);
    return { data: configOf(inForce, options) };
  },
};

export async function answerQuery(request: Request, query: Query): Promise<number> {
  const output = openOutput(request.output);
  const { data, text } = await ANSWERS[query](request);
  await writeData(
    output,
    text === undefined || request.format === "json" ? JSON.stringify(data, null, 2) + "\n" : text,
  );
  return EXIT.done;
}

async function resolved(options: Options): Promise<ResolvedOptions> {
  const result = await resolveOptions(options, rules);
  tell([...result.recovered, ...result.hints]);
  return result;
}

function ruleInfo({ name, summary, explanation, example, onByDefault }: RuleInfo): RuleInfo {
  return { name, summary, explanation, example, onByDefault };
}

/** A stdattr.json that gives the same run. */
function configOf({ settings, written }: ResolvedOptions, given: Options): ProjectOptions {
  const { exclude, jobs, overrides = [] } = written;
  const { standards, oldest, named } = settings.toolchain;
  // To name MSVC is to say that it must build the project, which keeps more sites than its default does.
  const compilers: Compiler[] = named?.includes("msvc") ? ["gcc", "clang", "msvc"] : ["gcc", "clang"];
  return {
    params: settings.params,
    std: [standardName("c++", standards["c++"].year), standardName("c", standards.c.year)],
    oldest: compilers.map((compiler) => compilerName(compiler, oldest[compiler])),
    only: settings.rules,
    macro: settings.macros,
    define: settings.defines,
    include: settings.tree.includeFolders.map((folder) => folder || "."),
    exclude,
    retireMacros: settings.retireMacros,
    jobs,
    overrides: overrides.length > 0 ? [...overrides, ...asOverride(given)] : undefined,
  };
}

/** The command line wins over every override, as a last override for all files does. */
function asOverride({ params, std, oldest, only, enable, disable }: Options): Override[] {
  const options = { params, std, oldest, only, enable, disable };
  return Object.values(options).some(Boolean) ? [{ files: "**", ...options }] : [];
}
