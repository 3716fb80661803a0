import { XMLParser } from "fast-xml-parser";
import { orNull } from "../../files/or-null.js";
import type { BuildFile, BuildText } from "../setting.js";

export interface XmlElement extends BuildText {
  /** This, and the names of the attributes, are in lower case: MSBuild ignores the case of properties and metadata. */
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: readonly XmlElement[];
}

/** As fast-xml-parser gives it: the children under the element's name, and the attributes under `:@`. */
type ParsedNode = Record<string, unknown> & Partial<Record<symbol, { startIndex?: number }>>;

const METADATA = XMLParser.getMetaDataSymbol() as symbol;
const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  ignoreDeclaration: true,
  attributeNamePrefix: "",
  transformAttributeName: (name) => name.toLowerCase(),
  parseTagValue: false,
});

/** The `<Project>` of an MSBuild file; null when it has none, or is not XML. */
export function projectElementOf(file: BuildFile): XmlElement | null {
  const elements = orNull(() => elementsOf(parser.parse(file.text) as ParsedNode[], file));
  return elements?.find(({ name }) => name === "project") ?? null;
}

function elementsOf(nodes: readonly ParsedNode[], file: BuildFile): XmlElement[] {
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => Array.isArray(node[key]));
    if (name === undefined) return [];
    const content = node[name] as ParsedNode[];
    return {
      file,
      offset: node[METADATA]?.startIndex ?? 0,
      text: content.map((child) => child["#text"] ?? "").join(""),
      name: name.toLowerCase(),
      attributes: (node[":@"] ?? {}) as XmlElement["attributes"],
      children: elementsOf(content, file),
    };
  });
}
