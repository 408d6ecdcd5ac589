import { expect } from 'vitest';
import type { TestRig } from '../test-rig';
import type { Cases } from './catalogue-walk';
import { enter, values } from './helpers';

function countsScans(card: TestRig): boolean {
  card.wait(5);
  const before = card.value('P1');
  card.wait(5);
  return card.value('P1') > before;
}

function counterIn(card: TestRig, buffer: string) {
  enter(card, buffer, 'P1=P1+1');
  card.run('I5=2');
}

/** Stands in a loop, having counted its starts in P1, and counts its passes of the loop in P2. */
function waitingPlc(card: TestRig) {
  enter(card, 'PLC 4', 'P1=P1+1\nWHILE(1=1)\nP2=P2+1\nENDWHILE');
  card.run('I5=2 ENABLE PLC 4\n;@wait 5');
}

export const GLOBAL_CASES: Cases = {
  addressMotor(card) {
    expect(card.run('# #5 #\n#')).toEqual(['1', '5', '5']);
    expect(card.error('#9')).toBe(3);
  },
  addressSystem(card) {
    expect(card.run('& &7 &\n&')).toEqual(['1', '7', '7']);
    expect(card.error('&0')).toBe(3);
  },
  addressCard(card) {
    expect(card.error('@0')).toBe(3);
    expect(card.run('I1=2\n@0 @ ???\n@@ ???')).toEqual(['0', '000001400800', '000002400800']);
  },
  reset(card) {
    card.run('I130=500 P1=7 SAVE\nI130=600 P1=8 #3');
    expect(card.bytes('$$$ P2=1\r')).toBe('');
    expect(card.run('I130 P1 P2 #')).toEqual(['500', '7', '0', '1']);
  },
  reinitialize(card) {
    enter(card, 'PROG 3', 'X1');
    card.run('I130=500 P1=7 M5->D:$28 #1->10X SAVE\n$$$***');
    expect(card.run('I130 P1 M5-> #1-> SIZE')).toEqual(['2000', '7', 'D:$28', '10X', '34816']);
    expect(card.run('$$$\nI130 LIST PROG 3')).toEqual(['500', 'X1', 'RET']);
  },
  save(card) {
    expect(card.run('I122=5\n$$$\nI122\nI122=5 SAVE\n$$$\nI122')).toEqual(['32', '5']);
  },
  globalStatus(card) {
    expect(card.run('???\nOPEN PROG 1\n???\nCLOSE')).toEqual(['000000400800', '000000480000']);
  },
  size(card) {
    expect(card.run('SIZE')).toEqual(['34816']);
    // Two words for the move and one for the RETURN.
    expect(card.run('OPEN PROG 1\nX1 Y2\nSIZE\nCLOSE SIZE')).toEqual(['-34813', '34813']);
  },
  type: (card) => expect(card.run('TYPE')).toEqual(['PMAC1, ISA/VME, FLASH, PID, CLK X4']),
  version: (card) => expect(card.run('VERSION ver')).toEqual(['1.17', '1.17']),
  date: (card) => expect(card.run('DATE')[0]).toMatch(/^\d\d\/\d\d\/\d\d$/),
  checksum: (card) => expect(card.run('CHECKSUM')).toEqual(card.run('RHX:$07B1')),
  extendedVersion: (card) => expect(card.run('EAVER')[0]).toMatch(/^0117[\dA-F]{2}$/),
  password(card) {
    enter(card, 'PROG 1000', 'X1');
    card.run('PASSWORD=Sesame 1\nSAVE\n$$$');
    expect(['LIST PROG 1000', 'OPEN PLC 15', 'PASSWORD=sesame 1'].map(card.error)).toEqual([2, 2, 2]);
    expect(['OPEN PLC 16 CLOSE', 'OPEN PROG 999 CLOSE'].map(card.error)).toEqual([0, 0]);
    expect(card.run('PASSWORD=Sesame 1\nLIST PROG 1000')).toEqual(['X1', 'RET']);
  },
  readMemory(card) {
    expect(card.run('RHY:$720,2 RY1824')).toEqual(['00C000 00C004', '49152']);
    expect(card.run('P0=-1 RHL$1000 RX:$1000')).toEqual(['8000000007FF', '-8388608']);
    expect(card.run('RHX:$770,10').map((line) => line.split(' ').length)).toEqual([8, 2]);
  },
  writeMemory(card) {
    expect(card.run('WY:$9F00,7,$FF,-1 RHY:$9F00,3')).toEqual(['000007 0000FF FFFFFF']);
    expect(card.run('WL$1005,$500000000803 P5')).toEqual(['10']);
  },
  enablePlc(card) {
    counterIn(card, 'PLC 6');
    expect(countsScans(card)).toBe(false);
    card.run('ENA PLC 2,5..7');
    expect(countsScans(card)).toBe(true);
  },
  disablePlc(card) {
    waitingPlc(card);
    const [passes] = values(card, 'DIS PLC 4 P2');
    expect(values(card, ';@wait 5\nP2\nENABLE PLC 4\n;@wait 5\nP1')).toEqual([passes, 2]);
  },
  pausePlc(card) {
    waitingPlc(card);
    const [passes] = values(card, 'PAUSE PLC 4 P2');
    expect(values(card, ';@wait 5\nP2')).toEqual([passes]);
  },
  resumePlc(card) {
    waitingPlc(card);
    card.run('PAU PLC 4 P2=0\nRES PLC 4\n;@wait 5');
    expect([card.value('P1'), card.value('P2>0')]).toEqual([1, 1]);
  },
  enablePlcc(card) {
    counterIn(card, 'PLCC 6');
    card.run('ENABLE PLC 6');
    expect(countsScans(card)).toBe(false);
    card.run('ENABLE PLCC 6');
    expect(countsScans(card)).toBe(true);
  },
  disablePlcc(card) {
    counterIn(card, 'PLCC 6');
    card.run('ENABLE PLCC 6\nDISABLE PLCC 0..31');
    expect(countsScans(card)).toBe(false);
  },
  deletePlcc(card) {
    counterIn(card, 'PLCC 6');
    expect(card.run('ENABLE PLCC 6\nDELETE PLCC 6 SIZE')).toEqual(['34816']);
    expect(countsScans(card)).toBe(false);
  },

  queryVariable(card) {
    expect(card.run('P7=4 P8=-1.5 P7..8 Q3 M3 i0130 I225')).toEqual(['4', '-1.5', '0', '0', '2000', '$C004']);
    expect(['P1024', 'I20..10'].map(card.error)).toEqual([3, 3]);
  },
  assignVariable: (card) => expect(values(card, 'P2=5 P1..3=P2+1 P0..4')).toEqual([0, 6, 6, 6, 0]),
  defaultVariable: (card) => expect(values(card, 'I130..132=9 I130..131=* I130..132')).toEqual([2000, 1280, 9]),
  queryDefinition(card) {
    expect(card.run('M1->Y:$FFC2,8,1 M1..2-> I9=1 M1->')).toEqual(['Y:$FFC2,8', '*', 'M1->Y:$FFC2,8']);
  },
  defineMVariable(card) {
    expect(values(card, 'M1..2->X:$770,4,8,S WX:$770,$000FE0 M1..2')).toEqual([-2, -2]);
    expect(['M1->X:$770,3,8', 'M1->X:$770,20,8', 'M1->X:$770,0,5', 'M1->X:$770'].map(card.error)).toEqual([3, 3, 3, 3]);
  },
  defineLVariable: (card) => expect(card.error('L1->Y:$FFC2,8,1')).toBe(3),
  constant(card) {
    expect(card.run('342\nP0\nDEFINE COMP 2,100\n5 -6 7\nLIST COMP P0')).toEqual(['342', '5 -6', '7']);
  },
  listLink(card) {
    expect(card.run('LIST LINK')[0]).toMatch(/^([\dA-F]{6} ?)+$/);
    expect(card.events().at(-1)?.kind).toBe('notEmulated');
  },
  listLadder: (card) => expect(card.run('LIST LDS')[0]).toMatch(/^([\dA-F]{6} ?)+$/),
};
