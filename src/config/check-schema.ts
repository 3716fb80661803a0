import { type Schema, Validator } from "@cfworker/json-schema";
import { didYouMean } from "./nearest.js";
import type { OptionsSchema } from "./schema.js";

/** Something that is wrong with some options. */
export interface OptionFault {
  /** The keys and indexes that lead to it. */
  readonly place: readonly (string | number)[];
  /** In words for the user. */
  readonly message: string;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  boolean: "true or false",
  integer: "a whole number from 1 up",
  string: "a string that is not empty",
};

/** The first thing that is wrong with some options, or null. */
export function faultIn(options: object, schema: OptionsSchema): OptionFault | null {
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const property = Object.hasOwn(schema.properties, key) ? schema.properties[key] : undefined;
    const fault = property ? faultInOption(key, value, property) : unknownOption(key, schema);
    if (fault) return { place: [key, ...fault.place], message: fault.message };
  }
  const missing = schema.required?.find((key) => !Object.hasOwn(options, key));
  return missing === undefined ? null : { place: [], message: `"${missing}" is missing` };
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function unknownOption(key: string, { properties }: OptionsSchema): OptionFault {
  const known = Object.keys(properties).filter((name) => name !== "$schema");
  const nearest = didYouMean(key, known);
  return {
    place: [],
    message: `unknown option ${JSON.stringify(key)}; ${nearest ?? `the options are ${known.join(", ")}`}`,
  };
}

function faultInOption(key: string, value: unknown, property: Schema): OptionFault | null {
  if (property.type === "array") return faultInObjects(key, value, property.items as OptionsSchema);
  const item = property.else as Schema | undefined;
  const isList = item !== undefined && Array.isArray(value);
  for (const [index, one] of (isList ? value : [value]).entries()) {
    const advice = adviceOnValue(one, item ?? property);
    if (advice === null) continue;
    const message = `"${key}" cannot be ${JSON.stringify(one) ?? typeof one}; ${advice}`;
    return { place: isList ? [index] : [], message };
  }
  return null;
}

function faultInObjects(key: string, list: unknown, schema: OptionsSchema): OptionFault | null {
  if (!Array.isArray(list) || !list.every(isObject)) {
    return { place: [], message: `"${key}" must be a list of objects, such as ${JSON.stringify(schema.examples)}` };
  }
  for (const [index, object] of list.entries()) {
    const fault = faultIn(object, schema);
    if (fault) return { place: [index, ...fault.place], message: `in "${key}", ${fault.message}` };
  }
  return null;
}

function adviceOnValue(value: unknown, schema: Schema): string | null {
  const isScalar = ["string", "number", "boolean"].includes(typeof value);
  if (isScalar && new Validator(schema, "7").validate(value).valid) return null;
  if (schema.enum) {
    const nearest = isScalar ? didYouMean(String(value), schema.enum) : undefined;
    return nearest ?? `it must be one of ${schema.enum.join(", ")}`;
  }
  if (schema.examples) return `write it like ${schema.examples.join(", ")}`;
  return `it must be ${TYPE_NAMES[String(schema.type)]}`;
}
