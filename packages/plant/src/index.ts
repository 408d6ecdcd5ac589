export { advanceAxis, createAxis, loadOf, placeAxis, stepsNeeded, wakeAxis, type Axis } from './axis';
export { advanceBeam, createBeam, type Beam } from './beam';
export { polePairs } from './drives/phase-drive';
export { advanceMaster, createMaster, spinMaster, turnMaster, type Master } from './master';
export { edgesDuring, idleEncoder, liveEdges, sampleEncoder, type Encoder, type EncoderSpec } from './sensors/encoder';
export {
  nextSwitchChange,
  placeSwitches,
  rewireEncoder,
  switchesAreCurrent,
  type Sensors,
  type SensorsSpec,
} from './sensors/sensors';
export { ON_LOAD, ON_MOTOR, ON_PULSES, type Mount } from './sensors/shaft';
export { isSwitchOn, type Switch, type SwitchSpec } from './sensors/switch';
export { axisSpec, dampingRatio, type AxisSpec } from './spec/axis';
export { checkAxis, type Misfit } from './spec/checks';
export { choice, LENGTH, list, part, position, quantity, toggle, variants, whole } from './spec/fields';
