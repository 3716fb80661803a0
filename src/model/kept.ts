import type { Reason } from "./finding.js";

/** Whether a result is the reason why a site is kept, and not what was asked for. */
export function isKept(value: object): value is Reason {
  return "message" in value;
}
