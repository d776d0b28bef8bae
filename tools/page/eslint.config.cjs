const { configs } = require("@eslint/js");

module.exports = [
  {
    files: ["*.js"],
    rules: {
      ...configs.recommended.rules,
      // TypeScript knows the browser's names, and finds those that are undefined.
      "no-undef": "off",
      eqeqeq: "error",
      "no-shadow": "error",
      "prefer-const": "error",
    },
  },
];
