import { attempt } from '../actions/registry';
import { request } from './calls';
import { print } from './log';

/** Operates the machine, and shows the line that would do the same in a file. */
export function setInput(name: string, value: number): void {
  print({ kind: 'echo', text: `;@set ${name} ${value}` });
  attempt(() => request('setInput', name, value));
}
