import { atan2 } from '@pmac/maths';
import { isSwitchOn, ON_LOAD, ON_MOTOR, type Axis } from '@pmac/plant';
import { FLAG_HOME, FLAG_MINUS_LIMIT, FLAG_PLUS_LIMIT } from '@pmac/controller';
import { pointsByName } from '../description/points';
import { mastersOf, RPM } from '../plant';
import type { Rig } from '../rig';
import { readPoint } from '../wiring/digital';
import { flagWire } from '../wiring/flags';
import { DEGREES_PER_TURN } from '../wiring/mounting';

/** One thing that is true of the machine. Reading it is quick enough for every cycle, and changes nothing. */
export interface Gauge {
  readonly name: string;
  /** Empty for what is on or off. */
  readonly units: string;
  readonly read: () => number;
}

/** In the order of the bits of `Pins.panelLamps`. */
const PANEL_LAMPS = ['inPosition', 'bufferRequest', 'fatalError', 'warningError'];
const SWITCHES = { negativeLimit: FLAG_PLUS_LIMIT, positiveLimit: FLAG_MINUS_LIMIT, home: FLAG_HOME };
const DEGREES_PER_RADIAN = 180 / Math.PI;

const gauge = (name: string, units: string, read: () => number): Gauge => ({ name, units, read });
const magnitude = (a: number, b: number): number => Math.sqrt(a * a + b * b);

function driveGauges({ drive, motor }: Axis): Gauge[] {
  if (drive.kind === 'dc') return [gauge('current', 'A', () => drive.current)];
  if (drive.kind === 'hydraulic') return [gauge('spool', 'V', () => drive.spool)];
  return [
    gauge('current', 'A', () => magnitude(drive.alpha, drive.beta)),
    gauge(
      'currentAngle',
      'deg',
      () => (atan2(drive.beta, drive.alpha) * DEGREES_PER_RADIAN + DEGREES_PER_TURN) % DEGREES_PER_TURN,
    ),
    gauge('rotorAngle', 'deg', () => (drive.rotorAngle.turns - Math.floor(drive.rotorAngle.turns)) * DEGREES_PER_TURN),
    gauge(
      'backEmf',
      'V',
      () => Math.abs(drive.stage.emfPerSpeed * motor.velocity) * magnitude(drive.directFlux, drive.quadratureFlux),
    ),
  ];
}

function axisGauges({ description, plant, wiring }: Rig, index: number): Gauge[] {
  const axis = plant.axes[index];
  const { shafts, switches } = axis.sensors;
  const [length, force] = description.axes[index].kind === 'linear' ? ['mm', 'N'] : ['deg', 'N·m'];
  return [
    gauge('position', length, () => shafts[ON_LOAD].position),
    gauge('velocity', `${length}/s`, () => shafts[ON_LOAD].velocity),
    gauge('motorPosition', length, () => shafts[ON_MOTOR].position),
    gauge('motorVelocity', `${length}/s`, () => shafts[ON_MOTOR].velocity),
    gauge('driveForce', force, () => axis.terminals.endForce),
    gauge('powered', '', () => Number(axis.terminals.powered)),
    ...driveGauges(axis),
    ...Object.entries(SWITCHES).flatMap(([name, flag]) => {
      const sensor = switches.find(({ wire }) => wire === flagWire(wiring.amplifiers[index].flagChannel, flag));
      return sensor ? gauge(name, '', () => Number(isSwitchOn(sensor) !== sensor.inverted)) : [];
    }),
  ];
}

/** What is true of the machine, whatever the card believes. */
export function machineGauges(rig: Rig): Gauge[] {
  const { description, plant, card } = rig;
  const under = (prefix: string, gauges: Gauge[]): Gauge[] =>
    gauges.map((one) => ({ ...one, name: `${prefix}.${one.name}` }));
  return [
    ...plant.axes.flatMap((_, index) => under(`motor${index + 1}`, axisGauges(rig, index))),
    ...mastersOf(description).flatMap(({ label }, index) => {
      const shaft = plant.masters[index].sensors.shafts[ON_MOTOR];
      const gauges = [gauge('angle', 'deg', () => shaft.position), gauge('speed', 'rpm', () => shaft.velocity / RPM)];
      return label === 'wiper' ? [] : under(label, gauges);
    }),
    ...[...pointsByName(description.io)].map(([name, point]) =>
      gauge(name, '', () => Number(readPoint(card.pins, point))),
    ),
    ...PANEL_LAMPS.map((lamp, bit) => gauge(`panel.${lamp}`, '', () => (card.pins.panelLamps >> bit) & 1)),
  ];
}

/** Every gauge's present value, by name. */
export function machineReadings(rig: Rig): Record<string, number> {
  return Object.fromEntries(machineGauges(rig).map(({ name, read }) => [name, read()]));
}
