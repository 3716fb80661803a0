import { type Display, paragraph } from "./display.js";

/** What each key does, in the order of the prompt and the help. */
export const KEYS = {
  y: "accept this fix",
  n: "skip it; the next run offers it again",
  a: "accept it and the rest of this file",
  d: "skip it and the rest of this file",
  A: "accept it and all remaining fixes of its rule",
  e: "edit its result in $VISUAL or $EDITOR, and accept that",
  s: "show the next safe style: /*x*/, unnamed, [[maybe_unused]]",
  x: "skip it for good, with a `stdattr: keep` comment on its line",
  k: "take back the last answer, and decide again",
  "/": "jump to the next fix that matches a path, macro or text",
  "+": "show more context, and all of a long fix",
  q: "stop, and apply what was accepted; Ctrl-C does the same",
  Q: "quit, and write nothing",
  "?": "show this help",
} as const;

export type Key = keyof typeof KEYS;

/** What the terminal reports. `interrupt` is Ctrl-C. */
export type Keypress = { readonly character: string } | "enter" | "backspace" | "escape" | "interrupt" | "other";

export const ALL_KEYS = Object.keys(KEYS) as readonly Key[];

export function isKey(text: string): text is Key {
  return Object.hasOwn(KEYS, text);
}

export function helpRows(display: Display): string[] {
  return ALL_KEYS.flatMap((key) => paragraph(KEYS[key], display, `  ${key}  `));
}
