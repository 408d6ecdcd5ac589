import { ChevronDown } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { attempt, type MenuName } from '../actions/registry';
import { Button } from '../kit/button';

/** The menu's code is loaded when it is first opened, which keeps it out of the first load. */
export function MenuButton({ name }: { name: MenuName }): ReactElement {
  const [loaded, setLoaded] = useState<typeof import('./menu')>();
  const load = (): void => attempt(async () => setLoaded(await import('./menu')));
  const button = (
    <Button variant="quiet" aria-haspopup="menu" onClick={loaded ? undefined : load}>
      {name}
      <ChevronDown aria-hidden className="muted" />
    </Button>
  );
  return loaded ? <loaded.Menu name={name} trigger={button} /> : button;
}
