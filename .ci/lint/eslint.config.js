import js from "@eslint/js";
import globals from "globals";
import { lackingGlobals, lackingProperties } from "./browsers.js";

const message = "One of the browsers in .ci/lint/browsers.js lacks it.";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["src/**/*.js"],
    languageOptions: { ecmaVersion: 2022, sourceType: "script" },
    rules: {
      "no-restricted-globals": ["error", ...lackingGlobals.map((name) => ({ name, message }))],
      "no-restricted-properties": ["error", ...lackingProperties.map((property) => ({ property, message }))],
    },
  },
  { files: ["src/**/*.js"], ignores: ["**/worker.js"], languageOptions: { globals: globals.browser } },
  { files: ["**/worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["tests/**/*.mjs"], languageOptions: { globals: globals.node } },
];
