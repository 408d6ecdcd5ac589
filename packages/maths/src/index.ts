export { exp, log } from './exponential';
export { acos, asin, atan, atan2 } from './inverse-trigonometry';
export { createNoise, gaussian, uniform, type Noise } from './noise';
export { cos, createPhasor, resolvePhasor, sin, tan, type Phasor } from './trigonometry';
