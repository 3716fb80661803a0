import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";

/** A built package has its WebAssembly beside its code. A checkout has it at this path from its top. */
export function readWasm(path: string): Buffer {
  const shipped = new URL(`./${basename(path)}`, import.meta.url);
  return readFileSync(existsSync(shipped) ? shipped : new URL(`../../${path}`, import.meta.url));
}
