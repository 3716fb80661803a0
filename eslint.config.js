import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** The pipeline. A folder imports only from itself and from those before it. */
const FOLDERS = [
  "files",
  "model",
  "lexer",
  "toolchain",
  "project",
  "preprocessor",
  "parser",
  "semantics",
  "sites",
  "edit",
  "rule-api",
  "engine",
  "report",
  "verify",
  "config",
  "review",
  "cli",
];

const restrict = (files, patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });
const KERNEL = { regex: "^(\\.\\./)+kernel/", message: "Only src/lexer knows the kernel." };
const TREE_SITTER = { regex: "tree-sitter", message: "Only src/parser knows tree-sitter." };
const RULES = { regex: "^(\\.\\./)+transforms/", message: "The rules are handed in by an entry point." };

const importDirections = FOLDERS.map((folder, index) => {
  const later = FOLDERS.slice(index + 1);
  return restrict(
    [`src/${folder}/**/*.ts`],
    [
      ...later.map((other) => ({ regex: `^(\\.\\./)+${other}/`, message: `src/${other} comes after src/${folder}.` })),
      ...(folder === "lexer" ? [] : [KERNEL]),
      ...(folder === "parser" ? [] : [TREE_SITTER]),
      ...(folder === "cli" ? [] : [RULES]),
    ],
  );
});

export default defineConfig(
  { ignores: ["dist", "fixtures"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ["src/**/*.ts", "transforms/**/*.ts", "kernel/**/*.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  restrict(["src/**/*.ts"], [KERNEL, TREE_SITTER]),
  importDirections,
  restrict(
    ["transforms/**/*.ts"],
    [
      {
        regex: "^(?!\\./|(\\.\\./)+src/rule-api/index\\.js$)",
        message: "A rule imports src/rule-api/index.js and its own files.",
      },
    ],
  ),
  {
    files: ["**/*.js"],
    languageOptions: {
      globals: {
        console: "readonly",
        process: "readonly",
        URL: "readonly",
        Buffer: "readonly",
        performance: "readonly",
      },
    },
  },
);
