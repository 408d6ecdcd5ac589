import { ChevronRight } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactElement } from 'react';
import { type Action, allActions, attempt, type MenuName } from '../actions/registry';

/** It starts open, because it is loaded by the click that asks for it. */
export function Menu({ name, trigger }: { name: MenuName; trigger: ReactElement }): ReactElement {
  return (
    <DropdownMenu.Root modal={false} defaultOpen>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          <div className={name === 'Project' ? undefined : 'menu-columns'}>
            <Sections name={name} />
          </div>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

function Sections({ name }: { name: MenuName }): ReactElement[] {
  const actions = allActions().filter((action) => action.menu === name);
  return [...new Set(actions.map((action) => action.section))].map((section, index) => (
    <Fragment key={section}>
      {index > 0 && <DropdownMenu.Separator className="menu-separator" />}
      <Section heading={section} actions={actions.filter((action) => action.section === section)} />
    </Fragment>
  ));
}

function Section({ heading, actions }: { heading: string; actions: Action[] }): ReactElement {
  const items = actions.map((action, index) => (
    <DropdownMenu.Item
      key={index}
      className="menu-item"
      disabled={action.disabled}
      onSelect={() => attempt(action.run)}
    >
      <span>{action.label}</span>
      {action.detail !== undefined && <small>{action.detail}</small>}
      {action.shortcut !== undefined && <kbd>{action.shortcut}</kbd>}
    </DropdownMenu.Item>
  ));
  if (actions[0].submenu !== true) {
    return (
      <DropdownMenu.Group aria-label={heading}>
        <DropdownMenu.Label className="menu-heading">{heading}</DropdownMenu.Label>
        {items}
      </DropdownMenu.Group>
    );
  }
  return (
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger className="menu-item">
        {heading}
        <ChevronRight aria-hidden />
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal>
        <DropdownMenu.SubContent className="menu" sideOffset={6} collisionPadding={8}>
          {items}
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  );
}
