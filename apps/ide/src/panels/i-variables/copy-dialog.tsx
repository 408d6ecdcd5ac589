import { assignI, copySettings } from '@pmac/host';
import { type ReactElement, useState } from 'react';
import { attempt } from '../../actions/registry';
import { cautionsFor, sendWithUndo } from '../../card/settings';
import { Button } from '../../kit/button';
import { Checkbox } from '../../kit/checkbox';
import { CommandList, FormRow } from '../../kit/details';
import { Dialog } from '../../kit/dialog';
import { counted } from '../../kit/format';
import { NumberToggles, toggled } from '../../kit/number-toggles';
import { Notice } from '../../kit/status';
import { categoriesOf, type Page, RESERVED, variablesOf } from './pages';
import type { IValues } from './values';

interface CopyDialogProps {
  card: IValues;
  page: Page;
  initialSource: number;
  onClose: () => void;
}

export function CopyDialog({ card, page, initialSource, onClose }: CopyDialogProps): ReactElement {
  const categories = categoriesOf(page).filter((category) => category !== RESERVED);
  const [source, setSource] = useState(initialSource);
  const [targets, setTargets] = useState<number[]>([]);
  const [copied, setCopied] = useState(categories);

  const sources = variablesOf(page, source).filter(({ category }) => copied.includes(category));
  const changes = targets.flatMap((target) => copySettings(card.values, sources, target));
  const commands = changes.map(({ number, value }) => assignI(number, value));
  const noun = page.noun.toLowerCase();

  function copy(): void {
    const undo = changes.toReversed().map(({ number }) => assignI(number, card.values[number]));
    onClose();
    attempt(() => sendWithUndo(`Copied ${counted(changes.length, 'value')} from ${noun} ${source}.`, commands, undo));
  }

  return (
    <Dialog title={`Copy ${noun} settings`} onClose={onClose}>
      <FormRow label="From">
        <NumberToggles noun={`From ${noun}`} count={page.count} chosen={[source]} onPress={setSource} />
      </FormRow>
      <FormRow
        label="To"
        hint={
          sources.some(({ hex }) => hex)
            ? 'Each keeps its own addresses, which say what it is wired to. Their mode bits are copied.'
            : undefined
        }
      >
        <NumberToggles
          noun={`To ${noun}`}
          count={page.count}
          chosen={targets}
          onPress={(target) => setTargets(toggled(targets, target))}
        />
      </FormRow>
      {categories.length > 1 && (
        <FormRow label="Categories">
          <div className="i-categories">
            {categories.map((category) => (
              <Checkbox
                key={category}
                checked={copied.includes(category)}
                onChange={(checked) =>
                  setCopied(checked ? [...copied, category] : copied.filter((other) => other !== category))
                }
              >
                {category}
              </Checkbox>
            ))}
          </div>
        </FormRow>
      )}
      {cautionsFor(card, changes).map((text) => (
        <Notice key={text} tone="warning">
          {text}
        </Notice>
      ))}
      {commands.length > 0 ? (
        <CommandList commands={commands} />
      ) : (
        <p className="muted">
          {targets.length === 0 ? 'Choose where to copy to.' : 'These settings are the same already.'}
        </p>
      )}
      <div className="dialog-buttons">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" disabled={commands.length === 0} onClick={copy}>
          Copy
        </Button>
      </div>
    </Dialog>
  );
}
