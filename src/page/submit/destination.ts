import { DefinitionError } from '../../engine/basics/errors.js';

/** Where a form is sent, as a router sees that. */
export interface Destination {
  /** In capitals. */
  method: string;
  /** The segments of its path, decoded. */
  segments: string[];
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean).map(decoded);

/** A `_method` among the fields, or else in the query, makes another method of a POST. */
export function destinationOf(method: string, url: URL, spoofed: string | undefined): Destination {
  const meant = /^post$/i.test(method) ? (spoofed ?? url.searchParams.get('_method')) || 'POST' : 'GET';
  return { method: /^dialog$/i.test(method) ? 'DIALOG' : meant.toUpperCase(), segments: segmentsOf(url.pathname) };
}

/** Reads a text such as `PUT /people/*`. */
export function parseRoute(text: string): Destination {
  const [, method, path] = /^([a-z]+)\s+(\/[^?#]*)$/i.exec(text.trim()) ?? [];
  if (!method) throw new DefinitionError(`"${text}" is not a method and a path, as in "PUT /people/*".`);
  return { method: method.toUpperCase(), segments: segmentsOf(path!) };
}

export const isOnRoute = ({ method, segments }: Destination, route: Destination): boolean =>
  method === route.method &&
  segments.length === route.segments.length &&
  route.segments.every((segment, index) => segment === '*' || segment === segments[index]);
