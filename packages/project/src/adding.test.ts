import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readSources } from './adding';
import { freePath } from './paths';

const utf16 = (text: string) => Uint8Array.from([0xff, 0xfe, ...[...text].flatMap((c) => [c.charCodeAt(0), 0])]);

it('decodes files as people save them, and unpacks a zip where it stands', () => {
  const zip = zipSync({ 'io/a.h': utf16('P1=1 ; 5°'), '__MACOSX/._a.h': strToU8('x'), '.git/HEAD': strToU8('x') });
  const { files, refusals } = readSources([
    { path: 'mill/old.ZIP', bytes: zip },
    { path: 'dos.pmc', bytes: Uint8Array.from([0x3b, 0xb5, 0x6d, 0x1a]) },
  ]);
  expect(files).toEqual([
    { path: 'mill/io/a.h', text: 'P1=1 ; 5°' },
    { path: 'dos.pmc', text: ';µm' },
  ]);
  expect(refusals).toEqual([]);
});

it('leaves out what is not text, is damaged or would lie outside the project, and says so', () => {
  const { files, refusals } = readSources([
    { path: 'manual.pdf', bytes: strToU8('%PDF-1.4') },
    { path: 'cut.zip', bytes: strToU8('PK') },
    { path: 'odd.zip', bytes: zipSync({ '../up.pmc': strToU8('P1=1'), 'good.pmc': strToU8('P2=2') }) },
  ]);
  expect(files.map(({ path }) => path)).toEqual(['good.pmc']);
  expect(refusals).toEqual([
    expect.stringMatching(/^manual.pdf is a formatted document/),
    expect.stringMatching(/^cut.zip: .*damaged/),
    expect.stringMatching(/up.pmc.*not a path inside/),
  ]);
});

it.each([
  ['new.pmc', 'new.pmc'],
  ['MAIN.pmc', 'MAIN 3.pmc'],
  ['io', 'io 2'],
  ['notes/a.h', 'notes 2/a.h'],
])('finds a free path for %s', (path, free) => {
  expect(freePath(path, ['main.pmc', 'main 2.pmc', 'io/a.h', 'notes'])).toBe(free);
});
