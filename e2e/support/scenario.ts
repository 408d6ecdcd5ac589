import { createLab } from '@pmac/lab';
import { stateHash } from '@pmac/simulator';

// Friction, arcs, a PLC and the functions whose built-in versions differ between engines.
const SOURCE = `I13=5
OPEN PLC 3 CLEAR
P1=P1+SIN(P2)*EXP(COS(P2))+LN(P2+2)+ATAN(P2)
P2=P2+0.37
CLOSE
I5=2 ENABLE PLC 3
OPEN PROG 5 CLEAR
LINEAR TA40 TS10 F60 X6 Y2 C15
NORMAL K-1 CIRCLE1 X12 Y8 I0 J6
LINEAR X0 Y0 Z3
CLOSE
&1B5R
;@wait 700
`;

export async function run() {
  const lab = createLab({ machine: 'bench' });
  const { problems } = await lab.download(SOURCE);
  return { problems, sum: lab.peek('P1'), x: lab.peek('M162'), hash: stateHash(lab.rig) };
}
