import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["src/**/*.js"],
    ignores: ["**/worker.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
  { files: ["**/worker.js"], languageOptions: { sourceType: "script", globals: globals.worker } },
];
