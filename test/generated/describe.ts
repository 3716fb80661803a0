import { mapFiles } from "../support/files.js";
import type { Program } from "./program.js";
import { type Fault, inputOf } from "./trial.js";

const listing = (mark: string, files: Record<string, string>) =>
  Object.entries(files).flatMap(([path, text]) => (text.trim() === "" ? [] : `${mark} ${path}\n${text.trim()}\n`));

export function describeProgram(program: Program): string {
  const files = mapFiles(inputOf(program), (bytes, path) => (path === "common.hpp" ? "" : bytes.toString()));
  return [`options: ${JSON.stringify(program.options)}\n`, ...listing("---", files)].join("");
}

/** The fault, its input (`---`), and the files that stdattr changed (`+++`). */
export function describeFault({ program, kind, detail, output = {} }: Fault): string {
  const input = inputOf(program);
  const changed = mapFiles(output, (bytes, path) => (input[path]?.equals(bytes) ? "" : bytes.toString()));
  return [`seed ${program.seed}: ${kind}\n${detail}\n`, describeProgram(program), ...listing("+++", changed)].join("");
}
