import { checkSource, findRegisters, memoryFiles } from '@pmac/language';
import { READY_MACHINES } from '@pmac/simulator';
import { expect, test } from 'vitest';
import { createLab } from '../src';
import { testRig } from './test-rig';

const FIRMWARE_WORDS = 0x1000;

test.each(['bench', 'brushless'])('the card on %s uses only words that the catalogue says it does', (machine) => {
  const card = testRig(machine);
  card.run('#1J=500\n;@wait 400\n&1 #1->1000X\nOPEN PROG 1 CLEAR\nTM200 X2\nCLOSE\nB1 R\n;@wait 100');
  const unlisted = (['X', 'Y'] as const).flatMap((space) =>
    [...card.rig.card[space === 'X' ? 'x' : 'y'].subarray(0, FIRMWARE_WORDS)].flatMap((word, address) => {
      const isListed = word === 0 || findRegisters(space, address).some(({ support }) => support !== 'notEmulated');
      return isListed ? [] : [`${space}:$${address.toString(16)}`];
    }),
  );
  expect(unlisted).toEqual([]);
});

test.each(Object.keys(READY_MACHINES))('the set-up file of %s raises no alarm', (name) => {
  const { setup = '' } = READY_MACHINES[name];
  expect(checkSource('setup.pmc', memoryFiles({ 'setup.pmc': setup })).problems).toEqual([]);
});

test('a compiled PLC goes from source text to 24-bit arithmetic, and replaces the plain PLC of its number', async () => {
  const lab = createLab({ machine: 'ideal' });
  const { problems } = await lab.download(`
    OPEN PLC 2 CLEAR P1=1 CLOSE
    L1->X:$07F0,0,24,S
    M1->X:$07F0,0,24,S
    OPEN PLCC 2
      L1=10*(2/3)+(5^$FFFFFF)
    CLOSE
    ENABLE PLC 2
    I5=2
    ;@wait 5`);
  expect(problems).toEqual([]);
  // 2/3 rounds to 1, and inverting every bit of 5 gives -6.
  expect((await lab.send('M1 P1')).lines).toEqual(['4', '0']);
});
