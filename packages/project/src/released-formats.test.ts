import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exportProject, importProject, readArchive } from './index';

// Users have files like this one, so it is never written again.
const ZIP = readFileSync(new URL('fixtures/format-1.zip', import.meta.url));

const plain = (value) =>
  JSON.parse(JSON.stringify(value, (_, part) => (part instanceof Float64Array ? [...part] : part)));

test('a project in format 1 opens with everything that is in it', () => {
  const { project, notes } = importProject(readArchive(ZIP));
  const entries = unzipSync(ZIP);
  const text = (path) => strFromU8(entries[path]);
  const { files, backups, card, ...fields } = JSON.parse(text('project.json'));
  expect(notes).toEqual([]);
  expect(plain(project)).toMatchObject({
    ...fields,
    files: files.map((path) => ({ path, text: text(`files/${path}`) })),
    backups: backups.map((path) => ({ path, text: text(`backups/${path}`) })),
    card: { ...card, saved: text('card/saved.pmc'), working: text('card/working.pmc') },
    machine: JSON.parse(text('machine.json')),
    captures: JSON.parse(text('captures.json')),
  });
  expect(project.files[1]).toEqual({ path: 'lib/Maße.h', text: '; 90° corners\r\n#define SIDE 4\r\n' });
  expect(project.compensationDrafts[0].entries).toEqual([-24, 80, 0]);
  expect(project.tuningRuns[0].recording.actual).toEqual(Float64Array.of(0, 0, 1, 3, 7));
  expect(importProject(readArchive(exportProject(project))).project).toEqual(project);
});
