import { READY_MACHINES } from '@pmac/simulator';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { exampleProject, exportProject, importProject, newProject, parseProject, pathProblem } from './index';

const PROJECT = parseProject({
  ...newProject('Gantry µ', READY_MACHINES.ideal),
  files: [
    { path: 'main.pmc', text: '#include "lib/a.h"\r\n; 90° turn\r\n' },
    { path: 'lib/a.h', text: '' },
  ],
  card: { formatVersion: 1, saved: 'I130=5\n', working: 'I130=6\n', places: [1.5] },
  watchLists: [{ name: 'Mine', rows: [{ expression: 'P1', format: 'hex' }] }],
  captures: [
    {
      name: 'PROG 1',
      periodMs: 1,
      full: false,
      timeMs: [0, 1],
      channels: [{ name: 'P1', label: 'P1', units: '', values: [0.1, 1e-30] }],
    },
  ],
  layout: { grid: [1] },
  windows: { plot: { inCounts: true } },
});

function rezipped(change) {
  const files = unzipSync(exportProject(PROJECT));
  return zipSync(change(files) ?? files);
}

const withManifest = (changes) =>
  rezipped((files) => {
    files['project.json'] = strToU8(JSON.stringify({ ...JSON.parse(strFromU8(files['project.json'])), ...changes }));
  });

describe('a zip', () => {
  test('comes back as the same project', () => {
    expect(importProject(exportProject(PROJECT))).toEqual(PROJECT);
  });

  test('holds the sources and the card as plain text', () => {
    const files = unzipSync(exportProject(PROJECT));
    expect(strFromU8(files['files/main.pmc'])).toBe(PROJECT.files[0].text);
    expect(strFromU8(files['card/working.pmc'])).toBe('I130=6\n');
  });

  test('may be unpacked, edited in Notepad and zipped again as a folder', () => {
    const zip = rezipped((files) => ({
      'Gantry/': new Uint8Array(),
      '__MACOSX/Gantry/._project.json': strToU8('junk'),
      'Gantry/files/.DS_Store': strToU8('junk'),
      ...Object.fromEntries(Object.entries(files).map(([path, bytes]) => [`Gantry/${path}`, bytes])),
      'Gantry/project.json': Uint8Array.from([0xef, 0xbb, 0xbf, ...files['project.json']]),
      'Gantry\\files\\new.pmc': Uint8Array.from([0x3b, 0xb0]),
    }));
    expect(importProject(zip)).toEqual({ ...PROJECT, files: [...PROJECT.files, { path: 'new.pmc', text: ';°' }] });
  });

  test.each([
    ['text', strToU8('I130=2000'), /not a zip file/],
    ['another archive', zipSync({ 'a.txt': strToU8('a') }), /has no project\.json/],
    ['a missing source', rezipped((files) => void delete files['files/lib/a.h']), /files\/lib\/a\.h is missing/],
    [
      'broken JSON',
      rezipped((files) => void (files['machine.json'] = strToU8('{'))),
      /machine\.json is not valid JSON/,
    ],
    ['a bad machine', rezipped((files) => void (files['machine.json'] = strToU8('{}'))), /damaged at machine/],
    ['a newer format', withManifest({ formatVersion: 2, files: 7 }), /format 2, from a newer/],
    ['a bad field', withManifest({ run: { system: 9, program: 1 } }), /damaged at run\.system/],
    [
      'a path that leaves the project',
      rezipped((files) => void (files['files/../x'] = strToU8(''))),
      /not a path inside/,
    ],
    [
      'too many files',
      zipSync(Object.fromEntries(Array.from({ length: 2001 }, (_, n) => [n, new Uint8Array()]))),
      /too large/,
    ],
  ])('is refused with the reason: %s', (_, zip, reason) => {
    expect(() => importProject(zip)).toThrow(reason);
  });

  test('with any one byte changed is refused or unharmed', () => {
    const zip = exportProject(PROJECT);
    const damage = fc.property(fc.nat(zip.length - 1), fc.integer({ min: 1, max: 255 }), (at, bits) => {
      let project = PROJECT;
      try {
        project = importProject(zip.map((byte, index) => (index === at ? byte ^ bits : byte)));
      } catch (error) {
        expect(error.message).toMatch(/^Th(is|e) /);
      }
      expect(project).toEqual(PROJECT);
    });
    fc.assert(damage, { seed: 2, numRuns: 200 });
  });
});

test.each([
  ['', /needs a name/],
  ['/etc', /not a path inside/],
  ['a:b', /cannot hold/],
  ['MAIN.PMC', /already has "main.pmc"/],
  ['lib', /already has "lib\/a.h"/],
  ['main.pmc/x', /already has "main.pmc"/],
])('the path "%s" is refused', (path, reason) => {
  expect(pathProblem(path, ['main.pmc', 'lib/a.h'])).toMatch(reason);
});

test('an example gets its machine, and its entry comes first', () => {
  const { run, gather, plot } = PROJECT;
  const manifest = { title: 'T', description: 'D', machine: 'belt', entry: 'main.pmc', run, gather, plot };
  const project = exampleProject(manifest, PROJECT.files.toReversed());
  expect([project.machine.name, project.files[0].path]).toEqual(['belt', 'main.pmc']);
  expect(() => exampleProject({ ...manifest, machine: 'lathe' }, [])).toThrow(/"lathe", which is unknown/);
});
