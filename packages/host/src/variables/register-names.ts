import { findRegisters, type RegisterInfo, type RegisterType } from '@pmac/language';

const OWNERS = { global: '', motor: '#', system: '&', channel: 'Channel ' };
/** Areas whose words are known by a variable's number. */
const NUMBERED_AREAS = new Map([
  [0x1000, (offset: number) => `P${offset}`],
  [0x1400, (offset: number) => `Q${offset} of &1`],
  [0xbc00, (offset: number) => `Definition of M${offset}`],
]);

/** With its owner, and for a word of an area its place there: "#2 Actual position", "P17". */
export function registerName({ type, address: first, length, name, owner }: RegisterInfo, address = first): string {
  const numbered = type === 'X' ? undefined : NUMBERED_AREAS.get(first);
  if (numbered) return numbered(address - first);
  const prefix = owner.kind === 'global' ? '' : `${OWNERS[owner.kind]}${owner.index} `;
  return `${prefix}${name}${length > 1 ? ` +${address - first}` : ''}`;
}

/** Empty if the word has no name. */
export function nameOfWord(type: RegisterType, address: number): string {
  return [...new Set(findRegisters(type, address).map((register) => registerName(register, address)))].join(', ');
}
