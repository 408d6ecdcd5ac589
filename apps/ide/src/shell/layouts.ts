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
  /** A third area, under the other two. */
  readonly foot?: { readonly panels: readonly string[]; readonly height: number };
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
      left: {
        width: 0.2,
        upper: ['files'],
        lower: ['watch'],
        lowerHeight: 0.42,
        foot: { panels: ['position'], height: 0.34 },
      },
      centre: { width: 0.42, upper: ['editor'], lower: ['terminal', 'problems'], lowerHeight: 0.38 },
      right: { width: 0.38, upper: ['machine'], lower: ['plot', 'scope'], lowerHeight: 0.57 },
    },
  },
  {
    name: 'Set up',
    summary: 'Configure the card and try the motors',
    columns: {
      centre: {
        width: 0.62,
        upper: ['i-variables', 'conversion', 'compensation', 'variables', 'memory', 'watch', 'machine-setup'],
        lower: [],
        lowerHeight: 0,
      },
      right: {
        width: 0.38,
        upper: ['jog', 'status', 'systems', 'diagnosis'],
        lower: ['terminal', 'machine', 'position', 'inputs'],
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
  {
    name: 'Debug',
    summary: 'Break, step and rewind',
    columns: {
      left: { width: 0.24, upper: ['watch', 'files', 'machine'], lower: ['tasks'], lowerHeight: 0.56 },
      centre: { width: 0.46, upper: ['editor'], lower: ['rewind', 'problems'], lowerHeight: 0.38 },
      right: { width: 0.3, upper: ['debugger'], lower: ['terminal', 'position', 'scope'], lowerHeight: 0.32 },
    },
  },
];
