import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import { realPath } from "../files/paths.js";
import type { CompilerRunner } from "./compiler-runner.js";
import type { UnitCommand } from "../toolchain/database/unit-command.js";
import { mainErrorIn } from "./diagnostics.js";
import type { Driver } from "./drivers.js";
import type { Overlay } from "./overlay.js";
import { probesIn } from "./probes.js";

/** What the preprocessor shows of a unit. */
export interface UnitInputs {
  /** The real paths of the files with fixes that it reads. */
  readonly changedFiles: readonly string[];
  readonly probes: readonly string[];
  /** The real paths of the files whose absolute `#include`s must be led into the overlay. */
  readonly redirected: readonly string[];
  /** It can put a column's number into its code. */
  readonly readsColumns: boolean;
  /** Why it cannot be checked. The rest then tells how far the preprocessor came. */
  readonly skipCause: string | null;
}

interface InputFile {
  /** As the compiler spelled it, made absolute, and without the overlay's folder. */
  readonly spelled: string;
  readonly real: string;
  /** The compiler got the overlay's own bytes, and not those behind a link. */
  readonly isFromOverlay: boolean;
}

const COLUMN_BUILTIN = /__builtin_(?:source_location|COLUMN)/;

/**
 * Preprocesses a unit in the overlay. It is done again only when the compiler got out of the overlay to a file with a
 * fix (by `..`, a link or an absolute `#include`), or to a precompiled header: that way is then closed.
 * @param probed By real path, each file with a fix.
 */
export async function findUnitInputs(
  runner: CompilerRunner,
  command: UnitCommand,
  driver: Driver,
  flags: readonly string[],
  probed: ReadonlyMap<string, Buffer>,
): Promise<UnitInputs> {
  const { overlay } = runner;
  const redirected = new Map<string, Buffer>();
  const revealed = new Set<string>();
  for (;;) {
    overlay.show(new Map(redirected));
    const { fault, log, text } = await runner.preprocess(command, driver, flags);
    const inputs = [flags.at(-1) ?? "", ...filesEntered(text, driver)].flatMap((name) =>
      inputFileOf(name, command, overlay),
    );
    const mustBeInOverlay = (real: string): boolean =>
      probed.has(real) || redirected.has(real) || real.endsWith(".gch");
    const escapes = inputs.filter(({ real, isFromOverlay }) => !isFromOverlay && mustBeInOverlay(real));

    const progress = revealed.size + redirected.size;
    for (const { spelled, real } of escapes.length > 0 ? inputs : []) {
      const bytes = real.endsWith(".gch") ? Buffer.alloc(0) : (probed.get(real) ?? readFileSync(real));
      const led = overlay.redirectIncludes(bytes);
      if (!led.equals(bytes)) redirected.set(real, led);
      if (!mustBeInOverlay(real)) continue;
      overlay.reveal(spelled);
      revealed.add(spelled);
    }
    if (revealed.size + redirected.size > progress) continue;

    const escape = escapes[0] && `it reads ${escapes[0].spelled} by a path that cannot be led to the changed copy`;
    return {
      changedFiles: [...new Set(inputs.map(({ real }) => real).filter((real) => probed.has(real)))],
      probes: probesIn(text),
      redirected: [...redirected.keys()],
      readsColumns: COLUMN_BUILTIN.test(text),
      skipCause: fault === null ? (escape ?? null) : `it fails before any fix: ${mainErrorIn(log) ?? fault}`,
    };
  }
}

function filesEntered(preprocessed: string, driver: Driver): string[] {
  const names = new Set(Array.from(preprocessed.matchAll(driver.lineMarker), (match) => match[1] ?? match[2] ?? ""));
  const unescape = (_: string, escaped: string): string =>
    escaped.length === 3 ? String.fromCharCode(parseInt(escaped, 8)) : escaped === "t" ? "\t" : escaped;
  return [...names].map((name) => Buffer.from(name.replace(/\\([0-7]{3}|.)/g, unescape), "latin1").toString());
}

function inputFileOf(name: string, { directory }: UnitCommand, overlay: Overlay): InputFile | [] {
  const opened = isAbsolute(name) ? name : overlay.redirect(directory) + sep + name;
  if (!existsSync(opened)) return [];
  const target = realPath(opened);
  const origin = overlay.originOf(target);
  return { spelled: overlay.originOf(opened) ?? opened, real: origin ?? target, isFromOverlay: origin !== null };
}
