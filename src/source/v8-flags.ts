import { createRequire } from "node:module";

let ownsProcess = false;

/** V8's flags hold for the whole process, so the command may change them, and the library may not. */
export function allowV8Flags(): void {
  ownsProcess = true;
}

/** Call this as late as can be: once a flag has changed, Node's own modules and new workers load more slowly. */
export function setV8Flags(flags: string): void {
  if (ownsProcess) (createRequire(import.meta.url)("node:v8") as typeof import("node:v8")).setFlagsFromString(flags);
}
