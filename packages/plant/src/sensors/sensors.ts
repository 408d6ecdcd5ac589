import type { Noise } from '@pmac/maths';
import { createEncoder, rebaseEncoder, type Encoder, type EncoderSpec } from './encoder';
import { createShaft, ON_LOAD, ON_MOTOR, type Shaft } from './shaft';
import { createSwitch, enterRegion, placeSwitch, type Switch, type SwitchSpec } from './switch';

export interface SensorsSpec {
  readonly encoders: readonly EncoderSpec[];
  readonly switches: readonly SwitchSpec[];
  readonly noise: Noise;
  /** Seconds between samples. */
  readonly period: number;
}

/** The shafts of one axis or master, and what is mounted on them. */
export interface Sensors {
  readonly shafts: Shaft[];
  readonly encoders: Encoder[];
  readonly switches: Switch[];
  readonly noise: Noise;
  readonly isNoisy: boolean;
  /** Whatever moves a shaft sets this. While it is false, a sample can only be the last one over again. */
  disturbed: boolean;
  /** When the last switch change came, as a share of the period. */
  changedAt: number;
}

export function createSensors({ encoders, switches, noise, period }: SensorsSpec): Sensors {
  return {
    shafts: [createShaft(), createShaft(), createShaft()],
    encoders: encoders.map((spec) => createEncoder(spec, period)),
    switches: switches.map(createSwitch),
    noise,
    isNoisy: encoders.some((encoder) => encoder.noise > 0),
    disturbed: true,
    changedAt: 0,
  };
}

function finishSwitches({ shafts, switches }: Sensors): void {
  for (let mount = ON_MOTOR; mount <= ON_LOAD; mount++) {
    const shaft = shafts[mount];
    shaft.checked = shaft.position;
    shaft.clearFrom = -Infinity;
    shaft.clearTo = Infinity;
  }
  for (let k = 0; k < switches.length; k++) {
    const { mount, low, high } = switches[k];
    shafts[mount].clearFrom = Math.max(shafts[mount].clearFrom, low);
    shafts[mount].clearTo = Math.min(shafts[mount].clearTo, high);
  }
}

/** Sets every switch for where the shafts are now, without the changes on the way there. */
export function placeSwitches(sensors: Sensors): void {
  const { shafts, switches, noise } = sensors;
  for (let k = 0; k < switches.length; k++) placeSwitch(switches[k], shafts[switches[k].mount].position, noise);
  finishSwitches(sensors);
}

/** After the shafts were put somewhere without travelling. The encoders see nothing of it. */
export function placeSensors(sensors: Sensors): void {
  for (const encoder of sensors.encoders) rebaseEncoder(encoder, sensors.shafts[encoder.mount]);
  placeSwitches(sensors);
}

/** Call once a period. If it gives false, call `nextSwitchChange` until that gives nothing. */
export function switchesAreCurrent({ shafts }: Sensors): boolean {
  const motor = shafts[ON_MOTOR];
  const load = shafts[ON_LOAD];
  if (motor.position < motor.clearFrom || motor.position >= motor.clearTo) return false;
  if (load.position < load.clearFrom || load.position >= load.clearTo) return false;
  motor.checked = motor.position;
  load.checked = load.position;
  return true;
}

/** Makes the earliest change that is still due in this period, and gives the switch. */
export function nextSwitchChange(sensors: Sensors): Switch | undefined {
  const { shafts, switches } = sensors;
  let first: Switch | undefined;
  let earliest = Infinity;
  for (let k = 0; k < switches.length; k++) {
    const sensor = switches[k];
    const { position, checked } = shafts[sensor.mount];
    if (position >= sensor.low && position < sensor.high) continue;
    const end = position < sensor.low ? sensor.low : sensor.high;
    const share = position === checked ? 0 : Math.max(0, (end - checked) / (position - checked));
    if (share >= earliest) continue;
    earliest = share;
    first = sensor;
  }
  if (first) {
    sensors.changedAt = earliest;
    enterRegion(first, first.region + (shafts[first.mount].position < first.low ? -1 : 1), sensors.noise);
  } else {
    finishSwitches(sensors);
  }
  return first;
}

/** 1 is as built, -1 has the two channels crossed, and 0 is a cut cable. */
export function rewireEncoder(sensors: Sensors, encoder: Encoder, sense: number): void {
  sensors.disturbed = true;
  encoder.gain = sense * encoder.countsPerUnit;
  rebaseEncoder(encoder, sensors.shafts[encoder.mount]);
}
