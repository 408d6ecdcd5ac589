import * as z from 'zod';

const CONVERSION_LINES = 32;
const motor = z.int().min(1).max(8);
const word = z.int().min(0).max(0xffffff);

/** Changes to the conversion table that are not yet on the card. `base` is the table that they started from. */
export const conversionDraft = z.object({
  base: z.array(word).length(CONVERSION_LINES),
  entries: z.array(z.object({ id: z.int(), words: z.array(word).min(1).max(3).readonly(), reads: z.int().optional() })),
});

/** A compensation table that is not yet on the card. */
export const compensationDraft = z
  .object({
    kind: z.enum(['COMP', 'TCOMP', 'BLCOMP']),
    motor,
    columns: z.int().min(1),
    rows: z.int().min(0),
    sources: z.array(z.object({ motor, desired: z.boolean() })).readonly(),
    spans: z.array(z.int().min(1)).readonly(),
    target: motor,
    entries: z.array(z.int()).readonly(),
  })
  .refine(({ rows, columns, sources, spans, entries }) => {
    const dimensions = rows === 0 ? 1 : 2;
    return (
      sources.length === dimensions && spans.length === dimensions && entries.length === (rows + 1) * (columns + 1) - 1
    );
  }, 'The sources, spans and entries do not fit the size of the table.');
