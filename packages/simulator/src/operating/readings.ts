import { atan2 } from '@pmac/maths';
import { isSwitchOn, ON_LOAD, ON_MOTOR, type Axis } from '@pmac/plant';
import { FLAG_HOME, FLAG_MINUS_LIMIT, FLAG_PLUS_LIMIT } from '@pmac/controller';
import { pointsByName } from '../description/points';
import { mastersOf, RPM } from '../plant';
import type { Rig } from '../rig';
import { readPoint } from '../wiring/digital';
import { flagWire } from '../wiring/flags';
import { DEGREES_PER_TURN } from '../wiring/mounting';

type Readings = Record<string, number>;

/** In the order of the bits of `Pins.panelLamps`. */
const PANEL_LAMPS = ['inPosition', 'bufferRequest', 'fatalError', 'warningError'];
const SWITCHES = { negativeLimit: FLAG_PLUS_LIMIT, positiveLimit: FLAG_MINUS_LIMIT, home: FLAG_HOME };
const DEGREES_PER_RADIAN = 180 / Math.PI;

function driveReadings({ drive, motor }: Axis): Readings {
  if (drive.kind === 'dc') return { current: drive.current };
  if (drive.kind === 'hydraulic') return { spool: drive.spool };
  const { alpha, beta, directFlux, quadratureFlux } = drive;
  const { turns } = drive.rotorAngle;
  const flux = Math.sqrt(directFlux * directFlux + quadratureFlux * quadratureFlux);
  return {
    current: Math.sqrt(alpha * alpha + beta * beta),
    currentAngle: (atan2(beta, alpha) * DEGREES_PER_RADIAN + DEGREES_PER_TURN) % DEGREES_PER_TURN,
    rotorAngle: (turns - Math.floor(turns)) * DEGREES_PER_TURN,
    backEmf: Math.abs(drive.stage.emfPerSpeed * motor.velocity) * flux,
  };
}

function axisReadings({ plant, wiring }: Rig, index: number): Readings {
  const axis = plant.axes[index];
  const { shafts, switches } = axis.sensors;
  const readings: Readings = {
    position: shafts[ON_LOAD].position,
    velocity: shafts[ON_LOAD].velocity,
    motorPosition: shafts[ON_MOTOR].position,
    motorVelocity: shafts[ON_MOTOR].velocity,
    driveForce: axis.terminals.endForce,
    powered: Number(axis.terminals.powered),
    ...driveReadings(axis),
  };
  for (const [name, flag] of Object.entries(SWITCHES)) {
    const sensor = switches.find(({ wire }) => wire === flagWire(wiring.amplifiers[index].flagChannel, flag));
    if (sensor) readings[name] = Number(isSwitchOn(sensor) !== sensor.inverted);
  }
  return readings;
}

/** What is true of the machine, by name, whatever the card believes. */
export function machineReadings(rig: Rig): Readings {
  const { description, plant, card } = rig;
  const readings: Readings = {};
  const add = (prefix: string, values: Readings): void => {
    for (const [name, value] of Object.entries(values)) readings[`${prefix}.${name}`] = value;
  };
  plant.axes.forEach((_, index) => add(`motor${index + 1}`, axisReadings(rig, index)));
  mastersOf(description).forEach(({ label }, index) => {
    const { position, velocity } = plant.masters[index].sensors.shafts[ON_MOTOR];
    if (label !== 'wiper') add(label, { angle: position, speed: velocity / RPM });
  });
  for (const [name, point] of pointsByName(description.io)) readings[name] = Number(readPoint(card.pins, point));
  PANEL_LAMPS.forEach((lamp, bit) => (readings[`panel.${lamp}`] = (card.pins.panelLamps >> bit) & 1));
  return readings;
}
