import { type Schema, Validator } from "@cfworker/json-schema";
import { didYouMean } from "./nearest.js";
import type { OptionsSchema } from "./schema.js";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  boolean: "true or false",
  integer: "a whole number from 1 up",
  string: "a string that is not empty",
};

/** The first thing that is wrong with some options, in words for the user, or null. */
export function faultIn(options: object, schema: OptionsSchema): string | null {
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const property = Object.hasOwn(schema.properties, key) ? schema.properties[key] : undefined;
    if (!property) return `unknown option ${JSON.stringify(key)}; ${didYouMean(key, Object.keys(schema.properties))}`;

    const item = property.else as Schema | undefined;
    const values: unknown[] = item && Array.isArray(value) ? value : [value];
    for (const one of values) {
      const fault = faultInValue(one, item ?? property);
      if (fault) return `"${key}" cannot be ${JSON.stringify(one) ?? typeof one}; ${fault}`;
    }
  }
  return null;
}

function faultInValue(value: unknown, schema: Schema): string | null {
  const isJson = ["string", "number", "boolean", "object"].includes(typeof value);
  if (isJson && new Validator(schema, "7").validate(value).valid) return null;
  if (schema.enum) {
    const isScalar = typeof value === "string" || typeof value === "number";
    return isScalar ? didYouMean(String(value), schema.enum) : `it must be one of ${schema.enum.join(", ")}`;
  }
  if (schema.examples) return `write it like ${schema.examples.join(", ")}`;
  return `it must be ${TYPE_NAMES[String(schema.type)]}`;
}
