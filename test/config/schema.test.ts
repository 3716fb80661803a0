import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Validator } from "@cfworker/json-schema";
import { format } from "prettier";
import { expect, test } from "vitest";
import { configSchema } from "../../src/config/schema.js";
import { rules } from "../../transforms/index.js";

const schema = configSchema(rules.map(({ name }) => name));
const manual = readFileSync(new URL("../../docs/reference/configuration.md", import.meta.url), "utf8");

test("the published schema is up to date (`npx vitest run test/config -u` writes it)", async () => {
  const text = await format(JSON.stringify(schema), { parser: "json", printWidth: 120 });
  await expect(text).toMatchFileSnapshot(fileURLToPath(new URL("../../stdattr.schema.json", import.meta.url)));
});

test("the schema takes the manual's example, and no command", () => {
  const validator = new Validator(schema, "7");
  expect(validator.validate(JSON.parse(/```json\n(.*?)```/s.exec(manual)[1])).errors).toEqual([]);
  expect(validator.validate({ verifyWith: "make" }).valid).toBe(false);
  expect(validator.validate({ only: ["no-such-rule"] }).valid).toBe(false);
});
