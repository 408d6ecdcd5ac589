export const EXIT = {
  ok: 0,
  /** The PMAC input or a check failed. */
  failed: 1,
  /** Wrong usage, or a file that cannot be read or written. */
  usage: 2,
} as const;

/** Ends a command with `EXIT.usage`. Its message is all that the user sees. */
export class UsageError extends Error {}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'this computer has no such address',
};

export function systemCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[systemCode(error)] ?? (error instanceof Error ? error.message : String(error));
}
