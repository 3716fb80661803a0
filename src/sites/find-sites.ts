import { Cache } from "../model/cache.js";
import { ATTRIBUTE_INTRODUCERS, ATTRIBUTE_KEYWORDS } from "../lexer/attributes.js";
import { callAt, unbracketed } from "../lexer/calls.js";
import { type TokenList, tokenListOf } from "../lexer/token-list.js";
import { type Directive, spanOf, type Token } from "../lexer/token.js";
import { wordSet } from "../lexer/words.js";
import { functionsOf, type Subject } from "../semantics/macros/subject.js";
import { isAttributeName } from "../semantics/macros/name-position.js";
import { isSiteMacro } from "../semantics/macros/vocabulary.js";
import type { Use } from "../semantics/macros/uses.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { attributeMacroSite, attributeSites } from "./find-attributes.js";
import { idiomSites } from "./find-idioms.js";
import { intrinsicAttributeSite, intrinsicCallSite, intrinsicMacroSite } from "./find-intrinsics.js";
import { castSite, markerSite, passedMarkerSite, wrapperSite } from "./find-markers.js";
import { maybeUnusedSites } from "./find-maybe-unused.js";
import type { CommentSite, HintSite, Site } from "./site.js";
import { wrapsName } from "../semantics/macros/wrapper-uses.js";

export const MENTIONS_FALLING_THROUGH = /fall(?:s|ing)?[ \t_-]*thr(?:ough|u)/i;
const FALL_THROUGH_COMMENT =
  /^[\s/*!@.-]*(?:lint\s*-|(?:else|intentional(?:ly)?|deliberate(?:ly)?|and),?\s+)*fall(?:s|ing)?[ _-]?thr(?:ough|u)(?:\s+(?:intended|intentional(?:ly)?))?\b([^]*)$/i;

/** What a site may be found at, beside the project's vocabulary. */
const OPENERS = ["[", "void", "__builtin_expect", ...ATTRIBUTE_INTRODUCERS.keys(), ...ATTRIBUTE_KEYWORDS.keys()];

const BEFORE_VALUE = wordSet("= ( ! && || == != return");

interface SiteSearch {
  readonly file: ParsedFile;
  readonly subjects: ReadonlySet<Subject>;
  readonly openers: ReadonlySet<string>;
  /** Whether some subject is an attribute on an empty statement. */
  readonly wantsIntrinsics: boolean;
}

const siteOpeners = new Cache<null, Set<string>>();

/** Everything in a file that some rule might want, in the order of the text. */
export function findSites(file: ParsedFile, subjects: ReadonlySet<Subject>): Site[] {
  const { lexed, project } = file;
  const openers = siteOpeners.get(
    project,
    null,
    () => new Set([...OPENERS, ...[...subjects].flatMap(functionsOf), ...project.vocabulary.keys()]),
  );
  const search = {
    file,
    subjects,
    openers,
    wantsIntrinsics: [...subjects].some((one) => one.startsWith("attribute:")),
  };
  const inCode = lexed.tokens.among(openers).flatMap((token) => sitesAt(search, token, lexed.tokens, null));
  const inMacros = lexed.directives.flatMap((directive) =>
    directive.name === "define" && directive.mentions(openers) ? sitesInMacro(search, directive) : [],
  );
  const comments = subjects.has("comment") ? commentSites(file) : [];
  const idioms = subjects.has("void-cast") ? idiomSites(file) : [];
  const standard = subjects.has("standard-maybe-unused") ? maybeUnusedSites(file) : [];
  return [...inCode, ...inMacros, ...idioms, ...standard, ...comments].sort((a, b) => a.start - b.start);
}

const NONE: readonly Site[] = [];

function sitesAt(search: SiteSearch, token: Token, tokens: TokenList, directive: Directive | null): readonly Site[] {
  const { file, subjects } = search;
  const { text, index } = token;
  if (text === "[" && tokens.text(index + 1) !== "[") return NONE;
  if (text === "[" || ATTRIBUTE_INTRODUCERS.has(text) || ATTRIBUTE_KEYWORDS.has(text)) {
    const intrinsic = search.wantsIntrinsics ? intrinsicAttributeSite(token, tokens, directive, subjects) : null;
    return [...attributeSites(file, token, tokens, directive), ...(intrinsic ? [intrinsic] : [])];
  }
  let site: Site | null = null;
  if (text === "void") site = castSite(file, token, tokens, directive);
  else if (text === "__builtin_expect") site = builtInHint(token, tokens, directive);
  else if (file.project.vocabulary.has(text)) site = siteOfUse(file, file.useAt(token, tokens), tokens, directive);
  if (!site && subjects.has(`function:${text}`)) site = intrinsicCallSite(file, token, tokens, directive);
  return site ? [site] : NONE;
}

function siteOfUse(file: ParsedFile, use: Use | null, tokens: TokenList, directive: Directive | null): Site | null {
  if (!use || isAttributeName(use.name, tokens)) return null;
  const { name: first, call, meaning } = use;
  const condition = call?.values[0];
  if (meaning.hint && call && condition) {
    const spelled = {
      ...spanOf(first, call.close),
      spelling: first.text,
      first,
      last: call.close,
      directive,
      problem: null,
    };
    return { ...spelled, kind: "hint", hint: meaning.hint, condition };
  }
  const wrapper = (directive ? null : wrapperSite(file, use)) ?? passedMarkerSite(file, use, tokens, directive);
  if (wrapper) return wrapper;
  // Around anything but a name, a wrapper is reported as a marker that cannot be migrated. `n = NO_WARNING(f())` is none.
  const isValue = BEFORE_VALUE.has(tokens.text(first.index - 1)) && condition?.at(-1)?.text === ")";
  const misplaced =
    meaning.wrapper?.saysUnused && !meaning.marker && !isValue
      ? { marker: { id: "macro-definitions-differ" } as const }
      : null;
  const marker = markerSite(file, { ...use, meaning: misplaced ?? meaning }, tokens, directive);
  if (marker && directive && wrapsName(use, file, tokens)) return { ...marker, problem: null, mayWrap: true };
  return attributeMacroSite(file, use, directive) ?? marker ?? intrinsicMacroSite(use, directive);
}

/** A macro's own definition is no site, and nor is an alias of it. */
function sitesInMacro(search: SiteSearch, directive: Directive): Site[] {
  const { file, openers } = search;
  const tokens = tokenListOf(directive.tokens);
  const name = tokens.get(0);
  if (!name || isSiteMacro(file.project, name.text)) return [];
  const parameters = tokens.get(1)?.start === name.end ? callAt(tokens, 1) : null;
  const body = directive.tokens.slice((parameters?.close.index ?? 0) + 1).filter(({ text }) => openers.has(text));
  const isParameter = ({ text }: Token): boolean => parameters?.values.some(([one]) => one?.text === text) ?? false;
  const sites = body.flatMap((token) => (isParameter(token) ? [] : sitesAt(search, token, tokens, directive)));
  const isExportMacro = (site: Site): boolean => site.kind === "attribute" && site.attribute.name === "visibility";
  return sites.filter((site) => !isExportMacro(site));
}

function builtInHint(first: Token, tokens: TokenList, directive: Directive | null): HintSite | null {
  const call = callAt(tokens, first.index + 1);
  const [written, [expected, ...more] = []] = call?.values ?? [];
  if (!call || !written || !expected || more.length > 0 || !/^(?:[01]L?|true|false)$/.test(expected.text)) return null;
  const inner = unbracketed(written);
  const rest = inner.slice(2);
  const isDoubled =
    inner[0]?.text === "!" && inner[1]?.text === "!" && (rest.length === 1 || unbracketed(rest) !== rest);
  const spelled = {
    ...spanOf(first, call.close),
    spelling: first.text,
    first,
    last: call.close,
    directive,
    problem: null,
  };
  const hint = {
    isLikely: /^[1t]/.test(expected.text),
    isBoolean: isDoubled,
    operators: isDoubled ? (["!"] as const) : [],
  };
  return { ...spelled, kind: "hint", hint, condition: isDoubled ? rest : written };
}

function commentSites({ lexed }: ParsedFile): CommentSite[] {
  return lexed.comments.flatMap((comment): CommentSite[] => {
    const rest = FALL_THROUGH_COMMENT.exec(lexed.slice(comment))?.[1];
    const previous = lexed.tokenBefore(comment.start);
    if (rest === undefined || !previous) return [];
    const directive = lexed.directiveAt(comment.start) ?? null;
    const isBare = /^[\s/*!@.-]*$/.test(rest);
    return [
      {
        ...comment,
        kind: "comment",
        spelling: "/* fall through */",
        first: previous,
        last: previous,
        directive,
        problem: null,
        isBare,
      },
    ];
  });
}
