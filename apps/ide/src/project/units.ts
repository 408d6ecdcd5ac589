import type { MachineDescription } from '@pmac/simulator';

const MM_PER_INCH = 25.4;
const DEGREES_PER_TURN = 360;

/** The value is whether to show counts. */
export const UNIT_CHOICES = [
  { value: false, label: 'Axis units' },
  { value: true, label: 'Counts' },
];

const KNOWN_UNITS = {
  linear: { mm: 1, cm: 10, m: 1000, in: MM_PER_INCH },
  rotary: { deg: 1, rev: DEGREES_PER_TURN },
};

/** The card knows only a scale. If that makes one unit a millimetre or the like on this machine, say so. */
export function axisUnitName(machine: MachineDescription, motor: number, countsPerUnit: number): string {
  const scale = Math.abs(countsPerUnit);
  if (scale === 1) return 'cts';
  const axis = machine.axes.at(motor - 1);
  if (axis === undefined) return 'units';
  const resolutions = axis.sensors.flatMap((sensor) => {
    if ('countsPerRev' in sensor) return sensor.countsPerRev / axis.travelPerRev;
    return 'countsPerUnit' in sensor ? sensor.countsPerUnit : [];
  });
  const known = Object.entries(KNOWN_UNITS[axis.kind]).find(([, size]) =>
    resolutions.some((resolution) => Math.abs((resolution * size) / scale - 1) < 1e-6),
  );
  return known?.[0] ?? 'units';
}
