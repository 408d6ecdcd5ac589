import leven from 'leven';

const SHORT_WORD = 4;

function letters(word: string): string {
  return [...word].sort().join('');
}

/** The name that `word` is most likely a slip for, if any is close. Case does not count as a difference. */
export function closestName(word: string, names: Iterable<string>): string | undefined {
  const typed = word.toUpperCase();
  let best: string | undefined;
  let least = typed.length < SHORT_WORD - 1 ? 1 : typed.length <= SHORT_WORD ? 2 : 3;
  for (const name of names) {
    if (Math.abs(name.length - typed.length) >= least) continue;
    const other = name.toUpperCase();
    let distance = leven(typed, other);
    // Two letters swapped are one slip.
    if (distance === 2 && letters(typed) === letters(other)) distance = 1;
    if (distance < least) [best, least] = [name, distance];
  }
  return best;
}
