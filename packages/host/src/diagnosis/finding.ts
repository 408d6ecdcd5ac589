/** One reason why something does not move. */
export interface Finding {
  /** Says which kind it is, such as `killed`. */
  readonly id: string;
  /** A `cause` stops the motion. A `hint` may, or may be meant. */
  readonly weight: 'cause' | 'hint';
  readonly title: string;
  readonly remedy: string;
  /** Only where one line cures it, and takes no protection away. */
  readonly fix?: Fix;
}

export interface Fix {
  readonly label: string;
  readonly command: string;
}

export function cause(id: string, title: string, remedy: string, fix?: Fix): Finding {
  return { id, weight: 'cause', title, remedy, ...(fix && { fix }) };
}

export function hint(id: string, title: string, remedy: string, fix?: Fix): Finding {
  return { ...cause(id, title, remedy, fix), weight: 'hint' };
}
