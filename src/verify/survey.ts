import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import { realPath } from "../files/paths.js";
import type { Job } from "./job.js";
import type { CommandLine } from "../toolchain/database/command-line.js";
import { complaintIn } from "./diagnostics.js";
import type { Dialect } from "./dialect.js";
import type { Mirror } from "./mirror.js";
import { probesIn } from "./probes.js";

/** What the preprocessor shows of a unit. */
export interface Survey {
  /** The real paths of the files with fixes that it reads. */
  readonly changedFiles: readonly string[];
  readonly probes: readonly string[];
  /** The real paths of the files whose absolute `#include`s must be led into the mirror. */
  readonly redirected: readonly string[];
  /** It can put a column's number into its code. */
  readonly readsColumns: boolean;
  /** Why it cannot be checked. The rest then tells how far the preprocessor came. */
  readonly obstacle: string | null;
}

interface Reading {
  /** As the compiler spelled it, made absolute, and without the mirror's folder. */
  readonly spelled: string;
  readonly real: string;
  /** The compiler got the mirror's own bytes, and not those behind a link. */
  readonly isFromMirror: boolean;
}

const COLUMN_BUILTIN = /__builtin_(?:source_location|COLUMN)/;

/**
 * Preprocesses a unit in the mirror. It is done again only when the compiler got out of the mirror to a file with a
 * fix (by `..`, a link or an absolute `#include`), or to a precompiled header: that way is then closed.
 * @param probed By real path, each file with a fix.
 */
export async function survey(
  job: Job,
  command: CommandLine,
  dialect: Dialect,
  flags: readonly string[],
  probed: ReadonlyMap<string, Buffer>,
): Promise<Survey> {
  const { mirror } = job;
  const redirected = new Map<string, Buffer>();
  const revealed = new Set<string>();
  for (;;) {
    mirror.show(new Map(redirected));
    const { fault, log, text } = await job.preprocess(command, dialect, flags);
    const readings = [flags.at(-1) ?? "", ...filesEntered(text, dialect)].flatMap((name) =>
      readingOf(name, command, mirror),
    );
    const mustBeMirrored = (real: string): boolean => probed.has(real) || redirected.has(real) || real.endsWith(".gch");
    const escapes = readings.filter(({ real, isFromMirror }) => !isFromMirror && mustBeMirrored(real));

    const progress = revealed.size + redirected.size;
    for (const { spelled, real } of escapes.length > 0 ? readings : []) {
      const bytes = real.endsWith(".gch") ? Buffer.alloc(0) : (probed.get(real) ?? readFileSync(real));
      const led = mirror.redirectIncludes(bytes);
      if (!led.equals(bytes)) redirected.set(real, led);
      if (!mustBeMirrored(real)) continue;
      mirror.reveal(spelled);
      revealed.add(spelled);
    }
    if (revealed.size + redirected.size > progress) continue;

    const escape = escapes[0] && `it reads ${escapes[0].spelled} by a path that cannot be led to the changed copy`;
    return {
      changedFiles: [...new Set(readings.map(({ real }) => real).filter((real) => probed.has(real)))],
      probes: probesIn(text),
      redirected: [...redirected.keys()],
      readsColumns: COLUMN_BUILTIN.test(text),
      obstacle: fault === null ? (escape ?? null) : `it fails before any fix: ${complaintIn(log) ?? fault}`,
    };
  }
}

function filesEntered(preprocessed: string, dialect: Dialect): string[] {
  const names = new Set(Array.from(preprocessed.matchAll(dialect.lineMarker), (match) => match[1] ?? match[2] ?? ""));
  const unescape = (_: string, escaped: string): string =>
    escaped.length === 3 ? String.fromCharCode(parseInt(escaped, 8)) : escaped === "t" ? "\t" : escaped;
  return [...names].map((name) => Buffer.from(name.replace(/\\([0-7]{3}|.)/g, unescape), "latin1").toString());
}

function readingOf(name: string, { directory }: CommandLine, mirror: Mirror): Reading | [] {
  const opened = isAbsolute(name) ? name : mirror.pathOf(directory) + sep + name;
  if (!existsSync(opened)) return [];
  const target = realPath(opened);
  const origin = mirror.originOf(target);
  return { spelled: mirror.originOf(opened) ?? opened, real: origin ?? target, isFromMirror: origin !== null };
}
