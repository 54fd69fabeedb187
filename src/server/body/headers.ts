const PARAMETER = /;[ \t]*([\w*-]+)[ \t]*=[ \t]*(?:"((?:[^"\\]|\\.)*\\?)"[ \t]*(?=;|$)|([^;]*))/g;

/** A header such as `Content-Type`: its value in lower case, and its parameters, quoted or not. */
export function parseHeader(header: string): { value: string; parameters: Map<string, string> } {
  const parameters = new Map<string, string>();
  for (const [, name, quoted, bare] of header.matchAll(PARAMETER)) {
    parameters.set(name!.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? bare!.trim());
  }
  return { value: header.split(';', 1)[0]!.trim().toLowerCase(), parameters };
}
