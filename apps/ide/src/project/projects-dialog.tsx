import './projects.css';
import { Copy, Download, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Button, IconButton } from '../kit/button';
import { Dialog, showDialog } from '../kit/dialog';
import { TextInput } from '../kit/fields';
import { dateAndTime } from '../kit/format';
import { Badge, Notice } from '../kit/status';
import { messageOf } from '../message-of';
import { eraseProject, type ProjectSummary } from '../storage/database';
import { DAYS_KEPT, nameProblem, openStored, refreshList, undelete, useSession } from './session';
import { deleteProject, duplicateProject, projectById, renameProject } from './stored-projects';
import { exportZip } from './transfer';

/** Does some work and shows its failure in the dialog, which covers the page's notices. */
type Act = (work: () => Promise<unknown>) => void;

export async function showProjects(): Promise<void> {
  await refreshList();
  showDialog((close) => <Projects close={close} />);
}

function ProjectRow({ project, act, close }: { project: ProjectSummary; act: Act; close: () => void }): ReactElement {
  const { id, name, machine, modified } = project;
  const isOpen = useSession((session) => session.id === id);
  return (
    <tr>
      <td>
        <TextInput
          label={`Name of ${name}`}
          value={name}
          check={(text) => nameProblem(text.trim(), id)}
          onCommit={(text) => act(() => renameProject(id, text.trim()))}
        />
      </td>
      <td className="truncate">{machine}</td>
      <td>{dateAndTime(modified)}</td>
      <td className="figure">
        {isOpen ? (
          <Badge tone="good">Open now</Badge>
        ) : (
          <Button aria-label={`Open ${name}`} onClick={() => act(() => openStored(id).then(close))}>
            Open
          </Button>
        )}
        <IconButton icon={Copy} label={`Duplicate ${name}`} onClick={() => act(() => duplicateProject(id))} />
        <IconButton
          icon={Download}
          label={`Export ${name}`}
          onClick={() => act(() => projectById(id).then(exportZip))}
        />
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => act(() => deleteProject(id))} />
      </td>
    </tr>
  );
}

function DeletedRow({
  project: { id, name, machine, deleted },
  act,
}: {
  project: ProjectSummary;
  act: Act;
}): ReactElement {
  async function erase(): Promise<void> {
    if (!confirm(`Erase "${name}"? This cannot be undone.`)) return;
    await eraseProject(id);
    await refreshList();
  }
  return (
    <tr>
      <td className="truncate">{name}</td>
      <td className="truncate">{machine}</td>
      <td>{deleted !== undefined && dateAndTime(deleted)}</td>
      <td className="figure">
        <Button aria-label={`Bring back ${name}`} onClick={() => act(() => undelete(id))}>
          Bring back
        </Button>
        <Button aria-label={`Erase ${name}`} onClick={() => act(erase)}>
          Erase…
        </Button>
      </td>
    </tr>
  );
}

function ProjectTable({ name, when, rows }: { name: string; when: string; rows: ReactElement[] }): ReactElement {
  return (
    <table className="table projects" aria-label={name}>
      <thead>
        <tr>
          <th>Name</th>
          <th>Machine</th>
          <th>{when}</th>
          <th>
            <span className="visually-hidden">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>{rows}</tbody>
    </table>
  );
}

function Projects({ close }: { close: () => void }): ReactElement {
  const { stored, deleted } = useSession();
  const [failure, setFailure] = useState<string>();
  const act: Act = (work) => {
    setFailure(undefined);
    work().catch((error: unknown) => setFailure(messageOf(error)));
  };
  // By name, since autosave would make rows that go by time jump about.
  const projects = stored.toSorted((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  return (
    <Dialog title="Projects" onClose={close}>
      <p className="muted projects-note">
        These are stored in this browser, and go if its site data is cleared: export what you want to keep. Type in a
        name to change it.
      </p>
      {failure !== undefined && <Notice tone="fault">{failure}</Notice>}
      <ProjectTable
        name="Stored projects"
        when="Changed"
        rows={projects.map((project) => (
          <ProjectRow key={project.id} project={project} act={act} close={close} />
        ))}
      />
      {deleted.length > 0 && (
        <>
          <h3>Deleted, and kept for {DAYS_KEPT} days</h3>
          <ProjectTable
            name="Deleted projects"
            when="Deleted"
            rows={deleted.map((project) => (
              <DeletedRow key={project.id} project={project} act={act} />
            ))}
          />
        </>
      )}
      <div className="dialog-buttons">
        <Button onClick={close}>Close</Button>
      </div>
    </Dialog>
  );
}
