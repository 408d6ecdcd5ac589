import { expect, test } from 'vitest';
import { formatHex, formatValue } from '../syntax';
import { COMMANDS, CONTROL_CHARACTERS, ERRORS, I_VARIABLES, LETTER_WORDS, NOT_EMULATED, STATEMENTS } from '.';

const INTRODUCTION = `# Reference

Commands, statements, I-variables and errors, in one line each. [The card's language](language.md) gives the rules
around them. This page is made from the catalogue by \`packages/language/src/catalogue/reference-page.test.ts\`; run vitest
with \`--update\` after changing an entry.`;

const SCOPES = {
  global: 'Global commands',
  variable: 'Variable commands',
  motor: 'Motor commands',
  system: 'Coordinate-system commands',
  buffer: 'Buffer commands',
};
const BUFFERS = { program: 'PROG', rotary: 'ROT', plc: 'PLC' };

const code = (text: string) => `\`${text}\``;

function section(title: string, head: string[], rows: string[][]): string {
  const line = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [`## ${title}\n`, line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n');
}

function variableRow({ generic, name, summary, units, min, max, hex, default: usual }: (typeof I_VARIABLES)[number]) {
  const shown = (value: number) => (hex ? `$${formatHex(value)}` : formatValue(value));
  const range = [min, max].map((bound) => (Number.isFinite(bound) ? shown(bound) : 'any')).join(' to ');
  return [generic, name, range.replace('any to any', 'any'), units.replaceAll('*', '×'), shown(usual), summary];
}

test('keeps the reference page up to date', async () => {
  const commands = Object.entries(SCOPES).map(([scope, title]) => {
    const rows = Object.values(COMMANDS).filter((command) => command.scope === scope);
    return section(
      title,
      ['Command', 'Effect'],
      rows.map(({ syntax, summary }) => [code(syntax), summary]),
    );
  });
  const sections = [
    ...commands,
    section(
      'Control characters',
      ['Key', 'Effect'],
      Object.entries(CONTROL_CHARACTERS).map(([letter, { summary }]) => [code(`^${letter}`), summary]),
    ),
    section(
      'Statements',
      ['Statement', 'Buffers', 'Effect'],
      Object.values(STATEMENTS).map(({ syntax, buffers, summary }) => [
        code(syntax),
        buffers.flatMap((buffer) => BUFFERS[buffer] ?? []).join(', '),
        summary,
      ]),
    ),
    section(
      'Letter words',
      ['Word', 'Effect'],
      Object.values(LETTER_WORDS).map(({ syntax, summary }) => [code(syntax), summary]),
    ),
    section(
      'I-variables (defaults are those of motor, coordinate system and channel 1)',
      ['Variable', 'Name', 'Range', 'Units', 'Default', 'Meaning'],
      I_VARIABLES.filter(({ owner, category }) => owner.index <= 1 && category !== 'Reserved').map(variableRow),
    ),
    section(
      'Errors',
      ['Code', 'Meaning', 'What to do'],
      Object.entries(ERRORS).map(([number, { name, explanation }]) => [
        `ERR${number.padStart(3, '0')}`,
        name,
        explanation,
      ]),
    ),
    section(
      'Not emulated',
      ['Feature', 'What happens instead'],
      Object.values(NOT_EMULATED).map(({ name, instead }) => [name[0].toUpperCase() + name.slice(1), instead]),
    ),
  ];
  await expect(`${[INTRODUCTION, ...sections].join('\n\n')}\n`).toMatchFileSnapshot('../../../../docs/reference.md');
});
