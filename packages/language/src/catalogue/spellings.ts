/**
 * Every spelling of a keyword, the full one first. In the pattern a space separates words, which may also be run
 * together, `|` separates the forms of one word, and a comma separates whole patterns.
 */
export function spell(patterns: string): string[] {
  if (patterns === '') return [];
  return patterns.split(', ').flatMap((pattern) =>
    pattern
      .split(' ')
      .map((word) => word.split('|'))
      .reduce((starts, forms) => starts.flatMap((start) => forms.map((form) => `${start} ${form}`))),
  );
}
