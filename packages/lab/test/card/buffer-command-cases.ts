import { expect } from 'vitest';
import type { TestRig } from '../test-rig';
import type { Cases } from './catalogue-walk';
import { enter, values, xyRig } from './helpers';

const EMPTY = 34816;
const used = (card: TestRig) => EMPTY - values(card, 'SIZE')[0];

function freesItsWords(define: string, remove: string) {
  return (card: TestRig) => {
    card.run(`${remove}\n${define}`);
    expect(used(card)).toBeGreaterThan(0);
    card.run(remove);
    expect(used(card)).toBe(0);
  };
}

/** Gathers X:$0770 and Y:$0770, one word to a sample. */
function gatherOpenMemory(card: TestRig, period: number) {
  card.run(`I19=${period} I20=3 I21=$400770 I22=$770 WX:$770,1 WY:$770,2 DEFINE GATHER 100`);
}

const groups = (card: TestRig) => card.run('LIST GATHER').flatMap((line) => line.split(' '));

/** Half way through the first of three long moves, so that calculation is ahead of execution. */
function midProgram(card: TestRig) {
  enter(xyRig(card), 'PROG 3', 'TM1000\nX1 Y1\nDWELL10\nX2\nX3');
  card.run('B3R\n;@wait 500');
}

export const BUFFER_CASES: Cases = {
  openProgram(card) {
    card.run('OPEN PROG 7\nX1\nCLOSE\nOPEN PROGRAM7\nX2');
    expect(card.error('OPEN PROG 8')).toBe(7);
    expect(card.run('CLOSE LIST PROG 7')).toEqual(['X1', 'X2', 'RET']);
    expect(['OPEN PROG 0', 'OPEN PROG 32768'].map(card.error)).toEqual([3, 3]);
  },
  openPlc(card) {
    enter(card, 'PLC 2', 'P1=P1+1');
    card.run('I5=2 ENABLE PLC 2\nOPEN PLC 2 CLOSE\nP1=0\n;@wait 5');
    expect(card.run('P1 LIST PLC 2')).toEqual(['0', 'P1=P1+1', 'RET']);
  },
  openPlcc(card) {
    card.run('OPEN PLCC 1\n[X:$770,24,S]=7/2\nCLOSE\nI5=2 ENABLE PLCC 1\n;@wait 5');
    expect(card.run('RX:$770')).toEqual(['4']);
    expect(card.error('OPEN PLCC 1 L1=5')).toBe(3);
  },
  openRotary(card) {
    expect(card.error('OPEN ROT')).toBe(3);
    card.run('&2 DEF ROT 50 &1 DEF ROT 50 OPEN ROTARY\nX1\n&2\nX2\nX3');
    expect(card.run('??? PR &1 PR')).toEqual(['0000004C0800', '2', '1']);
  },
  openBinaryRotary(card) {
    expect(card.run('DEF ROT 50 OPEN BINARY ROTARY ???')).toEqual(['000000400840']);
    expect(card.error('X1')).toBe(5);
  },
  clear(card) {
    expect(card.error('CLEAR')).toBe(5);
    enter(card, 'PLC 6', 'P1=1');
    card.run('OPEN PLC 6 CLR CLOSE');
    expect([card.error('LIST PLC 6'), used(card)]).toEqual([3, 0]);
  },
  close(card) {
    card.run('CLOSE CLS OPEN PROG 1\nWHILE(P1=0)');
    expect([card.error('CLOSE'), card.error('X1')]).toEqual([3, 5]);
  },

  defineComp(card) {
    card.run('#2 DEFINE COMP 2.3,#1D,#2,#3,3000,800');
    expect(used(card)).toBe(11);
    expect(card.run('LIST COMP DEF')).toEqual(['2.3,#1D,#2,#3,3000,800']);
    expect(['#3 DEF COMP 4,100', '#2 DEF COMP 4,100', '#1 DEF COMP 4,100'].map(card.error)).toEqual([3, 3, 0]);
  },
  defineBlcomp: (card) => expect(card.run('DEFINE BLCOMP 3,900\n1 2 3\nLIST BLCOMP')).toEqual(['1 2 3']),
  defineTcomp: (card) => expect(card.run('DEFINE TCOMP 2,900\n-256\n0\nLIST TCOMP')).toEqual(['-256 0']),
  defineTbuf(card) {
    card.run('DEFINE TBUF 3');
    expect(used(card)).toBe(63);
  },
  defineRotary(card) {
    card.run('DEFINE ROTARY 3 OPEN ROT\nX1 Y1');
    expect(['X2 Y2', 'X2'].map(card.error)).toEqual([6, 0]);
  },
  defineGather(card) {
    expect(card.run('DEFINE GATHER 300.0 SIZE DEF GAT SIZE')).toEqual([`${EMPTY - 300}`, '0']);
    expect(['OPEN PROG 1', `DEFINE GATHER ${EMPTY + 1}`].map(card.error)).toEqual([6, 6]);
  },
  defineUbuffer(card) {
    expect(card.run('DEFINE UBUFFER 16 RHX:$F42 DEF UBUF 0 SIZE')).toEqual(['009FF0', `${EMPTY}`]);
    expect(card.error('DEF GAT 10 DEFINE UBUFFER 16')).toBe(3);
  },
  deleteComp: freesItsWords('DEFINE COMP 5,100', 'DELETE COMP'),
  deleteBlcomp: freesItsWords('DEFINE BLCOMP 5,100', 'DEL BLCOMP'),
  deleteTcomp: freesItsWords('DEFINE TCOMP 5,100', 'DELETE TCOMP'),
  deleteTbuf: freesItsWords('DEFINE TBUF 1', 'DELETE TBUF'),
  deleteRotary: freesItsWords('DEFINE ROT 5', 'DELETE ROT'),
  deleteGather: freesItsWords('DEFINE GATHER', 'DEL GAT'),
  deleteTrace: (card) => expect(card.run('DELETE TRACE SIZE')).toEqual([`${EMPTY}`]),

  gather(card) {
    expect(card.error('GATHER')).toBe(3);
    gatherOpenMemory(card, 10);
    card.run('GAT');
    card.cycles(35);
    expect(card.run('???')).toEqual(['080000400800']);
    expect(groups(card)).toEqual(Array(4).fill('000002000001'));
    expect(card.error('DELETE GATHER')).toBe(3);
  },
  gatherTrigger(card) {
    gatherOpenMemory(card, 0);
    expect(card.run('GATHER TRIGGER\n;@wait 10\n??? LIST GATHER')).toEqual(['020000400800']);
    card.run(';@set mi2 1\n;@wait 10');
    expect(groups(card)).toHaveLength(1);
  },
  endGather(card) {
    gatherOpenMemory(card, 10);
    card.run('GATHER');
    card.cycles(15);
    card.run('ENDG\n;@wait 50');
    expect(groups(card)).toHaveLength(2);
  },

  list(card) {
    expect(card.error('LIST')).toBe(3);
    expect(card.run('OPEN PROG 1\nx 1\nLIST')).toEqual(['X1']);
  },
  listProgram(card) {
    enter(card, 'PROG 6', 'linear\nx 4 y 9\ndwell 20');
    expect(card.run('LIST PROG 6')).toEqual(['LIN', 'X4Y9', 'DWE20', 'RET']);
    expect(card.run('LIST PROG 6,0')).toEqual(['0:LIN', '1:X4Y9', '3:DWE20', '4:RET']);
    expect(card.run('I9=1 LIST PROG 6,3,1 LIST PROG 6,,1')).toEqual(['3:DWELL20', '0:LINEAR']);
    expect(['LIST PROG 6,5', 'LIST PROG 5'].map(card.error)).toEqual([3, 3]);
  },
  listPlc(card) {
    enter(
      card,
      'PLC 3',
      'm86=9 while(m86>0) endw\nif (p3 = 1 and m12 = 0)\nor (p1=2)\ncmd "#2j+" dis plc 2..9\nend if',
    );
    const lines = [
      'M86=9',
      'WHILE(M86>0)',
      'ENDW',
      'IF(P3=1ANDM12=0)',
      'OR(P1=2)',
      'CMD"#2j+"DISPLC2..9',
      'ENDI',
      'RET',
    ];
    expect(card.run('LIST PLC 3')).toEqual(lines);
    expect(card.run('I9=3 LIST PLC 3').slice(5)).toEqual(['COMMAND"#2j+"DISABLE PLC2..9', 'ENDIF', 'RETURN']);
  },
  listPlcc(card) {
    enter(card, 'PLCC 3', '[Y:$FFC2,8,1]=[Y:$FFC2,0]^1');
    expect(card.run('LIST PLCC 3')).toEqual(['[Y:$FFC2,8]=[Y:$FFC2,0]^1', 'RET']);
  },
  listCalculating(card) {
    enter(card, 'PROG 3', 'X1 Y1\nN20 X2\nX3');
    expect(card.run('B3.0002 LIST PC')).toEqual(['P3:2:N20X2']);
    expect(card.run('LIST PC,')).toEqual(['P3:2:N20X2', '4:X3', '5:RET']);
  },
  listExecuting(card) {
    midProgram(card);
    expect(card.run('LIST PE,3')).toEqual(['P3:1:X1Y1', '3:DWE10']);
  },
  programCounter(card) {
    expect(card.error('PC')).toBe(3);
    enter(card, 'PROG 3', 'X1 Y1\nN20 X2');
    expect(card.run('B3 PC B3.0002 PC')).toEqual(['P3:0', 'P3:2']);
  },
  programExecuting(card) {
    midProgram(card);
    expect(card.run('PE')).toEqual(['P3:1']);
  },
  rotaryRemaining(card) {
    xyRig(card).run('DEF ROT 100 B0 OPEN ROT\nX1\nX2\nX3');
    expect(values(card, 'PR\nR\n;@wait 200\nPR')).toEqual([3, 0]);
  },
  listGather(card) {
    card.run('I20=7 I21=$400770 I22=$770 I23=$771 WX:$770,$11 WY:$770,$22,$33 DEFINE GATHER 40');
    // The sample is taken in the cycle after the command, when the counter has gone up by one.
    card.run('WX:0,$ABB GATHER\n;@wait 2');
    expect(card.run('LIST GATHER')).toEqual(['000022000011 000ABC000033']);
    expect(card.run('LIST GATHER 1,1')).toEqual(['000ABC000033']);
  },
  listComp(card) {
    expect(card.error('LIST COMP')).toBe(3);
    expect(card.run('DEF COMP 2,#1,#2,8000 16 0 LIST COMP LIST COMP DEF')).toEqual(['16 0', '2,#1,#2,8000']);
  },
  listBlcomp: (card) => expect(card.run('DEF BLCOMP 40,8000 LIST BLCOMP DEF')).toEqual(['40,8000']),
  listTcomp: (card) => expect(card.run('DEF TCOMP 40,8000 LIST TCOMP DEF')).toEqual(['40,8000']),
};
