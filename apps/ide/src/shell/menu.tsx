import { ChevronDown, ChevronRight } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactElement } from 'react';
import { type Action, allActions, attempt, type MenuName } from '../actions/registry';
import { Button } from '../kit/button';

export function Menu({ name }: { name: MenuName }): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button variant="quiet">
          {name}
          <ChevronDown aria-hidden className="muted" />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          <Sections name={name} />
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
      <span className="truncate">{action.label}</span>
      <kbd>{action.shortcut}</kbd>
      {action.detail !== undefined && <small>{action.detail}</small>}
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
