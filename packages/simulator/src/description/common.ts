import { CHANNELS } from '@pmac/controller';
import { quantity, whole } from '@pmac/plant';
import * as z from 'zod';

export const MAX_AXES = 16;

export function channel(description: string): z.ZodNumber {
  return whole(description, '', 1, CHANNELS);
}

export function axisNumber(description: string): z.ZodNumber {
  return whole(description, '', 1, MAX_AXES);
}

export function text(description: string, longest: number): z.ZodString {
  const error = `must be text of at most ${longest} characters`;
  return z.string({ error }).max(longest, { error }).meta({ description });
}

/** A name that a `;@set` line can use. */
export function identifier(description: string): z.ZodString {
  const error = 'must be a letter followed by up to 39 letters, digits or underscores';
  return z
    .string({ error })
    .regex(/^[A-Za-z]\w{0,39}$/, { error })
    .meta({ description });
}

export const analogNoise = quantity('RMS noise', 'V', 0, 1).default(0);
export const countsPerRev = quantity('Counts in a turn, after x4 decode', 'counts', 1, 1e8);
