import { decodeConversionTable, describeEntry, hexAddress, sameIValue } from '@pmac/host';
import { type BitField, type Choice, I_VARIABLES, type IVariableInfo } from '@pmac/language';
import { attempt } from '../../actions/registry';
import { query } from '../../card/calls';
import { type ISettings, setIVariables, useISettings } from '../../card/settings';
import { useCard, useRig } from '../../card/values';

const FACTORY_VALUES = I_VARIABLES.map((info) => info.default);
const TABLE_READERS = ['Ix03', 'Ix04', 'Ix05'];
const TIME_BASE_ADDRESS = 'Ix93';

/** What the pages show of the card. */
export interface IValues extends ISettings {
  /** What a reset would load. */
  readonly saved: readonly number[];
  readonly conversionWords: readonly number[];
}

export function useIValues(): IValues | undefined {
  const settings = useISettings();
  const saved = useRig('savedIVariables') ?? FACTORY_VALUES;
  const conversionWords = useCard('conversionWords');
  return settings && conversionWords && { ...settings, saved, conversionWords };
}

export const isChanged = ({ values }: IValues, info: IVariableInfo): boolean =>
  !sameIValue(values[info.number], info.default);

export const isUnsaved = ({ values, saved }: IValues, { number }: IVariableInfo): boolean =>
  !sameIValue(values[number], saved[number]);

export function setValue(card: IValues, { number }: IVariableInfo, value: number): void {
  attempt(() => setIVariables(card, [{ number, value }]));
}

/** The text may be any expression, such as `2000*16` or `I131`. */
export function setText(card: IValues, info: IVariableInfo, text: string): void {
  attempt(async () => setValue(card, info, await query('evaluate', text, 1)));
}

function tableChoices({ conversionWords }: IValues): Choice[] {
  return decodeConversionTable(conversionWords).map(({ result, words }) => ({
    value: result,
    name: `${describeEntry(words)} (${hexAddress(result)})`,
  }));
}

/** The catalogue's fields, with the entries that the conversion table holds now in place of its bare lines. */
export function fieldsOf(card: IValues, info: IVariableInfo): readonly BitField[] {
  const { generic, owner, fields = [] } = info;
  if (generic === TIME_BASE_ADDRESS) {
    const commanded = { value: info.default, name: `The % command of &${owner.index}` };
    return [{ name: 'Source', offset: 0, width: 16, hex: true, choices: [commanded, ...tableChoices(card)] }];
  }
  if (!TABLE_READERS.includes(generic)) return fields;
  const entries = tableChoices(card);
  const idle = generic === 'Ix05' && !entries.some(({ value }) => value === info.default);
  return fields.with(0, {
    ...fields[0],
    choices: idle ? [{ value: info.default, name: 'No master' }, ...entries] : entries,
  });
}
