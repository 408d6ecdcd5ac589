import { nameOfWord } from '@pmac/host';
import { listMDefinition, parseMDefinition, SUGGESTED_M_VARIABLES } from '@pmac/language';
import { query } from '../../card/calls';
import { sendWithUndo } from '../../card/settings';
import { counted } from '../../kit/format';
import { notify } from '../../shell/notices';

/** How the card lists an M-variable that points nowhere and holds a value of its own. */
export const UNDEFINED = '*';

export const SUGGESTED = new Map(
  SUGGESTED_M_VARIABLES.map(({ number, definition, name }) => [
    number,
    { definition: listMDefinition(definition), name },
  ]),
);

const NAMES = new Map([...SUGGESTED.values()].map(({ definition, name }) => [definition, name]));

/** What a definition points to, in words. */
export function meaningOf(definition: string): string {
  const known = NAMES.get(definition);
  if (known !== undefined || definition === UNDEFINED) return known ?? '';
  const parsed = parseMDefinition(definition);
  if ('problem' in parsed || !('address' in parsed.value)) return '';
  const { type, address } = parsed.value;
  if (type.startsWith('TW')) return 'Thumbwheel port';
  return nameOfWord(type === 'X' || type === 'Y' ? type : 'D', address);
}

/** Defines the suggested M-variables that are free. One that has another definition, or holds a value, is kept. */
export async function defineSuggested(): Promise<void> {
  const [definitions, nonZero] = await Promise.all([query('mDefinitions'), query('nonZeroVariables', 'M', 1)]);
  const differing = [...SUGGESTED].filter(([number, { definition }]) => definitions[number] !== definition);
  const free = differing.filter(([number]) => definitions[number] === UNDEFINED && !nonZero.includes(number));
  const others = differing.length - free.length;
  const kept = others === 0 ? '' : ` Kept ${others} of your own: each has a button for its suggested definition.`;
  if (free.length === 0) return notify('info', `There is no suggested M-variable left to define.${kept}`);
  await sendWithUndo(
    `Defined ${counted(free.length, 'M-variable')}.${kept}`,
    free.map(([number, { definition }]) => `M${number}->${definition}`),
    free.map(([number]) => `M${number}->${UNDEFINED}`),
  );
}
