import { create } from 'zustand';
import { FRAME_BUFFER_BYTES, frameReader } from '../worker/frame';
import CardWorker from '../worker/main?worker';
import type { Call, FromWorker, Progress, ToWorker } from '../worker/messages';
import { print } from './log';
import { applyFrame, sendKeysTo } from './values';

/** A call that ended because the user stopped it, or because its card is gone. It is no fault. */
export class Stopped extends Error {}

type CardState = { readonly kind: 'starting' | 'running' } | { readonly kind: 'crashed'; readonly reason: string };

export const useCardState = create<CardState>(() => ({ kind: 'starting' }));

export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

interface Pending extends CallOptions {
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: Error) => void;
}

const pending = new Map<number, Pending>();
let worker: Worker | undefined;
let lastId = 0;
let animationFrame = 0;

function send(message: ToWorker): void {
  worker?.postMessage(message);
}

function disconnect(): void {
  worker?.terminate();
  worker = undefined;
  cancelAnimationFrame(animationFrame);
  for (const { reject } of pending.values()) reject(new Stopped('The card was stopped.'));
  pending.clear();
}

export function crash(reason: string): void {
  disconnect();
  useCardState.setState({ kind: 'crashed', reason }, true);
}

function settle(id: number): Pending | undefined {
  const call = pending.get(id);
  pending.delete(id);
  return call;
}

function receive(message: Exclude<FromWorker, { type: 'frame' }>): void {
  switch (message.type) {
    case 'result':
      return settle(message.id)?.resolve(message.value);
    case 'failure':
      return settle(message.id)?.reject(new (message.cancelled ? Stopped : Error)(message.message));
    case 'progress':
      return pending.get(message.id)?.onProgress?.(message.progress);
    case 'output':
      return print(...message.entries);
    case 'crash':
      return crash(message.message);
  }
}

export function call(message: Call, options: CallOptions = {}): Promise<unknown> {
  if (worker === undefined) return Promise.reject(new Error('The emulator is not running. Restart it first.'));
  const id = ++lastId;
  options.signal?.addEventListener('abort', () => send({ type: 'cancel', id }));
  return new Promise((resolve, reject) => {
    pending.set(id, { ...options, resolve, reject });
    send({ ...message, id });
  });
}

/** Starts a new worker with a new card, in place of any other. */
export async function connect(card: Omit<Extract<Call, { type: 'start' }>, 'type' | 'frames'>): Promise<void> {
  disconnect();
  useCardState.setState({ kind: 'starting' }, true);
  const frames = crossOriginIsolated ? new SharedArrayBuffer(FRAME_BUFFER_BYTES) : null;
  const readShared = frames && frameReader(frames);
  let posted: string | undefined;

  worker = new CardWorker();
  worker.onerror = (event) => crash(event.message || 'The browser did not let its worker start.');
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
    if (data.type === 'frame') posted = data.text;
    else receive(data);
  };

  function showFrame(): void {
    animationFrame = requestAnimationFrame(showFrame);
    const text = posted ?? readShared?.();
    posted = undefined;
    if (text !== undefined) applyFrame(text);
  }
  showFrame();

  const started = call({ type: 'start', ...card, frames });
  sendKeysTo((keys) => send({ type: 'subscribe', keys }));
  await started;
  useCardState.setState({ kind: 'running' }, true);
}
