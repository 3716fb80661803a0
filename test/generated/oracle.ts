import { changedSymbols, codeOf } from "../../src/verify/assembly.js";
import { compilers } from "../support/compilers.js";
import { build, type Build, type Setting } from "./batch.js";
import { SWITCHES } from "./draft.js";
import type { Program } from "./program.js";
import { type Fault, type Trial, tryOut } from "./trial.js";

export interface CompileFault extends Fault {
  readonly setting?: Setting;
}

export interface Outcome {
  readonly faults: readonly CompileFault[];
  readonly rewritten: number;
  /** The id of the reason, for each site that was kept. */
  readonly kept: readonly string[];
}

/** Many generated sites are traps that must stay. Still, keeping everything must not pass. */
export const LEAST_SHARE_REWRITTEN = 0.6;

type Version = "input" | "all" | "subset";

const OTHER_CODE = "the object code differs";
const CONFIGURATIONS = SWITCHES.reduce<string[][]>((all, name) => all.flatMap((some) => [some, [...some, name]]), [[]]);

/** Every compiler, with every combination of the switches that the program names. */
export function settingsOf({ files, standard }: Program): Setting[] {
  const text = Object.values(files).join("");
  const configurations = CONFIGURATIONS.filter((switches) => switches.every((name) => text.includes(name)));
  return compilers.flatMap((compiler) => configurations.map((switches) => ({ compiler, standard, switches })));
}

const describe = ({ compiler, standard, switches }: Setting) =>
  [compiler.command, `-std=${standard}`, ...switches.map((name) => `-D${name}`)].join(" ");

/** A diagnostic without its place and its names. */
const gist = (complaint: string) => complaint.replace(/^\S+ /, "").replace(/'[^']*'/g, "_");

function difference(before: Build, after: Build): readonly [kind: string, detail: string] | null {
  const known = before.complaints.map(gist);
  const fresh = after.complaints.find((complaint) => {
    const at = known.indexOf(gist(complaint));
    return at < 0 || known.splice(at, 1).length === 0;
  });
  if (fresh) return [gist(fresh), fresh];
  if (before.probed.join() !== after.probed.join()) {
    return ["an attribute acts on other entities", `warned before: ${before.probed}; after: ${after.probed}`];
  }
  return after.code && before.code?.equals(after.code) ? null : [OTHER_CODE, ""];
}

/** GCC may emit the very same functions in another order once a lambda calls `std::ignore`'s assignment. */
async function isOnlyReordered(trial: Trial, version: Version, setting: Setting) {
  const codeIn = async (files: Trial[Version]) => codeOf(`${(await build([files], setting, "-S")).code}`);
  return changedSymbols((await codeIn(trial.input)).hashes, await codeIn(trial[version])) === null;
}

/** The first thing wrong with these programs as one unit. Shrinking leaves names unused, so it allows warnings in the input. */
export async function faultIn(trials: readonly Trial[], setting: Setting, { isShrinking = false } = {}) {
  const versionOf = (version: Version) =>
    build(
      trials.map((trial) => trial[version]),
      setting,
    );
  const found = (kind: string, detail: string, version: Version, { suspects }: Build) => {
    return { kind, detail: `${describe(setting)}: ${detail}`, version, setting, suspects };
  };
  const before = await versionOf("input");
  const [complaint] = before.complaints;
  if (complaint && !(isShrinking && before.code && !before.complaints.join().includes("return-type"))) {
    return found(`the generator's own fault: ${gist(complaint)}`, complaint, "input", before);
  }
  for (const version of ["all", "subset"] as const) {
    const after = await versionOf(version);
    const [kind, detail = ""] = difference(before, after) ?? [];
    if (kind === OTHER_CODE && trials.length === 1 && (await isOnlyReordered(trials[0], version, setting))) continue;
    if (kind) return found(version === "all" ? kind : `with a subset of the fixes: ${kind}`, detail, version, after);
  }
  return null;
}

/** Compiles the programs together, and in smaller groups only when that shows a fault. */
async function faultsIn(trials: readonly Trial[], setting: Setting): Promise<CompileFault[]> {
  const [first] = trials;
  const fault = first && (await faultIn(trials, setting));
  if (!fault) return [];
  if (trials.length === 1) return [{ ...fault, program: first.program, output: first[fault.version] }];
  const named = trials.filter((_, i) => fault.suspects.has(i));
  const half = trials.length >> 1;
  const groups =
    named.length > 0
      ? [...named.map((trial) => [trial]), trials.filter((trial) => !named.includes(trial))]
      : [trials.slice(0, half), trials.slice(half)];
  const faults = [];
  for (const group of groups) faults.push(...(await faultsIn(group, setting)));
  return faults;
}

/** Puts programs through every check. A program gives at most one fault. */
export async function check(programs: readonly Program[]): Promise<Outcome> {
  const faults: CompileFault[] = [];
  const trials: Trial[] = [];
  for (const program of programs) {
    const result = await tryOut(program);
    if ("kind" in result) faults.push(result);
    else trials.push(result);
  }
  const groups = new Map<string, { setting: Setting; members: Trial[] }>();
  for (const trial of trials) {
    for (const setting of settingsOf(trial.program)) {
      const members = groups.get(describe(setting))?.members ?? [];
      groups.set(describe(setting), { setting, members: [...members, trial] });
    }
  }
  for (const { setting, members } of groups.values()) {
    const sound = members.filter((trial) => !faults.some(({ program }) => program === trial.program));
    faults.push(...(await faultsIn(sound, setting)));
  }
  const findings = trials.flatMap((trial) => trial.findings);
  const kept = findings.flatMap(({ reason }) => reason?.id ?? []);
  return { faults, rewritten: findings.length - kept.length, kept };
}
