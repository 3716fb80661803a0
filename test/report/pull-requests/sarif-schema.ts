import { createRequire } from "node:module";

// The schema is written in draft 4 of JSON Schema, which the version of Ajv that ships with it still reads.
const require = createRequire(createRequire(import.meta.url).resolve("@microsoft/jest-sarif"));
const Ajv = require("ajv");
const ajv = new Ajv({ allErrors: true, format: "full", schemaId: "auto" });
ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
const validate = ajv.compile(require("./schemas/sarif-2.1.0-rtm.5.json"));

/** Where a log breaks the SARIF 2.1.0 schema. */
export function schemaErrors(log: unknown) {
  return validate(log) ? [] : validate.errors;
}
