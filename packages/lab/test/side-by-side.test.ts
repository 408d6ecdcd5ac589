import { sideBySide } from '@pmac/host';
import { expect, it } from 'vitest';
import { createLab } from '../src';

const FILE = '#define Far 20\ni130=4000 ; gain\nm9->y:$ffc2,8,1\nopen prog 3 clear\nlin x(Far)\ndwe 5\nclose';

it('shows a file beside the card, whatever its spelling', async () => {
  const lab = createLab({ machine: 'ideal' });
  const compare = () => lab.runJob(({ client }) => sideBySide(client, FILE));
  const inFile = 'I130=4000\nM9->Y:$FFC2,8\nPROG 3\n  LINEAR X(20)\n  DWELL5';
  expect(await compare()).toMatchObject({ inFile, onCard: 'I130=2000\nM9->*', compared: 3, differing: 3 });

  await lab.download(FILE);
  expect(await compare()).toMatchObject({ inFile, onCard: inFile, differing: 0 });

  await lab.send('OPEN PROG 3 CLEAR X1 CLOSE');
  expect(await compare()).toMatchObject({ onCard: 'I130=4000\nM9->Y:$FFC2,8\nPROG 3\n  X1', differing: 1 });
});
