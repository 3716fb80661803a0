/** FNV-1a, which the scan and the lexer work out character by character as they read a word. */
export const SEED = -0x7ee3623b;
export const PRIME = 0x01000193;

export function hashOf(word: string): number {
  let hash = SEED;
  for (let i = 0; i < word.length; i++) hash = Math.imul(hash ^ word.charCodeAt(i), PRIME);
  return hash;
}
