/** `C:\`, `\\server\share` and their long forms `\\?\C:\` and `\\?\UNC\server\share`, with slashes of either kind. */
const WINDOWS_VOLUME = /^(?:[\\/]{2}[?.][\\/])?([A-Za-z]):|^[\\/]{2}(?:[?.][\\/]UNC[\\/])?/i;

/**
 * Where an absolute path lies below the overlay's folder. The rest of it stays as it is written: after a link, `..`
 * does not undo the name before it.
 */
export function pathBelowOverlay(absolute: string, platform = process.platform): string {
  if (platform !== "win32") return absolute;
  return absolute.replace(WINDOWS_VOLUME, (_, drive?: string) => (drive ? `\\${drive.toUpperCase()}` : "\\UNC\\"));
}

/** A text in which each path into the overlay's folder is the path that it stands for. */
export function withoutOverlayFolder(text: string, folder: string, platform = process.platform): string {
  if (platform !== "win32") return text.replaceAll(folder, "");
  // Compilers print either kind of slash, and MSVC may print a path in lower case.
  const prefix = folder.replace(/\W/g, (character) => (character === "\\" ? "[\\\\/]" : `\\${character}`));
  const volume = new RegExp(String.raw`${prefix}[\\/](?:UNC[\\/]|([A-Z])\b)`, "gi");
  return text.replace(volume, (_, drive?: string) => (drive ? `${drive}:` : "\\\\"));
}
