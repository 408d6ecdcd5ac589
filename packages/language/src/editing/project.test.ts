import { describe, expect, it } from 'vitest';
import {
  checkProject,
  includedFile,
  inheritedMacros,
  macroReferences,
  macrosBefore,
  projectMacros,
  renameProblem,
} from '.';

const project = {
  order: ['main.pmc', 'later.pmc'],
  files: {
    'main.pmc': '#include "IO\\names.h"\n#include "part.pmc"\n#undef Rate\n#define Rate 9',
    'io/names.h': '#ifndef NAMES\n#define NAMES\n#define Rate 4 ; Rate\n#define BANK 07\n#endif',
    'part.pmc': '#include "names.h"\nP1=Rate /* Rate */\n;@expect (P1=Rate)\n#ifdef NEVER\nCMD"P2=Rate"\n#endif',
    'later.pmc': 'P3=Rate\nM1->Y:$BANKF0,24',
    'spare.h': 'P4=Own',
    'spare.pmc': '#define Own 1\n#define Rate 2\n#include "spare.h"\nDWEL 5',
    'README.md': 'Not PMAC text at all.',
  },
};

const places = (path: string, name: string) =>
  macroReferences(project, path, name).map(
    ({ file, line, column, isDefinition }) => `${file}:${line}:${column}${isDefinition ? ' defined' : ''}`,
  );

describe('a project', () => {
  it('is checked through its download, and other files through those that include them', () => {
    const found = checkProject(project).map(({ file, line, severity }) => `${file}:${line} ${severity}`);
    expect(found).toEqual(['later.pmc:2 warning', 'spare.pmc:4 error']);
  });

  it('is still checked when its main file is gone', () => {
    expect(checkProject({ order: ['gone.pmc'], files: { 'a.pmc': 'P1=(' } })).toMatchObject([{ file: 'a.pmc' }]);
  });

  it("offers every macro, and a file's own first", () => {
    expect(projectMacros(project).get('Rate')?.text).toBe('9');
    expect(projectMacros(project).has('Own')).toBe(true);
    expect(projectMacros(project, 'spare.h').get('Rate')?.text).toBe('2');
  });

  it('places macros on their lines, and takes none from a comment', () => {
    const files = { 'a.pmc': 'P1=1\r\nP2=2 /*\r\n#define Hidden 1\r\n*/\r\nP3=3\r\n#define Seen 2' };
    const own = [...projectMacros({ files, order: ['a.pmc'] }).values()].filter(({ file }) => file !== '');
    expect(own).toMatchObject([{ name: 'Seen', line: 6 }]);
  });

  it('knows the macros in force at a line', () => {
    expect(macrosBefore(project, 'part.pmc', 2).get('Rate')?.text).toBe('4');
    expect(macrosBefore(project, 'later.pmc', 1).get('Rate')?.text).toBe('9');
    expect(macrosBefore(project, 'main.pmc', 1).has('Rate')).toBe(false);
  });

  it('lets a file read its own guarded header again', () => {
    expect(inheritedMacros(project, 'part.pmc').has('NAMES')).toBe(false);
    expect(inheritedMacros(project, 'later.pmc').has('NAMES')).toBe(true);
  });

  it('finds an included file', () => {
    expect(includedFile(project, 'part.pmc', '  #include "NAMES.H" ; pins')).toBe('io/names.h');
    expect(includedFile(project, 'part.pmc', '#include "none.h"')).toBeUndefined();
  });
});

describe('references', () => {
  it('cover strings, test lines and skipped text, but no comment or unrelated file', () => {
    expect(places('part.pmc', 'Rate').sort()).toEqual([
      'io/names.h:3:9 defined',
      'later.pmc:1:4',
      'main.pmc:3:8',
      'main.pmc:4:9 defined',
      'part.pmc:2:4',
      'part.pmc:3:14',
      'part.pmc:5:8',
    ]);
  });

  it('cover a name inside a longer word', () => {
    expect(places('later.pmc', 'BANK').sort()).toEqual(['io/names.h:4:9 defined', 'later.pmc:2:8']);
  });

  it('are none for a word that is no macro', () => {
    expect(places('later.pmc', 'P3')).toEqual([]);
  });

  it.each([
    ['Speed', undefined],
    ['Own', undefined],
    ['two words', /letters, digits/],
    ['BANK', /already defined at io\/names.h:4/],
    ['P3', /would replace P3 at later.pmc:1/],
  ])('judge the new name %s', (name, problem) => {
    expect(renameProblem(project, 'part.pmc', 'Rate', name)).toEqual(problem && expect.stringMatching(problem));
  });
});
