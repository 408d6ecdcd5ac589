import { powerCycle } from '@pmac/controller';
import { describe, expect, test } from 'vitest';
import { testRig } from '../test-rig';
import { enter, idealWith, values } from './helpers';

describe('buffer memory', () => {
  const ORDER = ['UBUFFER 4', 'COMP 4,99', 'TCOMP 4,99', 'BLCOMP 4,99', 'TBUF 1', 'ROTARY 4', 'GATHER 4'];

  test('buffers are defined in one order only', () => {
    for (const [first, earlier] of ORDER.entries()) {
      for (const later of ORDER.slice(first + 1)) {
        expect(testRig().error(`DEFINE ${earlier} DEFINE ${later}`)).toBe(0);
        expect(testRig().error(`DEFINE ${later} DEFINE ${earlier}`)).toBe(3);
      }
    }
  });

  test('and deleted in the reverse', () => {
    const card = testRig();
    card.run(ORDER.map((buffer) => `DEFINE ${buffer}`).join('\n'));
    const names = ORDER.slice(1).map((buffer) => `DELETE ${buffer.split(' ')[0]}`);
    expect(names.slice(0, -1).map(card.error)).toEqual([3, 3, 3, 3, 3]);
    card.run(names.reverse().join('\n'));
    expect(values(card, 'SIZE')).toEqual([34816 - 4]);
  });

  test('a line that does not fit is ERR006, with warning from I18, and the buffer still closes', () => {
    const card = testRig();
    card.run('I18=2 DEFINE GATHER 34810 OPEN PROG 1\nX1 Y1');
    expect(card.run('???\nX2 Y2\n???')).toEqual(['000000480000', '000000480800']);
    expect(card.error('X3 Y3')).toBe(6);
    expect(card.run('CLOSE LIST PROG 1 SIZE')).toEqual(['X1Y1', 'X2Y2', 'RET', '1']);
  });

  test('the card holds 256 motion programs', () => {
    const card = testRig();
    for (let number = 1; number <= 256; number++) card.run(`OPEN PROG ${number} X1 CLOSE`);
    expect(['OPEN PROG 257', 'OPEN PROG 256'].map(card.error)).toEqual([6, 0]);
  });

  test('gathering stops when the buffer is full, or wraps with I45=1', () => {
    const counters = [0, 1].map((mode) => {
      const card = testRig();
      card.run(`I45=${mode} I19=1 I20=1 I21=$400000 DEFINE GATHER 4 WX:0,0 GATHER`);
      card.cycles(5);
      return card
        .run('ENDG LIST GATHER')[0]
        .split(' ')
        .map((group) => parseInt(group.slice(6), 16));
    });
    expect(counters).toEqual([
      [1, 2, 3, 4],
      [5, 6, 3, 4],
    ]);
  });

  test('a long item after a short one straddles two groups', () => {
    const card = testRig();
    card.run('I20=3 I21=$770 I22=$800771 WY:$770,5 WL:$771,$000001000002 DEFINE GATHER 9');
    expect(card.run('WX:0,$76 GATHER\nLIST GATHER')).toEqual(['000002000005 000077000001']);
  });
});

describe('a reset', () => {
  const CHANGES = 'I130=7 I113=900 I19=4 P1=5 Q1=6 M1->D:$28 WY:$72A,$C0C000 #1->10X\nDEFINE COMP 2,100 3 4';
  const QUERIES = 'I130 I113 I19 P1 Q1 M1-> RHY:$72A #1->';
  const CHANGED = ['7', '900', '4', '5', '6', 'D:$28', 'C0C000', '10X'];

  function changed(options: object) {
    const card = idealWith(options);
    card.run(CHANGES);
    enter(card, 'PROG 2', 'X1');
    return card;
  }

  test('loses everything unsaved on a flash card', () => {
    const card = changed({ memory: 'flash' });
    expect(card.run(`$$$\n${QUERIES} SIZE`)).toEqual(['2000', '0', '0', '0', '0', '*', '000000', '0', '34816']);
  });

  test('loses only unsaved settings on a battery card', () => {
    const card = changed({ memory: 'battery' });
    expect(card.run(`$$$\n${QUERIES}`)).toEqual(['2000', '900', '4', '5', '6', 'D:$28', '000000', '10X']);
    expect(card.run('LIST PROG 2 LIST COMP')).toEqual(['X1', 'RET', '3 4']);
  });

  test.each(['flash', 'battery'])('keeps what a %s card saved, through a power cycle too', (memory) => {
    const card = changed({ memory });
    card.run('SAVE');
    powerCycle(card.rig.card);
    expect(card.run(`${QUERIES} LIST PROG 2 LIST COMP`)).toEqual([...CHANGED, 'X1', 'RET', '3 4']);
  });

  test('enables every PLC, points to the program in Ix91, and closes an open buffer', () => {
    const card = changed({});
    enter(card, 'PLC 4', 'P2=1');
    card.run('I5=2 I191=2 SAVE\nOPEN PLC 5\n$$$\n;@wait 5');
    expect(card.run('P2 PC ???')).toEqual(['1', 'P2:0', '000000400800']);
  });

  test('holds PLCs back until the power-up phasing search is over', () => {
    const card = testRig('brushless');
    enter(card, 'PLC 1', 'P1=M138+1 DISABLE PLC 1');
    expect(values(card, 'I5=2 SAVE\n$$$\n;@until (P1>0)\nP1')).toEqual([1]);
  });

  test('with the jumper on gives a battery card factory settings, and keeps its programs', () => {
    const card = changed({ memory: 'battery' });
    card.run('SAVE\n;@set reinitializeJumper 1\n$$$');
    expect(card.run('I130 LIST PROG 2')).toEqual(['2000', 'X1', 'RET']);
    expect(card.run(';@set reinitializeJumper 0\n$$$\nI130')).toEqual(['7']);
  });

  test('with the jumper on leaves a flash card in bootstrap mode until CTRL-R', () => {
    const card = changed({ memory: 'flash' });
    card.run('SAVE\n;@set reinitializeJumper 1\n$$$');
    expect(card.run('? ?? ???')).toEqual(Array(3).fill('BOOTSTRAP PROM'));
    expect(card.error('I130')).toBe(3);
    expect(card.run('^R\nI130 LIST PROG 2')).toEqual(['2000', 'X1', 'RET']);
  });
});
