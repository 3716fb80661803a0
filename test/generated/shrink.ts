import { build } from "./batch.js";
import { type CompileFault, faultIn, settingsOf } from "./oracle.js";
import type { Program } from "./program.js";
import { inputOf, tryOut } from "./trial.js";

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/** The last line of the shortest run from `first` whose brackets and conditionals are all closed. */
function endOfRun(lines: readonly string[], first: number): number | null {
  let brackets = 0;
  let conditionals = 0;
  for (let last = first; last < lines.length; last++) {
    const line = lines[last] ?? "";
    brackets += count(line, /[({«]/g) - count(line, /[)}»]/g);
    conditionals += count(line, /^\s*#\s*if/g) - count(line, /^\s*#\s*endif/g);
    if (conditionals < 0 || (conditionals === 0 && brackets < 0)) return null;
    const goesOn = line.endsWith("\\") || /^\s*\{/.test(lines[last + 1] ?? "");
    if (brackets <= 0 && conditionals === 0 && !goesOn) return last;
  }
  return null;
}

/** Smaller texts that differ from this one at line `at`, the smallest first. */
function cutsAt(lines: readonly string[], at: number): string[][] {
  const without = (from: number, to: number, ...instead: string[]) => lines.toSpliced(from, to - from + 1, ...instead);
  const line = lines[at] ?? "";
  const last = endOfRun(lines, at);
  const paragraphEnd = lines.indexOf("", at + 1);
  const parts = [
    /«[^»]*»;?/g,
    /\bsink\([^;]*;/g,
    /\/\*.*?\*\/|\/\/.*/g,
    /, ?[^,(){}«»]+(?=[,)])/g,
    /(?<=\()[^,(){}«»]+, ?/g,
  ];
  return [
    ...(!lines[at - 1] && paragraphEnd > (last ?? at) ? [without(at, paragraphEnd)] : []),
    ...(last === null ? [] : [without(at, last)]),
    ...(last !== null && last > at + 1 ? [without(at, last, ...lines.slice(at + 1, last))] : []),
    ...parts
      .flatMap((part) => [...line.matchAll(part)])
      .map(({ index, 0: text }) => without(at, at, line.slice(0, index) + line.slice(index + text.length))),
  ];
}

async function sameFault(program: Program, { kind, setting }: CompileFault): Promise<CompileFault | null> {
  const trial = await tryOut(program);
  let fault: CompileFault | null = "kind" in trial ? trial : null;
  if (setting && !("kind" in trial)) {
    const found = await faultIn([trial], setting, { isShrinking: true });
    fault = found && { ...found, program, output: trial[found.version] };
  }
  if (fault?.kind !== kind) return null;
  if (setting) return fault;
  const [first] = settingsOf(program);
  return first && (await build([inputOf(program)], first)).code ? fault : null;
}

/** Cuts pieces from a failing program for as long as it compiles and fails in the same way. */
export async function shrink(original: CompileFault): Promise<CompileFault> {
  let fault = original;
  const accept = async (changed: Partial<Program>) => {
    const smaller = await sameFault({ ...fault.program, ...changed }, original);
    fault = smaller ?? fault;
    return smaller !== null;
  };
  const shrinkFile = async (path: string) => {
    const withLines = (lines: string[]) => ({ files: { ...fault.program.files, [path]: lines.join("\n") } });
    if (await accept(withLines([]))) return;
    const linesNow = () => fault.program.files[path]?.split("\n") ?? [];
    for (let at = 0; at < linesNow().length - 1;) {
      let wasCut = false;
      for (const cut of cutsAt(linesNow(), at)) wasCut ||= await accept(withLines(cut));
      if (!wasCut) at++;
    }
  };

  for (const name of ["enable", "retireMacros", "params", "oldest"]) {
    await accept({ options: { ...fault.program.options, [name]: undefined } });
  }
  // Uses go before the declarations that they hold in place. The common header is the same for all, and stays.
  for (const path of ["probe.h", "main.cpp", "main.cpp", "api.hpp", "base/macros.hpp", "sdk.h"]) {
    if (fault.program.files[path]) await shrinkFile(path);
  }
  return fault;
}
