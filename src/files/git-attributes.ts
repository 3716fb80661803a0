import { basename, dirname, join } from "node:path";
import picomatch from "picomatch";
import { gitFoldersOf, repositoryOf } from "./git-folders.js";
import { orNull } from "./or-null.js";
import { treePath } from "./paths.js";
import { optionalText } from "./probe.js";
import { memoised } from "./remembered.js";

const ATTRIBUTES = ["linguist-vendored", "linguist-generated", "working-tree-encoding"] as const;
export type GitAttribute = (typeof ATTRIBUTES)[number];

/** What one line of an attributes file says of one attribute. */
interface Assignment {
  readonly attribute: GitAttribute;
  /** Null for `!name`, which takes back what an earlier line said. */
  readonly value: string | boolean | null;
  /** Tests a path from the folder of the attributes file. */
  readonly matches: (path: string) => boolean;
  /** The way from that folder to this one: empty, or ending in a slash. */
  readonly way: string;
}

/** Only a pattern for all the files of a folder matches this name. */
const ANY_FILE = "\x01";
const LINE = /^[ \t]*(?:"((?:[^"\\]|\\.)*)"|([^\s#!]\S*))[ \t]+(.*)$/gm;

/** The lines of .gitattributes files that hold in one folder. The last one that matches a name decides. */
export class AttributeRules {
  static readonly none = new AttributeRules([]);

  private constructor(private readonly assignments: readonly Assignment[]) {}

  /** What the folders above `folder` say of its content, from the top of its repository or else from `root`. */
  static above(folder: string, root: string): AttributeRules {
    let here = repositoryOf(folder) ?? root;
    let rules = AttributeRules.none;
    const way = treePath(here, folder);
    for (const name of way === "" || way.startsWith("..") ? [] : way.split("/")) {
      rules = rules.with(join(here, ".gitattributes")).inside(name);
      here = join(here, name);
    }
    return rules;
  }

  with(attributesFile: string, way = ""): AttributeRules {
    const added = [...optionalText(attributesFile).matchAll(LINE)].flatMap(([, quoted, plain, settings = ""]) => {
      const own = settings.split(/\s+/).flatMap(parseSetting);
      const matches = own.length > 0 ? matcherOf(quoted ?? plain ?? "") : null;
      return matches ? own.map((setting) => ({ ...setting, matches, way })) : [];
    });
    return added.length > 0 ? new AttributeRules([...this.assignments, ...added]) : this;
  }

  inside(name: string): AttributeRules {
    if (this.assignments.length === 0) return this;
    return new AttributeRules(this.assignments.map((one) => ({ ...one, way: `${one.way}${name}/` })));
  }

  /** @param name A file of this folder. Without it, what holds for any file here. */
  get(attribute: GitAttribute, name = ANY_FILE): string | boolean | null {
    if (this.assignments.length === 0) return null;
    return (
      this.assignments.findLast((one) => one.attribute === attribute && one.matches(one.way + name))?.value ?? null
    );
  }

  /** Less the lines that speak of all the files here. A user who names a folder wants it rewritten. */
  withoutWholeFolder(): AttributeRules {
    return new AttributeRules(this.assignments.filter(({ matches, way, value }) => !value || !matches(way + ANY_FILE)));
  }
}

/** Tells the encoding from which git converts a file of the root before it patches it; null when it does not. */
export function workingTreeEncodings(root: string): (path: string) => string | null {
  const rulesIn = memoised(allRulesIn);
  return (path) => {
    const value = rulesIn(dirname(join(root, path))).get("working-tree-encoding", basename(path));
    return typeof value === "string" && !/^(?:utf-?8)?$/i.test(value) ? value : null;
  };
}

function allRulesIn(folder: string): AttributeRules {
  const top = repositoryOf(folder);
  if (top === null) return AttributeRules.none;
  const way = treePath(top, folder);
  return AttributeRules.above(folder, top)
    .with(join(folder, ".gitattributes"))
    .with(join(gitFoldersOf(top).shared, "info", "attributes"), way && `${way}/`);
}

function parseSetting(setting: string): Pick<Assignment, "attribute" | "value">[] {
  const [, sign, name, text] = /^([-!]?)([^=]*)(?:=(.*))?$/.exec(setting) ?? [];
  const attribute = ATTRIBUTES.find((known) => known === name);
  if (!attribute) return [];
  return [{ attribute, value: sign === "!" ? null : sign !== "-" && text !== "false" && (text ?? true) }];
}

/** Unlike in .gitignore, a pattern that matches a folder says nothing of the files in it. */
function matcherOf(pattern: string): Assignment["matches"] | null {
  if (pattern === "" || pattern.endsWith("/") || pattern.startsWith("[attr]")) return null;
  const glob = pattern.includes("/") ? pattern.replace(/^\//, "") : `**/${pattern}`;
  const options = { dot: true, nobrace: true, noextglob: true, nonegate: true, posix: true, windows: false };
  // Git passes over a pattern that it cannot read, too.
  return orNull(() => picomatch(glob.replace(/[()|]/g, "\\$&"), options));
}
