export const EXIT = {
  done: 0,
  /** `--check` found a fix. */
  pending: 1,
  /** Wrong usage, or a file that could not be read or written. */
  failed: 2,
} as const;
