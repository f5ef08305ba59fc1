import js from "@eslint/js";
import globals from "globals";

export default [
  {
    ...js.configs.recommended,
    files: ["themes/**/*.js", "publisher/workbench/**/*.js"],
    // Plain scripts, since a page that is opened from a disk cannot load modules.
    languageOptions: { ecmaVersion: 2023, sourceType: "script", globals: globals.browser },
    rules: {
      ...js.configs.recommended.rules,
      eqeqeq: "error",
      "no-eval": "error",
      "prefer-const": ["error", { destructuring: "all" }],
    },
  },
  {
    files: ["themes/default/static/search/*.js"],
    languageOptions: { globals: { siteSearch: "readonly" } },
  },
  {
    files: ["themes/default/static/dom.js"],
    languageOptions: { sourceType: "module" },
  },
];
