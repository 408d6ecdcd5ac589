import { decodeStatus, type StatusKind } from '@pmac/language';
import { useCard } from './values';

/** The names of the status bits that are set now. */
export function useSetBits(kind: StatusKind, owner: number): ReadonlySet<string> | undefined {
  const replies = useCard('statusReplies', kind, [owner]);
  return replies && new Set(decodeStatus(kind, replies[0]).flatMap(({ name, value }) => (value ? name : [])));
}
