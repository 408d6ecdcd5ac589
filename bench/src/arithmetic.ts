import { servoCycle } from '@pmac/controller';
import { idealLab, type Trial } from './measure';
import { scansOf } from './moves';

const CYCLES = 200_000;
const STATEMENTS = ['P1=P1+1', 'P2=P1*0.5+P3', 'P3=(P2-P1)/4', 'Q1=P3*P2-7', 'P4=Q1/(P1+2)'];
const REPEATS = 40;

/**
 * Statements a second, in a PLC on a card with no active motor and no machine. The card runs only as many in a servo
 * cycle as its CPU would, so the time of its bare cycles is counted in.
 */
export async function arithmetic(): Promise<Trial> {
  const body = `${STATEMENTS.join('\n')}\n`.repeat(REPEATS);
  const lab = await idealLab(`I100=0\nWY:$720,0\nOPEN PLC 1 CLEAR\n${body}CLOSE\nI5=2\nENABLE PLC 1`);
  return () => {
    const scans = scansOf(lab);
    const start = performance.now();
    for (let cycle = 0; cycle < CYCLES; cycle++) servoCycle(lab.rig.card);
    const seconds = (performance.now() - start) / 1000;
    return ((scansOf(lab) - scans) * STATEMENTS.length * REPEATS) / seconds;
  };
}
