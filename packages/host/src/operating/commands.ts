import { listAxisDefinition, parseLine } from '@pmac/language';
import { bufferTitle, uploadBuffer, type BufferName } from '../buffers';
import type { Client } from '../client';
import { isBufferOpen } from '../queries';
import { CardError } from '../reply';
import { ask, askStatus, systemOf, type Sender } from './look';

/**
 * Ends a jog. J/ also enables a killed motor and clears its fault, so a motor that has tripped or been killed
 * meanwhile is left as it is. So is one that a program has taken over.
 */
export async function stopJog(card: Sender, motor: number): Promise<void> {
  const status = await askStatus(card, 'motor', motor);
  if (status('Activated') && !status('Open loop')) await card.send(`#${motor}J/`);
}

/** The definition as the card would list it. It may be typed with its `#1->`. Throws what is wrong with it. */
export function tidyAxisDefinition(text: string): string {
  const { items, problem } = parseLine(`#1->${text.replace(/^\s*#\d\s*->/, '').trim()}`, 'none');
  const [item] = items;
  if (!problem && items.length === 1 && 'command' in item && item.command.kind === 'defineAxis') {
    return item.command.definition ? listAxisDefinition(item.command.definition) : '0';
  }
  const form = 'Write counts per unit and an axis, such as 1000X, 500X+500Y or 1000Z+200.';
  throw new Error(problem ? `${problem.message} ${form}` : form);
}

/** Puts a motor in a coordinate system, or with system 0 in none. If the card refuses, it stays as it was. */
export async function defineAxis(card: Sender, motor: number, system: number, definition: string): Promise<void> {
  const wanted = system === 0 ? '0' : tidyAxisDefinition(definition);
  const former = systemOf(await askStatus(card, 'motor', motor));
  if (former === 0 || former === system) {
    if (system !== 0) await ask(card, `&${system}#${motor}->${wanted}`);
    return;
  }
  const [kept] = await ask(card, `&${former}#${motor}->`);
  await ask(card, `&${former}#${motor}->0`);
  try {
    if (system !== 0) await ask(card, `&${system}#${motor}->${wanted}`);
  } catch (error) {
    await ask(card, `&${former}#${motor}->${kept}`);
    throw error;
  }
}

/** Takes a buffer off the card, and gives the text that `enterBuffer` needs to put it back. */
export async function deleteBuffer(client: Client, name: BufferName): Promise<string> {
  const text = await uploadBuffer(client, name);
  const title = bufferTitle(name);
  await client.ask(name.buffer === 'plcc' ? `DELETE ${title}` : `OPEN ${title} CLEAR CLOSE`);
  return text;
}

/** Enters an uploaded buffer again, whole or not at all. It never replaces one that has taken its number since. */
export async function enterBuffer(client: Client, name: BufferName, text: string): Promise<void> {
  const title = bufferTitle(name);
  if (await isBufferOpen(client)) throw new Error('Another buffer is open: send CLOSE first.');
  const existing = await client.send(`LIST ${title}`);
  if (existing.lines.length > 0) throw new Error(`The card holds a new ${title}, which was left as it is.`);
  const [open, ...lines] = text.trimEnd().split('\n');
  await client.ask(open);
  for (const line of lines.slice(0, -1)) {
    const { error } = await client.send(line);
    if (!error) continue;
    await client.send('CLEAR CLOSE');
    throw new CardError(line, error);
  }
  // CLOSE is refused for a buffer that lacks an ENDIF, but the card keeps it, just as it was before.
  await client.send('CLOSE');
}
