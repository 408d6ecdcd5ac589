/** A fixed number of decimals, with no minus sign on a zero. */
export function fixed(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Local time as `2031-04-09 14:05`, which reads the same in any country. */
export function dateAndTime(ms: number): string {
  return new Date(ms).toLocaleString('sv', { dateStyle: 'short', timeStyle: 'short' });
}
