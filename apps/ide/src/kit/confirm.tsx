import { Button } from './button';
import { Dialog, showDialog } from './dialog';

interface Confirmation {
  title: string;
  paragraphs: readonly string[];
  /** The label of the button that goes ahead. */
  confirm: string;
}

/** Resolves to whether the user goes ahead. Cancel has the focus, so a stray Enter does no harm. */
export function askToConfirm({ title, paragraphs, confirm }: Confirmation): Promise<boolean> {
  return new Promise((resolve) => {
    showDialog((close) => {
      function answer(confirmed: boolean): void {
        close();
        resolve(confirmed);
      }
      return (
        <Dialog title={title} onClose={() => answer(false)}>
          {paragraphs.map((text) => (
            <p key={text}>{text}</p>
          ))}
          <div className="dialog-buttons">
            <Button onClick={() => answer(false)}>Cancel</Button>
            <Button variant="primary" onClick={() => answer(true)}>
              {confirm}
            </Button>
          </div>
        </Dialog>
      );
    });
  });
}
