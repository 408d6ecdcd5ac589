import './machine.css';
import './materials.css';
import { lazy, type ReactElement, Suspense } from 'react';
import { useRig } from '../../card/values';
import { Button } from '../../kit/button';
import { EmptyState, PanelBody } from '../../kit/panel';
import { useSession } from '../../project/session';
import { useProject } from '../../project/store';
import { openPanel } from '../../shell/dock';
import { Display } from '../inputs/display';
import { settings } from './settings';
import { SignalBar } from './signal-bar';
import { Stage } from './stage';

const InputsPanel = lazy(() => import('../inputs/inputs-panel'));

/** The display takes room from the drawing only once something has been written to it. */
function WrittenDisplay(): ReactElement | null {
  const text = useRig('display') ?? '';
  return text.trim() === '' ? null : <Display text={text} />;
}

export default function MachinePanel(): ReactElement {
  const machine = useProject((project) => project.machine);
  const project = useSession(({ id }) => id);
  const { showsControls } = settings.use();
  const isBare = machine.axes.length + machine.masters.length === 0 && !machine.io.handwheel;
  return (
    <div className="panel machine-panel">
      <div className="machine-areas">
        <PanelBody label="Drawing" className="stage-room">
          {isBare ? (
            <EmptyState
              title="Nothing is wired to the card"
              action={<Button onClick={() => openPanel('machine-setup')}>Add an axis</Button>}
            >
              Give the machine an axis, and it is drawn here.
            </EmptyState>
          ) : (
            <Stage key={project} machine={machine} />
          )}
        </PanelBody>
        {showsControls && (
          <Suspense>
            <InputsPanel />
          </Suspense>
        )}
      </div>
      {!showsControls && <WrittenDisplay />}
      <SignalBar />
    </div>
  );
}
