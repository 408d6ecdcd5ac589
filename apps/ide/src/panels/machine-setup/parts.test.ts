import { machineJsonSchema, parseMachine, READY_MACHINES } from '@pmac/simulator';
import { expect, it } from 'vitest';
import { holdsField, pagesOf } from './pages';
import { newAxis, newPart, retyped, withoutAxis } from './parts';
import { itemsOf, type Path, type Schema, valueAt, variantFor, withValue } from './schema';

const SCHEMA = machineJsonSchema() as Schema;
const schemaAt = (path: Path): Schema =>
  path.reduce((schema, key) => (typeof key === 'number' ? schema.items! : schema.properties![key]), SCHEMA);

it('adds parts that are valid as they stand, and clash with no other', () => {
  let draft: unknown = withValue(READY_MACHINES.bench, ['card', 'channels'], 16);
  const append = (list: Path) => [...list, itemsOf(valueAt(draft, list)).length];
  draft = withValue(draft, append(['axes']), newAxis(draft));
  const lists = [['masters'], ['io', 'boards'], ['io', 'points'], ['io', 'analogInputs'], ['axes', 4, 'sensors']];
  const parts = [
    ['axes', 4, 'coupling'],
    ['axes', 4, 'hardStops'],
    ['axes', 4, 'screwError'],
    ['masters', 0, 'marks'],
    ['io', 'wiper'],
    ['io', 'points', 0, 'follows'],
  ];
  const add = (path: Path) => (draft = withValue(draft, path, newPart(schemaAt(path), draft, 'part')));
  for (const list of [...lists, ...lists, ['beams']]) add(append(list));
  parts.forEach(add);
  expect(parseMachine(draft).axes[4].wiring.dac).toBe(6);
});

it('keeps what still applies when a part changes type', () => {
  const motors = schemaAt(['axes', 0, 'motor']);
  const [brush, stepper, cylinder] = ['brush', 'stepper', 'cylinder'].map((type) => variantFor(motors, { type }));
  const { motor } = READY_MACHINES.bench.axes[0];
  expect(retyped(motor, brush, stepper, {}, '')).toMatchObject({ type: 'stepper', inertia: 3e-5, stepsPerRev: 200 });
  expect(retyped(motor, brush, cylinder, {}, '')).toMatchObject({ type: 'cylinder', inertia: 5 });
});

it('renumbers what names a later axis when one is removed', () => {
  expect(parseMachine(withoutAxis(READY_MACHINES.web, 0)).io.points[2].follows).toMatchObject({ axis: 1 });
  expect(parseMachine(withoutAxis(READY_MACHINES.web, 1)).io.points[2].follows).toBeUndefined();
  expect(parseMachine(withoutAxis(READY_MACHINES.gantry, 0)).beams).toEqual([]);
});

it('has exactly one page for every field of the format', () => {
  const pages = pagesOf(SCHEMA, READY_MACHINES.bench);
  const top = Object.keys(SCHEMA.properties!).filter((name) => !['formatVersion', 'axes', 'io'].includes(name));
  for (const field of [
    ...top,
    'axes[1].name',
    ...Object.keys(schemaAt(['io']).properties!).map((name) => `io.${name}`),
  ]) {
    expect(
      pages.filter((page) => holdsField(page, field)),
      field,
    ).toHaveLength(1);
  }
});
