// What is stored for Back. A change to these types needs a new format, and a step in `read-record.ts`.

export const FORMAT = 2;

/** What is stored of one list, for one history entry. */
export interface KeptRecord {
  format: typeof FORMAT;
  /** In milliseconds since 1970. */
  savedAt: number;
  /** A digest of the form's `keep-for`, or empty if it had none. A record of format 1 does not say. */
  owner?: string;
  /** A form has since been shown for another person, and has deleted the values. */
  isSuperseded?: boolean;
  /** Digests of whose values the browser has kept under which names. */
  places: string[];
  /** The controls that the page's own script fills at some later time, by their names without digits. */
  scripted: string[];
  list?: KeptList;
  /** The form's fields outside the rows. */
  fields?: Content;
}

/** What controls hold, each under a name that outlasts a renumbering. */
export type Content = Record<string, string[]>;

/** A list as the person left it. */
export interface KeptList {
  own: OwnRow[];
  /** Whether some of those came from a script or from `values`, which can be well after the page has loaded. */
  comesLate: boolean;
  rows: KeptRow[];
}

/** A row that the page brought, and will bring again, even if the person has removed it. */
export interface OwnRow {
  identity: Identity;
  /** What the page wrote when it was removed. */
  notes?: RemovalNote[];
  /** If it was dragged into another list: the ticket by which that list asks for it. */
  ticket?: string;
  /** If it was removed after a row had been dragged out of it: the own rows of its lists. */
  lists?: OwnRow[][];
}

/** A row as the person left it. */
export interface KeptRow {
  /** Its index among the page's own rows. A row that came after the person began has none. */
  origin?: number;
  /** What the person changed. The rest is the server's, which may have changed it by the time that they return. */
  edits?: Content;
  /** What it came with, if it can be made again. A record that the server no longer has cannot. */
  given?: Content;
  /** Digests by which to know it if the page has it after all, as when it was saved: of its id, and of what it showed. */
  id?: string;
  shown?: string[];
  /** For a row that was dragged here from another list: its controls' names, and whether each is a hidden input's. */
  names?: Record<string, boolean>;
  /** And if it is one of that list's own, its ticket there. */
  ticket?: string;
  hiding?: Hiding;
  lists?: (KeptList | null)[];
}

/**
 * Digests by which to know a row's record on another load, the strictest first: of all that the page gave it, of its
 * hidden inputs, of its id, and of its looks. One that the row has no grounds for is empty.
 */
export type Identity = [all: string, hidden: string, id: string, looks: string];

/** A hidden input, such as `deleted[]`, in which the page noted a removal. */
export type RemovalNote = [name: string, value: string];

/** How a row was hidden. It is hidden again in the same way, so that the page can show it as it would have. */
export interface Hiding {
  hidden: boolean;
  classes: string[];
  display: string;
}
