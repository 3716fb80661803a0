// The HTML report runs this file in a browser, so it must import nothing of Node's.

/** `--std c++17` or `--oldest gcc-9.3`: what it sets, and the version. */
const VERSIONED_OPTION = /(--std c(?:\+\+)?|--oldest [a-z]+-)([\d.]+|none)/g;

/** Whether whoever gives the first options has given the second too: `--std c++17` frees all that `--std c++14` does. */
export function coversOption(given: string, needed: string): boolean {
  if (given === needed) return true;
  if (needed.replace(VERSIONED_OPTION, "").trim() !== "") return false;
  const versions = versionsIn(given);
  return [...versionsIn(needed)].every(([setting, version]) => (versions.get(setting) ?? -1) >= version);
}

function versionsIn(options: string): Map<string, number> {
  return new Map(
    [...options.matchAll(VERSIONED_OPTION)].map(([, setting = "", version]) => [
      setting,
      version === "none" ? Infinity : Number(version),
    ]),
  );
}
