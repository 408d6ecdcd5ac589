export const COLUMNS = ['left', 'centre', 'right'] as const;
export type Column = (typeof COLUMNS)[number];

/** The window is three columns, each with an upper and a lower area. */
export type Area = Column | `${Column}Lower`;

interface ColumnLayout {
  /** Its share of the window's width. */
  readonly width: number;
  /** Panel ids, as tabs. The first is in front. */
  readonly upper: readonly string[];
  readonly lower: readonly string[];
  /** The lower area's share of the height. */
  readonly lowerHeight: number;
}

export interface ReadyLayout {
  readonly name: string;
  readonly summary: string;
  readonly columns: Partial<Record<Column, ColumnLayout>>;
}

/** A new project opens in the first. */
export const LAYOUTS: readonly ReadyLayout[] = [
  {
    name: 'Program',
    summary: 'Write, download, run and plot',
    columns: {
      left: { width: 0.19, upper: ['files'], lower: ['watch'], lowerHeight: 0.6 },
      centre: { width: 0.43, upper: ['editor'], lower: ['terminal', 'problems'], lowerHeight: 0.38 },
      right: { width: 0.38, upper: ['plot', 'scope'], lower: ['position'], lowerHeight: 0.28 },
    },
  },
  {
    name: 'Set up',
    summary: 'Configure the card and try the motors',
    columns: {
      centre: {
        width: 0.62,
        upper: ['i-variables', 'conversion', 'compensation', 'variables', 'memory'],
        lower: [],
        lowerHeight: 0,
      },
      right: {
        width: 0.38,
        upper: ['jog', 'status', 'systems', 'diagnosis'],
        lower: ['terminal', 'position', 'watch', 'inputs'],
        lowerHeight: 0.36,
      },
    },
  },
  {
    name: 'Tune',
    summary: 'Test a motor and set its gains',
    columns: {
      centre: { width: 0.78, upper: ['tuning'], lower: [], lowerHeight: 0 },
      right: { width: 0.22, upper: ['position', 'jog'], lower: ['terminal'], lowerHeight: 0.6 },
    },
  },
];
