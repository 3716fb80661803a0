import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { gitFoldersOf, repositoryOf } from "./git-folders.js";
import { treePath } from "./paths.js";
import { optionalText } from "./probe.js";
import { TrackedFiles } from "./tracked-files.js";

/** One ignore file, seen from a folder at or below its own. */
interface Layer {
  readonly patterns: Ignore;
  /** A file's name matches none of the patterns unless it matches this, which is many times faster to test. */
  readonly prefilter: RegExp;
  /** The way from the ignore file's folder to that one: empty, or ending in a slash. */
  readonly way: string;
}

/** A folder's place in its repository. */
interface Checkout {
  readonly tracked: TrackedFiles;
  /** The way from the top of the work tree: empty, or ending in a slash. */
  readonly way: string;
  /** The folder is ignored, so only its tracked files count. */
  readonly isIgnored: boolean;
}

/** The ignore files that hold in one folder. The nearest one that matches a name decides, unless git tracks the file. */
export class IgnoreRules {
  static readonly none = new IgnoreRules([], null);

  private constructor(
    private readonly layers: readonly Layer[],
    private readonly checkout: Checkout | null,
  ) {}

  /** What the repository around `folder` says of its content. An ignored folder that is entered anyway starts afresh. */
  static above(folder: string): IgnoreRules {
    const top = repositoryOf(folder);
    if (top === null || top === folder) return IgnoreRules.none;
    let rules = IgnoreRules.ofRepository(top);
    let here = top;
    for (const name of treePath(top, folder).split("/")) {
      rules = rules.with(join(here, ".gitignore"));
      rules = rules.inside(name).entered();
      here = join(here, name);
    }
    return rules;
  }

  /** A repository's own excludes. Those of a repository around it do not reach in. */
  static ofRepository(top: string): IgnoreRules {
    const checkout = { tracked: new TrackedFiles(top), way: "", isIgnored: false };
    return new IgnoreRules([], checkout).with(join(gitFoldersOf(top).shared, "info", "exclude"));
  }

  /** For a folder that the user names. If it is ignored, all of its files count again. */
  entered(): IgnoreRules {
    return this.checkout?.isIgnored ? new IgnoreRules([], { ...this.checkout, isIgnored: false }) : this;
  }

  with(ignoreFile: string): IgnoreRules {
    const text = optionalText(ignoreFile);
    const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "" && !line.startsWith("#"));
    if (lines.length === 0) return this;
    const layer = { patterns: patternsOf(lines), prefilter: prefilterFor(lines), way: "" };
    return new IgnoreRules([layer, ...this.layers], this.checkout);
  }

  /** @param name An entry of this folder, with a slash at its end if it is a folder. */
  ignores(name: string): boolean {
    return this.#matches(name) && !this.checkout?.tracked.has(this.checkout.way + name);
  }

  #matches(name: string): boolean {
    if (this.checkout?.isIgnored) return true;
    for (const { patterns, prefilter, way } of this.layers) {
      if (!name.endsWith("/") && !prefilter.test(name)) continue;
      const { ignored, unignored } = patterns.test(way + name);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  inside(name: string): IgnoreRules {
    const isIgnored = this.#matches(`${name}/`);
    const checkout = this.checkout && { ...this.checkout, way: `${this.checkout.way}${name}/`, isIgnored };
    if (isIgnored) return new IgnoreRules([], checkout);
    const layers = this.layers.map((layer) => {
      const way = `${layer.way}${name}/`;
      // A nearer file has taken the folder back, so this one must stop ignoring all that is in it.
      const takenBack = layer.patterns.ignores(way);
      return {
        way,
        prefilter: layer.prefilter,
        patterns: takenBack ? patternsOf(layer.patterns).add(`!/${literal(way)}`) : layer.patterns,
      };
    });
    return new IgnoreRules(layers, checkout);
  }
}

function patternsOf(source: readonly string[] | Ignore): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(source);
}

/** Matches a name that holds the longest literal run of some file pattern's last part. */
function prefilterFor(lines: readonly string[]): RegExp {
  const literals = lines
    .filter((line) => !line.trimEnd().endsWith("/"))
    .map((line) => line.slice(line.lastIndexOf("/") + 1).replace(/\[[^\]]*\]/g, "*"))
    .map((part) => (/[[\]\\]/.test(part) ? [] : (part.match(/[\w.~#-]+/g) ?? [])))
    .map((plain) => plain.reduce((longest, next) => (next.length > longest.length ? next : longest), ""));
  return new RegExp(["^$", ...literals].join("|").replaceAll(".", "\\."));
}

function literal(path: string): string {
  return path.replace(/[\\*?[\]]/g, "\\$&");
}
