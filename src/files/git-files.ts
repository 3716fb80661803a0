import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import ignore, { type Ignore } from "ignore";
import { treePath, upwardsFrom } from "./paths.js";
import { optionalText } from "./probe.js";

/** One ignore file, seen from a folder at or below its own. */
interface Layer {
  readonly patterns: Ignore;
  /** A file's name matches none of the patterns unless it matches this, which is many times faster to test. */
  readonly clue: RegExp;
  /** The way from the ignore file's folder to that one: empty, or ending in a slash. */
  readonly way: string;
}

/** The ignore files that hold in one folder. The nearest one that has a word on a name decides. */
export class IgnoreRules {
  static readonly none = new IgnoreRules([]);

  private constructor(private readonly layers: readonly Layer[]) {}

  /** What the repository around `folder` says of its content. An ignored folder that is entered anyway starts afresh. */
  static above(folder: string): IgnoreRules {
    const top = repositoryOf(folder);
    if (top === null || top === folder) return IgnoreRules.none;
    let rules = IgnoreRules.ofRepository(top);
    let here = top;
    for (const name of treePath(top, folder).split("/")) {
      rules = rules.with(join(here, ".gitignore"));
      rules = rules.ignores(`${name}/`) ? IgnoreRules.none : rules.inside(name);
      here = join(here, name);
    }
    return rules;
  }

  /** A repository's own excludes. Those of a repository around it do not reach in. */
  static ofRepository(top: string): IgnoreRules {
    const link = /^gitdir: (.+)/.exec(optionalText(join(top, ".git")));
    const gitFolder = resolve(top, link?.[1] ?? ".git");
    const shared = resolve(gitFolder, optionalText(join(gitFolder, "commondir")).trim());
    return IgnoreRules.none.with(join(shared, "info", "exclude"));
  }

  with(ignoreFile: string): IgnoreRules {
    const text = optionalText(ignoreFile);
    const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "" && !line.startsWith("#"));
    if (lines.length === 0) return this;
    return new IgnoreRules([{ patterns: patternsOf(lines), clue: clueTo(lines), way: "" }, ...this.layers]);
  }

  /** @param name An entry of this folder, with a slash at its end if it is a folder. */
  ignores(name: string): boolean {
    for (const { patterns, clue, way } of this.layers) {
      if (!name.endsWith("/") && !clue.test(name)) continue;
      const { ignored, unignored } = patterns.test(way + name);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  inside(name: string): IgnoreRules {
    if (this.layers.length === 0) return this;
    const layers = this.layers.map((layer) => {
      const way = `${layer.way}${name}/`;
      // A nearer file has taken the folder back, so this one must stop ignoring all that is in it.
      const takenBack = layer.patterns.ignores(way);
      return {
        way,
        clue: layer.clue,
        patterns: takenBack ? patternsOf(layer.patterns).add(`!/${literal(way)}`) : layer.patterns,
      };
    });
    return new IgnoreRules(layers);
  }
}

function patternsOf(source: readonly string[] | Ignore): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(source);
}

/** Matches a name that holds the longest plain stretch of some file pattern's last part. */
function clueTo(lines: readonly string[]): RegExp {
  const stretches = lines
    .filter((line) => !line.trimEnd().endsWith("/"))
    .map((line) => line.slice(line.lastIndexOf("/") + 1).replace(/\[[^\]]*\]/g, "*"))
    .map((part) => (/[[\]\\]/.test(part) ? [] : (part.match(/[\w.~#-]+/g) ?? [])))
    .map((plain) => plain.reduce((longest, next) => (next.length > longest.length ? next : longest), ""));
  return new RegExp(["^$", ...stretches].join("|").replaceAll(".", "\\."));
}

function literal(path: string): string {
  return path.replace(/[\\*?[\]]/g, "\\$&");
}

/** The top folder of the git repository that holds `folder`. */
export function repositoryOf(folder: string): string | null {
  return upwardsFrom(folder).find((above) => existsSync(join(above, ".git"))) ?? null;
}

/** The absolute folders that the .gitmodules in `folder` lists. A source archive keeps that file, and no .git. */
export function submodulesOf(folder: string): string[] {
  const lines = optionalText(join(folder, ".gitmodules")).matchAll(/^[ \t]*path[ \t]*=(.*)$/gm);
  return Array.from(lines, ([, value = ""]) => resolve(folder, value.trim().replace(/^"(.*)"$/, "$1")));
}
