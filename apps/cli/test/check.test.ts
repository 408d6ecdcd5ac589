import { expect, test } from 'vitest';
import { folderWith, runPmac } from './run-pmac';

test('clean files print nothing, and each may use the macros and L-variables of those before it', async () => {
  const folder = folderWith({
    'Shared/Names.H': '#define LAMP L1\r\nLAMP->Y:$FFC2,8\r\n',
    'plcs/first.pmc': '#include "..\\shared\\names.h"',
    'plcs/second.pmc': 'OPEN PLCC 1\nLAMP=1\nCLOSE',
  });
  const result = await runPmac('check', `${folder}/plcs/first.pmc`, `${folder}/plcs/second.pmc`);
  expect(result).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('an error gives status 1, and is reported once at its own file and line', async () => {
  const folder = folderWith({ 'a.pmc': '#include "bad.h"', 'b.pmc': '#include "bad.h"', 'bad.h': '\nENABEL PLC 1' });
  expect(await runPmac('check', `${folder}/a.pmc`, `${folder}/b.pmc`)).toEqual({
    status: 1,
    stdout: `${folder}/bad.h:2: ERR003 "ENABEL" is not a PMAC word or a defined macro. Did you mean ENABLE?\n`,
    stderr: '1 error, 0 warnings.\n',
  });
});

test('a warning fails the check only with --strict', async () => {
  const file = `${folderWith({ 'a.pmc': 'P1=0; P2=0' })}/a.pmc`;
  expect(await runPmac('check', file)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('a.pmc:1: warning: "P2=0"'),
  });
  expect(await runPmac('check', '--strict', file)).toMatchObject({ status: 1 });
});

test('an unreadable file or no file gives status 2', async () => {
  const file = `${folderWith({})}/gone.pmc`;
  expect(await runPmac('check', file)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(file) });
  expect(await runPmac('check')).toMatchObject({ status: 2 });
});
