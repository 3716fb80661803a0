import { type BuildSystem, buildSystemOf } from "./build-systems.js";

/** What a piece of text is for. Whatever is not known to be something else may become `code`. */
export type TextRole = "code" | "prose" | "setting" | "comment";

const PROSE_FILES = [
  /\.(?:md|mdx|markdown|rst|adoc|asciidoc|txt|text|rtf|tex|texi|texinfo|html?|dox|pod|qbk|qdoc|rdoc|wiki|man|[1-9]|pot?)(?:\.in)?$/i,
  /^(?:README|NEWS|CHANGES|Change[Ll]og|CHANGELOG|HISTORY|TODO|HACKING|INSTALL|CONTRIBUTING|AUTHORS|THANKS|COPYING|LICEN[CS]E|FAQ|BUGS|Coding[Ss]tyle|CodingGuidelines|RELEASE[-_]NOTES)(?:[-_][\w-]*)?(?:\.(?:\d\w*|old))*$/,
];

/** A `.txt` says nothing of what it holds, unless its name or its folder does. */
const PLAIN_TEXT = /\.te?xt(?:\.in)?$/i;
const DOCUMENTATION =
  /(?:^|[/._-])(?:docs?|documentation|man|manual|readme|news|change\w*|history|notes?|relnotes|todo|hacking|contributing|coding\w*|style\w*|faq|guide\w*)[/._-]/i;
const NAMED_LIKE_CODE = /te?mpl|skel|snippet|\.(?:[ch](?:pp|xx|c|h)?|inl|inc)\./i;
const ENDS_LIKE_CODE = /[;{}\\]\s*$|^\s*#\s*(?:if|el|define|undef)/;

/** Formatters, linters, documentation tools and editors. They list macros in order to read the code. */
const SETTINGS_FILES = [
  /^[._]clang-(?:format|tidy)|^\.(?:clangd|editorconfig|astylerc|indent\.pro|dir-locals\.el|ctags|cproject|codespellrc|gitignore|gitattributes)$/,
  /^doxyfile(?:[._-][\w-]+)?(?:\.in)?$|\.(?:doxy|doxyfile|doxygen|qdocconf)(?:\.in)?$|^doxygen[\w-]*\.(?:cfg|conf|config)(?:\.in)?$/i,
  /^\.?(?:uncrustify|cppcheck)[\w-]*(?:\.(?:cfg|supp|xml))?$|\.(?:cppcheck|lnt|DotSettings)$/,
  /^(?:stdattr\.json|CPPLINT\.cfg|cpp\.hint|c_cpp_properties\.json|sonar-project\.properties|tags|TAGS)$/,
];
const SETTINGS_FOLDER = /(?:^|\/)\.(?:vscode|idea|vs|settings)\//;

/** The copies that editors and `patch` leave, and logs. */
const LEFTOVER = /\.(?:orig|rej|bak|sw[op]|log)$|~$/;
const PATCH = /\.(?:patch|diff)$/;
/** The start of a report that an earlier run saved in the root. */
const OWN_REPORT =
  /^\s*(?:\{\s*"version":\s*1,\s*"root":|[[{][^]{0,600}"(?:check_)?name":\s*"stdattr\b|<!-- stdattr-report|<!doctype html>[^]{0,2000}<title>[^<]*stdattr report<)/i;

/** A string on one line, which hides the signs that open a comment. */
const STRING = String.raw`"(?:[^"\\\r\n]|\\.)*"|'[^'\r\n]*'`;
/** A build file may hold a test program, whose directives start with the same sign as a comment. */
const DIRECTIVE = String.raw`[ \t]*(?:(?:cmake)?define|undef|ifn?def|pragma)\b|[ \t]*include[ \t]*["<]|[ \t]*(?:el)?if[ \t]*(?:[!(]|defined|[A-Z_]{2})`;
const HASH = String.raw`(?<![\\$])#(?!${DIRECTIVE}).*`;
const SLASHES = String.raw`//.*|/\*[^]*?\*/`;

const COMMENTS: Partial<Record<BuildSystem, string>> = {
  cmake: String.raw`#\[=*\[[^]*?\]=*\]|${HASH}`,
  autoconf: String.raw`\bdnl\b.*|${HASH}`,
  msbuild: String.raw`<!--[^]*?-->`,
  premake: String.raw`--\[\[[^]*?\]\]|--.*`,
  xcode: SLASHES,
  gradle: SLASHES,
  soong: SLASHES,
  qbs: SLASHES,
  "swift-package": SLASHES,
  platformio: String.raw`(?<!\S);.*|${HASH}`,
};

/** The role of a whole file that is not C or C++. A build file is `code`, but for its comments. */
export function fileRoleOf(path: string): TextRole {
  const name = path.slice(path.lastIndexOf("/") + 1);
  if (SETTINGS_FOLDER.test(path) || SETTINGS_FILES.some((pattern) => pattern.test(name))) return "setting";
  return !buildSyntaxOf(path) && PROSE_FILES.some((pattern) => pattern.test(name)) ? "prose" : "code";
}

/** Tells the role of the text at each offset of a file that is not C or C++. It is null for text that nothing reads again. */
export function rolesIn(path: string, text: string): (offset: number) => TextRole | null {
  if (LEFTOVER.test(path) || OWN_REPORT.test(text)) return () => null;
  // What a patch adds or keeps may become code, and what it removes cannot.
  if (PATCH.test(path)) return (offset) => (/^(?: |\+(?!\+\+ ))/.test(lineUpTo(text, offset)) ? "code" : null);
  const system = buildSyntaxOf(path);
  const role = fileRoleOf(path);
  if (role === "prose" && PLAIN_TEXT.test(path) && !DOCUMENTATION.test(path)) {
    const isTemplate = NAMED_LIKE_CODE.test(path);
    return (offset) => (isTemplate || ENDS_LIKE_CODE.test(lineAround(text, offset)) ? "code" : role);
  }
  if (!system) return () => role;
  const pieces = text.matchAll(new RegExp(`${STRING}|(${COMMENTS[system] ?? HASH})`, "g"));
  const comments = [...pieces].filter((piece) => piece[1] !== undefined);
  return (offset) =>
    comments.some(({ 0: { length }, index }) => index <= offset && offset < index + length) ? "comment" : role;
}

function lineUpTo(text: string, offset: number): string {
  return text.slice(text.lastIndexOf("\n", offset) + 1, offset);
}

function lineAround(text: string, offset: number): string {
  const end = text.indexOf("\n", offset);
  return lineUpTo(text, offset) + text.slice(offset, end < 0 ? undefined : end);
}

function buildSyntaxOf(path: string): BuildSystem | null {
  if (path.endsWith(".m4")) return "autoconf";
  return buildSystemOf(path) ?? buildSystemOf(path.replace(/\.in$/, ""));
}
