import { isWide } from "./encoding.js";
import { orNull } from "./or-null.js";
import type { SourceFile } from "./source-file.js";

/** Names that iconv takes and TextDecoder does not. */
const DECODER_NAMES: Readonly<Record<string, string>> = {
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  eucjp: "euc-jp",
};

/** Characters on which the converters of different systems disagree, by the code pages that have them. */
const DISPUTED: readonly (readonly [encoding: RegExp, characters: RegExp])[] = [
  [/^s(?:hift)?[-_]?jis$/, /[\\~]/],
  [/jis$|^euc-?jp$/, /[\u2014-\u2016\u2212\u2225\u301c\uff0d\uff3c\uff5e\uffe0-\uffe2]/],
  [/^gb2312$/, /[\u00b7\u2014]/],
  [/^/, /[\u0080-\u009f\ue000-\uf8ff]/],
];

/**
 * A line of a file as git sees it under `working-tree-encoding`. Null when we cannot be sure to
 * convert it as git would.
 */
export function asGitConverts(file: SourceFile, units: string, encoding: string): string | null {
  const name = encoding.toLowerCase();
  if (/^(?:utf-?(?:16|32)|ucs)/.test(name) !== isWide(file.encoding)) return null;
  if (isWide(file.encoding)) return units.replace(/^\ufeff/, "");
  const text = /^(?:iso-?8859-1|latin-?1)$/.test(name) ? units : decoded(file.encode(units), name);
  const isDisputed = DISPUTED.some(([page, characters]) => page.test(name) && characters.test(text ?? ""));
  return isDisputed ? null : text;
}

function decoded(bytes: Buffer, name: string): string | null {
  if (bytes.every((byte) => byte < 0x80)) return bytes.toString();
  return orNull(() => new TextDecoder(DECODER_NAMES[name] ?? name, { fatal: true }).decode(bytes));
}
