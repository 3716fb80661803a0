import { Cache } from "../../model/cache.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Project } from "../project.js";

/** One way to paste a name together: the macros that spell a part of it, and the part that they must be given. */
export interface Pasting {
  readonly pasters: readonly Definition[];
  readonly missing: string;
}

/** Where `##` stands: 1 after a word, -1 before it. */
type Side = 1 | -1;

const pastingMacros = new Cache<string, Definition[]>();
const available = new Cache<string, boolean>();
const pastings = new Cache<string, Pasting[]>();

/** The definitions that may make a name by pasting: `ATTR_##x` makes `ATTR_COLD` if the project has the word `COLD`. */
export function pastersOf(project: Project, name: string): Definition[] {
  return pastingsOf(project, name).flatMap(({ pasters }) => pasters);
}

export function pastingsOf(project: Project, name: string, atAnyLetter = false): Pasting[] {
  return pastings.get(project, `${name} ${atAnyLetter}`, () => {
    const joints = jointsOf(name, atAnyLetter);
    return joints.flatMap((at, i) => {
      const [head, tail] = [name.slice(0, at), name.slice(at)];
      const opening = pastersWith(project, name, head, 1);
      // `on_##name##_trap` has two joints.
      const middles = (opening.length > 0 && head !== "_" ? joints.slice(i + 1) : [])
        .map((next) => [name.slice(at, next), name.slice(next)] as const)
        .filter((parts) => parts.every((part) => part !== "_" && isAvailable(project, part)));
      return [
        { pasters: opening, missing: tail },
        { pasters: pastersWith(project, name, tail, -1), missing: head },
        ...middles.map(([missing]) => ({ pasters: opening, missing })),
      ].filter(({ pasters, missing }) => pasters.length > 0 && isAvailable(project, missing));
    });
  });
}

/** The ways to cut a name in two words of the project, for a macro such as `JOIN(a, b)`. */
export function halvesOf(project: Project, name: string, atAnyLetter: boolean): [string, string][] {
  return jointsOf(name, atAnyLetter)
    .map((at): [string, string] => [name.slice(0, at), name.slice(at)])
    .filter(([head, tail]) => atAnyLetter || head.endsWith("_") || tail.startsWith("_"))
    .filter((halves) => halves.every((half) => isAvailable(project, half)));
}

/** Where a name may be put together: beside an underscore, before a capital that starts a word, or before its closing digits. */
function jointsOf(name: string, atAnyLetter: boolean): number[] {
  const joint = atAnyLetter ? /(?<=.)(?=.)/g : /(?<=.)(?=_)|(?<=_)(?=.)|(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d+$)/g;
  return [...name.matchAll(joint)].map(({ index }) => index);
}

function isAvailable(project: Project, part: string): boolean {
  return /^\d+$/.test(part) || available.get(project, part, () => project.index.heldAmong([part]).length > 0);
}

/** The definitions that paste something to the first or the last part of a name, and spell no part that it lacks. */
function pastersWith(project: Project, name: string, part: string, side: Side): Definition[] {
  const files = project.index.pasting(part);
  if (files.length === 0) return [];
  const mentioning = pastingMacros.get(project, part, () =>
    project.table.definitionsMentioning(new Set([part]), files),
  );
  return mentioning.filter((definition) =>
    definition.body.some(
      ({ text }, at, body) =>
        text === part && body[at + side]?.text === "##" && holdsInOrder(name, spelledFrom(definition, at, side), side),
    ),
  );
}

/** The parts that a body spells in one run of `##`, from an index on: `on_` and `_trap` in `on_##name##_trap`. */
function spelledFrom({ body, parameters }: Definition, first: number, side: Side): string[] {
  const parts: string[] = [];
  for (let at = first; ; at += 2 * side) {
    const { kind, text = "" } = body[at] ?? {};
    if (kind !== "punctuator" && text !== "__VA_OPT__" && !parameters?.includes(text)) parts.push(text);
    if (body[at + side]?.text !== "##") return parts;
  }
}

function holdsInOrder(name: string, parts: readonly string[], side: Side): boolean {
  let from = 0;
  return (side === 1 ? parts : parts.toReversed()).every((part) => {
    const at = name.indexOf(part, from);
    from = at + part.length;
    return at >= 0;
  });
}
