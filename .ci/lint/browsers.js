// The oldest browsers that the page is for, which are the last on Windows 7 and 8, and what they lack.
import { createRequire } from "node:module";

const { api, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");

export const OLDEST = { chrome: 109, firefox: 115 };

/** Names that the scripts may use all the same, since they carry on where one is missing. */
const GUARDED = ["ClipboardItem", "write"];
/** Keys of the page's own objects, which some new feature has too. */
const OUR_OWN = ["bytes", "image", "percent", "turn", "windows"];

function isInBoth({ __compat }) {
  const has = (version) => (entry) => parseFloat(String(entry.version_added).replace("≤", "")) <= version && !entry.flags && !entry.prefix;
  return Object.entries(OLDEST).every(([browser, version]) => [__compat.support[browser]].flat().some(has(version)));
}

/** A linter does not know an object's type, so a name counts as lacking only if no type has it. */
function lacking(features) {
  const named = features.filter(([, feature]) => feature.__compat).map(([name, feature]) => [name.replace(/_static$/, ""), feature]);
  const known = new Set([...GUARDED, ...OUR_OWN, ...named.filter(([, feature]) => isInBoth(feature)).map(([name]) => name)]);
  return [...new Set(named.map(([name]) => name).filter((name) => !known.has(name)))];
}

const types = [...Object.entries(api), ...Object.entries(javascript.builtins)];
export const lackingGlobals = lacking([...types, ...Object.entries(api.Window)]);
export const lackingProperties = lacking(types.filter(([, type]) => isInBoth(type)).flatMap(([, type]) => Object.entries(type)));
