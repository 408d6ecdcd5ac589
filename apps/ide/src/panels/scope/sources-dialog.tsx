import { MOST_GATHER_SOURCES } from '@pmac/host';
import type { ReactElement } from 'react';
import { query } from '../../card/calls';
import { showDialog } from '../../kit/dialog';
import { withUnits } from '../../plotting/figure';
import { type NamedChoice, SourcePicker } from '../../plotting/source-picker';
import { updateProject, useProject } from '../../project/store';
import { switchScope } from './recording';

async function checked(text: string): Promise<string> {
  await query('checkScopeSource', text);
  return text;
}

function SourcesDialog({ choices, close }: { choices: readonly NamedChoice[]; close: () => void }): ReactElement {
  const sources = useProject((project) => project.scopeSources);
  return (
    <SourcePicker
      title="What the scope records"
      sources={sources}
      most={MOST_GATHER_SOURCES}
      onChange={(scopeSources) => {
        updateProject({ scopeSources });
        switchScope(true);
      }}
      resolve={checked}
      examples="M140, P1*2, a macro or Y:$C003"
      choices={choices}
      onClose={close}
    >
      True values are the machine&apos;s own, whatever the card believes.
    </SourcePicker>
  );
}

export async function showSourcesDialog(): Promise<void> {
  const choices = (await query('machineSources')).map(({ name, units }) => {
    const words = name
      .split('.')
      .slice(1)
      .join(' ')
      .replace(/(?<=[a-z])(?=[A-Z])|(?<=^motor)(?=\d)/g, ' ');
    return { name, meaning: withUnits(`True ${words.toLowerCase()}`, units) };
  });
  showDialog((close) => <SourcesDialog choices={choices} close={close} />);
}
