import {
  defineAxis,
  deleteBuffer,
  enterBuffer,
  isWritable,
  parseWatch,
  stopJog,
  tidyAxisDefinition,
  writeWatch,
} from '@pmac/host';
import { expect, test } from 'vitest';
import type { Lab } from '../../src';
import { ask, labWith } from './helpers';

const sender = (lab: Lab) => ({ send: (line: string) => lab.service(line) });
const bench = (text: string) => labWith(text, { machine: 'bench' });

test('stopping a jog stops it, but never enables a motor that was killed meanwhile', async () => {
  const lab = await bench('#1J+ #2J+\n;@wait 100\n#2K');
  await stopJog(sender(lab), 1);
  await stopJog(sender(lab), 2);
  await lab.wait(500);
  expect([lab.peek('M133'), lab.peek('M238')]).toEqual([1, 1]);
});

test.each([
  [' 1000 x ', '1000X'],
  ['#3->500X+500Y', '500X+500Y'],
  ['0', '0'],
])('the definition %j is %j', (text, tidy) => expect(tidyAxisDefinition(text)).toBe(tidy));

test.each(['', '1000', 'X+U', '1000X $$$***', 'X J+'])('%j is no axis definition', (text) => {
  expect(() => tidyAxisDefinition(text)).toThrow('such as 1000X');
});

test('a motor moves between systems, and stays put if the new one is running', async () => {
  const lab = await bench('OPEN PROG 1 CLEAR\nDWELL 9000\nCLOSE');
  await defineAxis(sender(lab), 4, 2, '20a');
  expect(await ask(lab, '&1#4-> &2#4->')).toEqual(['0', '20A']);
  await lab.send('&1B1R');
  await expect(defineAxis(sender(lab), 4, 1, 'C')).rejects.toThrow('ERR001');
  expect(await ask(lab, '&2#4->')).toEqual(['20A']);
  await defineAxis(sender(lab), 4, 0, '');
  expect(await ask(lab, '&2#4->')).toEqual(['0']);
});

test.each([
  ['program', 'PROG 2', 'LINEAR X(P1+2) F5\nDWELL 10'],
  ['plc', 'PLC 2', 'IF (P1>0)\nP2=3\nENDIF'],
  ['plcc', 'PLCC 2', 'P2=P2+1'],
] as const)('a deleted %s can be entered again, but not over a new one', async (buffer, title, body) => {
  const lab = await labWith(`OPEN ${title} CLEAR\n${body}\nCLOSE`);
  const name = { buffer, number: 2 };
  const listing = await ask(lab, `LIST ${title}`);
  const text = await lab.runJob(({ client }) => deleteBuffer(client, name));
  expect(await ask(lab, `LIST ${title}`)).toEqual([]);
  await lab.runJob(({ client }) => enterBuffer(client, name, text));
  expect(await ask(lab, `LIST ${title}`)).toEqual(listing);
  await expect(lab.runJob(({ client }) => enterBuffer(client, name, text))).rejects.toThrow(`a new ${title}`);
});

test.each([
  ['P7', -2.5, 'P7', ['-2.5']],
  ['P7', 1e-7, 'P8=P7*10000000 P8', ['1']],
  ['Q1', 4, '&3 Q1', ['4']],
  ['&2 Q1', 4, '&2 Q1', ['4']],
  ['Y:$770', 0x123456, 'RHY:$770', ['123456']],
  ['Y:$770,8,8,S', -2, 'RHY:$770', ['AAFEAA']],
  ['y:$770,0', 1, 'RHY:$770', ['AAAAAB']],
  ['D:$770', -2, 'RHX:$770 RHY:$770', ['FFFFFF', 'FFFFFE']],
  ['L:$1005', -1234.5678, 'P5', ['-1234.5678']],
  ['L:$1005', 1 - 2 ** -40, 'P5', ['1']],
])('the watch %s takes %d', async (text, value, query, reply) => {
  const lab = await labWith('WY:$770,$AAAAAA');
  await writeWatch(sender(lab), parseWatch(text), value, 3);
  expect(await ask(lab, query)).toEqual(reply);
});

test('a watch refuses what it cannot hold', async () => {
  const lab = await labWith('');
  expect(['P1+1', '#1P', 'M1=1', '5'].map((text) => isWritable(parseWatch(text)))).toEqual([
    false,
    false,
    false,
    false,
  ]);
  await expect(writeWatch(sender(lab), parseWatch('Y:$770,0,4'), 16, 1)).rejects.toThrow('16 does not fit in 4 bits');
  expect(() => parseWatch('X:nowhere')).toThrow('Cannot read "X:nowhere"');
});
