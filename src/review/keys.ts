import { type Display, paragraph } from "./display.js";

/** What each key does, in the order of the prompt and the help. */
const KEYS = {
  y: "accept this fix",
  n: "skip it; the next run offers it again",
  a: "accept it and the rest of this file",
  d: "skip it and the rest of this file",
  A: "accept it and all remaining fixes of its rule",
  s: "show the next safe style: /*x*/, unnamed, [[maybe_unused]]",
  x: "skip it for good, with a `stdattr: keep` comment on its line",
  k: "take back the last answer, and decide again",
  "+": "show more context",
  q: "stop, and apply what was accepted; Ctrl-C does the same",
  "?": "show this help",
} as const;

export type Key = keyof typeof KEYS;

export const ALL_KEYS = Object.keys(KEYS) as readonly Key[];

export function isKey(text: string): text is Key {
  return Object.hasOwn(KEYS, text);
}

export function helpRows(display: Display): string[] {
  return ALL_KEYS.flatMap((key) => paragraph(KEYS[key], display, `  ${key}  `));
}
