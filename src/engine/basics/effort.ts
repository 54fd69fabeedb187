/**
 * Counts the work that is out of proportion to an input's size, so that a small post cannot ask for minutes of it. The
 * unit is about the time that it takes to compare one character.
 */
export const EFFORT = {
  character: 1,
  mapKey: 100,
  dateWord: 100,
  zoneOffset: 200,
  awaitedRule: 1500,
  compiledField: 5000,
  zoneSearch: 40_000,
} as const;

let unclaimed = 0;

export function spend(effort: number): void {
  unclaimed += effort;
}

/** What was spent since the last call. A run calls this before it lets any other run, so each gets only its own. */
export function claimEffort(): number {
  const effort = unclaimed;
  unclaimed = 0;
  return effort;
}
