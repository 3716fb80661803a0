/** What is known over all `#if` branches. A rule must not treat "unknown" as the answer that allows its edit. */
export type Answer = "yes" | "no" | "unknown";

/** For a question that is settled either way. */
export function decided(holds: boolean): Answer {
  return holds ? "yes" : "no";
}

/** For a fact that can be proved but not ruled out. */
export function proved(isProved: boolean): Answer {
  return isProved ? "yes" : "unknown";
}

/** For a fact that can be ruled out but not proved. */
export function suspected(mayHold: boolean): Answer {
  return mayHold ? "unknown" : "no";
}
