import { type BuildFile, type BuildText, folderOfFile } from "../setting.js";
import { type ConditionScope, type ConditionValue, evaluateCondition } from "./condition.js";
import type { PropertySheets } from "./sheets.js";
import type { XmlElement } from "./xml.js";

/** By name, each value that a property or a piece of metadata may end with. Null stands for "not set". */
export type PossibleValues = Map<string, readonly (BuildText | null)[]>;

/** A `<ClCompile Include="…">`. */
export interface CompileItem {
  readonly include: string;
  readonly metadata: PossibleValues;
}

const MOST_VALUES = 16;
/** A property that doubles itself on every line would fill the memory. */
const LONGEST_VALUE = 4096;

/** One configuration of a project, evaluated as MSBuild does it: first imports and properties, then metadata. */
export class Evaluation {
  readonly properties: PossibleValues = new Map();
  /** What `<ItemDefinitionGroup>` gives to every compiled file. */
  readonly defaults: PossibleValues = new Map();
  readonly items: CompileItem[] = [];
  readonly #imported = new Set<BuildFile>();
  readonly #groups: { readonly group: XmlElement; readonly isCertain: boolean }[] = [];

  /** @param globals The properties that choose the configuration, by their names in lower case. */
  constructor(
    private readonly project: BuildFile,
    private readonly globals: ReadonlyMap<string, string>,
    private readonly sheets: PropertySheets,
  ) {
    this.#import(sheets.above("Directory.Build.props", project), true);
    this.#import(project, true);
    this.#import(sheets.above("Directory.Build.targets", project), true);
    for (const { group, isCertain } of this.#groups.filter(({ group }) => group.name === "itemdefinitiongroup")) {
      this.#eachCompile(group, isCertain, (element, holds) => this.#assignAll(this.defaults, element, holds));
    }
    for (const { group, isCertain } of this.#groups.filter(({ group }) => group.name === "itemgroup")) {
      this.#eachCompile(group, isCertain, (element) => {
        const metadata = element.children.length > 0 ? new Map(this.defaults) : this.defaults;
        this.#assignAll(metadata, element, true);
        const { include, update } = element.attributes;
        this.items.push({ include: include ?? update ?? "", metadata });
      });
    }
  }

  #import(file: BuildFile | null, isCertain: boolean): void {
    if (!file || this.#imported.has(file)) return;
    this.#imported.add(file);
    for (const element of this.sheets.elementOf(file)?.children ?? []) this.#visit(element, isCertain);
  }

  #visit(element: XmlElement, isReached: boolean): void {
    const { name, children, attributes, file } = element;
    if (name === "itemdefinitiongroup" || name === "itemgroup") {
      this.#groups.push({ group: element, isCertain: isReached });
      return;
    }
    const holds = this.#holds(element);
    if (holds === false) return;
    const isCertain = isReached && holds === true;
    if (name === "propertygroup") this.#assignAll(this.properties, element, isCertain);
    else if (name === "import") this.#import(this.#find(attributes.project ?? "", file), isCertain);
    else if (name === "choose") this.#choose(children, isCertain);
    else if (/^(?:importgroup|when|otherwise)$/.test(name)) for (const child of children) this.#visit(child, isCertain);
  }

  #choose(branches: readonly XmlElement[], isReached: boolean): void {
    let isCertain = isReached;
    for (const branch of branches) {
      const holds = this.#holds(branch);
      this.#visit(branch, isCertain);
      if (holds === true) return;
      if (holds === null) isCertain = false;
    }
  }

  #eachCompile(group: XmlElement, isReached: boolean, visit: (element: XmlElement, isCertain: boolean) => void): void {
    const groupHolds = this.#holds(group);
    for (const element of groupHolds === false ? [] : group.children) {
      const holds = element.name === "clcompile" && this.#holds(element);
      if (holds !== false) visit(element, isReached && groupHolds === true && holds === true);
    }
  }

  #assignAll(values: PossibleValues, group: XmlElement, isCertain: boolean): void {
    for (const element of group.children) {
      const holds = this.#holds(element);
      if (holds === false) continue;
      const { name, file, offset } = element;
      const old = values.get(name) ?? [null];
      // `%(Name)` and `$(Name)` stand for the value so far.
      const itself = `${values === this.properties ? "$" : "%"}(${name})`;
      const at = element.text.toLowerCase().indexOf(itself);
      const assigned = (at < 0 ? [null] : old).map((before) => {
        const text =
          at < 0
            ? element.text
            : element.text.slice(0, at) + (before?.text ?? "") + element.text.slice(at + itself.length);
        return { file, offset, text: this.#expand(text, file).slice(0, LONGEST_VALUE) };
      });
      values.set(name, (isCertain && holds ? assigned : [...old, ...assigned]).slice(0, MOST_VALUES));
    }
  }

  #holds({ attributes: { condition }, file }: XmlElement): ConditionValue {
    if (condition === undefined) return true;
    const scope: ConditionScope = {
      expand: (text) => this.#expand(text, file),
      isUnset: (name) => !this.properties.has(name.toLowerCase()) && this.#valueOf(name, file) === undefined,
      exists: (path) => (this.#find(path, file) ? true : null),
    };
    return evaluateCondition(condition, scope);
  }

  #find(path: string, from: BuildFile): BuildFile | null {
    return this.sheets.find(this.#expand(path, from), from);
  }

  #expand(text: string, file: BuildFile): string {
    return text.replace(/\$\((\w+)\)/g, (reference, name: string) => this.#valueOf(name, file) ?? reference);
  }

  #valueOf(written: string, file: BuildFile): string | undefined {
    const name = written.toLowerCase();
    if (name === "msbuildthisfiledirectory") return `/${folderOfFile(file)}`;
    if (name === "projectdir" || name === "msbuildprojectdirectory") return `/${folderOfFile(this.project)}`;
    const values = this.properties.get(name);
    return this.globals.get(name) ?? (values?.length === 1 ? values[0]?.text : undefined);
  }
}
