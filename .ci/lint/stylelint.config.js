import { OLDEST } from "./browsers.js";

const browsers = Object.entries(OLDEST).map((browser) => browser.join(" "));

export default {
  plugins: ["stylelint-no-unsupported-browser-features"],
  rules: { "plugin/no-unsupported-browser-features": [true, { browsers, ignorePartialSupport: true }] },
};
