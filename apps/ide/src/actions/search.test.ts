import { expect, test } from 'vitest';
import { findActions } from './search';

const ACTIONS = [
  { menu: 'Project', section: 'Card', label: 'Download, run and plot' },
  { menu: 'Windows', section: 'Measure', label: 'Scope', detail: 'A live plot' },
  { section: 'Plot', label: 'Save as PNG' },
  { section: 'Layout', label: 'Plot and scope' },
  { menu: 'Windows', section: 'Measure', label: 'Plot' },
  { menu: 'Machine', section: 'Card', label: 'Factory reset', detail: '$$$*** erases everything' },
];

test.each([
  [' PLOT ', ['Plot', 'Plot and scope', 'Download, run and plot', 'Save as PNG', 'Scope']],
  ['plot window', ['Plot', 'Scope']],
  ['$$$***', ['Factory reset']],
  ['plot factory', []],
  ['', ACTIONS.map(({ label }) => label)],
])('"%s" finds the best match first', (query, labels) => {
  expect(findActions(ACTIONS, query).map(({ label }) => label)).toEqual(labels);
});
