export const JOURNAL = ".stdattr-verify.json";
