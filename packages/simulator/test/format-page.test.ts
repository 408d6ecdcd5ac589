import { expect, it } from 'vitest';
import { machineJsonSchema } from '../src';

const INTRODUCTION = `# The machine description, field by field

[Machines](machines.md) explains the format. Where two units are given, the first is for a linear axis and the second
for a rotary one. This page is made from the format's schema by \`packages/simulator/test/format-page.test.ts\`; run
vitest with \`--update\` after changing a field.`;

const code = (value: unknown) => `\`${JSON.stringify(value)}\``;

function allowed(field) {
  if (field.enum) return `${field.enum.map(code).join(', ')} ${field.units}`;
  if ('const' in field) return code(field.const);
  if (field.type === 'boolean') return '`true`, `false`';
  if (field.type === 'string') return field.pattern ? 'a name' : 'text';
  if (field.type === 'array') {
    return `a list of up to ${field.maxItems}${field.items.type === 'number' ? `, each ${allowed(field.items)}` : ''}`;
  }
  if (field.type !== 'number') return 'see below';
  const step = field.multipleOf === 1 ? ', whole' : field.multipleOf ? `, in steps of ${field.multipleOf}` : '';
  return `${`${field.minimum} to ${field.maximum} ${field.units}`.trim()}${step}`;
}

function table(rows: string[][]) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (cells: string[]) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('\n');
}

function sections(schema, path: string): string[] {
  if (schema.oneOf) return schema.oneOf.flatMap((variant) => sections(variant, path));
  if (schema.items) return sections(schema.items, `${path}[]`);
  if (!schema.properties) return [];
  const { type, ...fields } = schema.properties;
  const rows = Object.entries<never>(fields).map(([name, field]) => {
    const usual = field['default'];
    const absent = schema.required?.includes(name) ? 'required' : '';
    const shown = usual === undefined || typeof usual === 'object' ? absent : code(usual);
    return [`\`${name}\``, allowed(field).trim(), shown, field['description'] ?? ''];
  });
  return [
    `## ${path ? `\`${path}\`` : 'The top level'}${type ? ` of type ${code(type.const)}` : ''}`,
    `${schema.description}.`,
    table([['Field', 'Allowed', 'Default', 'Meaning'], ...rows]),
    ...Object.entries(fields).flatMap(([name, field]) => sections(field, path ? `${path}.${name}` : name)),
  ];
}

it('keeps the reference page of the format up to date', async () => {
  const page = `${[INTRODUCTION, ...sections(machineJsonSchema(), '')].join('\n\n')}\n`;
  await expect(page).toMatchFileSnapshot('../../../docs/machine-format.md');
});
