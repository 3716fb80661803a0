import type { Token } from "../lexer/token.js";
import type { Subject } from "../semantics/macros/subject.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { findSites } from "./find-sites.js";
import type { Site } from "./site.js";
import { Suppressions } from "./suppressions.js";

/** A file with the sites that were found in it. */
export class FileSites {
  /** In the order of the text. */
  readonly sites: readonly Site[];
  readonly suppressions: Suppressions;
  #byToken: Map<Token, Site> | undefined;

  constructor(
    readonly file: ParsedFile,
    subjects: ReadonlySet<Subject>,
    isWanted: (site: Site) => boolean = () => true,
  ) {
    this.sites = findSites(file, subjects).filter(isWanted);
    this.suppressions = new Suppressions(file.lexed);
  }

  siteAt(first: Token): Site | undefined {
    return (this.#byToken ??= new Map(this.sites.map((site) => [site.first, site]))).get(first);
  }
}
