import type { Library, Result } from '../worker/messages';
import { call } from './connection';

/** Calls a function of the worker's that needs no card. */
export async function library<Name extends keyof Library>(
  name: Name,
  ...parameters: Parameters<Library[Name]>
): Promise<Result<Library[Name]>> {
  return (await call({ type: 'library', name, parameters })) as Result<Library[Name]>;
}
